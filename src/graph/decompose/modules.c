/* By Gallai's theorem the maximal strong modules are the components, or those of the complement, or
 * else the maximal proper modules. In the last case all but the one that holds a chosen vertex v
 * are among the maximal modules that avoid v, and the forcing relation tells which. */
#include "graph/decompose/modules.h"

typedef struct {
    const graph *g;
    uint32_t v;      /* of least degree, so that reading its row is paid for by any other row */
    uint32_t *label; /* the result, by vertex */
    uint32_t *stack, top;
    uint32_t *waiting; /* a list of vertices, or a table by label */
    uint32_t *stamp;   /* by vertex: the neighbour that last stamped it */
    bool *open;        /* by vertex: the current search has yet to reach it */
} module_search;

static uint32_t least_degree_vertex(const graph *g)
{
    uint32_t best = 0;
    for (uint32_t v = 1; v < g->n; v++)
        if (degree(g, v) < degree(g, best))
            best = v;
    return best;
}

static void stamp_neighbours(module_search *s, uint32_t x)
{
    FOR_NEIGHBOURS (u, s->g, x)
        s->stamp[u] = x;
}

static inline void reach(module_search *s, uint32_t x)
{
    if (s->open[x]) {
        s->open[x] = false;
        s->stack[s->top++] = x;
    }
}

/* Returns their number. Linear, since a vertex that stays on the waiting list is paid for by an
 * edge. */
static uint32_t label_complement_components(module_search *s)
{
    uint32_t count = 0, left = s->g->n;
    for (uint32_t x = 0; x < left; x++)
        s->waiting[x] = x;
    for (; left; count++) {
        s->stack[0] = s->waiting[--left];
        s->label[s->stack[0]] = count;
        for (uint32_t top = 1; top && left;) {
            uint32_t x = s->stack[--top], kept = 0;
            stamp_neighbours(s, x);
            for (uint32_t i = 0; i < left; i++) {
                uint32_t u = s->waiting[i];
                if (s->stamp[u] == x) {
                    s->waiting[kept++] = u;
                } else {
                    s->label[u] = count;
                    s->stack[top++] = u;
                }
            }
            left = kept;
        }
    }
    return count;
}

/* Opens one vertex of each part but that of v, to stand for the part. */
static void open_representatives(module_search *s)
{
    fill_none(s->waiting, s->g->n);
    for (uint32_t x = 0; x < s->g->n; x++) {
        if (s->waiting[s->label[x]] == NONE)
            s->waiting[s->label[x]] = x;
        s->open[x] = x != s->v && s->waiting[s->label[x]] == x;
    }
}

/* Part x forces part y if y is adjacent to just one of x and v: a module with both must hold y. The
 * parts that force all others, step by step, are those outside the maximal proper module of v. The
 * last search to start does so in one of them. */
static uint32_t find_outer_part(module_search *s, const bool *near_v)
{
    uint32_t last = NONE;
    open_representatives(s);
    for (uint32_t start = 0; start < s->g->n; start++) {
        if (s->open[start])
            last = start;
        for (reach(s, start); s->top;) {
            uint32_t x = s->stack[--s->top];
            FOR_NEIGHBOURS (y, s->g, x) {
                s->stamp[y] = x;
                if (!near_v[y])
                    reach(s, y);
            }
            FOR_NEIGHBOURS (y, s->g, s->v)
                if (s->stamp[y] != x)
                    reach(s, y);
        }
    }
    return last;
}

/* Closes every part that forces `outer`. The scans of all vertices cost n deg(v) <= 2m in all. */
static void close_outer_parts(module_search *s, const bool *near_v, uint32_t outer)
{
    open_representatives(s);
    for (reach(s, outer); s->top;) {
        uint32_t y = s->stack[--s->top];
        if (!near_v[y]) {
            FOR_NEIGHBOURS (x, s->g, y)
                reach(s, x);
            continue;
        }
        stamp_neighbours(s, y);
        for (uint32_t x = 0; x < s->g->n; x++)
            if (s->stamp[x] != y)
                reach(s, x);
    }
}

static cln_status label_maximal_modules(arena *scratch, module_search *s)
{
    const graph *g = s->g;
    ALLOC(scratch, s->open, 2 * (size_t)g->n);
    bool *near_v = s->open + g->n;
    s->v = least_degree_vertex(g);
    mark_closed_neighbourhood(g, s->v, near_v, true);
    TRY(modules_avoiding(g, s->v, s->label));
    close_outer_parts(s, near_v, find_outer_part(s, near_v));
    for (uint32_t x = 0; x < g->n; x++)
        if (s->open[s->waiting[s->label[x]]])
            s->label[x] = s->label[s->v];
    return CLN_OK;
}

static cln_status build_quotient(arena *owner, module_search *s, modular_split *out)
{
    for (uint32_t i = 0; i < out->modules.count; i++)
        s->waiting[i] = *group_members(&out->modules, i);
    fill_none(s->stamp, s->g->n);
    return graph_induce(owner, s->g, s->waiting, out->modules.count, s->stamp, &out->quotient);
}

cln_status split_modules(arena *owner, const graph *g, modular_split *out)
{
    SCRATCH(scratch);
    *out = (modular_split){.kind = QUOTIENT_EDGELESS};
    TRY(graph_components(&scratch, g, &out->modules));
    if (out->modules.count > 1) {
        arena_adopt(owner, &scratch);
        return CLN_OK;
    }
    module_search s = {.g = g};
    ALLOC_NONE(&scratch, s.label, 4 * (size_t)g->n);
    s.stack = s.label + g->n;
    s.waiting = s.stack + g->n;
    s.stamp = s.waiting + g->n;
    out->kind = label_complement_components(&s) > 1 ? QUOTIENT_CLIQUE : QUOTIENT_PRIME;
    if (out->kind == QUOTIENT_PRIME)
        TRY(label_maximal_modules(&scratch, &s));
    TRY(partition_by(owner, s.label, g->n, g->n, &out->modules));
    return out->kind == QUOTIENT_PRIME ? build_quotient(owner, &s, out) : CLN_OK;
}
