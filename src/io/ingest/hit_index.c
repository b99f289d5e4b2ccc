/* Hits are dealt into buckets of consecutive clones, and each bucket is sorted within the cache. */
#include "io/ingest/hit_chunks.h"

#include <string.h>

#include "base/parallel.h"
#include "base/sort.h"

enum {
    BUCKET_HITS = 1 << 14, /* the mean that is aimed at */
    MAX_BUCKETS = 2048,
    NEAR = 4096,         /* partners up to this many ids past a bucket are sorted by counting */
    HUGE_FROM = 1 << 23, /* hits */
    LOOKAHEAD = 16
};

static inline bool hit_precedes(const hit *x, const hit *y)
{
    if (key_of(x->a, x->b) != key_of(y->a, y->b))
        return key_of(x->a, x->b) < key_of(y->a, y->b);
    return ranges_precede(x, y);
}

DEFINE_SORT(sort_hits, hit, hit_precedes(a, b))

/* Sorts hits and moves the distinct ones down to `to`. Returns their number. */
static size_t sort_distinct(hit *hits, size_t count, hit *to)
{
    size_t ascending = 1;
    while (ascending < count && hit_precedes(&hits[ascending - 1], &hits[ascending]))
        ascending++;
    if (ascending >= count) {
        if (to != hits)
            memmove(to, hits, count * sizeof *hits);
        return count;
    }
    sort_hits(hits, count);
    size_t kept = 0;
    for (size_t i = 0; i < count; i++)
        if (!kept || hit_precedes(&to[kept - 1], &hits[i]))
            to[kept++] = hits[i];
        else /* whichever came first */
            to[kept - 1].density = MAX(to[kept - 1].density, hits[i].density);
    return kept;
}

typedef struct {
    arena memory;
    VEC(hit) spare;
    id_vec counts;
    char padding[CACHE_LINE];
} sorter;

typedef struct {
    chunk_vec *chunks;
    const uint32_t *final_id;
    cln_overlaps *out;
    unsigned shift; /* a hit goes to bucket a >> shift */
    size_t buckets;
    uint32_t *share; /* by chunk and bucket: a count of hits, and then where they go */
    uint32_t *first; /* by bucket: the index of its first hit */
    uint32_t *kept;  /* by bucket: its distinct hits */
    sorter *sorters;
} dealing;

static cln_status count_chunk(void *context, unsigned worker, size_t index, size_t end)
{
    (void)worker, (void)end;
    const dealing d = *(dealing *)context;
    const hit_chunk chunk = d.chunks->at[index];
    uint32_t *share = d.share + index * d.buckets;
    for (size_t i = 0; i < chunk.count; i++) {
        hit *h = &chunk.at[i];
        if (i + LOOKAHEAD < chunk.count)
            __builtin_prefetch(&d.final_id[h[LOOKAHEAD].b]);
        h->a = d.final_id[h->a];
        h->b = d.final_id[h->b];
        share[MIN(h->a, h->b) >> d.shift]++;
    }
    return CLN_OK;
}

static inline hit from_other_side(const hit *h)
{
    return h->a_end ? mirrored(h) : (hit){.a = h->b, .b = h->a, .weight = h->weight};
}

static cln_status deal_chunk(void *context, unsigned worker, size_t index, size_t end)
{
    (void)worker, (void)end;
    const dealing d = *(dealing *)context;
    const hit_chunk chunk = d.chunks->at[index];
    uint32_t *next = d.share + index * d.buckets;
    for (const hit *h = chunk.at; h < chunk.at + chunk.count; h++) {
        if (h + LOOKAHEAD < chunk.at + chunk.count)
            __builtin_prefetch(&d.out->hits[next[MIN(h[LOOKAHEAD].a, h[LOOKAHEAD].b) >> d.shift]],
                               1);
        hit sides[] = {*h, from_other_side(h)};
        d.out->hits[next[MIN(h->a, h->b) >> d.shift]++] = sides[h->a > h->b];
    }
    chunk_free(&d.chunks->at[index]);
    return CLN_OK;
}

static void counts_to_starts(uint32_t *counts, size_t size)
{
    for (uint32_t i = 0, total = 0; i < size; i++) {
        uint32_t count = counts[i];
        counts[i] = total;
        total += count;
    }
}

/* Two counting passes, by b if it is near and then by a, leave little for comparisons to do.
 * Sets upper[c + 1] to the number of distinct hits whose a is c. */
