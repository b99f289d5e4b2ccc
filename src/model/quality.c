#include "model/quality.h"

#include "base/parallel.h"

enum {
    GRAIN = 1024,
    /* A hit that stops short of a clone's end by under this share of its span is likely true. */
    OVERHANG_SHARE = 4,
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
static inline uint64_t end_to_end_matches(const cln_overlaps *o, const hit *h)
{
    int32_t before = h->b_start, after = o->length[h->b] - (int32_t)h->b_end, span = hit_span(h);
    int32_t left = MIN(h->a_start, h->reverse ? after : before);
    int32_t right = MIN(o->length[h->a] - h->a_end, h->reverse ? before : after);
    return MAX(left, right) <= span / OVERHANG_SHARE
               ? (uint64_t)MIN(span, 1 << 20) * h->density >> 12
               : 0;
}

typedef struct {
    double evidence, weight, sum;
} weighted_sum;

typedef struct {
    const cln_overlaps *overlaps;
    const quality_scale *scale;
    weighted_sum *sums;               /* by clone */
    uint64_t (*histogram)[2 * STEPS]; /* by worker */
} quality_pass;

/* A clone's level is that of its hits with the most matches. With the sixth power, one of twice the
 * matches outweighs the dozens of sparse ones in a repeat array. The densest hit would not do:
 * where the aligner masks a repeat, the true overlaps across it are long and sparse. */
static inline void add_hit_to_sum(const cln_overlaps *o, const hit *h, weighted_sum *s)
{
    double matches = (double)end_to_end_matches(o, h), square = matches * matches;
    double weight = square * square * square;
    s->evidence += square;
    s->weight += weight;
    s->sum += weight * h->density;
}

static cln_status sum_densities(void *context, unsigned worker, size_t begin, size_t end)
{
    (void)worker;
    const quality_pass *p = context;
    const cln_overlaps *o = p->overlaps;
    for (size_t c = begin; c < end; c++) {
        weighted_sum s = {0};
        for (uint64_t i = o->lower[c]; i < o->lower[c + 1]; i++)
            add_hit_to_sum(o, &o->hits[o->mirror[i]], &s);
        for (uint64_t i = o->upper[c]; i < o->upper[c + 1]; i++)
            add_hit_to_sum(o, &o->hits[i], &s);
        p->sums[c] = s;
    }
    return CLN_OK;
}

static void set_levels(const weighted_sum *sums, uint32_t clones, quality_scale *q)
{
    double total = 0, sum = 0;
    for (uint32_t c = 0; c < clones; c++) {
        q->level[c] = sums[c].weight > 0 ? (float)(sums[c].sum / sums[c].weight) : 0;
        total += sums[c].evidence;
        sum += sums[c].evidence * q->level[c];
    }
    q->usual = total > 0 ? (float)(sum / total) : 1;
    double prior = total / clones / PRIOR_SHARE + 1;
    for (uint32_t c = 0; c < clones; c++)
        q->level[c] += (float)((q->usual - q->level[c]) * prior / (sums[c].evidence + prior));
}

static cln_status count_qualities(void *context, unsigned worker, size_t begin, size_t end)
{
    const quality_pass *p = context;
    const cln_overlaps *o = p->overlaps;
    for (const hit *h = o->hits + o->upper[begin]; h < o->hits + o->upper[end]; h++) {
        uint64_t matches = end_to_end_matches(o, h);
        if (matches)
            p->histogram[worker][(int)MIN(hit_quality(p->scale, h) * STEPS, 2 * STEPS - 1)] +=
                matches;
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

cln_status measure_quality(arena *owner, const cln_overlaps *o, unsigned threads, quality_scale *q)
{
    SCRATCH(scratch);
    quality_pass p = {.overlaps = o, .scale = q};
    ALLOC(owner, q->level, o->clones);
    ALLOC(&scratch, p.sums, o->clones);
    ALLOC(&scratch, p.histogram, threads);
    TRY(parallel_for(threads, o->clones, GRAIN, sum_densities, &p));
    set_levels(p.sums, o->clones, q);
    TRY(parallel_for(threads, o->clones, GRAIN, count_qualities, &p));
    for (unsigned worker = 1; worker < threads; worker++)
        for (int i = 0; i < 2 * STEPS; i++)
            p.histogram[0][i] += p.histogram[worker][i];
    float median = percentile(p.histogram[0], 50), spread = median - percentile(p.histogram[0], 25);
    q->cutoff = MAX(MIN(median - SPREADS * spread, HIGHEST_CUTOFF), LOWEST_CUTOFF);
    return CLN_OK;
}

/* By clone: the index of its hit with the most matches, if all of its hits are weak and that one
 * has half the cutoff; else NONE. One hit can place a clone, but neither split it nor join others.
 */
static cln_status find_last_resorts(arena *owner, const cln_overlaps *o, const quality_scale *q,
                                    uint32_t **last_resort)
{
    ALLOC_NONE(owner, *last_resort, o->clones);
    for (uint32_t c = 0; c < o->clones; c++) {
        uint64_t upper = o->upper[c + 1] - o->upper[c],
                 count = upper + o->lower[c + 1] - o->lower[c];
        uint64_t most = 0;
        for (uint64_t k = 0; k < count; k++) {
            uint64_t i = k < upper ? o->upper[c] + k : o->mirror[o->lower[c] + k - upper];
            const hit *h = &o->hits[i];
            uint64_t matches = (uint64_t)hit_span(h) * MAX(h->density, 1);
            if (!is_weak(q, h)) {
                (*last_resort)[c] = NONE;
                break;
            }
            if (matches > most && 2 * hit_quality(q, h) >= q->cutoff) {
                most = matches;
                (*last_resort)[c] = (uint32_t)i;
            }
        }
    }
    return CLN_OK;
}

cln_status strong_overlaps(arena *owner, const cln_overlaps *o, const quality_scale *q,
                           unsigned threads, cln_overlaps *out)
{
    SCRATCH(scratch);
    uint32_t *last_resort;
    TRY(find_last_resorts(&scratch, o, q, &last_resort));
    *out = *o;
    out->memory = (arena){0};
    out->hit_count = out->pair_count = out->most_hits = 0;
    ALLOC(owner, out->upper, (size_t)o->clones + 1);
    out->hits = arena_resize(owner, NULL, o->hit_count, sizeof(hit));
    if (!out->hits)
        return CLN_NO_MEMORY;
    for (uint32_t c = 0; c < o->clones; out->upper[++c] = out->hit_count)
        for (const hit *h = o->hits + o->upper[c]; h < o->hits + o->upper[c + 1]; h++)
            if (!is_weak(q, h) || last_resort[c] == h - o->hits || last_resort[h->b] == h - o->hits)
                out->hits[out->hit_count++] = *h;
    return mirror_hits(owner, out, threads);
}
