/* What one link tells of an island, in a round of joins.h. */
#ifndef LAYOUT_BASES_GROW_JOIN_RULES_H
#define LAYOUT_BASES_GROW_JOIN_RULES_H

#include "layout/bases/grow/joins.h"
#include "layout/bases/islands/overhangs.h"

typedef struct {
    pose to_other;
    int64_t length; /* of the overlap; 0 if there is no candidate */
} candidate_join;

/* The two longest overlaps with different islands that would continue an end for two clones'
 * length. */
typedef struct {
    uint32_t first_island, first, second;
} fork_overlaps;

typedef struct {
    candidate_join best[2]; /* by end: left is 0 */
    /* How far in from each end a repeat may reach, and is seen to reach. */
    int64_t repeat[2], seen_repeat[2];
    fork_overlaps fork[2];
} island_ends;

typedef struct {
    const island_set *set;
    const link_table *links;
    trust trust;
    bool dense_only;
    pose *container;   /* by island; on the island NONE if it has none */
    id_vec free;       /* the islands that have none, and whose ends may therefore join */
    uint32_t *number;  /* by island: its place among those, or NONE */
    island_ends *ends; /* by that number */
} round_state;

/* The steps of a round, whose context is a round_state. The first is for all islands, and the
 * others for the free ones by their numbers. */
typedef struct {
    range_task *find_containers, *find_repeats, *choose_candidates;
} round_steps;

/* For the first round, in which each island is a clone and each hit a link. */
round_steps steps_for_clones(void);

/* Whether one of the two islands runs out on each side of the link. */
static inline bool covers_shared_stretch(const round_state *r, const link *l, const island *own,
                                         const island *other)
{
    overhangs o = r->trust >= TRUST_SOLID ? overhangs_of(l, own->solid, other->solid)
                                          : overhangs_of(l, own->extent, other->extent);
    return longest_tail(&o) <= r->set->evidence->scale.slack;
}

static inline void note_repeats(const round_state *r, const link *l, const overhangs *o,
                                const island *own, const island *other, island_ends *view)
{
    const scales *s = &r->set->evidence->scale;
    if (r->trust >= TRUST_CROWDS && other->clones < INDEPENDENT_CLONES)
        return;
    overhangs firm =
        overhangs_of(l, l->own, r->trust >= TRUST_CROWDS ? other->solid : other->extent);
#pragma GCC unroll 2
    for (unsigned end = 0; end < 2; end++) {
        if (MIN(o->own[!end], firm.other[!end]) <= s->slack)
            continue;
        int64_t depth = o->own[end] + length_of(l->own);
        bool full = o->own[end] <= 2 * (int64_t)s->slack;
        if (full)
            view->seen_repeat[end] = MAX(view->seen_repeat[end], depth);
        if (full || ends_in_same_repeat(s, own, l, o, end))
            view->repeat[end] = MAX(view->repeat[end], depth);
    }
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

/* An overlap must pass the repeat by the slack, since an island may hold foreign tails that long.
 */
static inline bool spans_repeat(const island_set *set, const island_ends *view, unsigned end,
                                int64_t depth)
{
    return view->repeat[end] && depth > view->repeat[end] + set->evidence->scale.slack;
}

/* How an overlap that reaches `depth` into an island stands to the repeats at that end. */
typedef enum { IN_REPEAT, MAYBE_IN_REPEAT, CLEAR, SPANS_REPEAT } footing;

static inline footing footing_at(const round_state *r, uint32_t id, unsigned end, int64_t depth)
{
    const island_ends *view = &r->ends[r->number[id]];
    if (spans_repeat(r->set, view, end, depth))
        return SPANS_REPEAT;
    if (!view->repeat[end]) /* a fork shows a repeat as well, though not where it begins */
        return depth < 2 * (int64_t)view->fork[end].second ? MAYBE_IN_REPEAT : CLEAR;
    bool full =
        view->seen_repeat[end] && depth <= view->seen_repeat[end] + r->set->evidence->scale.slack;
    return full ? IN_REPEAT : MAYBE_IN_REPEAT;
}

static inline void consider(const round_state *r, const link *l, const island *own,
                            const island *other, island_ends *view)
{
    uint32_t id = l->from, other_id = l->to_other.island;
    overhangs o = overhangs_of(l, own->extent, other->extent);
    unsigned end = continued_end(&o);
    int64_t length = length_of(l->own) + length_of(l->other);
    if (end == NO_END || length <= view->best[end].length ||
        (other_id == id && l->to_other.sign < 0) || !covers_shared_stretch(r, l, own, other))
        return;
    footing ours = footing_at(r, id, end, o.own[end] + length_of(l->own));
    footing theirs =
        footing_at(r, other_id, facing_end(l->to_other, end), o.other[!end] + length_of(l->other));
    bool outweighed = r->trust >= TRUST_ONE_SPAN && MAX(ours, theirs) == SPANS_REPEAT;
    if (MIN(ours, theirs) >= (outweighed ? MAYBE_IN_REPEAT : CLEAR))
        view->best[end] = (candidate_join){l->to_other, length};
}

#endif
