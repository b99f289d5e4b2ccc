#include "engine/regions/conflicts.h"

#include "engine/common/lists.h"

enum {
    /* A first cell holds this many average neighbourhoods, and its ball is CELL_GROWTH cells. */
    FIRST_CELL = 4,
    CELL_GROWTH = 3,
    /* The ball in which a new repair is tried against those of its neighbours, in cores. */
    CORE_GROWTH = 32,
    /* The first allowance, in looks at a first cell: enough for a handful of edits. */
    FIRST_ALLOWANCE = 64,
    LEAST_ALLOWANCE = 50000,
    PACKING_ALLOWANCE = 20000000, /* a packing that is stopped starts again from nothing */
    /* The factor by which cells and allowances grow when they have done what they can. */
    ESCALATION = 4,
};

void conflicts_free(conflicts *c)
{
    for (size_t i = 0; i < c->regions.count; i++)
        arena_free(&c->regions.at[i].memory);
    explorers_free(&c->team);
    arena_free(&c->memory);
}

static uint64_t whole_volume(const graph *g)
{
    return g->n + 2 * edge_count(g);
}

cln_status conflicts_init(conflicts *c, problem p, bool circular, const graph *g, unsigned threads)
{
    uint64_t average = whole_volume(g) / g->n + 1;
    *c = (conflicts){p, g, .cell = FIRST_CELL * average * average, .circular = circular};
    c->allowance =
        (p == DELETE_VERTICES ? PACKING_ALLOWANCE : LEAST_ALLOWANCE) + FIRST_ALLOWANCE * c->cell;
    ALLOC_NONE(&c->memory, c->holder, g->n);
    TRY(explorers_init(&c->memory, threads, g->n, &c->team));
    for (unsigned i = 0; i < c->team.count; i++)
        c->team.at[i].recognizer.allows_rings = circular;
    return CLN_OK;
}

static void hold(conflicts *c, const id_vec *vertices, uint32_t id)
{
    for (size_t i = 0; i < vertices->count; i++)
        c->holder[vertices->at[i]] = id;
}

cln_status add_region(conflicts *c, const uint32_t *vertices, uint32_t count)
{
    uint32_t id = (uint32_t)c->regions.count;
    PUSH(&c->memory, c->regions, (region){.bound = 1, .round = c->round});
    region *r = &c->regions.at[id];
    TRY(unite_ids(&r->memory, &r->core, vertices, count));
    TRY(unite_ids(&r->memory, &r->scope, vertices, count));
    hold(c, &r->core, id);
    c->bound++;
    return CLN_OK;
}

static cln_status merge_regions(conflicts *c, uint32_t id, region *other)
{
    region *r = &c->regions.at[id];
    TRY(unite_ids(&r->memory, &r->core, other->core.at, other->core.count));
    TRY(unite_ids(&r->memory, &r->scope, other->scope.at, other->scope.count));
    TRY(append_edits(&r->memory, &r->edits, &other->edits));
    r->bound += other->bound;
    r->long_holes += other->long_holes;
    hold(c, &other->core, id);
    arena_free(&other->memory);
    *other = (region){.state = REGION_MERGED};
    return CLN_OK;
}

static surroundings surroundings_of(const conflicts *c, uint32_t id, unsigned worker)
{
    return (surroundings){c->graph, {c->holder, id}, &c->team.at[worker]};
}

/* A witness of the repaired graph starts a region, or joins all that it meets into one. It waits if
 * one of them has changed in this round, since that may well be the end of it. */
