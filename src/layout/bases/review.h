/* Judging each clone against the island set that the others make. */
#ifndef LAYOUT_BASES_REVIEW_H
#define LAYOUT_BASES_REVIEW_H

#include "layout/bases/mappings.h"

typedef struct {
    pose pose;     /* its best mapping; the island is NONE if it has none */
    range keep;    /* the part that belongs there */
    stretch span;  /* where its partners have that part */
    int64_t bases; /* of the hits that say so */
    uint8_t score;
    bool is_outlier;
    bool open; /* it has a close rival mapping, or one that the best overruns */
} judgement;

/* A stretch of junk can make a clone far longer than what it was read from. */
static inline stretch placed_stretch(const island_set *set, const judgement *r)
{
    int64_t excess = (r->keep.end - r->keep.start) - (r->span.end - r->span.start);
    return excess > set->evidence->scale.drift && r->span.start < r->span.end
               ? r->span
               : locate_range(r->pose, r->keep.start, r->keep.end);
}

/* Judges a clone by its mappings. If it is split, `why` gets the reason and the breakpoints. */
judgement judge_clone(const island_set *, uint32_t clone, const mapping *mappings, uint32_t count,
                      outlier *why);

/* Whether a mapping covers the clone about as well as the best one does. */
bool is_close_rival(const island_set *, const mapping *best, const mapping *);

/* An aligner may chain a few hits past a junction. The best mapping then falls off where another,
 * much deeper one takes over, and this is the excess. A foreign stretch after which the best
 * mapping resumes does not count: the clone can be placed whole. */
int64_t overrun_bases(const island_set *, uint32_t clone, const mapping *best, const mapping *);
outlier overrun_outlier(const island_set *, uint32_t clone, const mapping *best, const mapping *);

/* A judgement for every clone. */
cln_status review_clones(const island_set *, judgement *);

/* Between two phases of growth: sets split clones aside, puts back those flagged in error, and
 * moves clones to better mappings where that extends no island. */
cln_status tidy_islands(island_set *, const judgement *);

#endif
