/* The depth along each island, with the clones where their judgements put them. */
#ifndef LAYOUT_BASES_PLACE_PROFILE_H
#define LAYOUT_BASES_PLACE_PROFILE_H

#include "layout/bases/place/review.h"

typedef struct {
    const island_set *set;
    int64_t step;    /* bases to a bin */
    uint64_t *first; /* by island: its first bin */
    int64_t *before; /* by bin: the depth of the island's bins before it, summed */
} profile;

cln_status measure_profile(arena *, const island_set *, const judgement *, profile *out);

/* The bases of all clones within a stretch of an island, to within a bin at each end. O(1). */
int64_t bases_within(const profile *, uint32_t island, stretch);

#endif
