/* Parts are spans of one array, and only ever split, so a span that was once a part keeps its
 * members. Each split leaves a cut to settle: the vertices on either side must split the parts on
 * the other. Both directions are read from the arcs of the smaller side, where a vertex finds
 * itself at most log2(n) times. */
#include "graph/decompose/modules.h"

typedef struct {
    uint32_t start, end;
} span;

typedef struct {
    span smaller, larger;
} cut;

typedef struct {
    uint32_t start, end;
    uint32_t marked; /* this many stand at its start */
} part;

typedef struct {
    const graph *g;
    uint32_t *row, *place, *part_of; /* place is the inverse of row */
    part *parts;
    cut *cuts;
    uint32_t *touched; /* the parts with marks */
    uint32_t part_count, cut_count, touched_count;

    /* The arcs of one cut, grouped by their end on the larger side, the pivot. */
    uint32_t *pivots, *arcs;
    uint64_t *arc_end; /* by vertex; 0 between cuts */
} refiner;

static inline bool lies_in(const refiner *r, uint32_t v, span s)
{
    return r->place[v] - s.start < s.end - s.start;
}

static inline void mark(refiner *r, uint32_t v)
{
    part *p = &r->parts[r->part_of[v]];
    if (p->end - p->start == 1)
        return;
    if (!p->marked)
        r->touched[r->touched_count++] = r->part_of[v];
    uint32_t to = p->start + p->marked++, displaced = r->row[to];
    r->row[r->place[v]] = displaced;
    r->place[displaced] = r->place[v];
    r->row[to] = v;
    r->place[v] = to;
}

static void split_marked(refiner *r)
{
    while (r->touched_count) {
        part *p = &r->parts[r->touched[--r->touched_count]];
        span marked = {p->start, p->start + p->marked}, rest = {marked.end, p->end};
        bool few = p->marked <= rest.end - rest.start;
        p->marked = 0;
        if (rest.start == rest.end)
            continue;
        p->start = rest.start;
        for (uint32_t i = marked.start; i < marked.end; i++)
            r->part_of[r->row[i]] = r->part_count;
        r->parts[r->part_count++] = (part){marked.start, marked.end, 0};
        r->cuts[r->cut_count++] = few ? (cut){marked, rest} : (cut){rest, marked};
    }
}

/* Also counts the arcs of each pivot, and returns the number of pivots. */
static uint32_t split_larger_side(refiner *r, cut c)
{
    uint32_t pivot_count = 0;
    for (uint32_t i = c.smaller.start; i < c.smaller.end; i++) {
        FOR_NEIGHBOURS (u, r->g, r->row[i])
            if (lies_in(r, u, c.larger)) {
                mark(r, u);
                if (!r->arc_end[u]++)
                    r->pivots[pivot_count++] = u;
            }
        split_marked(r);
    }
    return pivot_count;
}

static void split_smaller_side(refiner *r, cut c, uint32_t pivot_count)
{
    uint64_t at = 0;
    for (uint32_t i = 0; i < pivot_count; i++) {
        uint64_t count = r->arc_end[r->pivots[i]];
        r->arc_end[r->pivots[i]] = at;
        at += count;
    }
    for (uint32_t i = c.smaller.start; i < c.smaller.end; i++)
        FOR_NEIGHBOURS (u, r->g, r->row[i])
            if (lies_in(r, u, c.larger))
                r->arcs[r->arc_end[u]++] = r->row[i];
    at = 0;
    for (uint32_t i = 0; i < pivot_count; i++) {
        while (at < r->arc_end[r->pivots[i]])
            mark(r, r->arcs[at++]);
        split_marked(r);
    }
}

static void settle(refiner *r, cut c)
{
    uint32_t pivot_count = split_larger_side(r, c);
    if (c.smaller.end - c.smaller.start > 1)
        split_smaller_side(r, c, pivot_count);
    for (uint32_t i = 0; i < pivot_count; i++)
        r->arc_end[r->pivots[i]] = 0;
}

cln_status modules_avoiding(const graph *g, uint32_t v, uint32_t *part_of)
{
    SCRATCH(scratch);
    size_t n = g->n;
    refiner r = {.g = g, .part_of = part_of, .part_count = 1};
    ALLOC(&scratch, r.row, 4 * n);
    r.place = r.row + n;
    r.touched = r.place + n;
    r.pivots = r.touched + n;
    ALLOC(&scratch, r.parts, n);
    ALLOC(&scratch, r.cuts, n);
    ALLOC(&scratch, r.arc_end, n);
    r.arcs = arena_resize(&scratch, NULL, edge_count(g), sizeof *r.arcs);
    if (!r.arcs)
        return CLN_NO_MEMORY;

    for (uint32_t u = 0; u < n; u++) {
        r.row[u] = r.place[u] = u;
        part_of[u] = 0;
    }
    r.parts[0].end = g->n;
    mark(&r, v);
    split_marked(&r);
    while (r.cut_count && r.part_count < n)
        settle(&r, r.cuts[--r.cut_count]);
    return CLN_OK;
}
