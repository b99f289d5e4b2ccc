#include "engine/heuristic/sift.h"

#include <string.h>

#include "base/random.h"
#include "engine/heuristic/sweep.h"

enum {
    EFFORT = 700,     /* steps for each vertex and edge, up to ... */
    ENOUGH = 1 << 28, /* ... this many in all, but never fewer than ... */
    LEAST_EFFORT = 50,
    SLACK = 8,   /* places tried beyond the degree of a vertex, on each side */
    PATIENCE = 3 /* passes in a row that gain nothing */
};

/* The interval of a vertex runs from its rank to its `last`: for deletion the end of the unbroken
 * run of neighbours after it, and for completion its last neighbour. The size of the repair differs
 * from the sum of these by a constant, so `cost` follows that sum. */
typedef struct {
    const graph *graph;
    bool adding;
    uint32_t *order, *rank, *last;
    uint32_t *ending, *next; /* by place: a list of the vertices whose intervals end there */
    uint32_t *mark, moving;  /* the closed neighbourhood of `moving` is marked with it */
    int64_t cost, work;
    uint64_t seed;
} sifter;

static bool meets(sifter *s, uint32_t u, uint32_t v)
{
    if (u == s->moving || v == s->moving)
        return s->mark[u ^ v ^ s->moving] == s->moving;
    s->work -= 2;
    return u == v || has_edge(s->graph, u, v);
}

static void end_at(sifter *s, uint32_t v, uint32_t place)
{
    int64_t growth = (int64_t)place - s->last[v];
    s->cost += s->adding ? growth : -growth;
    s->work--;
    s->last[v] = place;
    s->next[v] = s->ending[place];
    s->ending[place] = v;
}

static uint32_t take_list(sifter *s, uint32_t place)
{
    uint32_t head = s->ending[place];
    s->ending[place] = NONE;
    return head;
}

static uint32_t end_of_run(sifter *s, uint32_t v)
{
    uint32_t place = s->rank[v];
    while (place + 1 < s->graph->n && meets(s, v, s->order[place + 1]))
        place++;
    return place;
}

/* In both of these, a has just gone from place i to i + 1, and b the other way. */
static void mend_last_neighbours(sifter *s, uint32_t i, uint32_t a)
{
    uint32_t at_a = take_list(s, i), at_b = take_list(s, i + 1);
    for (uint32_t u, rest = at_a; (u = rest) != NONE; end_at(s, u, i + 1))
        rest = s->next[u];
    for (uint32_t u, rest = at_b; (u = rest) != NONE; end_at(s, u, i + meets(s, u, a)))
        rest = s->next[u];
}

static void mend_runs(sifter *s, uint32_t i, uint32_t a, uint32_t b)
{
    uint32_t before_a = i ? take_list(s, i - 1) : NONE, before_b = take_list(s, i);
    if (!meets(s, a, b)) {
        uint32_t *link = &s->ending[s->last[b]];
        for (; *link != b; s->work--)
            link = &s->next[*link];
        *link = s->next[b];
        end_at(s, b, i);
    }
    for (uint32_t u, rest = before_a; (u = rest) != NONE; end_at(s, u, i - 1 + meets(s, u, b)))
        rest = s->next[u];
    for (uint32_t u, rest = before_b; (u = rest) != NONE;) {
        rest = s->next[u];
        end_at(s, u, u == a ? end_of_run(s, a) : i - 1);
    }
}

static void step_toward(sifter *s, uint32_t place)
{
    uint32_t i = s->rank[s->moving] - (place < s->rank[s->moving]);
    uint32_t a = s->order[i], b = s->order[i + 1];
    s->order[s->rank[b] = i] = b;
    s->order[s->rank[a] = i + 1] = a;
    s->work--;
    if (s->adding)
        mend_last_neighbours(s, i, a);
    else
        mend_runs(s, i, a, b);
}

/* Equally good places are drawn by lot, which lets the search drift across plateaus. */
static void sift(sifter *s, uint32_t v, uint64_t reach)
{
    uint32_t home = s->rank[v], best = home, ties = 1;
    uint32_t stops[2] = {(uint32_t)(home - MIN(home, reach)),
                         (uint32_t)MIN(home + reach, s->graph->n - 1)};
    int64_t least = s->cost;
    s->mark[v] = s->moving = v;
    FOR_NEIGHBOURS (u, s->graph, v)
        s->mark[u] = v;
    for (int side = 0; side < 2; side++)
        while (s->rank[v] != stops[side] && s->work > 0) {
            step_toward(s, stops[side]);
            if (s->cost < least)
                ties = 0;
            if (s->cost <= least && !random_below(&s->seed, ++ties)) {
                least = s->cost;
                best = s->rank[v];
            }
        }
    while (s->rank[v] != best)
        step_toward(s, best);
}

static void find_ends(sifter *s)
{
    for (uint32_t v = 0; v < s->graph->n; v++) {
        uint32_t last = s->rank[v];
        FOR_NEIGHBOURS (u, s->graph, v)
            last = MAX(last, s->rank[u]);
        end_at(s, v, s->adding ? last : end_of_run(s, v));
    }
}

/* The same intervals from the right. Their right ends are then the ones that can move freely. */
static void mirror(sifter *s)
{
    uint32_t n = s->graph->n, count = 0;
    for (uint32_t place = n; place--;)
        for (uint32_t v = take_list(s, place); v != NONE; v = s->next[v])
            s->order[s->rank[v] = count++] = v;
    find_ends(s);
}

cln_status sift_order(problem p, const graph *g, const limit *l, uint32_t *order)
{
    SCRATCH(scratch);
    uint32_t n = g->n, *turns;
    uint64_t size = n + edge_count(g);
    sifter s = {g, p == ADD_EDGES, order, .moving = NONE,
                .work = (int64_t)MAX(MIN(EFFORT * size, ENOUGH), LEAST_EFFORT * size)};
    TRY(ranks_of(&scratch, order, n, &s.rank));
    ALLOC(&scratch, s.last, n);
    ALLOC(&scratch, s.next, n);
    ALLOC(&scratch, turns, n);
    ALLOC_NONE(&scratch, s.ending, n);
    ALLOC_NONE(&scratch, s.mark, n);
    find_ends(&s);
    for (unsigned idle = 0, pass = 0; idle < PATIENCE && s.work > 0 && !is_out_of_time(l); pass++) {
        int64_t before = s.cost;
        memcpy(turns, order, n * sizeof *order);
        for (uint32_t i = 0; i < n && s.work > 0 && (i % 64 || !is_out_of_time(l)); i++) {
            uint32_t v = turns[i];
            uint64_t reach = s.adding ? s.last[v] - s.rank[v] : 0;
            sift(&s, v, SLACK + (degree(g, v) + reach) / (pass % 3 ? 4 : 1));
        }
        mirror(&s);
        idle = s.cost < before ? 0 : idle + 1;
    }
    return CLN_OK;
}
