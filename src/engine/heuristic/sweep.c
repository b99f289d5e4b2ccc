#include "engine/heuristic/sweep.h"

cln_status ranks_of(arena *owner, const uint32_t *order, uint32_t n, uint32_t **rank)
{
    ALLOC(owner, *rank, n);
    for (uint32_t i = 0; i < n; i++)
        (*rank)[order[i]] = i;
    return CLN_OK;
}

static uint32_t visit_from(const graph *g, uint32_t start, uint8_t pass, uint8_t *seen,
                           uint32_t *queue)
{
    uint32_t tail = 1;
    queue[0] = start;
    seen[start] = pass;
    for (uint32_t head = 0; head < tail; head++)
        FOR_NEIGHBOURS (u, g, queue[head])
            if (seen[u] != pass) {
                seen[u] = pass;
                queue[tail++] = u;
            }
    return tail;
}

cln_status far_end_order(arena *owner, const graph *g, uint32_t **order)
{
    SCRATCH(scratch);
    uint8_t *seen;
    ALLOC(&scratch, seen, g->n);
    ALLOC(owner, *order, g->n);
    uint32_t *queue = *order;
    for (uint32_t v = 0; v < g->n; v++)
        if (!seen[v]) {
            uint32_t size = visit_from(g, v, 1, seen, queue);
            queue += visit_from(g, queue[size - 1], 2, seen, queue);
        }
    return CLN_OK;
}

typedef struct {
    arena *owner;
    const graph *graph;
    const uint32_t *order;
    uint32_t *rank, *mark;
    uint64_t cost;
    key_vec *edits;
} sweeper;

static cln_status note(sweeper *s, uint32_t a, uint32_t b)
{
    s->cost++;
    if (s->edits)
        PUSH(s->owner, *s->edits, pair_key(a, b));
    return CLN_OK;
}

/* A kept vertex is open while all those kept since are its neighbours. One that has a neighbour no
 * longer open must go. */
static cln_status delete_vertices_along(sweeper *s)
{
    uint32_t *open_until = s->mark, kept = 0;
    for (uint32_t i = 0; i < s->graph->n; i++) {
        uint32_t v = s->order[i];
        bool fits = true;
        FOR_NEIGHBOURS (u, s->graph, v)
            fits &= open_until[u] == NONE || open_until[u] == kept;
        if (!fits) {
            TRY(note(s, v, v));
            continue;
        }
        open_until[v] = ++kept;
        FOR_NEIGHBOURS (u, s->graph, v)
            if (open_until[u] != NONE)
                open_until[u] = kept;
    }
    return CLN_OK;
}

static cln_status delete_edges_at(sweeper *s, uint32_t i)
{
    uint32_t v = s->order[i], end = i + 1;
    while (end < s->graph->n && s->mark[end] == i)
        end++;
    FOR_NEIGHBOURS (u, s->graph, v)
        if (s->rank[u] >= end)
            TRY(note(s, u, v));
    return CLN_OK;
}

static cln_status add_edges_at(sweeper *s, uint32_t i)
{
    uint32_t v = s->order[i], last = i, later = 0;
    FOR_NEIGHBOURS (u, s->graph, v) {
        last = MAX(last, s->rank[u]);
        later += s->rank[u] > i;
    }
    if (!s->edits)
        s->cost += last - i - later;
    for (uint32_t j = i + 1; s->edits && j < last; j++)
        if (s->mark[j] != i)
            TRY(note(s, v, s->order[j]));
    return CLN_OK;
}

cln_status repair_along(arena *owner, problem p, const graph *g, const uint32_t *order,
                        uint64_t *cost, key_vec *edits)
{
    SCRATCH(scratch);
    sweeper s = {owner, g, order, .edits = edits};
    TRY(ranks_of(&scratch, order, g->n, &s.rank));
    ALLOC_NONE(&scratch, s.mark, g->n);
    if (p == DELETE_VERTICES)
        TRY(delete_vertices_along(&s));
    for (uint32_t i = 0; p != DELETE_VERTICES && i < g->n; i++) {
        FOR_NEIGHBOURS (u, g, order[i])
            s.mark[s.rank[u]] = i;
        TRY(p == DELETE_EDGES ? delete_edges_at(&s, i) : add_edges_at(&s, i));
    }
    *cost = s.cost;
    return CLN_OK;
}

cln_status append_swept_repair(arena *owner, problem p, const instance *in, key_vec *edits)
{
    SCRATCH(scratch);
    uint32_t *order;
    uint64_t cost;
    size_t before = edits->count;
    TRY(far_end_order(&scratch, &in->graph, &order));
    TRY(repair_along(owner, p, &in->graph, order, &cost, edits));
    for (size_t i = before; i < edits->count; i++)
        edits->at[i] = labelled(in, edits->at[i]);
    return CLN_OK;
}
