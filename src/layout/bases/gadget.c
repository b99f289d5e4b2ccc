#include "layout/bases/gadget.h"

#include <string.h>

cln_status solve_gadget(recognizer *r, gadget *p, uint64_t below)
{
    SCRATCH(scratch);
    graph g;
    mixed_repair found;
    limit none = limit_new(0, NULL);
    TRY(graph_from_pairs(&scratch, p->vertices, p->edges, p->edge_count, &g));
    TRY(cheapest_repair(r, &scratch, &g, p->edits, p->edit_count, below, &none, &found));
    p->cost = found.cost;
    memcpy(p->chosen, found.chosen, p->edit_count * sizeof *p->chosen);
    return CLN_OK;
}
