#include "graph/rings.h"

/* Layers of a breadth-first search. The ball of a vertex reaches RADIUS layers to each side, so a
 * window of layers holds the balls of all vertices in its middle STRIDE. */
enum { RADIUS = 2, STRIDE = 4 };

static bool is_long_hole(const witness *w)
{
    return w->kind == HOLE && w->count > LONGEST_SHORT_HOLE;
}

typedef struct {
    recognizer *recognizer;
    const graph *graph;
    arena *memory;
    uint32_t *order;              /* of the search, over all components */
    id_vec layers;                /* where each begins in `order`, and the end */
    uint32_t *seen_from, *parent; /* by vertex: the last centre that had it in its ball, and how */
    id_vec ball;
} ring_search;

static cln_status list_layers(ring_search *s)
{
    const graph *g = s->graph;
    bool *seen;
    ALLOC(s->memory, seen, g->n);
    ALLOC(s->memory, s->order, g->n);
    for (uint32_t root = 0, next = 0, count = 0; next < g->n;) {
        if (next == count) {
            while (seen[root])
                root++;
            seen[s->order[count++] = root] = true;
        }
        PUSH(s->memory, s->layers, next);
        for (uint32_t end = count; next < end; next++)
            FOR_NEIGHBOURS (u, g, s->order[next])
                if (!seen[u])
                    seen[s->order[count++] = u] = true;
    }
    PUSH(s->memory, s->layers, g->n);
    return CLN_OK;
}

static cln_status recognize_part(const ring_search *s, const uint32_t *vertices, uint32_t count,
                                 witness *found)
{
    SCRATCH(scratch);
    graph part;
    TRY(induce(s->recognizer, &scratch, s->graph, vertices, count, &part));
    cln_status status = recognize_interval(s->recognizer, &part, s->memory, NULL, found);
    for (uint32_t i = 0; status == CLN_NO && i < found->count; i++)
        found->vertex[i] = vertices[found->vertex[i]];
    return status;
}

static cln_status recognize_ball(ring_search *s, uint32_t centre, witness *found)
{
    s->ball.count = 0;
    PUSH(s->memory, s->ball, centre);
    s->seen_from[centre] = s->parent[centre] = centre;
    for (size_t i = 0; i <= degree(s->graph, centre); i++)
        FOR_NEIGHBOURS (u, s->graph, s->ball.at[i])
            if (s->seen_from[u] != centre) {
                s->seen_from[u] = centre;
                s->parent[u] = s->ball.at[i];
                PUSH(s->memory, s->ball, u);
            }
    return recognize_part(s, s->ball.at, (uint32_t)s->ball.count, found);
}

/* CLN_NO with a witness. If that is a long hole, it lies in the ball that was listed last. */
static cln_status search_windows(ring_search *s, witness *found)
{
    TRY(list_layers(s));
    ALLOC_NONE(s->memory, s->seen_from, s->graph->n);
    ALLOC(s->memory, s->parent, s->graph->n);
    const uint32_t *begins = s->layers.at;
    for (size_t layer = 0, last = s->layers.count - 1; layer < last; layer += STRIDE) {
        uint32_t from = begins[layer > RADIUS ? layer - RADIUS : 0];
        uint32_t to = begins[MIN(layer + STRIDE + RADIUS, last)];
        cln_status status = recognize_part(s, s->order + from, to - from, found);
        if (status == CLN_OK)
            continue;
        if (status != CLN_NO || !is_long_hole(found))
            return status;
        for (uint32_t i = begins[layer]; i < begins[MIN(layer + STRIDE, last)]; i++)
            TRY(recognize_ball(s, s->order[i], found));
    }
    return CLN_OK;
}

static cln_status is_member(recognizer *r, const graph *g, const id_vec *vertices)
{
    SCRATCH(scratch);
    graph part;
    TRY(induce(r, &scratch, g, vertices->at, (uint32_t)vertices->count, &part));
    return recognize_rings(r, &part, NULL, NULL);
}

/* Puts a wheel in the order of witness.h, if some vertex is adjacent to all of the hole. */
static cln_status find_hub(ring_search *s, const witness *hole, witness *found)
{
    uint32_t *spokes;
    ALLOC(s->memory, spokes, s->graph->n);
    for (uint32_t i = 0; i < hole->count; i++)
        FOR_NEIGHBOURS (u, s->graph, hole->vertex[i])
            if (++spokes[u] == hole->count) {
                witness wheel = {WHEEL, hole->count + 1, NULL};
                ALLOC(s->memory, wheel.vertex, wheel.count);
                wheel.vertex[0] = u;
                for (uint32_t k = 0; k < hole->count; k++)
                    wheel.vertex[k + 1] = hole->vertex[k];
                *found = wheel;
                return CLN_NO;
            }
    return CLN_OK;
}

/* A long hole is forbidden together with its paths to the centre of its ball. What is left of them
 * without the spare vertices is a witness that is no long hole, or else a wheel. */
static cln_status minimize_around_hole(ring_search *s, witness *found)
{
    TRY(find_hub(s, found, found));
    id_vec kept = {0};
    for (uint32_t i = 0; i < found->count; i++)
        for (uint32_t v = found->vertex[i]; s->seen_from[v] != NONE; v = s->parent[v]) {
            s->seen_from[v] = NONE;
            PUSH(s->memory, kept, v);
        }
    for (size_t i = kept.count; i--;) {
        uint32_t tried = kept.at[i];
        kept.at[i] = kept.at[--kept.count];
        cln_status status = is_member(s->recognizer, s->graph, &kept);
        if (status == CLN_OK)
            kept.at[kept.count++] = tried;
        else if (status != CLN_NO)
            return status;
    }
    cln_status status = recognize_part(s, kept.at, (uint32_t)kept.count, found);
    if (status != CLN_NO || !is_long_hole(found))
        return status == CLN_OK ? CLN_INTERNAL_ERROR : status;
    TRY(find_hub(s, found, found));
    return CLN_INTERNAL_ERROR;
}

cln_status recognize_rings(recognizer *r, const graph *g, arena *owner, witness *found)
{
    SCRATCH(scratch);
    ring_search s = {.recognizer = r, .graph = g, .memory = &scratch};
    witness w;
    cln_status status = recognize_interval(r, g, &scratch, NULL, &w);
    if (status == CLN_NO && is_long_hole(&w))
        status = search_windows(&s, &w);
    if (status != CLN_NO || !found)
        return status;
    if (is_long_hole(&w) && (status = minimize_around_hole(&s, &w)) != CLN_NO)
        return status;
    *found = w;
    ALLOC(owner, found->vertex, w.count);
    for (uint32_t i = 0; i < w.count; i++)
        found->vertex[i] = w.vertex[i];
    return CLN_NO;
}
