/* The cheapest repair of a small graph when outliers, false and missing edges are all allowed.
 *
 * The paper's rules hold for one kind of edit at unit cost, so this engine branches on every edit
 * of a witness. It is exact, and exponential in the number of edits with no better bound. */
#ifndef ENGINE_EXACT_MIXED_H
#define ENGINE_EXACT_MIXED_H

#include "engine/common/limit.h"
#include "engine/common/problem.h"
#include "graph/recognize.h"

/* An edit that is allowed: vertex_edit() deletes, and a pair_key() turns an edge on or off. */
typedef struct {
    uint64_t edit;
    uint64_t cost;
} priced_edit;

typedef struct {
    uint64_t cost;
    bool *chosen; /* by allowed edit */
} mixed_repair;

/* CLN_OK with a cheapest repair that costs less than `below`, or CLN_NO if there is none. At the
 * limit, CLN_UNDECIDED with the best one found; its cost is `below` if none was. */
cln_status cheapest_repair(recognizer *, arena *, const graph *, const priced_edit *allowed,
                           uint32_t count, uint64_t below, limit *, mixed_repair *out);

#endif
