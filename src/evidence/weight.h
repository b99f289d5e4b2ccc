/* The weight of a hit: how sure we are that its two clones come from one place. It is in bases: the
 * length of the hit, times what its density and its reads' sites make each base worth. The layout
 * asks here, and nowhere else. */
#ifndef EVIDENCE_WEIGHT_H
#define EVIDENCE_WEIGHT_H

#include "evidence/evidence.h"

/* One weight is clearly more than another if it is over this many times as much. */
enum { CLEARLY = 2 };

/* The worth of a hit that counts only where there is nothing else. */
#define LEAST_WORTH (1.0F / 64)

/* 1 down to two spreads below the median quality, which nine true overlaps in ten reach. It then
 * falls, to a half at five spreads. A variant or a masked repeat thins a true overlap too, so it
 * never reaches 0. */
static inline float worth_by_density(const evidence *e, const hit *h)
{
    const quality_scale *q = &e->upper_quality;
    const float spread = MAX(q->spread, 0.01F); /* a density has no finer steps */
    float short_by = (q->median - 2 * spread - hit_quality(q, h)) / (3 * spread);
    short_by = MAX(short_by, 0);
    return 1 / (1 + short_by * short_by);
}

/* Two copies have short overlaps that hold no site. So it is not enough that reads do not differ:
 * those that agree count clearly more. */
static inline float worth_by_sites(const evidence *e, uint32_t index)
{
    const site_counts *sites = e->overlaps->sites;
    return !sites ? 1 : sites[index].differ ? LEAST_WORTH : sites[index].agree ? CLEARLY + 1 : 1;
}

/* For the hit with this index in the table. */
static inline float weigh_hit(const evidence *e, const hit *h, uint32_t index)
{
    return mean_span(h) * worth_by_density(e, h) * worth_by_sites(e, index);
}

/* The same for a block, into an array of as many lanes. */
static inline void weigh_block(const evidence *e, const hit_block *k, float *weight)
{
    FOR_LANES (i, k->count) {
        hit h = hit_in(k, i);
        weight[i] = mean_span(&h) * worth_by_density(e, &h);
    }
    for (size_t i = 0; e->overlaps->sites && i < k->count; i++)
        weight[i] *= worth_by_sites(e, k->index[i]);
}

#endif
