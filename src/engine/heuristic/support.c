#include "engine/heuristic/support.h"

#include <float.h>
#include <string.h>

#include "base/parallel.h"
#include "base/sets.h"
#include "base/sort.h"

enum {
    CLONE_GRAIN = 256,
    FULL_SCAN = 256, /* partners; beyond this the sample shrinks as the degree grows */
    LEAST_SAMPLE = 24,
    CROWD_FACTOR = 4, /* a crowd has so many times the partners of a clone that hangs on it */
    WAYS = 3
};

/* The weight's part in a strength. The rest breaks ties, and tempers weights that say little. */
static const float WEIGHT_SHARE = 0.75F;

typedef struct {
    arena memory;
    uint32_t *index; /* by clone: its index among the partners of the clone in hand, or NONE */
    uint32_t *parent, *size;
    uint8_t *witnesses; /* by clone: the partners of the clone in hand that overlap it, up to 2 */
    uint8_t *ways;      /* by clone: a bit for each of the chosen partners, and one for the clone in
      hand,      that is set if they overlap */
    char padding[CACHE_LINE];
} neighbour_marks;

typedef struct neighbour_pass neighbour_pass;
struct neighbour_pass {
    const graph *g;
    void (*visit)(const neighbour_pass *, neighbour_marks *, uint32_t clone);
    neighbour_marks *workers;
    float *share;  /* by clone: what it adds to a breadth */
    float *credit; /* by clone: what it adds to a strength */
    support *support;
    graph sample; /* every so-manyth partner, side by side for the cache */
    bool *split;
    float *third_way;
};

uint32_t sampling_stride(const graph *g, uint32_t v)
{
    uint32_t count = degree(g, v);
    if (count <= FULL_SCAN)
        return 1;
    return 1 + count / MAX(LEAST_SAMPLE, FULL_SCAN * FULL_SCAN / count);
}

static cln_status visit_range(void *context, unsigned worker, size_t begin, size_t end)
{
    const neighbour_pass *s = context;
    neighbour_marks *w = &s->workers[worker];
    if (!w->size) {
        ALLOC_NONE(&w->memory, w->index, s->g->n);
        ALLOC(&w->memory, w->parent, s->g->n);
        ALLOC(&w->memory, w->ways, s->g->n);
        ALLOC(&w->memory, w->witnesses, s->g->n);
        ALLOC(&w->memory, w->size, s->g->n);
    }
    for (uint32_t v = (uint32_t)begin; v < end; v++) {
        uint32_t count = 0;
        FOR_NEIGHBOURS (u, s->g, v)
            w->index[u] = count++;
        s->visit(s, w, v);
        FOR_NEIGHBOURS (u, s->g, v)
            w->index[u] = NONE;
    }
    return CLN_OK;
}

static cln_status visit_clones(neighbour_pass *s, unsigned threads)
{
    SCRATCH(scratch);
    ALLOC(&scratch, s->workers, threads);
    cln_status status = parallel_for(threads, s->g->n, CLONE_GRAIN, visit_range, s);
    for (unsigned worker = 0; worker < threads; worker++)
        arena_free(&s->workers[worker].memory);
    return status;
}

/* Each overlap is measured once, from the clone that has more partners. */
static bool measures(const graph *g, uint32_t v, uint32_t u)
{
    return key_of(degree(g, v), v) > key_of(degree(g, u), u);
}

static void measure_clone(const neighbour_pass *s, neighbour_marks *w, uint32_t v)
{
    const graph *g = s->g;
    support *out = s->support;
    out->breadth[v] = s->share[v];
    for (uint64_t arc = g->first[v]; arc < g->first[v + 1]; arc++) {
        uint32_t u = g->adjacent[arc];
        out->breadth[v] += s->share[u];
        if (!measures(g, v, u))
            continue;
        uint32_t stride = sampling_stride(g, u);
        float common = 0, vouched = 0;
        FOR_NEIGHBOURS (next, &s->sample, u)
            if (w->index[next] != NONE) {
                common += s->share[next];
                vouched += s->credit[next];
            }
        out->strength[arc] = vouched * (float)stride + s->credit[u] + s->credit[v];
        out->lone[arc] = common == 0;
        out->shared[arc] = common * (float)stride + s->share[u] + s->share[v];
    }
}

/* The breadth of u that exactly these ways reach. What only one partner overlaps does not count,
 * since that partner may be a chimera. */
static float beyond(const neighbour_pass *s, const neighbour_marks *w, uint32_t u, uint8_t ways)
{
    const graph *g = s->g;
    uint32_t stride = sampling_stride(g, u);
    float sum = 0;
    for (uint64_t arc = g->first[u]; arc < g->first[u + 1]; arc += stride)
        if (w->ways[g->adjacent[arc]] == ways && w->witnesses[g->adjacent[arc]] > 1)
            sum += s->share[g->adjacent[arc]];
    return sum * (float)stride;
}

