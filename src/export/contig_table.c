/* The table of contigs: a row each, between tabs. */
#include "export/formats.h"
#include "io/store/contig_lines.h"

#define COLUMNS                                                                                    \
    "#contig\tlength\tshape\tclones\tdepth\tweakest\tweakest_at\tdeepest\tdeepest_at\tleft\tright" \
    "\tleft_links\tright_links\tpairs\tdiscordant\twarnings\n"

/* Writes the ends that one end is linked to. `links` is at its first, and is moved past them. */
static void put_links(output *out, const cln_result *result, contig_end end, link_list *links)
{
    size_t count = 0;
    for (; links->count && is_same_end(links->at->from, end); links->at++, links->count--) {
        put_char(out, count++ ? ',' : '\t');
        put_text(out, result->contigs.at[links->at->to.contig].name);
        put_char(out, ':');
        put_text(out, side_name(links->at->to.side));
    }
    if (!count)
        put_field(out, ".");
}

static void put_warnings(output *out, const contig *c)
{
    size_t count = 0;
    for (unsigned k = 0; k < CONCERNS; k++)
        if (has_concern(c, k)) {
            put_char(out, count++ ? ',' : '\t');
            put_text(out, concern_name(k));
        }
    if (!count)
        put_field(out, ".");
}

static void put_row(output *out, const cln_result *result, uint32_t id, link_list *links)
{
    const contig *c = &result->contigs.at[id];
    put_text(out, c->name);
    put_number_field(out, (uint64_t)c->length);
    put_field(out, c->circular ? "circular" : "linear");
    put_number_field(out, c->depth.clones);
    put_char(out, '\t');
    put_hundredths(out, c->depth.hundredths);
    put_number_field(out, c->depth.weakest.clones);
    put_number_field(out, (uint64_t)c->depth.weakest.at);
    put_number_field(out, c->depth.deepest.clones);
    put_number_field(out, (uint64_t)c->depth.deepest.at);
    for (uint8_t side = 0; side < 2; side++)
        put_field(out, end_cause_name(c->ends[side]));
    for (uint8_t side = 0; side < 2; side++)
        put_links(out, result, (contig_end){id, side}, links);
    if (c->neighbours.pairs) {
        put_number_field(out, c->neighbours.pairs);
        put_number_field(out, c->neighbours.discordant);
    } else {
        put_text(out, "\t.\t.");
    }
    put_warnings(out, c);
    put_char(out, '\n');
}

static cln_status write_table(output *out, const path_set *set)
{
    SCRATCH(scratch);
    link_list links;
    TRY(links_both_ways(&scratch, set->result, &links));
    put_text(out, COLUMNS);
    for (uint32_t id = 0; id < set->count; id++)
        put_row(out, set->result, id, &links);
    return CLN_OK;
}

const export_format contigs_format = {"contigs", .refuses_reads = true, .write = write_table};
