#include "graph/decompose/decompose.h"

#include "graph/decompose/attach.h"
#include "graph/decompose/auxiliary.h"
#include "graph/decompose/shallow_terminal.h"

/* Flags the vertices of a chordal graph that lie in several cliques: all but the simplicial. */
static cln_status flag_shared(arena *owner, const clique_tree *tree, uint32_t n, bool **shared)
{
    ALLOC(owner, *shared, n);
    for (uint64_t i = 0; i < tree->separator_first[tree->count]; i++)
        (*shared)[tree->separator[i]] = true;
    return CLN_OK;
}

/* The main path of a chordal graph, from the vertices that are not simplicial. */
static cln_status find_main_path(const prime_graph *p, const clique_tree *tree, decomposition *d)
{
    SCRATCH(scratch);
    bool *shared;
    id_vec core = {0};
    TRY(flag_shared(&scratch, tree, p->g->n, &shared));
    for (uint32_t v = 0; v < p->g->n; v++)
        if (shared[v])
            PUSH(&scratch, core, v);
    interval_model model;
    witness found;
    cln_status status = recognize_subgraph(p->recognizer, p->g, core.at, (uint32_t)core.count,
                                           &scratch, &model, &found);
    if (status != CLN_OK)
        return status == CLN_NO ? reduce_to_small_witness(p, &found) : status;
    d->bags = model.cliques;
    for (size_t i = 0; i < core.count; i++) {
        d->left[core.at[i]] = model.left[i];
        d->right[core.at[i]] = model.right[i];
    }
    return CLN_OK;
}

static void mirror_model(interval_model *model, uint32_t n)
{
    for (uint32_t v = 0; v < n; v++) {
        uint32_t left = model->cliques - 1 - model->right[v];
        model->right[v] = model->cliques - 1 - model->left[v];
        model->left[v] = left;
    }
}

/* Closes the clique path of an auxiliary graph into a ring. The path starts with the bag of the
 * contracted lead-in and ends with the bags of the seam's second copy; the ring is what lies
 * between. */
static void fold(const graph *g, const hole_spans *h, const auxiliary_graph *a,
                 interval_model *model, decomposition *d)
{
    if (model->left[0] > 0)
        mirror_model(model, a->g.n);
    d->bags = model->left[copy_in_lap(a, h->hole.vertex[0], 1)] - 1;
    for (uint32_t v = 0; v < g->n; v++) {
        uint32_t first = copy_in_lap(a, v, 0), second = copy_in_lap(a, v, 1);
        if (first == NONE)
            continue;
        bool wraps = second != NONE && model->left[second] <= d->bags;
        d->left[v] = model->left[wraps ? second : first] - 1;
        d->right[v] = model->right[first] - 1;
    }
}

/* Makes the main ring of the graph without the omitted vertices, unless their auxiliary graph is no
 * interval graph: then d->bags stays 0. */
static cln_status try_main_ring(const prime_graph *p, const hole_spans *h, const bool *omitted,
                                decomposition *d)
{
    SCRATCH(scratch);
    auxiliary_graph a;
    interval_model model;
    TRY(build_auxiliary(&scratch, p->g, h, omitted, LEAD_CONTRACTED, &a));
    TRY(require_long_lap(p, h, &a));
    cln_status status = recognize(p->recognizer, &a.g, &scratch, &model, NULL);
    if (status == CLN_OK)
        fold(p->g, h, &a, &model, d);
    return status == CLN_NO ? CLN_OK : status;
}

/* A vertex is simplicial exactly if its copy in lap 0, which has all its neighbours, is. */
static cln_status omit_simplicial(const prime_graph *p, const hole_spans *h, bool *omitted)
{
    SCRATCH(scratch);
    auxiliary_graph a;
    clique_tree tree;
    hole_seed seed;
    bool *shared;
    TRY(build_auxiliary(&scratch, p->g, h, omitted, LEAD_COPIED, &a));
    TRY(clique_tree_init(&scratch, a.g.n, edge_count(&a.g), &tree));
    if (!build_clique_tree(&a.g, &tree, &seed))
        return refute_auxiliary(p, h, &a);
    TRY(flag_shared(&scratch, &tree, a.g.n, &shared));
    for (uint32_t v = 0; v < p->g->n; v++)
        omitted[v] = omitted[v] || !shared[copy_in_lap(&a, v, 0)];
    return CLN_OK;
}

/* The main ring, with the simplicial vertices next to the hole if they all fit, else with none. */
static cln_status find_main_ring(const prime_graph *p, const hole_spans *h, decomposition *d)
{
    SCRATCH(scratch);
    bool *omitted;
    ALLOC(&scratch, omitted, p->g->n);
    for (uint32_t v = 0; v < p->g->n; v++)
        omitted[v] = h->span[v].length == 0;
    TRY(try_main_ring(p, h, omitted, d));
    if (d->bags > 0)
        return CLN_OK;
    TRY(omit_simplicial(p, h, omitted));
    TRY(try_main_ring(p, h, omitted, d));
    if (d->bags > 0)
        return CLN_OK;
    auxiliary_graph a;
    TRY(build_auxiliary(&scratch, p->g, h, omitted, LEAD_COPIED, &a));
    return refute_auxiliary(p, h, &a);
}

/* All of an olive ring but the simplicial vertices that are still to be attached. */
static cln_status decompose_round_hole(const prime_graph *p, hole_seed seed, decomposition *d)
{
    SCRATCH(scratch);
    const graph *g = p->g;
    id_vec hole = {0};
    hole_spans h;
    witness shortest;
    TRY(complete_hole(&scratch, g, seed, &hole));
    TRY(span_hole(p, &scratch, (track){hole.at, (uint32_t)hole.count, true}, &h));
    TRY(find_main_ring(p, &h, d));
    TRY(shortest_hole(&scratch, g, d, &shortest));
    if (is_small(&shortest))
        return small_witness_among(p, shortest.vertex, shortest.count);
    for (uint32_t v = 0; v < g->n; v++)
        if (h.span[v].length == 0 && degree(g, v) > 0 && common_bags(g, d, v).length == 0)
            return refute_remote_vertex(p, &h, v, g->adjacent[g->first[v]]);
    return CLN_OK;
}

cln_status decompose(recognizer *r, arena *owner, const graph *g, decomposition *out,
                     witness *small)
{
    const prime_graph p = {g, r, owner, small};
    interval_model model;
    cln_status status = recognize(r, g, owner, &model, NULL);
    if (status == CLN_OK) {
        *out = (decomposition){.bags = model.cliques, .left = model.left, .right = model.right};
        return attach_simplicial(owner, g, out);
    }
    if (status != CLN_NO)
        return status;
    hole_seed seed;
    *out = (decomposition){.ring = !build_clique_tree(g, &r->tree, &seed)};
    ALLOC_NONE(owner, out->left, g->n);
    ALLOC_NONE(owner, out->right, g->n);
    TRY(out->ring ? decompose_round_hole(&p, seed, out) : find_main_path(&p, &r->tree, out));
    return attach_simplicial(owner, g, out);
}