static cln_status take_witness(conflicts *c, const witness *w)
{
    uint32_t id = NONE;
    for (uint32_t i = 0; i < w->count; i++) {
        uint32_t met = c->holder[w->vertex[i]];
        if (met != NONE && c->regions.at[met].round == c->round)
            return CLN_OK;
        id = MIN(id, met);
    }
    if (id == NONE)
        return add_region(c, w->vertex, w->count);
    for (uint32_t i = 0; i < w->count; i++) {
        uint32_t met = c->holder[w->vertex[i]];
        if (met != NONE && met != id)
            TRY(merge_regions(c, id, &c->regions.at[met]));
    }
    region *r = &c->regions.at[id];
    surroundings around = surroundings_of(c, id, 0);
    r->state = REGION_OPEN;
    r->round = c->round;
    return widen_scope(r, &around, c->problem, w);
}

typedef struct {
    uint32_t region;
    search search;
    proposal proposal;
} attempt;

typedef struct {
    conflicts *conflicts;
    VEC(attempt) attempts;
} batch;

static cln_status attempt_range(void *context, unsigned worker, size_t begin, size_t end)
{
    const batch *b = context;
    for (attempt *a = b->attempts.at + begin; a < b->attempts.at + end; a++) {
        surroundings around = surroundings_of(b->conflicts, a->region, worker);
        cln_status status =
            solve_region(&b->conflicts->regions.at[a->region], &around, &a->search, &a->proposal);
        recognizer_free(&a->search.recognizer);
        TRY(status);
    }
    return CLN_OK;
}

/* A region stays open if an earlier one has just taken a vertex that its new bound rests on. */
static cln_status accept_proposal(conflicts *c, uint32_t id, const proposal *p)
{
    region *r = &c->regions.at[id];
    for (size_t i = 0; i < p->core.count; i++)
        if (!is_open((fence){c->holder, id}, p->core.at[i]))
            return CLN_OK;
    TRY(unite_ids(&r->memory, &r->core, p->core.at, p->core.count));
    hold(c, &p->core, id);
    c->bound += p->bound - r->bound;
    r->bound = p->bound;
    r->state = p->settled ? REGION_SETTLED : REGION_STUCK;
    r->round = c->round;
    r->edits.count = 0;
    return append_edits(&r->memory, &r->edits, &p->edits);
}

static size_t count_regions(const conflicts *c, region_state state)
{
    size_t count = 0;
    for (size_t i = 0; i < c->regions.count; i++)
        count += c->regions.at[i].state == state;
    return count;
}

/* Shares are fixed before the threads start, and proposals are taken in order after they end. */
static cln_status attempt_open_regions(conflicts *c, limit *l, size_t open)
{
    SCRATCH(scratch);
    batch b = {.conflicts = c};
    uint64_t share = MIN(c->allowance, l->work / open + 1);
    for (uint32_t id = 0; id < c->regions.count; id++)
        if (c->regions.at[id].state == REGION_OPEN)
            PUSH(&scratch, b.attempts,
                 (attempt){id, .search = {c->problem, with_work(l, share), .packs = true,
                                          .recognizer.allows_rings = c->circular}});
    cln_status status = parallel_for(c->team.count, b.attempts.count, 1, attempt_range, &b);
    for (attempt *a = b.attempts.at; a < END_OF(b.attempts); a++) {
        if (status == CLN_OK)
            status = accept_proposal(c, a->region, &a->proposal);
        charge(l, share - a->search.limit.work);
        c->nodes += a->search.nodes;
        for (int i = 0; i < RULES; i++)
            c->uses[i] += a->search.uses[i];
        search_free(&a->search);
    }
    return status;
}

cln_status list_region_edits(const conflicts *c, arena *owner, key_vec *edits)
{
    for (size_t i = 0; i < c->regions.count; i++)
        TRY(append_edits(owner, edits, &c->regions.at[i].edits));
    return CLN_OK;
}

