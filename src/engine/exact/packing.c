#include "engine/exact/packing.h"

/* Steps of pack_holes() for each arc and vertex: enough up to a depth of a few hundred. */
enum { STEPS_PER_ARC = 2000 };

/* Witnesses that share one vertex share no pair, so for the edge problems the busiest may stay. */
static uint32_t vertex_to_keep(problem p, const graph *g, const witness *w)
{
    uint32_t best = w->vertex[0];
    for (uint32_t i = 1; i < w->count; i++)
        if (degree(g, w->vertex[i]) > degree(g, best))
            best = w->vertex[i];
    return p == DELETE_VERTICES ? NONE : best;
}

cln_status pack_witnesses(recognizer *r, problem p, const graph *g, uint32_t budget, limit *l)
{
    SCRATCH(scratch);
    uint32_t *rest, count = g->n, least_size = p == DELETE_VERTICES ? 4 : 3;
    bool *gone;
    ALLOC(&scratch, rest, g->n);
    ALLOC(&scratch, gone, g->n);
    for (uint64_t needed = 0; needed <= budget;) {
        if (needed + count / least_size <= budget)
            return CLN_OK;
        witness w;
        count = 0;
        for (uint32_t v = 0; v < g->n; v++)
            if (!gone[v])
                rest[count++] = v;
        TRY(spend(l, g));
        cln_status status =
            recognize_subgraph(r, g, rest, count, &scratch, NULL, needed < budget ? &w : NULL);
        if (status != CLN_NO || needed == budget)
            return status;
        needed += p == ADD_EDGES && w.kind == HOLE ? w.count - 3 : 1;
        uint32_t kept = vertex_to_keep(p, g, &w);
        for (uint32_t i = 0; i < w.count; i++)
            gone[w.vertex[i]] = w.vertex[i] != kept;
    }
    return CLN_NO;
}

/* The holes u x y v through an edge uv: x is adjacent to u alone, and y to v alone. */
enum { NEAR_U = 1, NEAR_V = 2, SPENT_WITH_U = 4, SPENT_WITH_V = 8 };

typedef struct {
    bool deletes;
    const graph *graph;
    arena *memory, *owner;
    id_vec *spent; /* by vertex: with whom it makes a pair that a packed hole has */
    uint8_t *flags;
    uint64_t steps;
    key_vec *shares;
} hole_packing;

static bool is_spent(hole_packing *h, uint32_t a, uint32_t b)
{
    h->steps += h->spent[a].count;
    for (size_t i = 0; i < h->spent[a].count; i++)
        if (h->spent[a].at[i] == b)
            return true;
    return false;
}

static cln_status spend_pair(hole_packing *h, uint32_t a, uint32_t b)
{
    PUSH(h->memory, h->spent[a], b);
    PUSH(h->memory, h->spent[b], a);
    return CLN_OK;
}

static void flag_around(hole_packing *h, uint32_t v, uint8_t near, uint8_t spent, bool on)
{
    h->steps += degree(h->graph, v) + h->spent[v].count;
    h->flags[v] = on ? h->flags[v] | near : 0;
    FOR_NEIGHBOURS (w, h->graph, v)
        h->flags[w] = on ? h->flags[w] | near : 0;
    for (size_t i = 0; i < h->spent[v].count; i++)
        h->flags[h->spent[v].at[i]] = on ? h->flags[h->spent[v].at[i]] | spent : 0;
}

static uint32_t find_corner(hole_packing *h, uint32_t x)
{
    h->steps += degree(h->graph, x);
    FOR_NEIGHBOURS (y, h->graph, x)
        if (h->flags[y] == NEAR_V && !(h->deletes && is_spent(h, x, y)))
            return y;
    return NONE;
}

static cln_status pack_flagged_holes(hole_packing *h, uint32_t u, uint32_t v)
{
    FOR_NEIGHBOURS (x, h->graph, u) {
        uint32_t y = h->flags[x] == NEAR_U ? find_corner(h, x) : NONE;
        if (y == NONE)
            continue;
        PUSH(h->owner, *h->shares, key_of(u, 1));
        if (h->deletes) {
            TRY(spend_pair(h, u, x));
            TRY(spend_pair(h, x, y));
            TRY(spend_pair(h, y, v));
            return spend_pair(h, v, u);
        }
        TRY(spend_pair(h, u, y));
        TRY(spend_pair(h, v, x));
        h->flags[y] |= SPENT_WITH_U;
    }
    return CLN_OK;
}

static cln_status pack_holes_through(hole_packing *h, uint32_t u, uint32_t v)
{
    if (h->deletes && is_spent(h, u, v))
        return CLN_OK;
    flag_around(h, u, NEAR_U, SPENT_WITH_U, true);
    flag_around(h, v, NEAR_V, SPENT_WITH_V, true);
    TRY(pack_flagged_holes(h, u, v));
    flag_around(h, u, 0, 0, false);
    flag_around(h, v, 0, 0, false);
    return CLN_OK;
}

cln_status pack_holes(arena *owner, problem p, const graph *g, const limit *time, key_vec *shares)
{
    if (p == DELETE_VERTICES)
        return CLN_OK;
    SCRATCH(scratch);
    hole_packing h = {p == DELETE_EDGES, g, &scratch, owner, .shares = shares};
    uint64_t most_steps = STEPS_PER_ARC * (g->n + 2 * edge_count(g));
    ALLOC(&scratch, h.spent, g->n);
    ALLOC(&scratch, h.flags, g->n);
    for (uint32_t u = 0; u < g->n && !is_out_of_time(time); u++)
        FOR_NEIGHBOURS (v, g, u)
            if (u < v && h.steps < most_steps)
                TRY(pack_holes_through(&h, u, v));
    return CLN_OK;
}
