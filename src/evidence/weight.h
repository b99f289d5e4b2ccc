/* How much a strong hit counts. The layout asks here, and nowhere else. */
#ifndef EVIDENCE_WEIGHT_H
#define EVIDENCE_WEIGHT_H

#include "evidence/evidence.h"

/* What each base of a hit counts for: about 1 for a true overlap. */
static inline float weight_per_base(const evidence *e, const hit *h)
{
    return hit_quality(&e->quality, h);
}

/* Whether so many hits with this mean weight per base may be true overlaps. */
static inline bool is_dense(const evidence *e, float weight, float hits)
{
    return weight >= cutoff_for_mean(&e->quality, hits);
}

#endif
