#include "layout/ranks/ties.h"

#include "base/sort.h"
#include "engine/heuristic/support.h"
#include "layout/ranks/fit.h"
#include "result/circle.h"

enum { ROUNDS = 12 };

/* A clone counts as a partner of its own with this grip, which keeps it from swinging. */
static const double OWN_GRIP = 0.5;

typedef struct {
    int64_t at;
    double pull; /* where the weights would have its clone */
    uint32_t clone;
    bool is_start;
} endpoint;

/* An interval is half-open, so an end comes before a start at the same place. */
DEFINE_SORT(sort_by_place, endpoint,
            a->at != b->at               ? a->at < b->at
            : a->is_start != b->is_start ? b->is_start
                                         : a->clone < b->clone)
DEFINE_SORT(sort_by_pull, endpoint, a->pull != b->pull ? a->pull < b->pull : a->clone < b->clone)

typedef struct {
    const graph *g;
    const float *weights;
    float *grip; /* by arc: from 0 to 1, by the rank of the weight */
    placement *places;
    endpoint *ends;
    uint32_t count; /* of the ends of the contig in hand */
    int64_t circle;
    uint64_t *runs; /* by clone: where the runs of its start and its end begin */
} tie_breaker;

static cln_status rank_weights(arena *owner, tie_breaker *t)
{
    SCRATCH(scratch);
    keyed_id *arcs;
    uint32_t count = (uint32_t)t->g->first[t->g->n];
    ALLOC(owner, t->grip, count);
    ALLOC(&scratch, arcs, count);
    for (uint32_t arc = 0; arc < count; arc++)
        arcs[arc] = (keyed_id){ordinal(t->weights[arc]), arc};
    TRY(sort_keyed(arcs, count));
    for (uint32_t begin = 0, end = 0; begin < count; begin = end) {
        while (end < count && arcs[end].key == arcs[begin].key)
            end++;
        float share = ((float)begin + (float)end) / 2 / (float)count;
        for (uint32_t i = begin; i < end; i++)
            t->grip[arcs[i].id] = share * share;
    }
    return CLN_OK;
}

/* Twice the mean middle of the clone and of the partners that it meets. */
static double pull_on(const tie_breaker *t, uint32_t v)
{
    const placement *p = &t->places[v];
    double sum = 0, grip = OWN_GRIP;
    for (uint64_t arc = t->g->first[v]; arc < t->g->first[v + 1]; arc++) {
        const placement *q = &t->places[t->g->adjacent[arc]];
        if (!places_meet(p, q, t->circle))
            continue;
        sum +=
            t->grip[arc] * (double)short_way(q->start + q->end - p->start - p->end, 2 * t->circle);
        grip += t->grip[arc];
    }
    return (double)(p->start + p->end) + sum / grip;
}

/* Gives each end its index as its place. */
static void spread_ends(tie_breaker *t)
{
    for (uint32_t i = 0; i < t->count; i++)
        *(t->ends[i].is_start ? &t->places[t->ends[i].clone].start
                              : &t->places[t->ends[i].clone].end) = i;
    for (const endpoint *e = t->ends; e < t->ends + t->count; e++)
        if (e->is_start && t->places[e->clone].end < t->places[e->clone].start)
            t->places[e->clone].end += t->count;
}

static uint32_t end_of_run(const tie_breaker *t, uint32_t begin)
{
    uint32_t end = begin;
    while (end < t->count && t->ends[end].is_start == t->ends[begin].is_start)
        end++;
    return end;
}

static void sort_runs(tie_breaker *t)
{
    for (uint32_t begin = 0, end; begin < t->count; begin = end) {
        end = end_of_run(t, begin);
        for (endpoint *e = t->ends + begin; end - begin > 1 && e < t->ends + end; e++) {
            bool wrapped = !e->is_start && t->places[e->clone].end >= t->count;
            e->pull = pull_on(t, e->clone) - (wrapped ? 2 * (double)t->circle : 0);
        }
        sort_by_pull(t->ends + begin, end - begin);
    }
    spread_ends(t);
}

/* Whether two clones have the same partners besides each other, at the same weights. */
static bool are_alike(const tie_breaker *t, uint32_t a, uint32_t b)
{
    const graph *g = t->g;
    if (t->runs[a] != t->runs[b] || degree(g, a) != degree(g, b))
        return false;
    for (uint64_t i = g->first[a], j = g->first[b];; i++, j++) {
        i += i < g->first[a + 1] && g->adjacent[i] == b;
        j += j < g->first[b + 1] && g->adjacent[j] == a;
        if (i == g->first[a + 1] || j == g->first[b + 1])
            return true;
        if (g->adjacent[i] != g->adjacent[j] || (t->weights && t->weights[i] != t->weights[j]))
            return false;
    }
}

DEFINE_SORT(sort_by_runs, keyed_id, a->key != b->key ? a->key < b->key : a->id < b->id)

static cln_status share_ties(tie_breaker *t)
{
    SCRATCH(scratch);
    keyed_id *order; /* by runs, and then by the index of the start */
    uint32_t count = 0;
    ALLOC(&scratch, order, t->count / 2);
    for (uint32_t begin = 0, end; begin < t->count; begin = end) {
        end = end_of_run(t, begin);
        for (const endpoint *e = t->ends + begin; e < t->ends + end; e++)
            t->runs[e->clone] |= e->is_start ? key_of(begin, 0) : begin;
    }
    for (uint32_t i = 0; i < t->count; i++)
        if (t->ends[i].is_start)
            order[count++] = (keyed_id){t->runs[t->ends[i].clone], i};
    sort_by_runs(order, count);
    for (uint32_t begin = 0, end; begin < count; begin = end) {
        uint32_t first = t->ends[order[begin].id].clone;
        for (end = begin + 1; end < count && are_alike(t, first, t->ends[order[end].id].clone);)
            end++;
        for (uint32_t i = begin; i < end; i++) {
            placement *p = &t->places[t->ends[order[i].id].clone];
            p->start = t->places[first].start;
            p->end = t->places[first].end;
            p->score = (uint8_t)(p->score / (end - begin));
        }
    }
    return CLN_OK;
}

cln_status break_ties(const graph *g, const float *weights, layout *d)
{
    SCRATCH(scratch);
    tie_breaker t = {.g = g, .weights = weights, .places = d->places};
    partition contigs;
    TRY(group_by_contig(&scratch, d, g->n, &contigs));
    ALLOC(&scratch, t.ends, 2 * (size_t)g->n);
    ALLOC(&scratch, t.runs, g->n);
    if (weights)
        TRY(rank_weights(&scratch, &t));
    for (uint32_t c = 0; c < contigs.count; c++) {
        const uint32_t *members = group_members(&contigs, c);
        int64_t *circle = &d->circle[d->places[*members].contig];
        t.count = 0;
        for (const uint32_t *v = members; v < members + group_size(&contigs, c); v++) {
            t.ends[t.count++] = (endpoint){wrap(d->places[*v].start, *circle), 0, *v, true};
            t.ends[t.count++] = (endpoint){wrap(d->places[*v].end, *circle), 0, *v, false};
        }
        sort_by_place(t.ends, t.count);
        t.circle = *circle = *circle ? t.count : 0;
        spread_ends(&t);
        for (int round = 0; weights && round < ROUNDS; round++)
            sort_runs(&t);
        TRY(share_ties(&t));
    }
    return CLN_OK;
}
