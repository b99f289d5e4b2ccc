#include "layout/bases/joins.h"

#include "layout/bases/overhangs.h"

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
    const island_ends *view = &r->ends[r->number[id]];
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

static const pose nowhere = {.island = NONE};

#define FOR_LINKS(l, table, id)                                                                    \
    for (const link *l = (table)->at + (table)->first[id];                                         \
         l < (table)->at + (table)->first[(id) + 1]; l++)

/* Of several containers, an island takes the one with the most bases of hits. */
static cln_status find_containers(void *context, unsigned worker, size_t begin, size_t end)
{
    (void)worker;
    const round_state *r = context;
    const island *islands = r->set->islands;
    for (uint32_t id = (uint32_t)begin; id < end; id++) {
        int64_t most = 0;
        r->container[id] = nowhere;
        FOR_LINKS (l, r->links, id)
            if (lies_within(r->set->evidence->scale.slack, l, islands[id].extent,
                            islands[l->to_other.island].extent) &&
                l->bases > most && !is_overlooked(r, l)) {
                r->container[id] = l->to_other;
                most = l->bases;
            }
    }
    return CLN_OK;
}

static cln_status look_around(void *context, unsigned worker, size_t begin, size_t end)
{
    (void)worker;
    const round_state *r = context;
    for (size_t i = begin; i < end; i++)
        FOR_LINKS (l, r->links, r->free.at[i])
            if (!is_overlooked(r, l))
                look_at(r, l, &r->ends[i]);
    return CLN_OK;
}

static cln_status choose_candidates(void *context, unsigned worker, size_t begin, size_t end)
{
    (void)worker;
    const round_state *r = context;
    const island *islands = r->set->islands;
    for (size_t i = begin; i < end; i++)
        FOR_LINKS (l, r->links, r->free.at[i])
            if (r->number[l->to_other.island] != NONE && !is_overlooked(r, l))
                consider(r, l, &islands[l->from], &islands[l->to_other.island], &r->ends[i]);
    return CLN_OK;
}

/* The same three steps for the first round, in which each island is a clone and each hit a link. */
static inline link link_of_clones(const hit *h)
{
    return link_of_hit(h, (pose){0, h->a, 1}, (pose){0, h->b, 1});
}

static inline island lone_clone(const evidence *e, uint32_t clone)
{
    int32_t length = e->keep[clone].end - e->keep[clone].start; /* no other field is read */
    return (island){{e->keep[clone].start, e->keep[clone].end}, .outermost = {length, length}};
}

static inline bool makes_seed(const evidence *e, const hit *h)
{
    return hit_quality(&e->quality, h) >= cutoff_for_mean(&e->quality, MOST_INDEPENDENT_HITS);
}

/* Few hits cover all of a clone, and the longest of them nearly always shows a container. */
static inline pose container_of_clone(const island_set *set, const evidence *e, uint32_t clone,
                                      uint64_t *covering)
{
    const hit_index *x = &e->strong;
    const range inner = {e->keep[clone].start +
                             MIN(e->scale.slack, INT32_MAX - e->keep[clone].start),
                         e->keep[clone].end - e->scale.slack};
    size_t count = 0;
    hit h;
    FOR_HITS (h, x, clone) { /* of equal hits, the first has the greatest key */
        covering[count] = key_of((uint32_t)(h.a_end - h.a_start), ~*h_at);
        count += (h.a_start <= inner.start) & (h.a_end >= inner.end);
    }
    uint64_t best = 0;
    for (size_t i = 0; i < count; i++)
        best = MAX(best, covering[i]);
    for (size_t left = count; left; left--) {
        if (left == count - 1)
            sort_keys(covering, count);
        uint32_t index = ~key_low(left == count ? best : covering[left - 1]);
        h = hit_from_side(&x->table, index, clone_of_hit(&x->table, index, 0) != clone);
        link l = link_of_clones(&h);
        if (lies_within(e->scale.slack, &l, lone_clone(e, clone).extent,
                        lone_clone(e, h.b).extent) &&
            makes_seed(e, &h) && set->poses[h.b].island != NONE)
            return l.to_other;
    }
    return nowhere;
}

WIDE static cln_status find_clone_containers(void *context, unsigned worker, size_t begin,
                                             size_t end)
{
    const round_state *r = context;
    const evidence e = *r->set->evidence;
    SCRATCH(scratch);
    uint64_t *covering;
    (void)worker;
    ALLOC(&scratch, covering, e.strong.most);
    for (uint32_t c = (uint32_t)begin; c < end; c++)
        r->container[c] =
            r->set->poses[c].island == NONE ? nowhere : container_of_clone(r->set, &e, c, covering);
    return CLN_OK;
}

