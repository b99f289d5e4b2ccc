#include "graph/decompose/shallow_terminal.h"

#include "graph/decompose/frame.h"
#include "graph/decompose/splitter.h"

/* A large witness whose base shrinks. Its base terminals are path[l] and path[r]. The first centre
 * is not adjacent to path[r], nor the second to path[l]; in a dagger they are one vertex. */
typedef struct {
    uint32_t shallow, centre[2];
    const uint32_t *path;
    uint32_t l, r;
    uint32_t *position; /* by vertex: its index in `path`, or NONE */
    uint32_t *seen_by;  /* by index: the last vertex that was found to be adjacent */
} large_witness;

static track current_path(const large_witness *w)
{
    return (track){w->path + w->l, w->r - w->l + 1, false};
}

/* Finds the first run of neighbours that x has from l to r; false if it has none. */
static bool first_run(const graph *g, large_witness *w, uint32_t x, uint32_t *from, uint32_t *to)
{
    *from = NONE;
    FOR_NEIGHBOURS (u, g, x)
        if (w->position[u] >= w->l && w->position[u] <= w->r) {
            w->seen_by[w->position[u]] = x;
            *from = MIN(*from, w->position[u]);
        }
    if (*from == NONE)
        return false;
    for (*to = *from; *to < w->r && w->seen_by[*to + 1] == x;)
        ++*to;
    return true;
}

static bool sees_centres(const graph *g, const large_witness *w, uint32_t x)
{
    int seen = 0;
    FOR_NEIGHBOURS (u, g, x)
        seen += (u == w->centre[0]) + (u == w->centre[1]);
    return seen == 2;
}

/* Shrinks the base until every neighbour of the shallow terminal is adjacent to all of it, and is
 * then listed in `common`, or to nothing from l to r. */
static cln_status shrink_base(const prime_graph *p, arena *owner, large_witness *w, id_vec *common)
{
    const uint32_t given[2] = {w->centre[0], w->centre[1]};
    FOR_NEIGHBOURS (x, p->g, w->shallow) {
        uint32_t from, to;
        if (!first_run(p->g, w, x, &from, &to))
            continue;
        PUSH(owner, *common, x);
        if (x == given[0] || x == given[1])
            continue;
        uint32_t l = from > w->l ? from - 1 : w->l, r = MIN(to + 1, w->r);
        if (r - l <= SHORTEST_LARGE_BASE || !sees_centres(p->g, w, x)) {
            uint32_t suspects[] = {x, w->shallow, w->centre[0], w->centre[1]};
            return small_witness_near(p, current_path(w), suspects, COUNT_OF(suspects));
        }
        if (l == w->l && r == w->r)
            continue;
        if (from > l)
            w->centre[1] = x;
        if (to < r)
            w->centre[0] = x;
        /* A centre that misses both base terminals makes a dagger by itself. */
        if (l == w->l && !has_edge(p->g, w->centre[0], w->path[l]))
            w->centre[1] = w->centre[0];
        if (r == w->r && !has_edge(p->g, w->centre[1], w->path[r]))
            w->centre[0] = w->centre[1];
        w->l = l;
        w->r = r;
    }
    return CLN_OK;
}

/* Two common neighbours of the shallow terminal and the base that are not adjacent close a hole. */
static cln_status require_clique(const prime_graph *p, const large_witness *w, const id_vec *common)
{
    uint32_t pair[2];
    if (!find_non_edge(p->g, common->at, (uint32_t)common->count, pair))
        return CLN_OK;
    return small_witness_among(p, (uint32_t[]){w->shallow, pair[0], w->path[w->l + 1], pair[1]}, 4);
}

/* Whatever the search passes could stand in for the shallow terminal, so only its last steps
 * matter. It reaches more than the terminal, which is not simplicial, and so must stop. */
static cln_status leave_terminal(const prime_graph *p, const large_witness *w, const id_vec *common)
{
    SCRATCH(scratch);
    bool *sees_path;
    ALLOC(&scratch, sees_path, p->g->n);
    for (uint32_t i = w->l; i <= w->r; i++)
        mark_closed_neighbourhood(p->g, w->path[i], sees_path, true);
    splitter found;
    TRY(find_splitter(&scratch, p->g, &w->shallow, 1, common, sees_path, &found));
    uint32_t x = found.vertex, before = found.previous[x];
    uint32_t third = sees_path[x] ? found.previous[before] : found.missed;
    uint32_t suspects[] = {x, before, third, w->centre[0], w->centre[1]};
    return small_witness_near(p, current_path(w), suspects, COUNT_OF(suspects));
}

cln_status reduce_to_small_witness(const prime_graph *p, const witness *given)
{
    if (!is_large(given))
        return small_witness_among(p, given->vertex, given->count);
    SCRATCH(scratch);
    frame f = frame_of(given);
    large_witness w = {f.shallow, {f.centre[0], f.centre[1]}, f.path, .r = f.base + 1};
    ALLOC_NONE(&scratch, w.position, p->g->n);
    ALLOC_NONE(&scratch, w.seen_by, w.r + 1);
    for (uint32_t i = 0; i <= w.r; i++)
        w.position[w.path[i]] = i;
    id_vec common = {0};
    TRY(shrink_base(p, &scratch, &w, &common));
    TRY(require_clique(p, &w, &common));
    return leave_terminal(p, &w, &common);
}