static cln_status sort_bucket(void *context, unsigned worker, size_t bucket, size_t end)
{
    (void)end;
    const dealing *d = context;
    sorter *s = &d->sorters[worker];
    hit *hits = d->out->hits + d->first[bucket];
    uint32_t count = d->first[bucket + 1] - d->first[bucket], base = (uint32_t)bucket << d->shift;
    uint32_t width = MIN(1U << d->shift, d->out->clones - base), far = width + NEAR;
    size_t counters = (size_t)width + far + 1;
    RESERVE(&s->memory, s->spare, count);
    RESERVE(&s->memory, s->counts, counters);
    uint32_t *by_a = memset(s->counts.at, 0, counters * sizeof *by_a), *by_b = by_a + width;
    hit *spare = s->spare.at;
    for (uint32_t i = 0; i < count; i++) {
        by_a[hits[i].a - base]++;
        by_b[MIN(hits[i].b - base, far)]++;
    }
    counts_to_starts(by_a, width);
    counts_to_starts(by_b, (size_t)far + 1);
    for (uint32_t i = 0; i < count; i++)
        spare[by_b[MIN(hits[i].b - base, far)]++] = hits[i];
    for (uint32_t i = 0; i < count; i++)
        hits[by_a[spare[i].a - base]++] = spare[i];
    size_t kept = 0;
    for (uint32_t c = 0, start = 0; c < width; start = by_a[c++]) {
        size_t distinct = sort_distinct(hits + start, by_a[c] - start, hits + kept);
        d->out->upper[base + c + 1] = distinct;
        kept += distinct;
    }
    d->kept[bucket] = (uint32_t)kept;
    return CLN_OK;
}

static cln_status deal_hits(arena *scratch, dealing *d, unsigned threads)
{
    size_t chunks = d->chunks->count, total = 0;
    for (size_t i = 0; i < chunks; i++)
        total += d->chunks->at[i].count;
    uint32_t last = MAX(d->out->clones, 1) - 1;
    while (last >> d->shift > MIN(total / BUCKET_HITS, MAX_BUCKETS - 1))
        d->shift++;
    d->buckets = (size_t)(last >> d->shift) + 1;
    ALLOC(scratch, d->share, chunks * d->buckets);
    ALLOC(scratch, d->first, d->buckets + 1);
    TRY(parallel_for(threads, chunks, 1, count_chunk, d));
    uint32_t next = 0;
    for (size_t bucket = 0; bucket < d->buckets; d->first[++bucket] = next) {
        for (size_t i = 0; i < chunks; i++) {
            uint32_t count = d->share[i * d->buckets + bucket];
            d->share[i * d->buckets + bucket] = next;
            next += count;
        }
    }
    /* arena_alloc() asks for huge pages, with which the first hit of each bucket brings in up to
     * 2 MB while the chunks are still there. That pays only once page faults take seconds. */
    d->out->hits = total < HUGE_FROM ? arena_resize(&d->out->memory, NULL, total, sizeof(hit))
                                     : arena_alloc(&d->out->memory, total, sizeof(hit));
    if (!d->out->hits)
        return CLN_NO_MEMORY;
    return parallel_for(threads, chunks, 1, deal_chunk, d);
}

static cln_status sort_buckets(arena *scratch, dealing *d, unsigned threads)
{
    cln_overlaps *o = d->out;
    ALLOC(scratch, d->kept, d->buckets);
    ALLOC(scratch, d->sorters, threads);
    ALLOC(&o->memory, o->upper, (size_t)o->clones + 1);
    cln_status status = parallel_for(threads, d->buckets, 1, sort_bucket, d);
    for (unsigned w = 0; w < threads; w++)
        arena_free(&d->sorters[w].memory);
    TRY(status);
    for (size_t bucket = 0; bucket < d->buckets; o->hit_count += d->kept[bucket++])
        if (o->hit_count != d->first[bucket])
            memmove(o->hits + o->hit_count, o->hits + d->first[bucket],
                    d->kept[bucket] * sizeof(hit));
    for (uint32_t c = 0; c < o->clones; c++)
        o->upper[c + 1] += o->upper[c];
    o->counts.duplicates = d->first[d->buckets] - o->hit_count;
    hit *shrunk = arena_resize(&o->memory, o->hits, o->hit_count, sizeof(hit));
    if (shrunk)
        o->hits = shrunk;
    return CLN_OK;
}

static void sort_folds(cln_overlaps *o, const uint32_t *final_id)
{
    for (hit *h = o->folds; h < o->folds + o->fold_count; h++) {
        h->a = h->b = final_id[h->a];
        hit other = mirrored(h);
        if (hit_precedes(&other, h))
            *h = other;
    }
    o->fold_count = sort_distinct(o->folds, o->fold_count, o->folds);
}

cln_status index_hits(chunk_vec *chunks, const uint32_t *final_id, unsigned threads,
                      cln_overlaps *out)
{
    SCRATCH(scratch);
    dealing d = {.chunks = chunks, .final_id = final_id, .out = out};
    sort_folds(out, final_id);
    TRY(deal_hits(&scratch, &d, threads));
    TRY(sort_buckets(&scratch, &d, threads));
    return mirror_hits(&out->memory, out, threads);
}
