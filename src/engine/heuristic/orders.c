#include "engine/heuristic/orders.h"

#include "engine/heuristic/sweep.h"

enum {
    SCALE = 1024, /* means are whole multiples of 1 / SCALE */
    MEDIAN_ROUNDS = 3,
    CENTRE_ROUNDS = 10,
    /* A neighbour is near if it is within this many times the two degrees, in ranks. */
    NEAR = 2
};

typedef struct {
    const graph *graph;
    uint32_t *rank, *spare;
} ranking;

typedef uint64_t vertex_key(const ranking *, uint32_t v);

/* Ties keep their order. `from` and `to` may be the same. */
static cln_status sort_by(const graph *g, vertex_key *key, const uint32_t *from, uint32_t *to)
{
    SCRATCH(scratch);
    ranking r = {.graph = g};
    keyed_id *items;
    ALLOC(&scratch, r.spare, g->n);
    ALLOC(&scratch, items, g->n);
    TRY(ranks_of(&scratch, from, g->n, &r.rank));
    for (uint32_t i = 0; i < g->n; i++)
        items[i] = (keyed_id){key(&r, from[i]), from[i]};
    TRY(sort_keyed(items, g->n));
    for (uint32_t i = 0; i < g->n; i++)
        to[i] = items[i].id;
    return CLN_OK;
}

static uint64_t median_key(const ranking *r, uint32_t v)
{
    uint32_t count = 1;
    r->spare[0] = r->rank[v];
    FOR_NEIGHBOURS (u, r->graph, v)
        r->spare[count++] = r->rank[u];
    sort_ids(r->spare, count);
    return r->spare[count / 2];
}

static uint64_t mean_key(const ranking *r, uint32_t v)
{
    uint64_t sum = r->rank[v], count = degree(r->graph, v) + 1;
    FOR_NEIGHBOURS (u, r->graph, v)
        sum += r->rank[u];
    return sum / count * SCALE + sum % count * SCALE / count;
}

/* The near neighbours that come before v for a side of 1, or after it for -1. */
static uint32_t near_neighbours(const ranking *r, uint32_t v, int side)
{
    uint32_t count = 0;
    FOR_NEIGHBOURS (u, r->graph, v) {
        int64_t gap = side * ((int64_t)r->rank[v] - r->rank[u]);
        count += gap > 0 && gap <= NEAR * ((int64_t)degree(r->graph, u) + degree(r->graph, v));
    }
    return count;
}

static uint64_t left_key(const ranking *r, uint32_t v)
{
    return r->rank[v] - near_neighbours(r, v, 1);
}

static uint64_t centre_key(const ranking *r, uint32_t v)
{
    return left_key(r, v) + r->rank[v] + near_neighbours(r, v, -1);
}

cln_status straighten_order(const graph *g, const limit *l, uint32_t *order)
{
    for (int i = 0; i < MEDIAN_ROUNDS + CENTRE_ROUNDS && !is_out_of_time(l); i++)
        TRY(sort_by(g, i < MEDIAN_ROUNDS ? median_key : centre_key, order, order));
    return CLN_OK;
}

cln_status smooth_order(const graph *g, const limit *l, unsigned rounds, uint32_t *order)
{
    while (rounds-- && !is_out_of_time(l))
        TRY(sort_by(g, mean_key, order, order));
    return CLN_OK;
}

cln_status left_end_order(const graph *g, const uint32_t *guide, uint32_t *order)
{
    return sort_by(g, left_key, guide, order);
}
