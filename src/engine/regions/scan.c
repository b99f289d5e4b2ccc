#include "engine/regions/scan.h"

#include "base/sort.h"

/* A ball gives no more witnesses than this, which keeps a scan linear. */
enum { WITNESSES_PER_BALL = 16 };

cln_status cover_with_cells(const scanner *s, arena *owner, uint64_t volume, set_vec *cells)
{
    const graph *g = s->graph;
    uint32_t *taken;
    ALLOC(owner, taken, g->n);
    for (uint32_t v = 0; v < g->n; v++)
        taken[v] = s->hidden[v];
    for (uint32_t v = 0; v < g->n; v++) {
        if (taken[v] != NONE)
            continue;
        id_vec cell = {0};
        PUSH(owner, cell, v);
        TRY(grow_ball(s->team->at, owner, g, (fence){taken, NONE}, NONE, volume, &cell));
        for (size_t i = 0; i < cell.count; i++)
            taken[cell.at[i]] = 0;
        PUSH(owner, *cells, cell);
    }
    return CLN_OK;
}

/* One ball while it is being looked at. */
typedef struct {
    recognizer *recognizer;
    arena *memory;
    limit limit;
    graph graph;
    bool *used;      /* by vertex: it is in an earlier witness */
    uint32_t *party; /* by vertex: its region, counted within the ball, or NONE */
    uint32_t parties;
    bool *needed; /* by party */
    id_vec shown;
} ball_view;

static cln_status number_parties(ball_view *b, const uint32_t *holder, const id_vec *ball)
{
    uint64_t *regions;
    ALLOC(b->memory, regions, ball->count);
    size_t count = 0;
    for (size_t i = 0; i < ball->count; i++)
        if (holder[ball->at[i]] != NONE)
            regions[count++] = holder[ball->at[i]];
    b->parties = (uint32_t)sort_unique_keys(regions, count);
    ALLOC(b->memory, b->needed, b->parties);
    ALLOC_NONE(b->memory, b->party, ball->count);
    for (size_t i = 0; i < ball->count; i++)
        if (holder[ball->at[i]] != NONE)
            b->party[i] = (uint32_t)lower_bound(regions, b->parties, holder[ball->at[i]]);
    return CLN_OK;
}

/* Recognizes the unused vertices that are free, of a needed party, or of a party below `first`. */
static cln_status look(ball_view *b, uint32_t first, witness *found)
{
    TRY(spend(&b->limit, &b->graph));
    b->shown.count = 0;
    for (uint32_t v = 0; v < b->graph.n; v++)
        if (!b->used[v] && (b->party[v] == NONE || b->party[v] < first || b->needed[b->party[v]]))
            PUSH(b->memory, b->shown, v);
    if (b->shown.count == b->graph.n)
        return recognize(b->recognizer, &b->graph, b->memory, NULL, found);
    return recognize_subgraph(b->recognizer, &b->graph, b->shown.at, (uint32_t)b->shown.count,
                              b->memory, NULL, found);
}

static bool meets_several_parties(const ball_view *b, const witness *w)
{
    uint32_t seen = NONE;
    for (uint32_t i = 0; i < w->count; i++) {
        uint32_t party = b->party[w->vertex[i]];
        if (party != NONE && seen != NONE && party != seen)
            return true;
        seen = MIN(seen, party);
    }
    return false;
}

/* CLN_NO with a witness that meets a minimal set of parties. Each is the last of the shortest
 * prefix that has a witness together with those found before. */
static cln_status avoid_bystanders(ball_view *b, witness *found)
{
    for (uint32_t party = 0; party < b->parties; party++)
        b->needed[party] = false;
    for (uint32_t enough = b->parties;;) {
        cln_status status = look(b, 0, found);
        if (status != CLN_OK)
            return status;
        for (uint32_t too_few = 0; too_few + 1 < enough;) {
            uint32_t middle = too_few + (enough - too_few) / 2;
            status = look(b, middle, NULL);
            TRY(status == CLN_NO ? CLN_OK : status);
            *(status == CLN_NO ? &enough : &too_few) = middle;
        }
        b->needed[--enough] = true;
    }
}

