/* An order that keeps few intervals open at a time, for completion. */
#include "engine/heuristic/orders.h"

/* A tournament: vertex v is leaf n + v, and each inner node holds the better of its two. */
typedef struct {
    const graph *graph;
    uint64_t weight, *priority;
    uint32_t *winner, *order, opened;
    bool *open;
} front;

static const uint64_t CLOSED = UINT64_MAX;

static void replay(front *f, size_t node)
{
    uint32_t a = f->winner[2 * node], b = f->winner[2 * node + 1];
    f->winner[node] = f->priority[b] < f->priority[a] ? b : a;
}

static void promote(front *f, uint32_t v)
{
    if (f->priority[v] == CLOSED)
        return;
    f->priority[v] -= f->weight;
    for (size_t node = ((size_t)f->graph->n + v) / 2;
         node && f->priority[v] <= f->priority[f->winner[node]]; node /= 2)
        f->winner[node] = v;
}

static void open_vertex(front *f, uint32_t v)
{
    if (f->open[v])
        return;
    f->open[v] = true;
    f->order[f->opened++] = v;
    promote(f, v);
    FOR_NEIGHBOURS (u, f->graph, v)
        promote(f, u);
}

cln_status narrow_front_order(const graph *g, const uint32_t *guide, uint64_t weight,
                              uint32_t *order)
{
    SCRATCH(scratch);
    size_t n = g->n;
    front f = {.graph = g, .weight = weight};
    f.order = order;
    ALLOC(&scratch, f.priority, n);
    ALLOC(&scratch, f.winner, 2 * n);
    ALLOC(&scratch, f.open, n);
    for (uint32_t i = 0; i < n; i++) {
        uint32_t v = guide[i];
        f.priority[v] = i + weight * (degree(g, v) + 1);
        f.winner[n + i] = i;
    }
    for (size_t node = n; node-- > 1;)
        replay(&f, node);
    while (f.opened < n) {
        uint32_t v = f.winner[1];
        f.priority[v] = CLOSED;
        for (size_t node = (n + v) / 2; node; node /= 2)
            replay(&f, node);
        FOR_NEIGHBOURS (u, g, v)
            open_vertex(&f, u);
        open_vertex(&f, v);
    }
    return CLN_OK;
}
