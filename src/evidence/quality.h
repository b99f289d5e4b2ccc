/* Telling an overlap from a repeat by its density of matches.
 *
 * Accuracy differs by platform and by read, so a hit is compared with what the best hits of its two
 * clones lead one to expect. One that falls well short of that is weak; the others are strong. */
#ifndef EVIDENCE_QUALITY_H
#define EVIDENCE_QUALITY_H

#include <math.h>

#include "hits/hit_block.h"

/* A hit that stops short of a clone's end by under this share of its span is likely true. */
enum { OVERHANG_SHARE = 4 };

typedef struct {
    float *level;         /* by clone: the density of its true overlaps */
    float usual;          /* the same over all clones */
    float cutoff;         /* the least quality of a strong hit */
    float median, spread; /* of the likely true hits; the lower quartile is so far below */
} quality_scale;

/* For input with coordinates. The first scale tells strong hits from weak. The second has higher
 * levels where a diverged copy pulls those of the first down, and weighs the strong hits. O(hits).
 */
cln_status measure_quality(arena *, const cln_overlaps *, unsigned threads, quality_scale *mean,
                           quality_scale *upper);

/* About 1 for a true overlap. Errors in two clones multiply, but neither gains from a partner that
 * is better than usual. A hit without a density is judged by whether its ranges are equally long.
 */
static inline float hit_quality(const quality_scale *q, const hit *h)
{
    float a = q->level[h->a], b = q->level[h->b], worse = MIN(a, b), better = MAX(a, b);
    int32_t shorter = MIN(h->a_end - h->a_start, h->b_end - h->b_start);
    float expected = worse * MIN(better, q->usual), span = (float)hit_span(h);
    float seen = h->density ? (float)(int32_t)h->density * q->usual : (float)shorter;
    return seen / (h->density ? expected : span);
}

static inline bool is_weak(const quality_scale *q, const hit *h)
{
    return hit_quality(q, h) < q->cutoff;
}

/* Indexes the strong hits, and the best hit of each clone that has none. */
cln_status index_strong_hits(arena *, const cln_overlaps *, const quality_scale *, unsigned threads,
                             hit_index *out);

#endif
