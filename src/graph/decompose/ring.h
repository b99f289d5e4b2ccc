/* An olive ring laid out straight, so that witnesses other than holes can be seen without them. */
#ifndef GRAPH_DECOMPOSE_RING_H
#define GRAPH_DECOMPOSE_RING_H

#include "graph/decompose/decompose.h"

/* The main bags from `start` to `start + reach`, modulo their number. */
typedef struct {
    uint32_t start, reach;
} bag_run;

/* The bags of a vertex; one that is only in a leaf counts as lying in the stem. */
static inline bag_run bags_of(const decomposition *shape, uint32_t v)
{
    uint32_t left = shape->left[v], right = shape->right[v];
    if (left == NONE)
        return (bag_run){shape->stem[v], 0};
    return (bag_run){left, steps_between(shape, left, right)};
}

/* A chordal graph in which vertex v + turn * n is a copy of v. A ring is unrolled three times; a
 * caterpillar is its own single turn. No hole is shorter than 6, so a subgraph of diameter 4 is an
 * exact copy, and any subgraph within 3 steps of v has a copy around v + middle. */
typedef struct {
    graph graph;
    uint32_t n, middle;
} unrolled;

static inline uint32_t original(const unrolled *u, uint32_t copy)
{
    return copy - (copy >= u->n ? u->n : 0) - (copy >= 2 * u->n ? u->n : 0);
}

cln_status unroll_ring(arena *, const graph *, const decomposition *, unrolled *out);

#endif
