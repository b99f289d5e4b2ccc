#include "graph/decompose/splitter.h"

/* The first member of an ascending set that is neither v nor adjacent to it, or NONE. `member`
 * flags the set. O(degree of v). */
static uint32_t missed_member(const graph *g, uint32_t v, const id_vec *set, const bool *member)
{
    size_t met = member[v];
    FOR_NEIGHBOURS (u, g, v)
        met += member[u];
    uint64_t arc = g->first[v], end = g->first[v + 1];
    for (size_t i = 0; met < set->count && i < set->count; i++) {
        while (arc < end && g->adjacent[arc] < set->at[i])
            arc++;
        if (set->at[i] != v && (arc == end || g->adjacent[arc] != set->at[i]))
            return set->at[i];
    }
    return NONE;
}

cln_status find_splitter(arena *owner, const graph *g, const uint32_t *sources, uint32_t count,
                         const id_vec *common, const bool *wanted, splitter *out)
{
    SCRATCH(scratch);
    bool *is_common;
    uint32_t *queue;
    ALLOC(&scratch, is_common, g->n);
    ALLOC(&scratch, queue, g->n);
    ALLOC_NONE(owner, out->previous, g->n);
    for (size_t i = 0; i < common->count; i++)
        is_common[common->at[i]] = true;
    for (uint32_t i = 0; i < count; i++)
        queue[i] = out->previous[sources[i]] = sources[i];
    for (uint32_t i = 0; i < count; i++) {
        uint32_t v = out->vertex = queue[i];
        out->missed = missed_member(g, v, common, is_common);
        if (out->missed != NONE || (wanted && wanted[v]))
            return CLN_OK;
        FOR_NEIGHBOURS (u, g, v)
            if (!is_common[u] && out->previous[u] == NONE) {
                out->previous[u] = v;
                queue[count++] = u;
            }
    }
    return CLN_INTERNAL_ERROR;
}
