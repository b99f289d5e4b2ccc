/* The holes of a graph with an olive ring are the minimal sets of vertices that go round it. */
#include "graph/decompose/decompose.h"

/* The vertex of a bag that reaches furthest, and how many bags further that is. */
typedef struct {
    uint32_t vertex, bags;
} stride;

static void find_strides(const graph *g, const decomposition *d, stride *from)
{
    for (uint32_t v = 0; v < g->n; v++) {
        if (d->left[v] == NONE)
            continue;
        uint32_t bags = steps_between(d, d->left[v], d->right[v]);
        if (bags > from[d->left[v]].bags)
            from[d->left[v]] = (stride){v, bags};
    }
    for (int lap = 0; lap < 2; lap++)
        for (uint32_t b = 0; b < d->bags; b++) {
            stride *next = &from[b + 1 == d->bags ? 0 : b + 1];
            if (from[b].bags > next->bags + 1)
                *next = (stride){from[b].vertex, from[b].bags - 1};
        }
}

/* Strides once round the ring and lists the bags that the strides start from. */
static uint32_t go_round(const stride *from, uint32_t bags, uint32_t start, uint32_t *stops)
{
    uint32_t count = 0;
    for (uint64_t at = start; at < (uint64_t)start + bags; count++) {
        stops[count] = (uint32_t)(at < bags ? at : at - bags);
        at += from[stops[count]].bags;
    }
    return count;
}

/* Striding on from a best start gives only best starts, and no stride is leapt over. So one lies
 * under the shortest of the k strides of any round, which leaves O(bags / k) starts to try, at
 * k + 1 strides or fewer each. */
cln_status shortest_hole(arena *owner, const graph *g, const decomposition *d, witness *out)
{
    SCRATCH(scratch);
    stride *from;
    uint32_t *stops;
    if (!d->ring || d->bags == 0)
        return CLN_INTERNAL_ERROR;
    ALLOC(&scratch, from, d->bags);
    ALLOC(&scratch, stops, d->bags);
    find_strides(g, d, from);
    for (uint32_t b = 0; b < d->bags; b++)
        if (from[b].bags == 0)
            return CLN_INTERNAL_ERROR;
    uint32_t fewest = go_round(from, d->bags, 0, stops), best = 0, narrowest = 0;
    for (uint32_t i = 0; i < fewest; i++)
        if (from[stops[i]].bags < from[narrowest].bags)
            narrowest = stops[i];
    for (uint32_t i = 0; i <= from[narrowest].bags; i++) {
        uint32_t start = (narrowest + i) % d->bags, count = go_round(from, d->bags, start, stops);
        if (count < fewest) {
            fewest = count;
            best = start;
        }
    }
    *out = (witness){.kind = HOLE, .count = go_round(from, d->bags, best, stops)};
    ALLOC(owner, out->vertex, out->count);
    for (uint32_t i = 0; i < out->count; i++)
        out->vertex[i] = from[stops[i]].vertex;
    return CLN_OK;
}