/* Lists the hits of a block that may show a repeat, which no proper one does, or that may join. */
static inline uint32_t list_telling(const round_state *r, uint32_t clone, const hit_block *k,
                                    bool of_repeats, uint32_t *listed)
{
    const evidence e = *r->set->evidence;
    const pose *poses = r->set->poses;
    const uint32_t *number = r->number;
    uint32_t tells[BLOCK_HITS];
    FOR_LANES (i, k->count) {
        hit h = hit_in(k, i);
        h.a = clone; /* as it is, but now the same in all lanes */
        tells[i] = of_repeats ? !is_proper(&e, &h) & (poses[h.b].island != NONE)
                              : (number[h.b] != NONE) & makes_seed(&e, &h);
    }
    return list_lanes(tells, k->count, listed);
}

static inline void visit_clones(const round_state *given, size_t begin, size_t end,
                                bool for_repeats)
{
    /* The rest is constant, once inlined. */
    const round_state r = {given->set, .number = given->number, .ends = given->ends};
    const evidence *e = r.set->evidence;
    uint32_t listed[BLOCK_HITS];
    hit_block k;
    for (size_t i = begin; i < end; i++) {
        const uint32_t clone = given->free.at[i];
        const island own = lone_clone(e, clone);
        for (unsigned side = 0; side < 2 && i + 2 < end; side++) {
            __builtin_prefetch(&e->strong.at[side][e->strong.first[side][given->free.at[i + 2]]]);
            prefetch_hits(&e->strong, given->free.at[i + 1], side);
        }
        for (size_t at = 0; unpack_clone(&e->strong, clone, at, &k); at += k.count)
            for (uint32_t n = 0, count = list_telling(&r, clone, &k, for_repeats, listed);
                 n < count; n++) {
                hit h = hit_in(&k, listed[n]);
                link l = link_of_clones(&h);
                island other = lone_clone(e, h.b);
                overhangs o = overhangs_of(&l, own.extent, other.extent);
                if (for_repeats)
                    note_repeats(&r, &l, &o, &own, &other, &r.ends[i]);
                else
                    consider(&r, &l, &own, &other, &r.ends[i]);
            }
    }
}

WIDE static cln_status look_around_clones(void *context, unsigned worker, size_t begin, size_t end)
{
    (void)worker;
    visit_clones(context, begin, end, true);
    return CLN_OK;
}

WIDE static cln_status choose_for_clones(void *context, unsigned worker, size_t begin, size_t end)
{
    (void)worker;
    visit_clones(context, begin, end, false);
    return CLN_OK;
}

static cln_status list_free_islands(arena *owner, round_state *r)
{
    ALLOC_UNSET(owner, r->number, r->set->count);
    RESERVE(owner, r->free, r->set->count);
    for (uint32_t id = 0; id < r->set->count; id++) {
        bool is_free =
            (r->container[id].island == NONE) & (r->links || r->set->poses[id].island != NONE);
        r->number[id] = (uint32_t)r->free.count | -(uint32_t)!is_free;
        r->free.at[r->free.count] = id;
        r->free.count += is_free;
    }
    ALLOC(owner, r->ends, r->free.count);
    return CLN_OK;
}

/* Whether the best extension at an island's end is the best for the other side as well. */
static bool is_mutual(const round_state *r, uint32_t id, unsigned end)
{
    const candidate_join *ours = &r->ends[r->number[id]].best[end];
    if (!ours->length)
        return false;
    const candidate_join *theirs =
        &r->ends[r->number[ours->to_other.island]].best[facing_end(ours->to_other, end)];
    return theirs->to_other.island == id && theirs->to_other.sign == ours->to_other.sign &&
           theirs->length == ours->length;
}

cln_status choose_joins(arena *owner, const island_set *set, const link_table *links, trust level,
                        bool dense_only, join_vec *out)
{
    SCRATCH(scratch);
    round_state r = {set, links, level, dense_only, .container = NULL};
    unsigned threads = set->evidence->threads;
    ALLOC_UNSET(&scratch, r.container, set->count);
    TRY(parallel_runs(threads, set->count, links ? find_containers : find_clone_containers, &r));
    TRY(list_free_islands(&scratch, &r));
    TRY(parallel_runs(threads, r.free.count, links ? look_around : look_around_clones, &r));
    TRY(parallel_runs(threads, r.free.count, links ? choose_candidates : choose_for_clones, &r));
    RESERVE(owner, *out, set->count + r.free.count);
    out->count = 0;
    for (uint32_t id = 0; id < set->count; id++) {
        if (r.container[id].island != NONE)
            out->at[out->count++] = (island_join){r.container[id], id};
        for (unsigned end = 0; r.number[id] != NONE && end < 2; end++)
            if (is_mutual(&r, id, end))
                out->at[out->count++] = (island_join){r.ends[r.number[id]].best[end].to_other, id};
    }
    return CLN_OK;
}
