/* Small repairs of large graphs, of no promised size. */
#ifndef ENGINE_HEURISTIC_HEURISTIC_H
#define ENGINE_HEURISTIC_HEURISTIC_H

#include "engine/common/limit.h"
#include "engine/common/problem.h"

/* Appends a valid repair, sorted, to the empty `edits`: none for an interval graph. The effort is
 * near-linear in the graph, and is not taken from the limit's work. Only the limit's deadline or
 * interrupt cuts it short; the repair is then larger, and the status is still CLN_OK. */
cln_status heuristic_repair(arena *, problem, const graph *, limit *, key_vec *edits);

#endif
