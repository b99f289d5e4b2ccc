/* What one link offers an island, in a round of joins.h. */
#ifndef LAYOUT_BASES_GROW_JOIN_RULES_H
#define LAYOUT_BASES_GROW_JOIN_RULES_H

#include "layout/bases/grow/joins.h"
#include "layout/bases/islands/overhangs.h"

typedef struct {
    pose to_other;
    float weight; /* 0 if there is no candidate */
} candidate_join;

typedef struct {
    const island_set *set;
    const link_table *links;
    pose *container;           /* by island; on the island NONE if it has none */
    id_vec free;               /* the islands that have none, and whose ends may therefore join */
    uint32_t *number;          /* by island: its place among those, or NONE */
    candidate_join (*best)[2]; /* by that number, and by end: left is 0 */
} round_state;

/* The steps of a round, whose context is a round_state. The first is for all islands, and the
 * second for the free ones by their numbers. */
typedef struct {
    range_task *find_containers, *choose_candidates;
} round_steps;

/* For the first round, in which each island is a clone and each hit a link. */
round_steps steps_for_clones(void);

static inline bool can_join(int32_t slack, const link *l, stretch own, stretch other)
{
    overhangs o = overhangs_of(l, own, other);
    return longest_tail(&o) <= slack;
}

/* The smaller goes into the larger, so containment has no cycles. */
static inline bool lies_within(int32_t slack, const link *l, stretch own, stretch other)
{
    overhangs o = overhangs_of(l, own, other);
    int64_t larger_by = length_of(other) - length_of(own);
    int64_t sticks_out = MAX(o.own[0] - o.other[0], o.own[1] - o.other[1]);
    return (2 * larger_by + (l->to_other.island < l->from) > 0) & (sticks_out <= slack / 4) &
           (MAX(o.own[0], o.own[1]) <= slack);
}

/* A join that is clearly lighter than another way on may be with another copy, and waits. */
static inline bool keeps_up(float weight, float heaviest)
{
    return weight * CLEARLY > heaviest;
}

static inline void consider(int32_t slack, const link *l, stretch own, stretch other,
                            candidate_join *best)
{
    overhangs o = overhangs_of(l, own, other);
    unsigned end = continued_end(&o);
    bool is_self = l->to_other.island == l->from;
    /* Two islands of one small circle must join each other before either closes. */
    float weight = is_self ? l->heaviest / CLEARLY : l->heaviest;
    if (end != NO_END && weight > best[end].weight && !(is_self && l->to_other.sign < 0) &&
        can_join(slack, l, own, other))
        best[end] = (candidate_join){l->to_other, weight};
}

#endif
