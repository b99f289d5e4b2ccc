/* Local search on an interval model, for vertex deletion. */
#include "engine/heuristic/sift.h"

#include "base/random.h"
#include "engine/heuristic/sweep.h"

enum {
    EFFORT = 600, /* places looked at for each vertex and edge */
    SLACK = 16,   /* places tried beyond the degree of a vertex, on each side */
    PATIENCE = 30 /* most passes in a row that gain nothing */
};

/* A row of 2n ends: 2v is the left end of v, and 2v + 1 its right. The intervals of the kept
 * vertices are a model of their subgraph. Those of the others only say where to try them next. */
typedef struct {
    const graph *graph;
    size_t *end, *place;
    uint32_t *depth; /* by gap: the kept intervals over the gap before each place */
    uint32_t *mark;  /* the neighbours of the vertex on trial are marked with it */
    bool *kept;
    size_t *slots; /* scratch */
    int64_t work;
    uint64_t seed;
} end_sequence;

/* The gaps in which an interval starts and stops, and how many kept vertices it gets wrong. */
typedef struct {
    size_t from, to;
    int64_t wrong;
} slot;

static size_t left_of(const end_sequence *r, uint32_t v)
{
    return r->place[2 * (size_t)v];
}

static size_t right_of(const end_sequence *r, uint32_t v)
{
    return r->place[2 * (size_t)v + 1];
}

static void put(end_sequence *r, size_t place, size_t end)
{
    r->end[place] = end;
    r->place[end] = place;
}

static void set_kept(end_sequence *r, uint32_t v, bool kept)
{
    r->kept[v] = kept;
    r->work -= (int64_t)(right_of(r, v) - left_of(r, v));
    for (size_t gap = left_of(r, v) + 1; gap <= right_of(r, v); gap++)
        r->depth[gap] += kept ? 1 : NONE;
}

/* Like ends in a row may stand in any order, so those of v's neighbours can face toward it: left
 * ends first and right ends last. */
static void favour_neighbours(end_sequence *r, uint32_t v, size_t from, size_t to)
{
    size_t count = 0, front = 0;
    for (size_t i = from; i < to; i++) {
        size_t end = r->end[i];
        if (!r->kept[end / 2])
            continue;
        if (count && (r->end[r->slots[0]] ^ end) & 1)
            count = front = 0;
        r->slots[count++] = i;
        if ((r->mark[end / 2] == v) != (end & 1)) {
            put(r, i, r->end[r->slots[front]]);
            put(r, r->slots[front++], end);
        }
    }
}

/* An interval meets those that start before its stop, less those that stop before its start. Each
 * neighbour met counts -1 and each other vertex +1, so one scan finds the best pair of gaps. */
static slot best_slot(end_sequence *r, uint32_t v, size_t from, size_t to)
{
    int64_t started = r->depth[from], stopped = 0, most_stopped = 0;
    FOR_NEIGHBOURS (u, r->graph, v)
        if (r->kept[u])
            started += left_of(r, u) < from && right_of(r, u) >= from ? -1 : 1;
    slot best = {from, from, started};
    size_t start = from;
    uint32_t start_ties = 1, ties = 1;
    for (size_t i = from; i < to; i++) {
        size_t end = r->end[i];
        if (!r->kept[end / 2])
            continue;
        *(end & 1 ? &stopped : &started) += r->mark[end / 2] == v ? -1 : 1;
        if (stopped > most_stopped)
            start_ties = 0;
        if (stopped >= most_stopped && !random_below(&r->seed, ++start_ties)) {
            most_stopped = stopped;
            start = i + 1;
        }
        if (started - most_stopped < best.wrong)
            ties = 0;
        if (started - most_stopped <= best.wrong && !random_below(&r->seed, ++ties))
            best = (slot){start, i + 1, started - most_stopped};
    }
    return best;
}

static bool overlaps_slot(const end_sequence *r, uint32_t u, slot b)
{
    return left_of(r, u) < b.to && right_of(r, u) >= b.from;
}

/* A kept vertex that the slot gets wrong; NONE if each such spans all the places searched. */
static uint32_t obstacle(const end_sequence *r, uint32_t v, slot b, size_t from, size_t to)
{
    FOR_NEIGHBOURS (u, r->graph, v)
        if (r->kept[u] && !overlaps_slot(r, u, b))
            return u;
    for (size_t i = from; i < to; i++) {
        uint32_t u = (uint32_t)(r->end[i] / 2);
        if (r->kept[u] && r->mark[u] != v && overlaps_slot(r, u, b))
            return u;
    }
    return NONE;
}

/* Moves the end of a deleted vertex to a place. */
static void slide(end_sequence *r, size_t end, size_t place)
{
    size_t i = r->place[end];
    for (; i < place; i++) {
        put(r, i, r->end[i + 1]);
        r->depth[i + 1] = r->depth[i + 2];
    }
    for (; i > place; i--) {
        put(r, i, r->end[i - 1]);
        r->depth[i] = r->depth[i - 1];
    }
    put(r, place, end);
}

