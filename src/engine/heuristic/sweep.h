/* Valid repairs in one pass, of no promised size.
 *
 * A graph is an interval graph if and only if its vertices have an order in which the later
 * neighbours of each come straight after it. So any order gives a repair, and a good order gives a
 * good one. */
#ifndef ENGINE_HEURISTIC_SWEEP_H
#define ENGINE_HEURISTIC_SWEEP_H

#include "engine/common/instance.h"

/* The inverse of a permutation. */
cln_status ranks_of(arena *, const uint32_t *order, uint32_t n, uint32_t **rank);

/* A breadth-first order of each component, from a far end. O(n + m). */
cln_status far_end_order(arena *, const graph *, uint32_t **order);

/* The size of the repair along an order; it is also appended to `edits` unless that is NULL.
 * O(n + m + edits listed). */
cln_status repair_along(arena *, problem, const graph *, const uint32_t *order, uint64_t *cost,
                        key_vec *edits);

/* Appends, by label, the repair along far_end_order(). */
cln_status append_swept_repair(arena *, problem, const instance *, key_vec *edits);

#endif
