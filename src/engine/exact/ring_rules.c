/* Opening a ring. Gap i lies just before bag i. A subgraph is an interval graph only if no cycle of
 * it winds round the ring, and any induced subgraph of the unrolled ring is one. */
#include "engine/exact/edge_cut.h"
#include "engine/exact/prime_rules.h"
#include "graph/decompose/ring.h"

/* The bags of v, counted from the one after the gap. */
static bag_run bags_after(const decomposition *shape, uint32_t gap, uint32_t v)
{
    bag_run run = bags_of(shape, v);
    run.start = steps_between(shape, gap, run.start);
    return run;
}

/* In how many bags after the gap v lies, having crossed it; 0 if it does not cross. */
static uint32_t overhang(const decomposition *shape, uint32_t gap, uint32_t v)
{
    bag_run run = bags_after(shape, gap, v);
    uint32_t before = shape->bags - run.start;
    return run.reach >= before ? run.reach - before + 1 : 0;
}

static cln_status find_thinnest_gap(const prime_quotient *p, uint32_t *thinnest)
{
    SCRATCH(scratch);
    uint64_t *thickness;
    ALLOC(&scratch, thickness, p->shape->bags);
    for (uint32_t v = 0; v < p->graph->n; v++) {
        bag_run run = bags_of(p->shape, v);
        for (uint64_t i = 1; i <= run.reach; i++)
            thickness[(run.start + i) % p->shape->bags] += p->weight[v];
    }
    *thinnest = 0;
    for (uint32_t gap = 1; gap < p->shape->bags; gap++)
        if (thickness[gap] < thickness[*thinnest])
            *thinnest = gap;
    return CLN_OK;
}

cln_status cut_ring_vertices(arena *owner, const prime_quotient *p, branches *out)
{
    SCRATCH(scratch);
    key_vec cover = {0};
    uint32_t gap;
    TRY(find_thinnest_gap(p, &gap));
    for (uint32_t v = 0; v < p->graph->n; v++)
        if (overhang(p->shape, gap, v))
            PUSH(&scratch, cover, vertex_edit(v));
    out->rule = RULE_RING_CUT;
    return offer(owner, p, cover.at, cover.count, out);
}

/* minimum_cut() among the cuts that keep the clique across a gap whole. That clique is the source
 * for its neighbours after the gap, and the sink for those before. */
static cln_status cut_away_from(arena *owner, const prime_quotient *p, uint32_t gap, uint64_t most,
                                key_vec *cut, uint64_t *weight)
{
    SCRATCH(scratch);
    const graph *g = p->graph;
    network net = {.nodes = g->n};
    RESERVE(&scratch, net.cables, edge_count(g));
    for (uint32_t u = 0; u < g->n; u++) {
        uint32_t over = overhang(p->shape, gap, u);
        FOR_NEIGHBOURS (v, g, u) {
            if (overhang(p->shape, gap, v) || (!over && u > v))
                continue;
            uint32_t node = over ? g->n + (bags_after(p->shape, gap, v).start >= over) : u;
            uint64_t edit = pair_key(u, v);
            PUSH(&scratch, net.cables, (cable){{node, v}, edit_cost(p, edit), edit});
        }
    }
    return minimum_cut(owner, &net, most, cut, weight);
}

static cln_status cut_short_ring(arena *owner, const prime_quotient *p, branches *out)
{
    SCRATCH(scratch);
    witness hole;
    TRY(shortest_hole(&scratch, p->graph, p->shape, &hole));
    out->rule = RULE_SHORT_RING;
    for (uint32_t i = 0; i < hole.count; i++)
        TRY(offer_pair(owner, p, hole.vertex[i], hole.vertex[(i + 1) % hole.count], out));
    return CLN_OK;
}

/* A cut lighter than w leaves whole one of any w disjoint cliques, and always a clique of one
 * module. So gaps with disjoint cliques are tried until they are as many as the lightest cut so far
 * weighs. If they run out first, the shortest hole has at most k + 1 vertices. */
cln_status cut_ring_edges(arena *owner, const prime_quotient *p, branches *out)
{
    SCRATCH(scratch);
    key_vec cut = {0};
    uint64_t to_beat = (uint64_t)p->budget + 1;
    uint32_t gap;
    bool *used;
    ALLOC(&scratch, used, p->graph->n);
    TRY(find_thinnest_gap(p, &gap));
    for (uint32_t tried = 0, members = 0; tried < to_beat && members != 1; tried++) {
        uint32_t furthest = members = 0;
        for (uint32_t v = 0; v < p->graph->n; v++) {
            uint32_t over = overhang(p->shape, gap, v);
            if (!over)
                continue;
            if (used[v])
                return cut_short_ring(owner, p, out);
            used[v] = true;
            members++;
            furthest = MAX(furthest, over);
        }
        cln_status status = cut_away_from(&scratch, p, gap, to_beat - 1, &cut, &to_beat);
        TRY(status == CLN_NO ? CLN_OK : status);
        gap = (uint32_t)(((uint64_t)gap + furthest) % p->shape->bags);
    }
    out->rule = RULE_RING_CUT;
    return cut.count ? offer(owner, p, cut.at, cut.count, out) : CLN_OK;
}