static void count_witnesses(const graph *g, neighbour_marks *w, uint32_t v, bool clear)
{
    for (uint64_t arc = g->first[v]; arc < g->first[v + 1]; arc += sampling_stride(g, v))
        FOR_NEIGHBOURS (next, g, g->adjacent[arc])
            w->witnesses[next] = clear ? 0 : w->witnesses[next] ? 2 : 1;
}

static void toggle_way(const neighbour_pass *s, neighbour_marks *w, uint32_t u, int way)
{
    w->ways[u] ^= (uint8_t)(1 << way);
    FOR_NEIGHBOURS (next, s->g, u)
        w->ways[next] ^= (uint8_t)(1 << way);
}

/* Many small clones may hang on one deep repeat, and each would have to scan all of it. */
static bool hangs_on_crowd(const graph *g, uint32_t v)
{
    uint64_t onward = 0, count = degree(g, v);
    FOR_NEIGHBOURS (u, g, v)
        onward += degree(g, u);
    return onward > count * MAX(FULL_SCAN, CROWD_FACTOR * count);
}

/* Of three true partners of a clone, one lies within the clone and the other two, and so overlaps
 * nothing that they do not. Three that each lead to breadth of their own show a repeat. They are
 * sought greedily. */
static void find_third_way(const neighbour_pass *s, neighbour_marks *w, uint32_t v)
{
    const graph *g = s->g;
    uint32_t chosen[WAYS], stride = sampling_stride(g, v);
    int count = 0;
    if (hangs_on_crowd(g, v)) {
        s->third_way[v] = FLT_MAX;
        return;
    }
    count_witnesses(g, w, v, false);
    toggle_way(s, w, v, WAYS);
    for (; count < WAYS; count++) {
        float most = 0;
        chosen[count] = NONE;
        for (uint64_t arc = g->first[v]; arc < g->first[v + 1]; arc += stride) {
            float gain = beyond(s, w, g->adjacent[arc], 0);
            if (gain > most) {
                most = gain;
                chosen[count] = g->adjacent[arc];
            }
        }
        if (chosen[count] == NONE)
            break;
        toggle_way(s, w, chosen[count], count);
    }
    float least = count == WAYS ? FLT_MAX : 0;
    for (int way = 0; count == WAYS && way < WAYS; way++) {
        float own = beyond(s, w, chosen[way], (uint8_t)(1 << way));
        least = MIN(least, own);
    }
    s->third_way[v] = least;
    while (count--)
        toggle_way(s, w, chosen[count], count);
    toggle_way(s, w, v, WAYS);
    count_witnesses(g, w, v, true);
}

uint32_t ordinal(float number)
{
    uint32_t bits;
    number += 0.0F; /* makes -0 equal to 0 */
    memcpy(&bits, &number, sizeof bits);
    return bits >> 31 ? ~bits : bits | 1U << 31;
}

/* The overlaps in ascending order of a value by arc. An id is the arc from the lesser clone. */
static cln_status rank_overlaps(arena *owner, const graph *g, const float *value, keyed_id **out)
{
    size_t count = 0;
    ALLOC(owner, *out, edge_count(g));
    for (uint32_t v = 0; v < g->n; v++)
        for (uint64_t arc = g->first[v]; arc < g->first[v + 1]; arc++)
            if (g->adjacent[arc] > v)
                (*out)[count++] = (keyed_id){ordinal(value[arc]), (uint32_t)arc};
    return sort_keyed(*out, count);
}

/* A weight is put on the scale of breadth: it stands for the shared breadth of equal rank. */
static cln_status blend_weights(const graph *g, const float *weights, support *s)
{
    SCRATCH(scratch);
    keyed_id *by_weight, *by_shared;
    TRY(rank_overlaps(&scratch, g, weights, &by_weight));
    TRY(rank_overlaps(&scratch, g, s->shared, &by_shared));
    size_t count = edge_count(g);
    for (size_t begin = 0, end = 0; begin < count; begin = end) {
        while (end < count && by_weight[end].key == by_weight[begin].key)
            end++;
        float scaled = s->shared[by_shared[(begin + end) / 2].id];
        float share = end - begin == count ? 0 : WEIGHT_SHARE;
        for (const keyed_id *e = by_weight + begin; e < by_weight + end; e++)
            s->strength[e->id] = share * scaled + (1 - share) * s->strength[e->id];
    }
    for (uint32_t v = 0; v < g->n; v++)
        for (uint64_t arc = g->first[v]; arc < g->first[v + 1] && g->adjacent[arc] < v; arc++)
            s->strength[arc] = s->strength[find_arc(g, g->adjacent[arc], v)];
    return CLN_OK;
}

/* A clone with more partners than the median may have them from a repeat, and so says less about
 * whether two of them truly overlap. */
