#include "graph/unroll.h"

#include "base/sort.h"

cln_status unroll(arena *owner, const graph *g, turn_counter *turns_between, const void *context,
                  graph *out)
{
    if (g->n >= NONE / TURNS)
        return CLN_NO_MEMORY;
    SCRATCH(scratch);
    key_vec pairs = {0};
    RESERVE(&scratch, pairs, TURNS * edge_count(g));
    for (uint32_t u = 0; u < g->n; u++)
        FOR_NEIGHBOURS (v, g, u) {
            if (v < u)
                continue;
            int ahead = turns_between(context, u, v);
            for (int turn = MAX(0, -ahead); turn < MIN(TURNS, TURNS - ahead); turn++)
                pairs.at[pairs.count++] =
                    pair_key(u + (uint32_t)turn * g->n, v + (uint32_t)(turn + ahead) * g->n);
        }
    return graph_from_pairs(owner, TURNS * g->n, pairs.at, pairs.count, out);
}
