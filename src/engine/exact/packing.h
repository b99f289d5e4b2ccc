/* Lower bounds from witnesses that no one edit can serve twice. */
#ifndef ENGINE_EXACT_PACKING_H
#define ENGINE_EXACT_PACKING_H

#include "engine/common/limit.h"
#include "engine/common/problem.h"
#include "graph/recognize.h"

/* CLN_NO if greedily chosen witnesses show that a repair takes more than `budget` edits. */
cln_status pack_witnesses(recognizer *, problem, const graph *, uint32_t budget, limit *);

/* For the edge problems: holes of 4 that share no edge (deletion) or no diagonal (completion), each
 * appended as key_of(one of its vertices, 1). They may share vertices, so where errors are dense
 * there are far more of them than of regions. The work is bounded by a multiple of n + m. */
cln_status pack_holes(arena *, problem, const graph *, const limit *, key_vec *shares);

#endif
