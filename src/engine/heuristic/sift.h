/* Local search on an order, for edge deletion and completion. */
#ifndef ENGINE_HEURISTIC_SIFT_H
#define ENGINE_HEURISTIC_SIFT_H

#include "engine/common/limit.h"
#include "engine/common/problem.h"

/* Moves one vertex at a time to its best place nearby. The repair along the order (see sweep.h)
 * never grows. The steps taken are at most a fixed multiple of n + m. */
cln_status sift_order(problem, const graph *, const limit *, uint32_t *order);

/* Appends a repair, given an order along which few edges must be deleted. It deletes an end of each
 * such edge, and then puts vertices back where they fit or where they displace just one other. The
 * steps taken are at most a fixed multiple of n + m. */
cln_status exchange_vertices(arena *, const graph *, const limit *, const uint32_t *order,
                             key_vec *edits);

#endif
