/* Judging each clone against the island set that the others make. */
#ifndef LAYOUT_BASES_PLACE_REVIEW_H
#define LAYOUT_BASES_PLACE_REVIEW_H

#include "layout/bases/place/mappings.h"

typedef struct {
    pose pose;     /* its best mapping; the island is NONE if it has none */
    range keep;    /* the part that belongs there */
    stretch span;  /* where its partners have that part */
    int64_t bases; /* of the hits that say so */
    uint8_t score;
    bool is_outlier;
} judgement;

/* A stretch of junk can make a clone far longer than what it was read from. */
static inline stretch placed_stretch(const island_set *set, const judgement *r)
{
    int64_t excess = (r->keep.end - r->keep.start) - (r->span.end - r->span.start);
    return excess > set->evidence->scale.drift && r->span.start < r->span.end
               ? r->span
               : locate_range(r->pose, r->keep.start, r->keep.end);
}

/* A judgement for every clone. Unless `split` is NULL, it gets the clones that are split, in any
 * order, with their reasons and breakpoints. */
cln_status review_clones(arena *, const island_set *, judgement *, outlier_vec *split);

/* Between two phases of growth: sets split clones aside, puts back those flagged in error, and
 * moves clones to better mappings where that extends no island. */
cln_status tidy_islands(island_set *, const judgement *);

#endif
