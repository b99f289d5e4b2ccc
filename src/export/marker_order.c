/* The table of markers: a row for each place of one, in the order of the map. */
#include "export/formats.h"
#include "io/store/marker_lines.h"

static cln_status write_table(output *out, const path_set *set)
{
    SCRATCH(scratch);
    const cln_result *r = set->result;
    struct {
        uint64_t places, clones;
    } * totals;
    ALLOC(&scratch, totals, r->marker_names.count);
    for (size_t i = 0; i < r->markers.count; i++) {
        const marker_place *p = &r->markers.at[i];
        totals[p->marker].places += p->contig != NONE;
        totals[p->marker].clones += p->clones;
    }
    put_text(out, "#marker\tcontig\tstart\tend\tclones\tall_clones\tplaces\n");
    for (size_t i = 0; i < r->markers.count; i++) {
        const marker_place *p = &r->markers.at[i];
        put_marker_place(out, r, p);
        put_number_field(out, totals[p->marker].clones);
        put_number_field(out, totals[p->marker].places);
        put_char(out, '\n');
    }
    return CLN_OK;
}

const export_format markers_format = {"markers", .refuses_reads = true, .needs_markers = true,
                                      .write = write_table};
