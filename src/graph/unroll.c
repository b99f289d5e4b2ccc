#include "graph/unroll.h"

#include "base/sort.h"

cln_status unroll(arena *owner, const graph *g, turn_counter *turns_between, const void *context,
                  int turns, graph *out)
{
    if (g->n >= NONE / (uint32_t)turns)
        return CLN_NO_MEMORY;
    SCRATCH(scratch);
    key_vec pairs = {0};
    RESERVE(&scratch, pairs, (size_t)turns * edge_count(g));
    for (uint32_t u = 0; u < g->n; u++)
        FOR_NEIGHBOURS (v, g, u) {
            if (v < u)
                continue;
            int ahead = turns_between(context, u, v);
            for (int turn = MAX(0, -ahead); turn < MIN(turns, turns - ahead); turn++)
                pairs.at[pairs.count++] =
                    pair_key(u + (uint32_t)turn * g->n, v + (uint32_t)(turn + ahead) * g->n);
        }
    return graph_from_pairs(owner, (uint32_t)turns * g->n, pairs.at, pairs.count, out);
}
