/* Each hit of a clone is a vote for the pose that it gives the clone. Votes that agree make a
 * group.
 */
#ifndef LAYOUT_BASES_PLACE_VOTES_H
#define LAYOUT_BASES_PLACE_VOTES_H

#include "layout/bases/islands/island_set.h"

/* The rows [begin, end) of a table. The pose is that of one of them. */
typedef struct {
    pose pose;
    size_t begin, end;
} vote_group;

/* One thread's room for the votes of a clone, in columns. */
typedef struct {
    int64_t *origin;
    int32_t *start, *end; /* on the clone */
    int32_t *half_span;   /* on the partner */

    /* Only where there are several groups to compare. */
    int32_t *beyond[2]; /* the partner's overhangs */
    int32_t *is_proper;
    double *matches; /* the length on the clone, times the quality */

    vote_group *groups;

    /* Only while the groups are made. */
    uint32_t *island;
    int32_t *sign;
    int32_t *stays; /* whether the vote is for about where the clone stands */
    uint32_t *leaving, *cell_of;
    struct vote_cell *cells;
} vote_table;

cln_status vote_table_new(arena *, const evidence *, vote_table *out);

/* Fills the table for a clone, and returns the number of groups. */
uint32_t group_votes(const island_set *, uint32_t clone, const vote_table *);

static inline bool pose_less(const pose *a, const pose *b)
{
    if (a->island != b->island)
        return a->island < b->island;
    return a->sign != b->sign ? a->sign < b->sign : a->origin < b->origin;
}

#endif
