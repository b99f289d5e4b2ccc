/* What the neighbourhoods say about each clone and each overlap.
 *
 * A clone's breadth is its closed neighbourhood, in which each member counts as one over the size
 * of its own. An average clone thus has a breadth of 1, at any depth, and the many partners that
 * a repeat brings count for no more than the repeat's length. */
#ifndef ENGINE_HEURISTIC_SUPPORT_H
#define ENGINE_HEURISTIC_SUPPORT_H

#include "graph/graph.h"

typedef struct {
    graph g;
    float *breadth;  /* by clone */
    float *shared;   /* by arc: the breadth that its two clones have in common */
    float *strength; /* by arc: like `shared`, with less trust in crowded partners, and blended with
                        the weight */
    bool *lone;      /* by arc: its clones have no common partner */
} support;

/* `weights` is by arc, or NULL. Only their order counts. O(m) with a large constant. */
cln_status weigh_overlaps(arena *, const graph *, const float *weights, unsigned threads,
                          support *out);

/* Flags the clones whose partners fall into parts with no overlap between them, of which two or
 * more have several members. */
cln_status find_split_clones(const graph *, unsigned threads, bool *split);

/* For each clone, the breadth that its partners lead to in a third direction. It is 0 in an
 * interval graph, and large for a clone that holds some of a repeat. */
cln_status measure_third_ways(const graph *, unsigned threads, float *third_way);

/* A key that sorts like the number. */
uint32_t ordinal(float number);

/* A scan of the partners of v takes every so-manyth, which bounds its cost. */
uint32_t sampling_stride(const graph *, uint32_t v);

#endif
