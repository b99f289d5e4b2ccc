#include "engine/exact/rules.h"

/* Pairs of positions in a witness, in the order of witness.h, as digits. Every interval supergraph
 * adds one of the first list; every spanning interval subgraph lacks one of the second. */
static const struct {
    const char *add, *delete;
} needed[] = {
    [NET] = {"03 04 12 15 24 35", "23 34 45 01 13 14"},
    [SUN] = {"04 15 23", "01 02 13 34 25 45"},
    [RISING_SUN] = {"16 23 04 05", "13 01 25 02 34 45 56"},
    [LONG_CLAW] = {"12 13 23 04 05 06", "01 02 03 14 25 36"},
    [WHIPPING_TOP] = {"13 35 24 06", "23 34 36 12 01 45 05"},
};

static cln_status branch_on_list(arena *owner, const witness *w, const char *list, branches *out)
{
    for (;; list += 3) {
        TRY(add_branch(owner, out, pair_key(w->vertex[list[0] - '0'], w->vertex[list[1] - '0'])));
        if (!list[2])
            return CLN_OK;
    }
}

static cln_status branch_on_hole_edges(arena *owner, const witness *w, branches *out)
{
    for (uint32_t i = 0; i < w->count; i++)
        TRY(add_branch(owner, out, pair_key(w->vertex[i], w->vertex[(i + 1) % w->count])));
    return CLN_OK;
}

cln_status branch_on_witness(arena *owner, problem p, const witness *w, branches *out)
{
    if (!is_small(w) || (p == ADD_EDGES && w->kind == HOLE))
        return CLN_INTERNAL_ERROR;
    out->rule = RULE_SMALL_WITNESS;
    if (p == DELETE_VERTICES) {
        for (uint32_t i = 0; i < w->count; i++)
            TRY(add_branch(owner, out, vertex_edit(w->vertex[i])));
        return CLN_OK;
    }
    if (w->kind == HOLE)
        return branch_on_hole_edges(owner, w, out);
    const char *list = p == ADD_EDGES ? needed[w->kind].add : needed[w->kind].delete;
    return branch_on_list(owner, w, list, out);
}

cln_status branch_on_every_edit(arena *owner, problem p, const graph *g, const witness *w,
                                branches *out)
{
    out->rule = RULE_SMALL_WITNESS;
    for (const uint32_t *a = w->vertex; a < w->vertex + w->count; a++) {
        if (p == DELETE_VERTICES)
            TRY(add_branch(owner, out, vertex_edit(*a)));
        for (const uint32_t *b = w->vertex; p != DELETE_VERTICES && b < a; b++)
            if (has_edge(g, *a, *b) == (p == DELETE_EDGES))
                TRY(add_branch(owner, out, pair_key(*a, *b)));
    }
    return CLN_OK;
}
