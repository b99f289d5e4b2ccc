/* The pocket is the component of the shallow terminal once the base and its neighbours are gone.
 * Its rim, the neighbours of the pocket, is a minimal separator. So the rim is a clique, some
 * vertex of the pocket sees all of it, and its members see a common stretch of the base. Each case
 * below names a few vertices that hold a short witness, and leaves finding it to the recognizer. */
#include "graph/decompose/shorten.h"

#include "base/sort.h"

typedef enum { ELSEWHERE, NEAR_BASE, RIM, POCKET } zone;

typedef struct {
    const graph *g;
    frame f;
    uint8_t *zone;
    id_vec pocket, rim;
    uint32_t first, last; /* the stretch of f.path that the whole rim sees */
    uint32_t centre[2];   /* members of the rim that see nothing after it, and nothing before */
    uint32_t full;        /* a vertex of the pocket that sees the whole rim */
    key_vec suspects;
} inquiry;

static cln_status explore_pocket(arena *scratch, inquiry *q)
{
    ALLOC(scratch, q->zone, q->g->n);
    for (uint32_t i = 1; i <= q->f.base; i++)
        FOR_NEIGHBOURS (u, q->g, q->f.path[i])
            q->zone[u] = NEAR_BASE;
    q->zone[q->f.shallow] = POCKET;
    PUSH(scratch, q->pocket, q->f.shallow);
    for (size_t i = 0; i < q->pocket.count; i++)
        FOR_NEIGHBOURS (u, q->g, q->pocket.at[i]) {
            if (q->zone[u] == ELSEWHERE) {
                q->zone[u] = POCKET;
                PUSH(scratch, q->pocket, u);
            } else if (q->zone[u] == NEAR_BASE) {
                q->zone[u] = RIM;
                PUSH(scratch, q->rim, u);
            }
        }
    return CLN_OK;
}

static cln_status find_common_stretch(arena *scratch, inquiry *q)
{
    uint32_t *step;
    ALLOC_NONE(scratch, step, q->g->n);
    for (uint32_t i = 0; i < q->f.base + 2; i++)
        step[q->f.path[i]] = i;
    q->first = 1;
    q->last = q->f.base;
    q->centre[0] = q->f.centre[0];
    q->centre[1] = q->f.centre[1];
    for (size_t i = 0; i < q->rim.count; i++) {
        uint32_t c = q->rim.at[i], first = NONE, last = 0;
        FOR_NEIGHBOURS (u, q->g, c)
            if (step[u] != NONE) {
                first = MIN(first, step[u]);
                last = MAX(last, step[u]);
            }
        if (last < q->last) {
            q->last = last;
            q->centre[0] = c;
        }
        if (first > q->first) {
            q->first = first;
            q->centre[1] = c;
        }
    }
    return q->first <= q->last ? CLN_OK : CLN_INTERNAL_ERROR;
}

static bool sees_whole_rim(const inquiry *q, uint32_t v)
{
    size_t seen = 0;
    FOR_NEIGHBOURS (u, q->g, v)
        seen += q->zone[u] == RIM;
    return seen == q->rim.count;
}

/* Sets `full`, and `partial` to a neighbour of it in the pocket that misses some of the rim, or to
 * NONE if the pocket is a module. */
static cln_status find_full_vertex(arena *scratch, inquiry *q, uint32_t *partial)
{
    bool *full;
    ALLOC(scratch, full, q->g->n);
    for (size_t i = 0; i < q->pocket.count; i++)
        full[q->pocket.at[i]] = sees_whole_rim(q, q->pocket.at[i]);
    q->full = *partial = NONE;
    for (size_t i = 0; i < q->pocket.count && *partial == NONE; i++) {
        if (!full[q->pocket.at[i]])
            continue;
        q->full = q->pocket.at[i];
        FOR_NEIGHBOURS (u, q->g, q->full)
            if (q->zone[u] == POCKET && !full[u])
                *partial = u;
    }
    return q->full != NONE ? CLN_OK : CLN_INTERNAL_ERROR;
}

static cln_status suspect_path(arena *scratch, inquiry *q, uint32_t first, uint32_t last)
{
    for (uint32_t i = first; i <= MIN(last, q->f.base + 1); i++)
        PUSH(scratch, q->suspects, q->f.path[i]);
    return CLN_OK;
}

/* Adds what turns the frame over a long stretch into a short witness: a vertex of the pocket with
 * a member of the rim that it misses, or else a shortcut for the base. */
static cln_status suspect_culprits(arena *scratch, inquiry *q, uint32_t partial)
{
    if (partial != NONE) {
        size_t i = 0;
        while (has_edge(q->g, partial, q->rim.at[i]))
            i++;
        PUSH(scratch, q->suspects, partial);
        PUSH(scratch, q->suspects, q->rim.at[i]);
        return CLN_OK;
    }
    bool *near_first;
    ALLOC(scratch, near_first, q->g->n);
    mark_closed_neighbourhood(q->g, q->f.path[q->first], near_first, true);
    FOR_NEIGHBOURS (u, q->g, q->f.path[q->last])
        if (near_first[u] && q->zone[u] != RIM) {
            PUSH(scratch, q->suspects, u);
            return CLN_OK;
        }
    return CLN_INTERNAL_ERROR;
}

static cln_status gather_suspects(arena *scratch, inquiry *q, uint32_t partial)
{
    PUSH(scratch, q->suspects, q->full);
    PUSH(scratch, q->suspects, q->centre[0]);
    PUSH(scratch, q->suspects, q->centre[1]);
    if (q->first == q->last) {
        PUSH(scratch, q->suspects, q->f.centre[0]);
        PUSH(scratch, q->suspects, q->f.centre[1]);
        return suspect_path(scratch, q, MAX(q->first, 2) - 2, q->last + 2);
    }
    TRY(suspect_path(scratch, q, q->first - 1, q->first));
    TRY(suspect_path(scratch, q, q->last, q->last + 1));
    return q->first + 1 == q->last ? CLN_OK : suspect_culprits(scratch, q, partial);
}

static bool is_short(const witness *w)
{
    return !is_large(w) || frame_of(w).base == SHORTEST_LARGE_BASE;
}

cln_status shorten_witness(recognizer *r, arena *owner, const graph *g, witness *w)
{
    if (is_short(w))
        return CLN_OK;
    SCRATCH(scratch);
    inquiry q = {.g = g, .f = frame_of(w)};
    uint32_t partial, *few;
    TRY(explore_pocket(&scratch, &q));
    TRY(find_common_stretch(&scratch, &q));
    TRY(find_full_vertex(&scratch, &q, &partial));
    TRY(gather_suspects(&scratch, &q, partial));

    size_t count = sort_unique_keys(q.suspects.at, q.suspects.count);
    ALLOC(&scratch, few, count);
    for (size_t i = 0; i < count; i++)
        few[i] = key_low(q.suspects.at[i]);
    cln_status status = recognize_subgraph(r, g, few, (uint32_t)count, owner, NULL, w);
    if (status != CLN_NO)
        return status == CLN_OK ? CLN_INTERNAL_ERROR : status;
    return is_short(w) ? CLN_OK : CLN_INTERNAL_ERROR;
}
