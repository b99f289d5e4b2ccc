#include "evidence/quality.h"

#include <stdatomic.h>

#include "base/parallel.h"
#include "base/sort.h"

enum {
    HIT_GRAIN = 256 * BITS_OF_WORD,
    SLICES = 4,       /* whatever the threads, so that sums round alike */
    SAMPLE = 1 << 16, /* hits: enough for a quartile to within a step of the histogram */
    /* The usual level counts as much as this share of a clone's usual evidence, so that a clone
     * with only repeat hits does not take them for its standard. */
    PRIOR_SHARE = 4096,
    /* The cutoff is this many times as far below the median quality as the lower quartile is. */
    SPREADS = 8,
    STEPS = 512 /* of the histogram, to a quality of 1 */
};

/* Even among the best reads, a variant or a masked repeat takes this much from a true overlap. */
static const float HIGHEST_CUTOFF = 0.8F;

/* Not one in a thousand true overlaps of the noisiest reads is below this. */
static const float LOWEST_CUTOFF = 0.25F;

/* Matches, in units of 16 bases, of a hit that reaches a clone's end on both sides; else 0. */
static inline uint32_t end_to_end_matches(const cln_overlaps *o, const hit *h)
{
    int32_t before = h->b_start, after = o->length[h->b] - h->b_end, span = hit_span(h);
    int32_t left = either32(h->reverse, after, before), right = before ^ after ^ left;
    left = MIN(left, h->a_start);
    right = MIN(right, o->length[h->a] - h->a_end);
    uint32_t matches = (uint32_t)MIN(span, 1 << 20) * h->density >> 12;
    return matches & -(uint32_t)(MAX(left, right) <= span / OVERHANG_SHARE);
}

typedef struct {
    float evidence, weight, sum, squares, most;
} weighted_sum;

typedef struct {
    const cln_overlaps *overlaps;
    uint32_t start[SLICES + 1]; /* the first clone of each slice */
    weighted_sum *sums[SLICES]; /* by clone, from that one on */
    const quality_scale *scale;
    uint64_t (*histograms)[2 * STEPS]; /* by slice */
} level_pass;

static inline void add_sum(weighted_sum *to, weighted_sum more)
{
    *to = (weighted_sum){to->evidence + more.evidence, to->weight + more.weight, to->sum + more.sum,
                         to->squares + more.squares, MAX(to->most, more.most)};
}

/* A clone's level is that of its hits with the most matches. With the sixth power, one of twice the
 * matches outweighs the dozens of sparse ones in a repeat array. The densest hit would not do:
 * where the aligner masks a repeat, the true overlaps across it are long and sparse. */
WIDE static cln_status sum_densities(void *context, unsigned worker, size_t slice, size_t end)
{
    (void)worker, (void)end;
    const level_pass *p = context;
    const cln_overlaps o = *p->overlaps;
    weighted_sum *sums = p->sums[slice];
    const uint32_t first = p->start[slice], stop = o.upper[p->start[slice + 1]];
    uint32_t clone = first;
    weighted_sum own = {0};
    hit_block k;
    for (uint32_t at = o.upper[first]; unpack_table(&o.hits, at, stop, &k); at += k.count) {
        float square[BLOCK_HITS], weight[BLOCK_HITS], sum[BLOCK_HITS], squares[BLOCK_HITS];
        FOR_LANES (i, k.count) {
            hit h = hit_in(&k, i);
            float matches = (float)(int32_t)end_to_end_matches(&o, &h);
            square[i] = matches * matches;
            weight[i] = square[i] * square[i] * square[i];
            sum[i] = weight[i] * (float)(int32_t)h.density / FULL_DENSITY;
            squares[i] = sum[i] * (float)(int32_t)h.density / FULL_DENSITY;
        }
        for (size_t i = 0; i < k.count; i++) {
            if (k.a[i] != clone) {
                add_sum(&sums[clone - first], own);
                own = (weighted_sum){0};
                clone = k.a[i];
            }
            add_sum(&own, (weighted_sum){square[i], weight[i], sum[i], squares[i],
                                         weight[i] > 0 ? (float)k.density[i] : 0});
            add_sum(&sums[k.b[i] - first], (weighted_sum){square[i], weight[i], sum[i], squares[i],
                                                          weight[i] > 0 ? (float)k.density[i] : 0});
        }
    }
    if (own.evidence > 0)
        add_sum(&sums[clone - first], own);
    return CLN_OK;
}

