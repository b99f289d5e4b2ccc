#include "hits/overlaps.h"

#include <stdlib.h>

#include "base/lanes.h"
#include "base/parallel.h"
#include "base/sort.h"

void cln_overlaps_free(cln_overlaps *o)
{
    if (o)
        arena_free(&o->memory);
    free(o);
}

void add_counts(input_counts *sum, const input_counts *more)
{
    sum->records += more->records;
    sum->self += more->self;
    sum->duplicates += more->duplicates;
    sum->unmapped += more->unmapped;
    sum->secondary += more->secondary;
    sum->below_span += more->below_span;
    sum->below_identity += more->below_identity;
    sum->below_mapq += more->below_mapq;
    sum->below_weight += more->below_weight;
    sum->untrusted += more->untrusted;
    sum->on_reference += more->on_reference;
    sum->only_listed += more->only_listed;
}

uint64_t first_hit(const cln_overlaps *o, uint32_t u, uint32_t v)
{
    uint32_t a = MIN(u, v), b = MAX(u, v);
    uint64_t low = o->upper[a], end = o->upper[a + 1];
    for (uint64_t left = end - low; left > 1; left -= left / 2)
        low += clone_of_hit(&o->hits, low + left / 2 - 1, 1) < b ? left / 2 : 0;
    return low < end && clone_of_hit(&o->hits, low, 1) == b ? low : NO_HIT;
}

uint8_t refuting_sites(const cln_overlaps *o, uint64_t first)
{
    if (!o->sites)
        return 0;
    const hit pair = hit_at(&o->hits, first);
    uint64_t longest = 0; /* as key_of(span, sites) */
    for (uint64_t i = first; i < o->upper[pair.a + 1] && clone_of_hit(&o->hits, i, 1) == pair.b;
         i++) {
        const hit h = hit_at(&o->hits, i);
        if (o->sites[i].agree && !o->sites[i].differ)
            return 0;
        longest = MAX(longest, key_of((uint32_t)hit_span(&h), o->sites[i].differ));
    }
    return (uint8_t)longest;
}

uint32_t find_hits(const cln_overlaps *o, uint32_t clone, hit *out)
{
    uint32_t count = 0;
    for (uint32_t a = 0; a < clone; a++)
        for (uint64_t i = first_hit(o, a, clone);
             i < o->upper[a + 1] && clone_of_hit(&o->hits, i, 1) == clone; i++)
            out[count++] = hit_from_side(&o->hits, i, 1);
    for (uint64_t i = o->upper[clone]; i < o->upper[clone + 1]; i++)
        out[count++] = hit_at(&o->hits, i);
    return count;
}

void cut_into_slices(const cln_overlaps *o, unsigned slices, uint32_t *start)
{
    start[0] = 0;
    for (uint32_t i = 1, c = 0; i < slices; start[i++] = c)
        while (o->upper[c] < o->hits.count * i / slices)
            c++;
    start[slices] = o->clones;
}

typedef struct {
    cln_overlaps *overlaps;
    size_t slice_size;
    uint32_t *as_b[MAX_SLICES]; /* by clone */
    uint64_t pairs[MAX_SLICES];
} counting;

/* Also sets upper[c] for each clone that comes after the last hit's a, and up to this one's. */
WIDE static cln_status count_slice(void *context, unsigned worker, size_t begin, size_t end)
{
    (void)worker;
    counting *s = context;
    const hit_table hits = s->overlaps->hits;
    uint32_t *as_b = s->as_b[begin / s->slice_size], *upper = s->overlaps->upper;
    uint64_t pairs = 0, previous = 0;
    if (begin)
        previous = key_of(clone_of_hit(&hits, begin - 1, 0), clone_of_hit(&hits, begin - 1, 1));
    for (size_t i = begin; i < end; i++) {
        uint32_t a = clone_of_hit(&hits, i, 0), b = clone_of_hit(&hits, i, 1);
        for (uint32_t c = key_high(previous); c < a;)
            upper[++c] = (uint32_t)i;
        pairs += key_of(a, b) != previous;
        previous = key_of(a, b);
        as_b[b]++;
    }
    s->pairs[begin / s->slice_size] = pairs;
    return CLN_OK;
}

cln_status count_hits(cln_overlaps *o, unsigned threads)
{
    SCRATCH(scratch);
    unsigned slices = MAX(MIN(threads, MAX_SLICES), 1);
    uint64_t count = o->hits.count;
    counting s = {.overlaps = o, .slice_size = count / slices + 1};
    arena_release(&o->memory, o->upper);
    arena_release(&o->memory, o->hits_of);
    ALLOC(&o->memory, o->upper, (size_t)o->clones + 1);
    ALLOC(&o->memory, o->hits_of, o->clones);
    for (unsigned i = 0; i < slices; i++)
        ALLOC(&scratch, s.as_b[i], o->clones);
    TRY(parallel_for(slices, count, s.slice_size, count_slice, &s));
    for (uint32_t c = count ? clone_of_hit(&o->hits, count - 1, 0) : 0; c < o->clones;)
        o->upper[++c] = (uint32_t)count;
    for (uint32_t c = 0; c < o->clones; c++)
        o->hits_of[c] = o->upper[c + 1] - o->upper[c];
    o->pair_count = 0;
    for (unsigned i = 0; i < slices; i++) {
        o->pair_count += s.pairs[i];
        for (uint32_t c = 0; c < o->clones; c++)
            o->hits_of[c] += s.as_b[i][c];
    }
    return CLN_OK;
}

/* Moves `index` past the hits of one pair. Returns the first, with their greatest weight. */
static inline hit next_pair(const hit_table *hits, uint64_t *index)
{
    hit pair = hit_at(hits, *index);
    float weight = hit_weight(&pair);
    while (++*index < hits->count) {
        hit h = hit_at(hits, *index);
        if (h.a != pair.a || h.b != pair.b)
            break;
        weight = MAX(weight, hit_weight(&h));
    }
    pair.weight = weight;
    return pair;
}

/* The pairs are sorted, so each row gets its lesser partners and then its greater ones, in order.
 */
cln_status overlap_graph(arena *owner, const cln_overlaps *o, graph *out, float **weights)
{
    out->n = o->clones;
    ALLOC(owner, out->first, (size_t)o->clones + 2);
    ALLOC(owner, out->adjacent, 2 * o->pair_count);
    if (weights)
        ALLOC(owner, *weights, 2 * o->pair_count);
    for (uint64_t i = 0; i < o->hits.count;) {
        bool refuted = refuting_sites(o, i);
        hit pair = next_pair(&o->hits, &i);
        if (refuted)
            continue;
        out->first[pair.a + 2]++;
        out->first[pair.b + 2]++;
    }
    for (uint32_t c = 0; c < o->clones; c++)
        out->first[c + 2] += out->first[c + 1];
    for (uint64_t i = 0; i < o->hits.count;) {
        bool refuted = refuting_sites(o, i);
        hit pair = next_pair(&o->hits, &i);
        if (refuted)
            continue;
        uint64_t there = out->first[pair.a + 1]++, back = out->first[pair.b + 1]++;
        out->adjacent[there] = pair.b;
        out->adjacent[back] = pair.a;
        if (weights)
            (*weights)[there] = (*weights)[back] = pair.weight;
    }
    return CLN_OK;
}
