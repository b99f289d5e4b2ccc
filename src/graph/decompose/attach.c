#include "graph/decompose/attach.h"

enum { BEFORE, AFTER };

/* A main bag and the new bags beside it. Those on one side form a chain in which each shares less
 * with the main bag than the one before. After the chain comes room for one more, whose vertex has
 * exactly the neighbours that this main bag shares with the next. */
typedef struct {
    uint32_t size, shared; /* its vertices, and those that are in the next bag too */
    uint32_t chain[2];
    bool bridged;
    uint32_t position; /* its number in the end */
} main_bag;

typedef enum { IN_LEAF, IN_BAG, IN_CHAIN, IN_BRIDGE } seat_kind;

/* Where a missing vertex goes. */
typedef struct {
    uint32_t vertex;
    bag_range common;
    seat_kind kind;
    uint32_t bag, side, depth;
} seat;

typedef struct {
    const graph *g;
    decomposition *d;
    main_bag *bag;
    uint32_t *reach[2]; /* by vertex: the bags that it has in the chains beyond its two ends */
    seat *seats;        /* by falling degree */
    uint32_t count;
} seating;

static uint32_t last_bag(const decomposition *d, bag_range range)
{
    return (range.first + range.length - 1) % d->bags;
}

/* No two or three vertices go all round a ring, so ranges meet in one piece, as on a path. */
bag_range common_bags(const graph *g, const decomposition *d, uint32_t v)
{
    bag_range common = {0};
    FOR_NEIGHBOURS (u, g, v) {
        bag_range own = {d->left[u], steps_between(d, d->left[u], d->right[u]) + 1};
        if (common.length == 0) {
            common = own;
            continue;
        }
        if (steps_between(d, common.first, own.first) >= common.length)
            SWAP(bag_range, common, own);
        uint32_t skipped = steps_between(d, common.first, own.first);
        if (skipped >= common.length)
            return (bag_range){0};
        common = (bag_range){own.first, MIN(own.length, common.length - skipped)};
    }
    return common;
}

static void measure_bags(seating *s)
{
    const decomposition *d = s->d;
    for (uint32_t v = 0; v < s->g->n; v++)
        for (uint32_t b = d->left[v]; b != NONE; b = b + 1 == d->bags ? 0 : b + 1) {
            s->bag[b].size++;
            if (b == d->right[v])
                break;
            s->bag[b].shared++;
        }
}

static cln_status list_seats(arena *owner, seating *s)
{
    const graph *g = s->g;
    uint32_t *start;
    ALLOC(owner, start, g->n + 1);
    for (uint32_t v = 0; v < g->n; v++)
        if (s->d->left[v] == NONE)
            start[degree(g, v)]++;
    for (uint32_t k = g->n; k-- > 0;)
        start[k] += start[k + 1];
    ALLOC(owner, s->seats, s->count);
    for (uint32_t v = 0; v < g->n; v++)
        if (s->d->left[v] == NONE) {
            bag_range common = common_bags(g, s->d, v);
            if (common.length == 0)
                return CLN_INTERNAL_ERROR;
            s->seats[--start[degree(g, v)]] = (seat){v, common, .bag = common.first};
        }
    return CLN_OK;
}

/* A vertex bridges two of its common bags if they share no more than its neighbours. One sweep
 * finds these for all vertices, by keeping the latest bag that shares each number. */
static cln_status find_bridges(arena *owner, seating *s)
{
    const decomposition *d = s->d;
    uint32_t *latest, *ending, *next;
    ALLOC_NONE(owner, latest, s->g->n + 1);
    ALLOC_NONE(owner, ending, d->bags);
    ALLOC(owner, next, s->count);
    for (uint32_t i = 0; i < s->count; i++) {
        uint32_t last = last_bag(d, s->seats[i].common);
        next[i] = ending[last];
        ending[last] = i;
    }
    for (uint32_t b = 0; b < d->bags; b++)
        latest[s->bag[b].shared] = b;
    for (uint32_t b = 0; b < d->bags; b++) {
        for (uint32_t i = ending[b]; i != NONE; i = next[i]) {
            seat *t = &s->seats[i];
            uint32_t at = latest[degree(s->g, t->vertex)];
            if (at == NONE || steps_between(d, t->common.first, at) + 1 >= t->common.length ||
                s->bag[at].bridged)
                continue;
            t->kind = IN_BRIDGE;
            t->bag = at;
            s->bag[at].bridged = true;
        }
        latest[s->bag[b].shared] = b;
    }
    return CLN_OK;
}

