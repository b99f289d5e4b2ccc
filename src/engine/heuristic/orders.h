/* Improving an order by sorting on the ranks of neighbours. Each array of vertices belongs to the
 * caller, and holds a permutation on return even when time has run out. */
#ifndef ENGINE_HEURISTIC_ORDERS_H
#define ENGINE_HEURISTIC_ORDERS_H

#include "engine/common/limit.h"
#include "graph/graph.h"

/* Moves each vertex to the middle of the bulk of its neighbours. O(n + m log n). */
cln_status straighten_order(const graph *, const limit *, uint32_t *order);

/* Moves each vertex to the mean of all its neighbours, in rounds of O(n + m). */
cln_status smooth_order(const graph *, const limit *, unsigned rounds, uint32_t *order);

/* Sorts by the number of earlier non-neighbours in the guide. If that lists the intervals of a
 * model by any of their points, this lists them by their left ends. O(n + m). */
cln_status left_end_order(const graph *, const uint32_t *guide, uint32_t *order);

/* After Sloan: closes next the vertex with the least sum of its rank in the guide and `weight`
 * times the vertices that this opens, and lists vertices as they open. O((n + m) log n). */
cln_status narrow_front_order(const graph *, const uint32_t *guide, uint64_t weight,
                              uint32_t *order);

#endif
