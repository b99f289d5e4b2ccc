/* Repairs that leave a ring closed. */
#ifndef ENGINE_HEURISTIC_PATCH_H
#define ENGINE_HEURISTIC_PATCH_H

#include "engine/common/limit.h"
#include "engine/common/problem.h"

/* heuristic_repair() for the class of graph/rings.h. It mends the neighbourhood of one witness
 * after another as a line. Once the limit's work is spent, it makes a line of all that is left. */
cln_status patch_rings(arena *, problem, const graph *, limit *, key_vec *edits);

#endif
