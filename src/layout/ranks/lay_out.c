#include "layout/ranks/lay_out.h"

#include "layout/ranks/exact.h"
#include "layout/ranks/fit.h"
#include "layout/ranks/sites.h"
#include "layout/ranks/ties.h"

/* The clones are whole components, in ascending order, so their rows carry over as they are. */
static cln_status weights_of(arena *owner, const graph *g, const float *weights,
                             const id_vec *clones, float **out)
{
    uint64_t count = 0;
    ALLOC(owner, *out, g->first[g->n]);
    for (const uint32_t *v = clones->at; v < END_OF(*clones); v++)
        for (uint64_t arc = g->first[*v]; arc < g->first[*v + 1]; arc++)
            (*out)[count++] = weights[arc];
    return CLN_OK;
}

static cln_status place_the_rest(arena *owner, const weighted_graph *all,
                                 const cln_options *options, layout *d)
{
    SCRATCH(scratch);
    const graph *g = &all->graph;
    id_vec clones = {0};
    uint32_t *local;
    weighted_graph rest = {.by_markers = all->by_markers};
    layout part;
    for (uint32_t v = 0; v < g->n; v++)
        if (d->places[v].contig == NONE)
            PUSH(&scratch, clones, v);
    if (!clones.count)
        return CLN_OK;
    ALLOC_NONE(&scratch, local, g->n);
    TRY(graph_induce(&scratch, g, clones.at, (uint32_t)clones.count, local, &rest.graph));
    if (all->weights)
        TRY(weights_of(&scratch, g, all->weights, &clones, &rest.weights));
    TRY(layout_init(&scratch, rest.graph.n, rest.graph.n, &part));
    TRY(model_with_errors(&scratch, &rest, options, &part));
    for (uint32_t i = 0; i < rest.graph.n; i++) {
        uint32_t v = clones.at[i];
        d->places[v] = part.places[i];
        d->circle[v] = part.circle[i];
        d->by_engine[v] = part.by_engine[i];
        if (part.places[i].contig != NONE)
            d->places[v].contig = clones.at[part.places[i].contig];
    }
    for (size_t i = 0; i < part.outliers.count; i++) {
        part.outliers.at[i].clone = clones.at[part.outliers.at[i].clone];
        PUSH(owner, d->outliers, part.outliers.at[i]);
    }
    return CLN_OK;
}

cln_status lay_out_in_ranks(arena *owner, const cln_overlaps *o, const cln_options *options,
                            layout *d)
{
    SCRATCH(scratch);
    graph g;
    float *weights = NULL;
    TRY(overlap_graph(&scratch, o, &g, o->has_weights ? &weights : NULL));
    if (g.first[g.n] >= NONE) /* arcs are sorted by 32-bit ids */
        return CLN_NO_MEMORY;
    TRY(layout_init(owner, g.n, g.n, d));
    TRY(place_exact_components(&g, d));
    TRY(place_the_rest(owner, &(weighted_graph){g, weights, o->markers.first != NULL}, options, d));
    TRY(score_places(&g, d));
    if (options->linear)
        TRY(open_circles(g.n, d));
    TRY(break_ties(&g, weights, d));
    for (uint32_t v = 0; v < g.n; v++)
        d->places[v].strand = '.';
    for (size_t i = 0; i < d->outliers.count; i++)
        d->outliers.at[i].length = o->length[d->outliers.at[i].clone];
    return CLN_OK;
}