static cln_status list_witnesses(ball_view *b, const id_vec *ball, arena *owner, witness_vec *out)
{
    while (out->count < WITNESSES_PER_BALL) {
        witness w = {0};
        cln_status status = look(b, b->parties, &w);
        if (status == CLN_NO && meets_several_parties(b, &w))
            status = avoid_bystanders(b, &w);
        if (status != CLN_NO)
            return status;
        witness global = w;
        ALLOC(owner, global.vertex, w.count);
        for (uint32_t i = 0; i < w.count; i++) {
            b->used[w.vertex[i]] = true;
            global.vertex[i] = ball->at[w.vertex[i]];
        }
        PUSH(owner, *out, global);
        /* The next ones would run beside it, and stand for the same error. */
        if (w.count > LOCAL_WITNESS)
            break;
    }
    return CLN_OK;
}

typedef struct {
    arena memory;
    witness_vec found;
    uint64_t work;
} ball_report;

typedef struct {
    const scanner *scanner;
    const set_vec *centres;
    uint32_t growth;
    ball_report *reports;
} scan;

static cln_status scan_ball(const scan *job, explorer *e, const id_vec *centre, ball_report *out)
{
    SCRATCH(scratch);
    const scanner *s = job->scanner;
    fence visible = {s->hidden, NONE};
    id_vec ball = {0};
    for (size_t i = 0; i < centre->count; i++)
        if (is_open(visible, centre->at[i]))
            PUSH(&scratch, ball, centre->at[i]);
    TRY(grow_ball(e, &scratch, s->graph, visible, NONE,
                  (job->growth - 1) * volume_of(s->graph, centre), &ball));
    if (ball.count < 4)
        return CLN_OK;
    ball_view b = {&e->recognizer, &scratch, .limit = with_work(s->limit, UINT64_MAX)};
    TRY(induce(b.recognizer, &scratch, s->graph, ball.at, (uint32_t)ball.count, &b.graph));
    ALLOC(&scratch, b.used, ball.count);
    TRY(number_parties(&b, s->holder, &ball));
    cln_status status = list_witnesses(&b, &ball, &out->memory, &out->found);
    out->work = UINT64_MAX - b.limit.work;
    return status == CLN_UNDECIDED ? CLN_OK : status;
}

static cln_status scan_range(void *context, unsigned worker, size_t begin, size_t end)
{
    const scan *job = context;
    for (size_t i = begin; i < end && !is_out_of_time(job->scanner->limit); i++)
        TRY(scan_ball(job, &job->scanner->team->at[worker], &job->centres->at[i],
                      &job->reports[i]));
    return CLN_OK;
}

static cln_status sort_by_size(arena *owner, const witness_vec *all, witness_vec *out)
{
    SCRATCH(scratch);
    uint64_t *order;
    ALLOC(&scratch, order, all->count);
    for (size_t i = 0; i < all->count; i++)
        order[i] = key_of(all->at[i].count, (uint32_t)i);
    sort_keys(order, all->count);
    for (size_t i = 0; i < all->count; i++)
        PUSH(owner, *out, all->at[key_low(order[i])]);
    return CLN_OK;
}

cln_status scan_balls(const scanner *s, arena *owner, const set_vec *centres, uint32_t growth,
                      witness_vec *out)
{
    SCRATCH(scratch);
    scan job = {s, centres, growth, NULL};
    witness_vec all = {0};
    ALLOC(&scratch, job.reports, centres->count);
    cln_status status = parallel_for(s->team->count, centres->count, 1, scan_range, &job);
    for (size_t i = 0; i < centres->count; i++) {
        arena_adopt(owner, &job.reports[i].memory);
        charge(s->limit, job.reports[i].work);
    }
    TRY(status);
    for (size_t i = 0; i < centres->count; i++)
        for (size_t k = 0; k < job.reports[i].found.count; k++)
            PUSH(&scratch, all, job.reports[i].found.at[k]);
    return sort_by_size(owner, &all, out);
}
