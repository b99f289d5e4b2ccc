/* Hits are dealt into buckets of consecutive clones, and each bucket is sorted within the cache. */
#include "io/ingest/table/hit_chunks.h"

#include "base/parallel.h"
#include "base/sort.h"
#include "hits/hit_block.h"

enum {
    BUCKET_HITS = 1 << 13, /* the mean that is aimed at */
    MAX_BUCKETS = 2048,
    DIGIT_BITS = 13, /* the most that one counting pass sorts by */
    /* Up to so many hits a clone, the layout will need more room than a second copy of them. */
    SHALLOW = 64
};

static inline bool hit_precedes(const hit *x, const hit *y)
{
    if (key_of(x->a, x->b) != key_of(y->a, y->b))
        return key_of(x->a, x->b) < key_of(y->a, y->b);
    return ranges_precede(x, y);
}

DEFINE_SORT(sort_unpacked, hit, hit_precedes(a, b))

/* Sorts hits and keeps the distinct ones, each with its highest density. Returns their number. */
static size_t sort_distinct(hit *hits, size_t count)
{
    size_t kept = 0;
    sort_unpacked(hits, count);
    for (size_t i = 0; i < count; i++)
        if (!kept || hit_precedes(&hits[kept - 1], &hits[i]))
            hits[kept++] = hits[i];
        else
            hits[kept - 1].density = MAX(hits[kept - 1].density, hits[i].density);
    return kept;
}

typedef struct {
    arena memory;
    VEC(uint8_t) bytes; /* a copy of the bucket */
    key_vec keys;       /* twice over: key_of(b, index) */
    id_vec counts;
    VEC(hit) pair; /* the hits of one pair of clones */
    char padding[CACHE_LINE];
} sorter;

typedef struct {
    chunk_vec *chunks;
    const uint32_t *final_id;
    hit_table table;
    unsigned shift; /* a hit goes to bucket a >> shift */
    size_t buckets;
    uint32_t *share; /* by chunk and bucket: a count of hits, and then where they go */
    uint32_t *first; /* by bucket: the index of its first hit */
    uint32_t *kept;  /* by bucket: its distinct hits */
    sorter *sorters;
} dealing;

WIDE static cln_status count_chunk(void *context, unsigned worker, size_t index, size_t end)
{
    (void)worker, (void)end;
    const dealing d = *(dealing *)context;
    const hit_table hits = d.chunks->at[index].hits;
    uint32_t *share = d.share + index * d.buckets;
    for (size_t i = 0; i < hits.count; i++) {
        uint32_t a = d.final_id[clone_of_hit(&hits, i, 0)],
                 b = d.final_id[clone_of_hit(&hits, i, 1)];
        share[MIN(a, b) >> d.shift]++;
    }
    return CLN_OK;
}

/* The three numbers of a packed hit, and its bucket. */
typedef struct {
    uint64_t ids[BLOCK_HITS], own[BLOCK_HITS], other[BLOCK_HITS];
    uint32_t bucket[BLOCK_HITS];
} dealt_block;

static inline void rename_hits(const dealing *d, const hit_block *k, dealt_block *out)
{
    const uint32_t *final_id = d->final_id;
    const hit_packing p = d->table.packing;
    const unsigned shift = d->shift;
    FOR_LANES (i, k->count) {
        hit h = hit_in(k, i);
        uint32_t a = final_id[h.a], b = final_id[h.b];
        bool turn = (a > b) & (h.a_end != 0); /* a weight stays */
        int32_t starts = either32(turn, h.a_start ^ h.b_start, 0);
        int32_t ends = either32(turn, h.a_end ^ h.b_end, 0);
        out->ids[i] = packed_ids(p, MIN(a, b), MAX(a, b), h.reverse);
        out->own[i] = packed_range(p, h.a_start ^ starts, h.a_end ^ ends);
        out->other[i] = packed_range(p, h.b_start ^ starts, h.b_end ^ ends);
        out->bucket[i] = MIN(a, b) >> shift;
    }
}