/* With `upper`, a level is one standard deviation above the mean, if any hit is that dense. Where
 * half of a clone's hits are with a diverged copy, that is the density of the other half. */
static void set_levels(const weighted_sum *sums, uint32_t clones, bool upper, quality_scale *q)
{
    double total = 0, sum = 0;
    for (uint32_t c = 0; c < clones; c++) {
        float mean = sums[c].weight > 0 ? sums[c].sum / sums[c].weight : 0;
        float variance = upper && mean > 0 ? sums[c].squares / sums[c].weight - mean * mean : 0;
        q->level[c] = (mean + sqrtf(MAX(variance, 0))) * FULL_DENSITY;
        q->level[c] = upper ? MIN(q->level[c], sums[c].most) : q->level[c];
        total += sums[c].evidence;
        sum += (double)sums[c].evidence * q->level[c];
    }
    q->usual = total > 0 ? (float)(sum / total) : 1;
    double prior = total / clones / PRIOR_SHARE + 1;
    for (uint32_t c = 0; c < clones; c++)
        q->level[c] += (float)((q->usual - q->level[c]) * prior / (sums[c].evidence + prior));
}

WIDE static cln_status sample_qualities(void *context, unsigned worker, size_t slice, size_t end)
{
    (void)worker, (void)end;
    enum { AHEAD = 16 };
    const level_pass *p = context;
    const cln_overlaps *o = p->overlaps;
    const uint64_t stride = o->hits.count / SAMPLE + 1, stop = o->upper[p->start[slice + 1]];
    for (uint64_t i = (o->upper[p->start[slice]] + stride - 1) / stride * stride; i < stop;
         i += stride) {
        __builtin_prefetch(bytes_of_hit(&o->hits, MIN(i + AHEAD * stride, stop)));
        hit h = hit_at(&o->hits, i);
        int step = (int)MIN(hit_quality(p->scale, &h) * STEPS, 2 * STEPS - 1);
        p->histograms[slice][step] += end_to_end_matches(o, &h);
    }
    return CLN_OK;
}

/* Among the qualities from a half up. Below that, repeats may be the great majority. */
static float percentile(const uint64_t *histogram, unsigned percent)
{
    uint64_t total = 0, below = 0;
    for (int i = STEPS / 2; i < 2 * STEPS; i++)
        total += histogram[i];
    int step = STEPS / 2;
    while ((below += histogram[step]) < total / 100 * percent)
        step++;
    return total ? ((float)step + 0.5F) / STEPS : 1;
}

/* Sets the levels, and the median and the spread of the likely true hits. */
static cln_status fit_scale(arena *owner, level_pass *p, unsigned threads, bool upper,
                            quality_scale *q)
{
    SCRATCH(scratch);
    ALLOC(&scratch, p->histograms, SLICES);
    ALLOC(owner, q->level, p->overlaps->clones);
    set_levels(p->sums[0], p->overlaps->clones, upper, q);
    p->scale = q;
    TRY(parallel_for(threads, SLICES, 1, sample_qualities, p));
    uint64_t *histogram = p->histograms[0];
    for (unsigned s = 1; s < SLICES; s++)
        for (unsigned step = 0; step < 2 * STEPS; step++)
            histogram[step] += p->histograms[s][step];
    q->median = percentile(histogram, 50);
    q->spread = q->median - percentile(histogram, 25);
    q->cutoff = MAX(MIN(q->median - SPREADS * q->spread, HIGHEST_CUTOFF), LOWEST_CUTOFF);
    if (p->overlaps->counts.on_reference) /* the aligner has chosen among the copies of a repeat */
        q->cutoff = LOWEST_CUTOFF;
    return CLN_OK;
}

cln_status measure_quality(arena *owner, const cln_overlaps *o, unsigned threads,
                           quality_scale *mean, quality_scale *upper)
{
    SCRATCH(scratch);
    level_pass p = {.overlaps = o};
    cut_into_slices(o, SLICES, p.start);
    for (unsigned s = 0; s < SLICES; s++)
        ALLOC(&scratch, p.sums[s], o->clones - p.start[s]);
    TRY(parallel_for(threads, SLICES, 1, sum_densities, &p));
    for (unsigned s = 1; s < SLICES; s++)
        for (uint32_t c = p.start[s]; c < o->clones; c++)
            add_sum(&p.sums[0][c], p.sums[s][c - p.start[s]]);
    TRY(fit_scale(owner, &p, threads, false, mean));
    return fit_scale(owner, &p, threads, true, upper);
}

