/* A first order that follows the line of a graph with many errors. */
#ifndef ENGINE_HEURISTIC_FOREST_ORDER_H
#define ENGINE_HEURISTIC_FOREST_ORDER_H

#include "engine/common/limit.h"

/* The common neighbours of an edge's ends: their number, or their share of all the neighbours. */
typedef enum { SHARED_COUNT, SHARED_FRACTION, SIMILARITIES } similarity;

typedef struct {
    uint32_t *shared; /* by arc: the size of the meet of the two closed neighbourhoods */
    bool *split;      /* by vertex: its neighbours fall into parts with no edge between them */
} common_neighbours;

/* Both are estimated from a sample where degrees are high, so the time is near-linear. */
cln_status count_common_neighbours(arena *, const graph *, const limit *, common_neighbours *out);

/* Walks a spanning forest of the most similar edges from a far end, small branches first. The
 * forest has no use for stray edges, passes through split vertices only where it must, and cuts a
 * circle at its weakest place. O(n + m). */
cln_status forest_order(const graph *, const common_neighbours *, similarity, uint32_t *order);

#endif