WIDE static void deal_chunk(const dealing *d, size_t index)
{
    const hit_table *hits = &d->chunks->at[index].hits, table = d->table;
    const size_t size = table.packing.size;
    uint32_t *next = d->share + index * d->buckets;
    uint8_t packed[BLOCK_HITS * MOST_HIT_BYTES + HIT_PADDING], *to[BLOCK_HITS];
    hit_block k;
    for (uint64_t at = 0; unpack_table(hits, at, hits->count, &k); at += k.count) {
        dealt_block w;
        const size_t count = k.count;
        rename_hits(d, &k, &w);
        for (size_t i = 0; i < count; i++) {
            store_hit(table.packing, w.ids[i], w.own[i], w.other[i], k.density[i],
                      packed + i * size);
            to[i] = bytes_of_hit(&table, next[w.bucket[i]]++);
            __builtin_prefetch(to[i] + size, 1);
        }
        for (size_t i = 0; i < count; i++)
            copy_packed_hit(to[i], packed + i * size, size);
    }
}

/* The chunks that share some pages are dealt together, by the task of the first. */
static cln_status deal_pages(void *context, unsigned worker, size_t index, size_t end)
{
    (void)worker;
    const dealing *d = context;
    hit_chunk pages = d->chunks->at[index];
    if (!pages.mapped)
        return CLN_OK;
    for (deal_chunk(d, index); end < d->chunks->count && !d->chunks->at[end].mapped; end++)
        deal_chunk(d, end);
    chunk_free(&pages);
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

/* Orders the hits of a bucket by counting, first by b and then by a. Leaves in s->counts where the
 * keys of each a end. */
static cln_status order_by_clones(sorter *s, const hit_table *table, uint32_t base, uint32_t width,
                                  const uint64_t **out)
{
    const hit_table hits = *table;
    const size_t count = hits.count;
    unsigned passes = (hits.packing.id_bits + DIGIT_BITS - 1U) / DIGIT_BITS;
    unsigned bits = (hits.packing.id_bits + passes - 1) / passes;
    const size_t digits = (size_t)1 << bits;
    RESERVE(&s->memory, s->keys, 2 * count);
    RESERVE(&s->memory, s->counts, width + digits + count);
    uint64_t *keys = s->keys.at, *other = keys + count;
    uint32_t *by_a = memset(s->counts.at, 0, width * sizeof *by_a), *by_digit = by_a + width;
    uint32_t *a_of = by_digit + digits;
#pragma GCC unroll 2
    for (size_t i = 0; i < count; i++) {
        keys[i] = (uint64_t)clone_of_hit(&hits, i, 1) << 32 | i;
        by_a[a_of[i] = clone_of_hit(&hits, i, 0) - base]++;
    }
    for (unsigned shift = 32; shift < 32U + hits.packing.id_bits; shift += bits) {
        memset(by_digit, 0, digits * sizeof *by_digit);
#pragma GCC unroll 4
        for (size_t i = 0; i < count; i++)
            by_digit[keys[i] >> shift & (digits - 1)]++;
        counts_to_starts(by_digit, digits);
#pragma GCC unroll 4
        for (size_t i = 0; i < count; i++)
            other[by_digit[keys[i] >> shift & (digits - 1)]++] = keys[i];
        SWAP(uint64_t *, keys, other);
    }
    counts_to_starts(by_a, width);
#pragma GCC unroll 4
    for (size_t i = 0; i < count; i++)
        other[by_a[a_of[key_low(keys[i])]]++] = keys[i];
    *out = other;
    return CLN_OK;
}

/* Writes the distinct hits of one pair in order, and moves `to` past them. */
__attribute__((noinline)) static cln_status
put_pair(sorter *s, const hit_table *hits, const uint64_t *keys, size_t count, uint8_t **to)
{
    uint8_t packed[MOST_HIT_BYTES + HIT_PADDING];
    RESERVE(&s->memory, s->pair, count);
    for (size_t i = 0; i < count; i++)
        s->pair.at[i] = hit_at(hits, key_low(keys[i]));
    count = sort_distinct(s->pair.at, count);
    for (size_t i = 0; i < count; i++, *to += hits->packing.size) {
        pack_hit(hits->packing, &s->pair.at[i], packed);
        copy_packed_hit(*to, packed, hits->packing.size);
    }
    return CLN_OK;
}

WIDE static cln_status sort_bucket(void *context, unsigned worker, size_t bucket, size_t stop)
{
    (void)stop;
    const dealing *d = context;
    sorter *s = &d->sorters[worker];
    const size_t size = d->table.packing.size, count = d->first[bucket + 1] - d->first[bucket];
    uint8_t *start = bytes_of_hit(&d->table, d->first[bucket]), *to = start;
    const uint64_t *keys;
    RESERVE(&s->memory, s->bytes, count * size + HIT_PADDING);
    memset(s->bytes.at + count * size, 0, HIT_PADDING);
    const hit_table hits = {memcpy(s->bytes.at, start, count * size), count, d->table.packing};
    TRY(order_by_clones(s, &hits, (uint32_t)bucket << d->shift, 1U << d->shift, &keys));
    const uint8_t *from = hits.bytes;
    for (size_t c = 0, i = 0; i < count; c++)
        for (size_t last = s->counts.at[c]; i < last; i++) {
            if (i + 1 == last || key_high(keys[i] ^ keys[i + 1])) {
                copy_packed_hit(to, from + key_low(keys[i]) * size, size);
                to += size;
                continue;
            }
            size_t begin = i;
            while (i + 1 < last && !key_high(keys[i] ^ keys[i + 1]))
                i++;
            uint8_t *next = to;
            TRY(put_pair(s, &hits, keys + begin, i + 1 - begin, &next));
            to = next;
        }
    d->kept[bucket] = (uint32_t)((size_t)(to - start) / size);
    return CLN_OK;
}

static cln_status deal_hits(arena *scratch, dealing *d, unsigned threads, cln_overlaps *o)
{
    size_t chunks = d->chunks->count, total = 0;
    uint32_t last = MAX(o->clones, 1) - 1, positions = 0;
    for (size_t i = 0; i < chunks; i++) {
        total += d->chunks->at[i].hits.count;
        positions |= d->chunks->at[i].hits.packing.position_mask;
    }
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
    d->table.packing = packing_for(last, positions);
    d->table.bytes = arena_alloc_unset(&o->memory, total + 1, d->table.packing.size,
                                       total / SHALLOW > o->clones);
    if (!d->table.bytes)
        return CLN_NO_MEMORY;
    memset(bytes_of_hit(&d->table, total), 0, HIT_PADDING);
    TRY(parallel_for(threads, chunks, 1, deal_pages, d));
    d->chunks->count = 0;
    return CLN_OK;
}

static cln_status sort_buckets(arena *scratch, dealing *d, unsigned threads, cln_overlaps *o)
{
    hit_table *t = &o->hits;
    ALLOC(scratch, d->kept, d->buckets);
    ALLOC(scratch, d->sorters, threads);
    cln_status status = parallel_for(threads, d->buckets, 1, sort_bucket, d);
    for (unsigned w = 0; w < threads; w++)
        arena_free(&d->sorters[w].memory);
    TRY(status);
    *t = d->table;
    for (size_t bucket = 0; bucket < d->buckets; t->count += d->kept[bucket++])
        if (t->count != d->first[bucket])
            memmove(bytes_of_hit(t, t->count), bytes_of_hit(t, d->first[bucket]),
                    (size_t)d->kept[bucket] * t->packing.size);
    o->counts.duplicates = d->first[d->buckets] - t->count;
    uint8_t *shrunk = arena_resize(&o->memory, t->bytes, t->count + 1, t->packing.size);
    if (shrunk)
        t->bytes = shrunk;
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
    o->fold_count = sort_distinct(o->folds, o->fold_count);
}

cln_status sort_hits(chunk_vec *chunks, const uint32_t *final_id, unsigned threads,
                     cln_overlaps *out)
{
    SCRATCH(scratch);
    dealing d = {.chunks = chunks, .final_id = final_id};
    sort_folds(out, final_id);
    TRY(deal_hits(&scratch, &d, threads, out));
    TRY(sort_buckets(&scratch, &d, threads, out));
    return count_hits(out, threads);
}
