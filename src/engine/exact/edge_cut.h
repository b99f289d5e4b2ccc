/* Minimum edge cuts of bounded weight, by augmenting paths. */
#ifndef ENGINE_EXACT_EDGE_CUT_H
#define ENGINE_EXACT_EDGE_CUT_H

#include "engine/common/problem.h"

/* An edge of a graph, laid between two nodes of a network. */
typedef struct {
    uint32_t node[2];
    uint64_t weight, edit;
} cable;

/* Nodes below `nodes` are ordinary; the source is `nodes`, and the sink is `nodes + 1`. */
typedef struct {
    uint32_t nodes;
    VEC(cable) cables;
} network;

/* Replaces `cut` by the edits of a lightest set of cables that parts the source from the sink.
 * CLN_NO, with `cut` and `weight` as they were, if that weighs more than `most`.
 * O((most + 1) (nodes + cables)). */
cln_status minimum_cut(arena *, const network *, uint64_t most, key_vec *cut, uint64_t *weight);

#endif
