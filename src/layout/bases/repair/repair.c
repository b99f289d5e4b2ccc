#include "layout/bases/repair/repair.h"

#include "engine/solve.h"
#include "layout/bases/repair/chains.h"
#include "layout/bases/repair/rivals.h"

enum {
    /* The cost of a proof grows steeply with the depth, and a thin graph decides most joins. So the
     * engine gets this many tiling paths through each zone, and twice as many while it joins none.
     */
    FEWEST_PATHS = 2,
    MOST_PATHS = 8,
    /* Its work, in vertices and edges looked at. A region that is not proven within its share is
     * nearly always a true fork, which would stay open in any case. */
    REGION_EFFORT = 500000,
    EFFORT_PER_ITEM = 1000
};

typedef struct {
    const island_set *set;
    cluster_vec clusters;
    cluster_repair *repairs;
    uint32_t paths;
} batch;

static cln_status repair_cluster(const batch *b, const cluster *k, cluster_repair *r)
{
    SCRATCH(scratch);
    graph g;
    repair found = {0};
    ALLOC(&r->memory, r->left_out, k->clones.count);
    ALLOC(&r->memory, r->deleted, k->clones.count);
    ALLOC(&r->memory, r->unproven, k->zones.count);
    if (k->zones.count > 1) {
        TRY(cluster_graph(&scratch, b->set, k, b->paths, r->left_out, &g));
        uint64_t effort = 4 * (uint64_t)REGION_EFFORT + EFFORT_PER_ITEM * (g.n + edge_count(&g));
        solve_request request = {DELETE_VERTICES, ENGINE_AUTO,      .most = NONE,
                                 .threads = 1,    .effort = effort, .region_effort = REGION_EFFORT};
        TRY(solve_graph(&scratch, &g, &request, &found));
    }
    for (size_t i = 0; i < found.edits.count; i++)
        r->deleted[key_low(found.edits.at[i])] = true;
    for (size_t i = 0; i < found.unsettled.count; i++)
        r->unproven[k->zone_of.at[found.unsettled.at[i]]] = true;
    r->answered = true;
    return CLN_OK;
}

static cln_status repair_clusters(void *context, unsigned worker, size_t begin, size_t end)
{
    (void)worker;
    const batch *b = context;
    for (size_t i = begin; i < end; i++) {
        cln_status status = repair_cluster(b, &b->clusters.at[i], &b->repairs[i]);
        if (status < CLN_OK)
            return status;
    }
    return CLN_OK;
}

static cln_status join_by_repairs(arena *owner, island_set *set, const link_table *links, batch *b,
                                  link_vec *joins)
{
    SCRATCH(scratch);
    size_t count = b->clusters.count;
    bundle_vec bundles = {0};
    stretch *reach;
    bool *settled;
    ALLOC(&scratch, b->repairs, count);
    cln_status status = parallel_for(set->evidence->threads, count, 1, repair_clusters, b);
    for (size_t i = 0; i < count; i++)
        arena_adopt(&scratch, &b->repairs[i].memory);
    TRY(status);
    ALLOC(&scratch, reach, set->count);
    ALLOC(&scratch, settled, 2 * (size_t)set->count);
    for (uint32_t id = 0; id < set->count; id++)
        reach[id] = set->islands[id].solid;
    for (size_t i = 0; i < count; i++)
        TRY(list_bundles(&scratch, set, &b->clusters.at[i], &b->repairs[i], &bundles, reach));
    TRY(lay_bundles(set, &bundles, reach));
    TRY(accept_joins(owner, set, links, &bundles, joins, settled));
    for (size_t i = 0; i < count; i++) {
        const cluster *k = &b->clusters.at[i];
        for (uint32_t v = 0; v < k->clones.count; v++)
            if (b->repairs[i].deleted[v] && settled[k->zones.at[k->zone_of.at[v]]])
                set->by_engine[k->clones.at[v]] = true;
    }
    return CLN_OK;
}

static bool joins_two_islands(const link_vec *joins, size_t from)
{
    for (size_t i = from; i < joins->count; i++)
        if (joins->at[i].from != joins->at[i].to_other.island)
            return true;
    return false;
}

cln_status repair_ends(arena *owner, island_set *set, const link_table *links, link_vec *joins)
{
    SCRATCH(scratch);
    batch b = {.set = set};
    size_t before = joins->count;
    TRY(find_clusters(&scratch, set, &b.clusters));
    for (b.paths = FEWEST_PATHS;
         b.clusters.count && b.paths <= MOST_PATHS && !joins_two_islands(joins, before);
         b.paths *= 2)
        TRY(join_by_repairs(owner, set, links, &b, joins));
    return CLN_OK;
}
