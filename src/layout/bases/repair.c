#include "layout/bases/repair.h"

#include "engine/solve.h"
#include "layout/bases/chains.h"

enum {
    /* The engine's work, for each vertex and edge of a cluster. */
    EFFORT_PER_ITEM = 5000,
    LEAST_EFFORT = 10000000,
    MOST_EFFORT = 100000000,
    /* No proof is in reach on a larger graph. */
    MOST_EDGES = 1000000
};

typedef struct {
    arena memory;
    bool proven;
    bool *deleted; /* by vertex */
} verdict;

typedef struct {
    const island_set *set;
    const cluster *clusters;
    verdict *verdicts;
} batch;

static cln_status solve_cluster(const island_set *set, const cluster *k, verdict *v)
{
    SCRATCH(scratch);
    graph g;
    repair found = {0};
    ALLOC(&v->memory, v->deleted, k->clones.count);
    if (k->zones.count > 1) {
        TRY(cluster_graph(&scratch, set, k, MOST_EDGES, &g));
        uint64_t effort = LEAST_EFFORT + MIN(EFFORT_PER_ITEM * (g.n + edge_count(&g)), MOST_EFFORT);
        solve_request request = {DELETE_VERTICES, ENGINE_AUTO,      .most = NONE,
                                 .threads = 1,    .effort = effort, .proof_only = true};
        TRY(solve_graph(&scratch, &g, &request, &found));
    }
    for (size_t i = 0; i < found.edits.count; i++)
        v->deleted[key_low(found.edits.at[i])] = true;
    v->proven = found.edits.count == found.lower_bound;
    return CLN_OK;
}

static cln_status solve_clusters(void *context, unsigned worker, size_t begin, size_t end)
{
    (void)worker;
    const batch *b = context;
    for (size_t i = begin; i < end; i++) {
        cln_status status = solve_cluster(b->set, &b->clusters[i], &b->verdicts[i]);
        if (status < CLN_OK)
            return status;
    }
    return CLN_OK;
}

/* A join leaves a cluster with fewer zones or other clones. */
static uint64_t fingerprint(const cluster *k)
{
    uint64_t sum = key_of((uint32_t)k->zones.count, (uint32_t)k->crossings.count);
    for (size_t v = 0; v < k->clones.count; v++)
        sum = sum * 0x9e3779b97f4a7c15U + k->clones.at[v];
    return sum;
}

static cln_status drop_unchanged(arena *owner, key_vec *asked, cluster_vec *clusters)
{
    size_t kept = 0, known = asked->count;
    sort_keys(asked->at, known);
    for (size_t i = 0; i < clusters->count; i++) {
        uint64_t key = fingerprint(&clusters->at[i]);
        size_t at = lower_bound(asked->at, known, key);
        if (at == known || asked->at[at] != key) {
            PUSH(owner, *asked, key);
            clusters->at[kept++] = clusters->at[i];
        }
    }
    clusters->count = kept;
    return CLN_OK;
}

cln_status repair_ends(arena *owner, island_set *set, const link_table *links, key_vec *asked,
                       link_vec *joins)
{
    SCRATCH(scratch);
    cluster_vec clusters = {0};
    TRY(find_clusters(&scratch, set, &clusters));
    TRY(drop_unchanged(owner, asked, &clusters));
    batch b = {set, clusters.at, NULL};
    ALLOC(&scratch, b.verdicts, clusters.count);
    cln_status status = parallel_for(set->evidence->threads, clusters.count, 1, solve_clusters, &b);
    for (size_t i = 0; i < clusters.count; i++)
        arena_adopt(&scratch, &b.verdicts[i].memory);
    TRY(status);
    chaining c = {.set = set, .links = links};
    ALLOC(&scratch, c.continued, 2 * (size_t)set->count);
    chain_plan *plans;
    ALLOC(&scratch, plans, clusters.count);
    for (size_t i = 0; i < clusters.count; i++)
        if (b.verdicts[i].proven)
            TRY(plan_chains(&scratch, &c, &clusters.at[i], b.verdicts[i].deleted, &plans[i]));
    for (size_t i = 0; i < clusters.count; i++)
        if (b.verdicts[i].proven)
            TRY(accept_chains(owner, &c, &plans[i], joins));
    return CLN_OK;
}