static cln_status weigh_clones(arena *owner, neighbour_pass *s)
{
    const graph *g = s->g;
    uint32_t *degrees, count = 0;
    ALLOC(owner, degrees, (size_t)g->n + 1);
    ALLOC(owner, s->share, g->n);
    ALLOC(owner, s->credit, g->n);
    for (uint32_t v = 0; v < g->n; v++)
        if (degree(g, v))
            degrees[count++] = degree(g, v);
    sort_ids(degrees, count);
    uint32_t median = degrees[count / 2];
    for (uint32_t v = 0; v < g->n; v++) {
        s->share[v] = 1 / (float)(degree(g, v) + 1);
        float trust = MIN(1, (float)(median + 1) * s->share[v]);
        s->credit[v] = s->share[v] * trust * trust;
    }
    return CLN_OK;
}

/* Copies each measurement to the opposite arc. Rows ascend, so those arcs come up in turn. */
static cln_status mirror_measurements(support *s)
{
    SCRATCH(scratch);
    const graph *g = &s->g;
    uint32_t *passed;
    ALLOC(&scratch, passed, g->n);
    for (uint32_t v = 0; v < g->n; v++)
        for (uint64_t arc = g->first[v]; arc < g->first[v + 1]; arc++) {
            uint32_t u = g->adjacent[arc];
            uint64_t back = g->first[u] + passed[u]++;
            if (measures(g, v, u)) {
                s->strength[back] = s->strength[arc];
                s->shared[back] = s->shared[arc];
                s->lone[back] = s->lone[arc];
            }
        }
    return CLN_OK;
}

static cln_status sample_partners(arena *owner, const graph *g, graph *out)
{
    out->n = g->n;
    ALLOC(owner, out->first, (size_t)g->n + 1);
    for (uint32_t v = 0; v < g->n; v++) {
        uint64_t stride = sampling_stride(g, v);
        out->first[v + 1] = out->first[v] + (degree(g, v) + stride - 1) / stride;
    }
    ALLOC(owner, out->adjacent, out->first[g->n]);
    for (uint32_t v = 0; v < g->n; v++)
        for (uint64_t i = 0, stride = sampling_stride(g, v); i < degree(out, v); i++)
            out->adjacent[out->first[v] + i] = g->adjacent[g->first[v] + i * stride];
    return CLN_OK;
}

cln_status weigh_overlaps(arena *owner, const graph *g, const float *weights, unsigned threads,
                          support *out)
{
    SCRATCH(scratch);
    neighbour_pass s = {.g = g, .visit = measure_clone, .support = out};
    out->g = *g;
    ALLOC(owner, out->breadth, g->n);
    ALLOC(owner, out->shared, g->first[g->n]);
    ALLOC(owner, out->lone, g->first[g->n]);
    ALLOC(owner, out->strength, g->first[g->n]);
    TRY(weigh_clones(&scratch, &s));
    TRY(sample_partners(&scratch, g, &s.sample));
    TRY(visit_clones(&s, threads));
    TRY(mirror_measurements(out));
    return weights ? blend_weights(g, weights, out) : CLN_OK;
}

cln_status measure_third_ways(const graph *g, unsigned threads, float *third_way)
{
    SCRATCH(scratch);
    neighbour_pass s = {.g = g, .visit = find_third_way};
    s.third_way = third_way;
    TRY(weigh_clones(&scratch, &s));
    return visit_clones(&s, threads);
}

/* Unites the partners of v that overlap, and returns how many parts are left. A hasty pass leaves
 * a partner once it is with the first, which is enough for most clones. */
static uint32_t unite_partners(const graph *g, neighbour_marks *w, uint32_t v, uint32_t parts,
                               bool hasty)
{
    for (uint32_t i = 0; i < degree(g, v) && parts > 1; i++) {
        uint32_t u = g->adjacent[g->first[v] + i], stride = sampling_stride(g, u);
        for (uint64_t at = g->first[u] + i % stride; at < g->first[u + 1]; at += stride) {
            if (w->index[g->adjacent[at]] == NONE)
                continue;
            parts -= set_unite(w->parent, i, w->index[g->adjacent[at]]);
            if (hasty && i && set_find(w->parent, i) == set_find(w->parent, 0))
                break;
        }
    }
    return parts;
}

static void split_clone(const neighbour_pass *s, neighbour_marks *w, uint32_t v)
{
    const graph *g = s->g;
    uint32_t count = degree(g, v), large = 0;
    for (uint32_t i = 0; i < count; i++) {
        w->parent[i] = i;
        w->size[i] = 0;
    }
    unite_partners(g, w, v, unite_partners(g, w, v, count, true), false);
    for (uint32_t i = 0; i < count; i++)
        large += ++w->size[set_find(w->parent, i)] == 2;
    s->split[v] = large > 1;
}

cln_status find_split_clones(const graph *g, unsigned threads, bool *split)
{
    neighbour_pass s = {.g = g, .visit = split_clone};
    s.split = split;
    return visit_clones(&s, threads);
}
