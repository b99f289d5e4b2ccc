/* The auxiliary graph: a graph with a long hole, cut open at the hole's first vertex. */
#ifndef GRAPH_DECOMPOSE_AUXILIARY_H
#define GRAPH_DECOMPOSE_AUXILIARY_H

#include "graph/decompose/hole_spans.h"

/* The seam is the closed neighbourhood of the hole's first vertex. Every vertex has a copy in lap 0
 * and those of the seam have another in lap 1. Copies are adjacent if their originals are and their
 * spans, moved on by their laps, meet. The vertices off the seam also precede it, in one of two
 * forms. */
typedef enum {
    LEAD_CONTRACTED, /* as a single vertex, the paper's w, which has the number 0 */
    LEAD_COPIED,     /* as copies in lap -1, which leaves no vertex without an original */
} lead_in;

typedef struct {
    graph g;
    uint32_t *original; /* by copy */
    int *lap;           /* by copy */
    uint32_t *copies;   /* see copy_in_lap() */
} auxiliary_graph;

enum { LAPS = 3 };

/* NONE if there is no such copy. */
static inline uint32_t copy_in_lap(const auxiliary_graph *a, uint32_t v, int lap)
{
    return lap < -1 || lap > 1 ? NONE : a->copies[(size_t)v * LAPS + (size_t)(lap + 1)];
}

/* For the graph without the vertices that are `omitted`, among which are the remote ones.
 * O(n + m). */
cln_status build_auxiliary(arena *, const graph *, const hole_spans *, const bool *omitted, lead_in,
                           auxiliary_graph *out);

/* Stores a small witness if a walk of five edges or fewer goes round the hole from its first
 * vertex, as one does when three spans of a triangle cover the hole. O(n + m). */
cln_status require_long_lap(const prime_graph *, const hole_spans *, const auxiliary_graph *);

/* Stores a small witness, given an auxiliary graph with a copied lead-in that is not chordal, or
 * that omits the simplicial vertices and is no interval graph. Never CLN_OK. O(n + m). */
cln_status refute_auxiliary(const prime_graph *, const hole_spans *, const auxiliary_graph *);

#endif
