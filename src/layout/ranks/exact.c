#include "layout/ranks/exact.h"

#include "base/parallel.h"
#include "engine/solve.h"
#include "graph/rings.h"
#include "result/circle.h"

/* The engine's work, in vertices and edges looked at: for a region, and for each item of a contig.
 */
enum { REGION_EFFORT = 100000, EFFORT_PER_ITEM = 20 };

/* For a connected member of the class, in which vertex i is clones[i]. */
static cln_status place_model(const graph *g, const uint32_t *clones, uint32_t id, layout *d)
{
    SCRATCH(scratch);
    ring_model m;
    TRY(model_rings(&scratch, g, &m));
    if (m.components.count > 1)
        return CLN_NO;
    d->circle[id] = *m.circle;
    for (uint32_t v = 0; v < g->n; v++)
        d->places[clones[v]] = (placement){.contig = id, .start = m.start[v], .end = m.end[v]};
    return CLN_OK;
}

cln_status place_exact_components(const graph *g, layout *d)
{
    SCRATCH(scratch);
    RECOGNIZER(r);
    partition parts;
    TRY(graph_components(&scratch, g, &parts));
    for (uint32_t p = 0; p < parts.count; p++) {
        SCRATCH(memory);
        const uint32_t *members = group_members(&parts, p);
        graph part;
        TRY(induce(&r, &memory, g, members, group_size(&parts, p), &part));
        cln_status status = recognize_rings(&r, &part, NULL, NULL);
        if (status != CLN_NO)
            TRY(status == CLN_OK ? place_model(&part, members, *members, d) : status);
    }
    return CLN_OK;
}

typedef struct {
    const graph *g;
    layout *layout;
    partition contigs;
    uint32_t *index; /* by clone: within its contig */
} completion;

static cln_status graph_of_contig(arena *owner, const completion *c, uint32_t group, graph *out)
{
    SCRATCH(scratch);
    const placement *places = c->layout->places;
    const uint32_t *members = group_members(&c->contigs, group);
    key_vec pairs = {0};
    for (const uint32_t *v = members; v < members + group_size(&c->contigs, group); v++)
        FOR_NEIGHBOURS (u, c->g, *v)
            if (u < *v && c->contigs.group_of[u] == group &&
                places_meet(&places[*v], &places[u], c->layout->circle[places[*v].contig]))
                PUSH(&scratch, pairs, pair_key(c->index[u], c->index[*v]));
    return graph_from_pairs(owner, group_size(&c->contigs, group), pairs.at, pairs.count, out);
}

static cln_status complete_contig(const completion *c, uint32_t group)
{
    SCRATCH(scratch);
    const uint32_t *members = group_members(&c->contigs, group);
    uint32_t id = c->layout->places[*members].contig;
    graph kept, completed;
    repair found;
    uint64_t meetings;
    TRY(graph_of_contig(&scratch, c, group, &kept));
    TRY(count_meetings(c->layout, members, kept.n, &meetings));
    /* The engine is for few errors. */
    if (meetings <= edge_count(&kept) || meetings > 2 * edge_count(&kept))
        return CLN_OK;
    solve_request request = {ADD_EDGES,
                             ENGINE_AUTO,
                             .most = NONE,
                             .threads = 1,
                             .circular = c->layout->circle[id],
                             .region_effort = REGION_EFFORT,
                             .effort = 2 * (uint64_t)REGION_EFFORT + EFFORT_PER_ITEM * meetings};
    TRY(solve_graph(&scratch, &kept, &request, &found));
    if (found.unsettled.count || edge_count(&kept) + found.edits.count >= meetings)
        return CLN_OK;
    TRY(graph_toggle(&scratch, &kept, found.edits.at, found.edits.count, &completed));
    TRY(place_model(&completed, members, id, c->layout));
    for (uint32_t v = 0; v < kept.n; v++)
        c->layout->by_engine[members[v]] = true;
    return CLN_OK;
}

static cln_status complete_range(void *context, unsigned worker, size_t begin, size_t end)
{
    (void)worker;
    for (size_t group = begin; group < end; group++) {
        cln_status status = complete_contig(context, (uint32_t)group);
        if (status < CLN_OK)
            return status;
    }
    return CLN_OK;
}

cln_status complete_contigs(const graph *g, unsigned threads, layout *d)
{
    SCRATCH(scratch);
    completion c = {.g = g, .layout = d};
    TRY(group_by_contig(&scratch, d, g->n, &c.contigs));
    ALLOC(&scratch, c.index, g->n);
    for (uint32_t group = 0; group < c.contigs.count; group++)
        for (uint32_t i = 0; i < group_size(&c.contigs, group); i++)
            c.index[group_members(&c.contigs, group)[i]] = i;
    return parallel_for(threads, c.contigs.count, 1, complete_range, &c);
}
