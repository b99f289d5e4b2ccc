#include "layout/bases/joins.h"

#include "layout/bases/overhangs.h"

#define ALWAYS_INLINE inline __attribute__((always_inline))

typedef struct {
    const island_set *set;
    const link_table *links;
    trust trust;
    island_ends *ends;
    bool dense_only;
} round_state;

/* Whether one of the two islands runs out on each side of the link. */
static inline bool covers_shared_stretch(const round_state *r, const link *l, const island *own,
                                         const island *other)
{
    overhangs o = r->trust >= TRUST_SOLID ? overhangs_of(l, own->solid, other->solid)
                                          : overhangs_of(l, own->extent, other->extent);
    return longest_tail(&o) <= r->set->evidence->scale.slack;
}

static void note_long_extension(fork_overlaps *f, const link *l)
{
    uint32_t length = (uint32_t)MIN(length_of(l->own), INT32_MAX);
    bool again = f->first && f->first_island == l->to_other.island;
    if (length > f->first) {
        SWAP(uint32_t, length, f->first);
        f->first_island = l->to_other.island;
    }
    if (!again)
        f->second = MAX(f->second, length);
}

static ALWAYS_INLINE void note_repeats(const round_state *r, const link *l, const overhangs *o,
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

static ALWAYS_INLINE void look_at(const round_state *r, const link *l, const island *own,
                                  const island *other, island_ends *view)
{
    overhangs o = overhangs_of(l, own->extent, other->extent);
    note_repeats(r, l, &o, own, other, view);
    unsigned end = r->links ? continued_end(&o) : NO_END;
    if (end != NO_END && covers_shared_stretch(r, l, own, other) &&
        o.other[end] > 2 * (int64_t)r->set->evidence->scale.length)
        note_long_extension(&view->fork[end], l);
    /* The smaller goes into the larger, so containment has no cycles. */
    int64_t larger_by = length_of(other->extent) - length_of(own->extent);
    int64_t give = r->set->evidence->scale.slack / 4;
    int64_t sticks_out = MAX(o.own[0] - o.other[0], o.own[1] - o.other[1]);
    if ((2 * larger_by + (l->to_other.island < l->from) > 0) & (sticks_out <= give) &
        (l->bases > view->container.length) &
        (MAX(o.own[0], o.own[1]) <= r->set->evidence->scale.slack))
        view->container = (candidate_join){l->to_other, l->bases};
}

/* An overlap must pass the repeat by the slack, since an island may hold foreign tails that long.
 */
static bool spans_repeat(const island_set *set, const island_ends *view, unsigned end,
                         int64_t depth)
{
    return view->repeat[end] && depth > view->repeat[end] + set->evidence->scale.slack;
}

/* How an overlap that reaches `depth` into an island stands to the repeats at that end. */
typedef enum { IN_REPEAT, MAYBE_IN_REPEAT, CLEAR, SPANS_REPEAT } footing;

static inline footing footing_at(const round_state *r, uint32_t id, unsigned end, int64_t depth)
{
    const island_ends *view = &r->ends[id];
    if (spans_repeat(r->set, view, end, depth))
        return SPANS_REPEAT;
    if (!view->repeat[end]) /* a fork shows a repeat as well, though not where it begins */
        return depth < 2 * (int64_t)view->fork[end].second ? MAYBE_IN_REPEAT : CLEAR;
    bool full =
        view->seen_repeat[end] && depth <= view->seen_repeat[end] + r->set->evidence->scale.slack;
    return full ? IN_REPEAT : MAYBE_IN_REPEAT;
}

static ALWAYS_INLINE void consider(const round_state *r, const link *l, const island *own,
                                   const island *other, island_ends *view)
{
    uint32_t id = l->from, other_id = l->to_other.island;
    if (r->ends[other_id].container.to_other.island != NONE)
        return;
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

typedef void link_visit(const round_state *, const link *, const island *own, const island *other,
                        island_ends *view);

static inline bool is_sparse(const evidence *e, const link *l)
{
    return l->quality < cutoff_for_mean(&e->quality, (float)l->bases / (float)e->scale.length);
}

/* A proper hit between lone clones shows no repeat, so it can only offer a better container. */
static inline bool may_contain(const evidence *e, const hit *h, const island_ends *view)
{
    return (h->a_end - h->a_start > view->container.length) &
           (MAX(own_overhang(e, h, 0), own_overhang(e, h, 1)) <= e->scale.slack);
}

/* Inlined, so that `visit` is too. */
static ALWAYS_INLINE void for_each_link(const round_state *r, uint32_t id, link_visit *visit,
                                        island_ends *view)
{
    const island_set *set = r->set;
    if (r->links) {
        const link *end = r->links->at + r->links->first[id + 1];
        for (const link *l = r->links->at + r->links->first[id]; l < end; l++)
            if (!r->dense_only || !is_sparse(set->evidence, l))
                visit(r, l, &set->islands[id], &set->islands[l->to_other.island], view);
    } else if (set->poses[id].island != NONE) {
        const round_state seeds = {set, .ends = r->ends}; /* constants, once inlined */
        const evidence e = *set->evidence;
        const float least_quality = cutoff_for_mean(&e.quality, MOST_INDEPENDENT_HITS);
        const island own = set->islands[id];
        hit h;
        FOR_HITS (h, &e.strong, id) {
            h.a = id; /* as it is; this spares unpacking it */
            if (is_proper(&e, &h) && ((visit == look_at && !may_contain(&e, &h, view)) ||
                                      hit_quality(&e.quality, &h) < least_quality))
                continue;
            link l = link_of_hit(&h, (pose){0, id, 1}, (pose){0, h.b, 1});
            island other = {.extent = {e.keep[h.b].start, e.keep[h.b].end}}; /* all that is read */
            if (set->poses[h.b].island != NONE)
                visit(&seeds, &l, &own, &other, view);
        }
    }
}

static cln_status look_around(void *context, unsigned worker, size_t begin, size_t end)
{
    (void)worker;
    const round_state *r = context;
    static const island_ends none = {
        .container.to_other.island = NONE,
        .best = {{.to_other.island = NONE}, {.to_other.island = NONE}}};
    for (uint32_t id = (uint32_t)begin; id < end; id++) {
        r->ends[id] = none;
        for_each_link(r, id, look_at, &r->ends[id]);
    }
    return CLN_OK;
}

static cln_status choose_candidates(void *context, unsigned worker, size_t begin, size_t end)
{
    (void)worker;
    const round_state *r = context;
    for (uint32_t id = (uint32_t)begin; id < end; id++)
        if (r->ends[id].container.to_other.island == NONE)
            for_each_link(r, id, consider, &r->ends[id]);
    return CLN_OK;
}

cln_status weigh_joins(const island_set *set, const link_table *links, trust level, bool dense_only,
                       island_ends *ends)
{
    round_state r = {set, links, level, ends, dense_only};
    TRY(parallel_for(set->evidence->threads, set->count, CLONE_GRAIN, look_around, &r));
    return parallel_for(set->evidence->threads, set->count, CLONE_GRAIN, choose_candidates, &r);
}

bool is_mutual(const island_ends *ends, uint32_t id, unsigned end)
{
    const candidate_join *ours = &ends[id].best[end];
    if (ours->to_other.island == NONE)
        return false;
    const candidate_join *theirs =
        &ends[ours->to_other.island].best[facing_end(ours->to_other, end)];
    return theirs->to_other.island == id && theirs->to_other.sign == ours->to_other.sign &&
           theirs->length == ours->length;
}
