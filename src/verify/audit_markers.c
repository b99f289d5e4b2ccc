/* The #marker lines of a layout, against those that its rows and the input give. */
#include <string.h>

#include "finish/markers.h"
#include "verify/audit.h"

cln_status audit_markers(const audit *a)
{
    SCRATCH(scratch);
    const cln_result *r = a->result;
    const marker_table *table = &a->input->markers;
    marker_place_vec found;
    TRY(place_markers(&scratch, table, a->place, r->contigs.at, &found));
    for (size_t i = 0; i < MIN(found.count, r->markers.count); i++) {
        const marker_place *due = &found.at[i], *stated = &r->markers.at[i];
        const char *name = name_of(&r->marker_names, stated->marker);
        const char *due_name = name_of(&table->names, due->marker);
        if (strcmp(name, due_name) != 0)
            DISCREPANCY(a, "the marker %s stands where the clones put %s", name, due_name);
        else if (stated->contig != due->contig || stated->start != due->start ||
                 stated->end != due->end || stated->clones != due->clones)
            DISCREPANCY(a, "the place of the marker %s is not the one that its clones give", name);
        else
            continue;
        return CLN_OK; /* later lines may only be out of step */
    }
    if (found.count != r->markers.count)
        DISCREPANCY(a, "the layout has %zu #marker lines, but its clones give %zu",
                    r->markers.count, found.count);
    return CLN_OK;
}