/* The graph with all edits made, and without the cores of stuck regions. */
static cln_status view_repaired(conflicts *c, arena *owner, limit *l, graph *repaired, scanner *out)
{
    key_vec edits = {0};
    uint32_t *hidden;
    ALLOC_NONE(owner, hidden, c->graph->n);
    for (uint32_t v = 0; v < c->graph->n; v++)
        if (c->holder[v] != NONE && c->regions.at[c->holder[v]].state == REGION_STUCK)
            hidden[v] = 0;
    TRY(list_region_edits(c, owner, &edits));
    *repaired = *c->graph;
    *out = (scanner){repaired, hidden, c->holder, &c->team, l};
    charge(l, c->graph->n + edge_count(c->graph) / 8);
    if (c->problem != DELETE_VERTICES)
        return graph_toggle(owner, c->graph, edits.at, edits.count, repaired);
    for (size_t i = 0; i < edits.count; i++)
        hidden[key_low(edits.at[i])] = 0;
    return CLN_OK;
}

static cln_status scan_new_repairs(const conflicts *c, const scanner *s, arena *owner,
                                   witness_vec *found)
{
    set_vec cores = {0};
    for (const region *r = c->regions.at; r < END_OF(c->regions); r++)
        if (r->state == REGION_SETTLED && r->round == c->round)
            PUSH(owner, cores, r->core);
    return scan_balls(s, owner, &cores, CORE_GROWTH, found);
}

/* Finds nothing only if all that is visible is an interval graph. A long witness is put off until
 * balls of every size have shown that there is no better one. */
static cln_status scan_everything(conflicts *c, const scanner *s, arena *owner, witness_vec *found)
{
    id_vec visible = {0};
    witness w;
    for (uint32_t v = 0; v < s->graph->n; v++)
        if (s->hidden[v] == NONE)
            PUSH(owner, visible, v);
    TRY(spend(s->limit, s->graph));
    cln_status status = recognize_subgraph(&c->team.at->recognizer, s->graph, visible.at,
                                           (uint32_t)visible.count, owner, NULL, &w);
    if (status != CLN_NO)
        return status;
    for (bool last = false; !last;) {
        set_vec cells = {0};
        TRY(spend(s->limit, s->graph));
        TRY(cover_with_cells(s, owner, c->cell, &cells));
        TRY(scan_balls(s, owner, &cells, CELL_GROWTH, found));
        if (found->count)
            return CLN_OK;
        last = w.count <= LOCAL_WITNESS || c->cell >= whole_volume(c->graph);
        c->cell = MIN(c->cell * ESCALATION, whole_volume(c->graph));
    }
    PUSH(owner, *found, w);
    return CLN_OK;
}

/* Opens a region unless there is no witness left. */
static cln_status take_new_witnesses(conflicts *c, limit *l)
{
    SCRATCH(scratch);
    graph repaired;
    scanner s;
    witness_vec found = {0};
    TRY(view_repaired(c, &scratch, l, &repaired, &s));
    TRY(scan_new_repairs(c, &s, &scratch, &found));
    if (!found.count)
        TRY(scan_everything(c, &s, &scratch, &found));
    c->round++;
    for (size_t i = 0; i < found.count; i++)
        TRY(take_witness(c, &found.at[i]));
    return CLN_OK;
}

static void reopen_stuck_regions(conflicts *c)
{
    c->allowance = MIN(c->allowance, UINT64_MAX / ESCALATION) * ESCALATION;
    for (size_t i = 0; i < c->regions.count; i++)
        if (c->regions.at[i].state == REGION_STUCK)
            c->regions.at[i].state = REGION_OPEN;
}

cln_status resolve_conflicts(conflicts *c, limit *l, uint64_t most)
{
    while (c->bound <= most) {
        if (!l->work || is_out_of_time(l))
            return CLN_UNDECIDED;
        size_t open = count_regions(c, REGION_OPEN);
        if (open) {
            TRY(attempt_open_regions(c, l, open));
            continue;
        }
        TRY(take_new_witnesses(c, l));
        if (count_regions(c, REGION_OPEN))
            continue;
        if (c->leaves_stuck || !count_regions(c, REGION_STUCK))
            return CLN_OK;
        reopen_stuck_regions(c);
    }
    return CLN_NO;
}