typedef struct {
    hit_table hits;
    quality_scale scale;
    uint64_t *chosen;
    atomic_bool *has_strong; /* by clone */
    _Atomic uint64_t *best;  /* by clone: key_of(matches, index) */
} choice;

static inline bool is_set(atomic_bool *flag)
{
    return atomic_load_explicit(flag, memory_order_relaxed);
}

/* Looks first, since a store would take the cache line from the other threads. */
static inline void set_flag(atomic_bool *flag)
{
    if (!is_set(flag))
        atomic_store_explicit(flag, true, memory_order_relaxed);
}

WIDE static cln_status choose_strong(void *context, unsigned worker, size_t begin, size_t end)
{
    (void)worker;
    const choice c = *(choice *)context;
    for (hit_block k; unpack_table(&c.hits, begin, end, &k); begin += k.count) {
        uint32_t strong[BLOCK_HITS];
        FOR_LANES (i, k.count) {
            hit h = hit_in(&k, i);
            strong[i] = !is_weak(&c.scale, &h);
        }
        for (size_t at = 0; at < k.count; at += BITS_OF_WORD) {
            uint64_t bits = 0;
            for (uint64_t i = 0, count = MIN(k.count - at, BITS_OF_WORD); i < count; i++)
                bits |= (uint64_t)strong[at + i] << i;
            for (c.chosen[(begin + at) / BITS_OF_WORD] = bits; bits; bits &= bits - 1) {
                set_flag(&c.has_strong[k.a[at + (unsigned)__builtin_ctzll(bits)]]);
                set_flag(&c.has_strong[k.b[at + (unsigned)__builtin_ctzll(bits)]]);
            }
        }
    }
    return CLN_OK;
}

WIDE static cln_status offer_last_resorts(void *context, unsigned worker, size_t begin, size_t end)
{
    (void)worker;
    const choice c = *(choice *)context;
    for (uint64_t i = begin; i < end; i++)
#pragma GCC unroll 2
        for (unsigned side = 0; side < 2; side++) {
            uint32_t v = clone_of_hit(&c.hits, i, side);
            if (is_set(&c.has_strong[v]))
                continue;
            hit h = hit_at(&c.hits, i);
            uint64_t matches = (uint64_t)hit_span(&h) * MAX(h.density, 1);
            uint64_t key = key_of((uint32_t)MIN(matches, UINT32_MAX), (uint32_t)i);
            uint64_t held = atomic_load(&c.best[v]);
            if (2 * hit_quality(&c.scale, &h) >= c.scale.cutoff)
                while (key > held && !atomic_compare_exchange_weak(&c.best[v], &held, key))
                    ;
        }
    return CLN_OK;
}

/* A clone whose hits are all weak keeps the one with the most matches, if that has half the cutoff.
 * One hit can place a clone, but neither split it nor join others. */
static cln_status choose_last_resorts(const cln_overlaps *o, unsigned threads, choice *c)
{
    SCRATCH(scratch);
    bool needed = false;
    for (uint32_t v = 0; v < o->clones; v++)
        needed |= o->hits_of[v] && !is_set(&c->has_strong[v]);
    if (!needed)
        return CLN_OK;
    ALLOC(&scratch, c->best, o->clones);
    TRY(parallel_for(threads, o->hits.count, HIT_GRAIN, offer_last_resorts, c));
    for (uint32_t v = 0; v < o->clones; v++) {
        uint64_t best = atomic_load(&c->best[v]);
        if (best)
            c->chosen[key_low(best) / BITS_OF_WORD] |= UINT64_C(1) << best % BITS_OF_WORD;
    }
    return CLN_OK;
}

cln_status index_strong_hits(arena *owner, const cln_overlaps *o, const quality_scale *q,
                             unsigned threads, hit_index *out)
{
    SCRATCH(scratch);
    choice c = {.hits = o->hits, .scale = *q};
    size_t words = (o->hits.count + BITS_OF_WORD - 1) / BITS_OF_WORD;
    ALLOC(&scratch, c.chosen, words);
    ALLOC(&scratch, c.has_strong, o->clones);
    TRY(parallel_for(threads, o->hits.count, HIT_GRAIN, choose_strong, &c));
    TRY(choose_last_resorts(o, threads, &c));
    return index_hits(owner, o, c.chosen, threads, out);
}