/* The new bag must hold all that passes by, and anything else in it must be in the whole chain. */
static bool extend_chain(seating *s, seat *t, uint32_t side)
{
    const decomposition *d = s->d;
    const uint32_t *end = side == BEFORE ? d->left : d->right;
    uint32_t b = side == BEFORE ? t->common.first : last_bag(d, t->common), passing = 0;
    FOR_NEIGHBOURS (u, s->g, t->vertex) {
        if (end[u] != b)
            passing++;
        else if (s->reach[side][u] != s->bag[b].chain[side])
            return false;
    }
    if (passing != s->bag[side == BEFORE ? (b + d->bags - 1) % d->bags : b].shared)
        return false;
    FOR_NEIGHBOURS (u, s->g, t->vertex)
        s->reach[side][u] += end[u] == b;
    *t = (seat){t->vertex, t->common, IN_CHAIN, b, side, ++s->bag[b].chain[side]};
    return true;
}

static void renumber_bags(seating *s)
{
    decomposition *d = s->d;
    uint32_t count = 0;
    for (main_bag *b = s->bag; b < s->bag + d->bags; b++) {
        b->position = count + b->chain[BEFORE];
        count = b->position + 1 + b->chain[AFTER] + b->bridged;
    }
    d->bags = count;
    for (uint32_t v = 0; v < s->g->n; v++)
        if (d->left[v] != NONE) {
            d->left[v] = s->bag[d->left[v]].position - s->reach[BEFORE][v];
            d->right[v] = s->bag[d->right[v]].position + s->reach[AFTER][v];
        }
}

static void take_seat(seating *s, const seat *t)
{
    decomposition *d = s->d;
    uint32_t at = s->bag[t->bag].position;
    if (t->kind == IN_LEAF) {
        d->stem[t->vertex] = at;
        d->leaves++;
        return;
    }
    if (t->kind == IN_BRIDGE)
        at += s->bag[t->bag].chain[AFTER] + 1;
    else if (t->kind == IN_CHAIN)
        at = t->side == BEFORE ? at - t->depth : at + t->depth;
    d->left[t->vertex] = d->right[t->vertex] = at;
}

static cln_status seat_missing(seating *s)
{
    SCRATCH(scratch);
    ALLOC(&scratch, s->bag, s->d->bags);
    ALLOC(&scratch, s->reach[BEFORE], s->g->n);
    ALLOC(&scratch, s->reach[AFTER], s->g->n);
    measure_bags(s);
    TRY(list_seats(&scratch, s));
    TRY(find_bridges(&scratch, s));
    for (seat *t = s->seats; t < s->seats + s->count; t++) {
        if (degree(s->g, t->vertex) == s->bag[t->bag].size)
            t->kind = IN_BAG;
        else if (t->kind == IN_LEAF && !extend_chain(s, t, BEFORE))
            extend_chain(s, t, AFTER);
    }
    renumber_bags(s);
    for (uint32_t i = 0; i < s->count; i++)
        take_seat(s, &s->seats[i]);
    return CLN_OK;
}

cln_status attach_simplicial(arena *owner, const graph *g, decomposition *d)
{
    seating s = {.g = g, .d = d};
    d->leaves = 0;
    ALLOC_NONE(owner, d->stem, g->n);
    ALLOC(owner, d->simplicial, g->n);
    for (uint32_t v = 0; v < g->n; v++)
        s.count += d->left[v] == NONE;
    if (s.count > 0)
        TRY(seat_missing(&s));
    /* A vertex is simplicial exactly if it is in one bag. */
    for (uint32_t v = 0; v < g->n; v++)
        d->simplicial[v] = d->left[v] == d->right[v];
    for (uint32_t v = 0; v < g->n; v++)
        if (d->stem[v] != NONE)
            FOR_NEIGHBOURS (u, g, v)
                d->simplicial[u] = false;
    return CLN_OK;
}