static void move_to(end_sequence *r, uint32_t v, slot b)
{
    size_t left = left_of(r, v), right = right_of(r, v);
    size_t from = b.from - (left < b.from) - (right < b.from);
    size_t to = b.to - (left < b.to) - (right < b.to) + 1;
    if (to > right)
        slide(r, 2 * (size_t)v + 1, to);
    slide(r, 2 * (size_t)v, from);
    slide(r, 2 * (size_t)v + 1, to);
}

/* True if v came back at no other's cost. */
static bool try_vertex(end_sequence *r, uint32_t v)
{
    size_t reach = SLACK + degree(r->graph, v);
    size_t from = left_of(r, v) - MIN(left_of(r, v), reach);
    size_t to = MIN(right_of(r, v) + reach, 2 * (size_t)r->graph->n);
    r->work -= (int64_t)(to - from);
    FOR_NEIGHBOURS (u, r->graph, v)
        r->mark[u] = v;
    favour_neighbours(r, v, from, to);
    slot b = best_slot(r, v, from, to);
    uint32_t displaced = b.wrong == 1 ? obstacle(r, v, b, from, to) : NONE;
    if (b.wrong && displaced == NONE)
        return false;
    if (displaced != NONE)
        set_kept(r, displaced, false);
    move_to(r, v, b);
    set_kept(r, v, true);
    return !b.wrong;
}

/* Lays out the model that is left when edges are deleted along the order. */
static cln_status lay_out(end_sequence *r, const uint32_t *order, const graph *cut)
{
    SCRATCH(scratch);
    const graph *g = r->graph;
    uint32_t *rank;
    keyed_id *ends;
    TRY(ranks_of(&scratch, order, g->n, &rank));
    ALLOC(&scratch, ends, 2 * (size_t)g->n);
    for (uint32_t v = 0; v < g->n; v++) {
        uint32_t last = rank[v];
        FOR_NEIGHBOURS (u, g, v)
            last += rank[u] > rank[v];
        FOR_NEIGHBOURS (u, cut, v)
            last -= rank[u] > rank[v];
        ends[2 * (size_t)v] = (keyed_id){2 * (uint64_t)rank[v], v};
        ends[2 * (size_t)v + 1] = (keyed_id){2 * (uint64_t)last + 1, v};
    }
    TRY(sort_keyed(ends, 2 * (size_t)g->n));
    for (size_t i = 0; i < 2 * (size_t)g->n; i++)
        put(r, i, 2 * (size_t)ends[i].id + (ends[i].key & 1));
    return CLN_OK;
}

/* Keeps no two ends of a cut edge, and prefers the vertices with the fewest such edges. */
static cln_status keep_uncut(end_sequence *r, const graph *cut)
{
    SCRATCH(scratch);
    keyed_id *ranked;
    ALLOC(&scratch, ranked, cut->n);
    for (uint32_t v = 0; v < cut->n; v++)
        ranked[v] = (keyed_id){degree(cut, v), v};
    TRY(sort_keyed(ranked, cut->n));
    for (uint32_t i = 0; i < cut->n; i++) {
        bool fits = true;
        FOR_NEIGHBOURS (u, cut, ranked[i].id)
            fits &= !r->kept[u];
        if (fits)
            set_kept(r, ranked[i].id, true);
    }
    return CLN_OK;
}

cln_status exchange_vertices(arena *owner, const graph *g, const limit *l, const uint32_t *order,
                             key_vec *edits)
{
    SCRATCH(scratch);
    size_t places = 2 * (size_t)g->n;
    end_sequence r = {.graph = g, .work = (int64_t)(EFFORT * (g->n + edge_count(g)))};
    key_vec pairs = {0};
    uint64_t count;
    graph cut;
    ALLOC(&scratch, r.end, places);
    ALLOC(&scratch, r.place, places);
    ALLOC(&scratch, r.slots, places);
    ALLOC(&scratch, r.depth, places + 1);
    ALLOC(&scratch, r.kept, g->n);
    ALLOC_NONE(&scratch, r.mark, g->n);
    TRY(repair_along(&scratch, DELETE_EDGES, g, order, &count, &pairs));
    TRY(graph_from_pairs(&scratch, g->n, pairs.at, pairs.count, &cut));
    TRY(lay_out(&r, order, &cut));
    TRY(keep_uncut(&r, &cut));
    for (uint32_t idle = 0; idle < MIN(PATIENCE, g->n / 2) && r.work > 0 && !is_out_of_time(l);
         idle++) {
        r.work -= g->n;
        for (uint32_t i = 0; i < g->n && r.work > 0 && (i % 1024 || !is_out_of_time(l)); i++)
            if (!r.kept[order[i]] && try_vertex(&r, order[i]))
                idle = 0;
    }
    for (uint32_t v = 0; v < g->n; v++)
        if (!r.kept[v])
            PUSH(owner, *edits, vertex_edit(v));
    return CLN_OK;
}
