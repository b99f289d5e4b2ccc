#include "layout/bases/joins.h"

#include "layout/bases/overhangs.h"

typedef struct {
    const island_set *set;
    const link_table *links;
    trust trust;
    island_ends *ends;
    bool dense_only;
    bool *contained; /* by island */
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

static void note_repeats(const round_state *r, const link *l, const overhangs *o, const island *own,
                         const island *other, island_ends *view)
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

static void look_at(const round_state *r, const link *l, island_ends *view)
{
    const scales *s = &r->set->evidence->scale;
    const island *own = &r->set->islands[l->from], *other = &r->set->islands[l->to_other.island];
    overhangs o = overhangs_of(l, own->extent, other->extent);
    note_repeats(r, l, &o, own, other, view);
    unsigned end = continued_end(&o);
    if (end != NO_END && covers_shared_stretch(r, l, own, other) &&
        o.other[end] > 2 * (int64_t)s->length)
        note_long_extension(&view->fork[end], l);
    if (lies_within(s->slack, l, own->extent, other->extent) & (l->bases > view->container.length))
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

static void consider(const round_state *r, const link *l, const island *own, const island *other,
                     island_ends *view)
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

static inline bool is_overlooked(const round_state *r, const link *l)
{
    const evidence *e = r->set->evidence;
    return r->dense_only &&
           l->quality < cutoff_for_mean(&e->quality, (float)l->bases / (float)e->scale.length);
}

static const island_ends no_joins = {
    .container.to_other.island = NONE,
    .best = {{.to_other.island = NONE}, {.to_other.island = NONE}}};

#define FOR_LINKS(l, table, id)                                                                    \
    for (const link *l = (table)->at + (table)->first[id];                                         \
         l < (table)->at + (table)->first[(id) + 1]; l++)

static cln_status look_around(void *context, unsigned worker, size_t begin, size_t end)
{
    (void)worker;
    const round_state *r = context;
    for (uint32_t id = (uint32_t)begin; id < end; id++) {
        r->ends[id] = no_joins;
        FOR_LINKS (l, r->links, id)
            if (!is_overlooked(r, l))
                look_at(r, l, &r->ends[id]);
        r->contained[id] = r->ends[id].container.to_other.island != NONE;
    }
    return CLN_OK;
}

static cln_status choose_candidates(void *context, unsigned worker, size_t begin, size_t end)
{
    (void)worker;
    const round_state *r = context;
    const island *islands = r->set->islands;
    for (uint32_t id = (uint32_t)begin; id < end; id++)
        FOR_LINKS (l, r->links, id)
            if (!r->contained[id] && !r->contained[l->to_other.island] && !is_overlooked(r, l))
                consider(r, l, &islands[id], &islands[l->to_other.island], &r->ends[id]);
    return CLN_OK;
}

/* In the first round each island is a clone, and each hit a link. */
static inline link link_of_clones(const hit *h)
{
    return link_of_hit(h, (pose){0, h->a, 1}, (pose){0, h->b, 1});
}

static inline stretch extent_of_clone(const evidence *e, uint32_t clone)
{
    return (stretch){e->keep[clone].start, e->keep[clone].end};
}

static inline bool makes_seed(const evidence *e, const hit *h)
{
    return hit_quality(&e->quality, h) >= cutoff_for_mean(&e->quality, MOST_INDEPENDENT_HITS);
}

static inline candidate_join find_container(const island_set *set, uint32_t clone)
{
    const evidence e = *set->evidence;
    const pose *poses = set->poses;
    const stretch own = extent_of_clone(&e, clone);
    candidate_join best = no_joins.container;
    hit_block k;
    for (size_t at = 0; unpack_clone(&set->evidence->strong, clone, at, &k); at += k.count) {
        int32_t bases[BLOCK_HITS], most = 0;
        FOR_LANES (i, k.count) {
            hit h = hit_in(&k, i);
            h.a = clone; /* as it is, but now the same in all lanes */
            link l = link_of_clones(&h);
            bool holds = lies_within(e.scale.slack, &l, own, extent_of_clone(&e, h.b)) &
                         makes_seed(&e, &h) & (poses[h.b].island != NONE);
            bases[i] = either32(holds, h.a_end - h.a_start, 0);
            most = MAX(most, bases[i]);
        }
        if (most <= best.length)
            continue;
        size_t first = 0;
        while (bases[first] != most)
            first++;
        hit h = hit_in(&k, first);
        best = (candidate_join){link_of_clones(&h).to_other, most};
    }
    return best;
}

/* Only the ends of a clone that has no container matter, and a proper hit shows no repeat. */
WIDE static cln_status look_around_clones(void *context, unsigned worker, size_t begin, size_t end)
{
    (void)worker;
    const round_state *given = context, r = {given->set, .ends = given->ends};
    const evidence e = *r.set->evidence;
    for (uint32_t c = (uint32_t)begin; c < end; c++) {
        bool on_island = r.set->poses[c].island != NONE;
        r.ends[c] = no_joins;
        if (on_island)
            r.ends[c].container = find_container(r.set, c);
        given->contained[c] = !on_island || r.ends[c].container.length;
        if (given->contained[c])
            continue;
        hit h;
        FOR_HITS (h, &e.strong, c) {
            if (is_proper(&e, &h) || r.set->poses[h.b].island == NONE)
                continue;
            link l = link_of_clones(&h);
            island other = {.extent = extent_of_clone(&e, h.b)}; /* all that is read */
            overhangs o = overhangs_of(&l, r.set->islands[c].extent, other.extent);
            note_repeats(&r, &l, &o, &r.set->islands[c], &other, &r.ends[c]);
        }
    }
    return CLN_OK;
}

WIDE static cln_status choose_for_clones(void *context, unsigned worker, size_t begin, size_t end)
{
    (void)worker;
    const round_state *given = context, r = {given->set, .ends = given->ends};
    const evidence e = *r.set->evidence;
    const bool *contained = given->contained;
    for (uint32_t c = (uint32_t)begin; c < end; c++) {
        if (contained[c])
            continue;
        hit h;
        FOR_HITS (h, &e.strong, c) {
            if (contained[h.b] || !makes_seed(&e, &h))
                continue;
            link l = link_of_clones(&h);
            island other = {.extent = extent_of_clone(&e, h.b)};
            consider(&r, &l, &r.set->islands[c], &other, &r.ends[c]);
        }
    }
    return CLN_OK;
}

cln_status weigh_joins(const island_set *set, const link_table *links, trust level, bool dense_only,
                       island_ends *ends)
{
    SCRATCH(scratch);
    round_state r = {set, links, level, ends, dense_only, NULL};
    unsigned threads = set->evidence->threads;
    ALLOC(&scratch, r.contained, set->count);
    TRY(parallel_for(threads, set->count, CLONE_GRAIN, links ? look_around : look_around_clones,
                     &r));
    return parallel_for(threads, set->count, CLONE_GRAIN,
                        links ? choose_candidates : choose_for_clones, &r);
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
