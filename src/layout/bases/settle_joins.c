/* Each end of a join is a path of three vertices: its tip, and two for the island behind it. A
 * rival for the tip, or a tail that the link does not cover, is a third arm of two, which makes a
 * long claw. The engine may call the join or a rival link false, a small rival an outlier, or the
 * overlaps of the tail missing. Costs are in bases of overlap. */
#include "layout/bases/joins.h"

#include "layout/bases/gadget.h"
#include "layout/bases/overhangs.h"

enum {
    MOST_RIVALS = 6,
    /* A join is made only if the repair that keeps it is this many times cheaper than calling it
     * false: a gap is better than a misjoin. */
    CLEAR_MARGIN = 3
};

typedef struct {
    island_set *set;
    const link_table *links;
    island_ends *ends;
    stretch *overruled; /* by island: its clones that reach into this */
    recognizer recognizer;
} settler;

typedef struct {
    uint32_t island;
    unsigned end;
    link link;    /* the join, from this side */
    int64_t tail; /* how far the island goes on beyond it */
    uint32_t rivals, rival[MOST_RIVALS];
} side;

static overhangs overhangs_at(const settler *s, uint32_t id, const link *l)
{
    const island *islands = s->set->islands;
    return overhangs_of(l, islands[id].extent, islands[l->to_other.island].extent);
}

static bool is_same_link(const link *a, const link *b)
{
    return a->to_other.island == b->to_other.island && a->own.start == b->own.start &&
           a->other.start == b->other.start && a->to_other.sign == b->to_other.sign;
}

/* A few clones that lead nowhere. */
static bool is_stub(const settler *s, const link *l, unsigned end)
{
    uint32_t id = l->to_other.island;
    return s->set->islands[id].clones < INDEPENDENT_CLONES &&
           !s->ends[id].extensions[!facing_end(l->to_other, end)];
}

static void draw_rival(const settler *s, const side *at, const link *l, uint32_t tip, gadget *p)
{
    const scales *scale = &s->set->evidence->scale;
    uint32_t near = gadget_extend(p, tip);
    gadget_extend(p, near);
    int64_t cost = l->bases;
    if (is_stub(s, l, at->end))
        gadget_allow(p, near, near,
                     (int64_t)s->set->islands[l->to_other.island].clones * scale->length);
    else if (!spans_repeat(s->set, &s->ends[at->island], at->end,
                           at->tail + length_of(at->link.own)))
        cost = MAX(cost, at->link.bases); /* within a repeat, more hits prove nothing */
    gadget_allow(p, tip, near, cost);
}

/* False if the end has too many rivals to be settled. */
static bool draw_side(const settler *s, side *at, uint32_t tip, gadget *p)
{
    const scales *scale = &s->set->evidence->scale;
    gadget_extend(p, gadget_extend(p, tip));
    if (at->tail > scale->slack)
        gadget_allow(p, tip, gadget_extend(p, gadget_extend(p, tip)),
                     at->tail * (scale->depth + 1));
    for (uint64_t i = s->links->first[at->island]; i < s->links->first[at->island + 1]; i++) {
        const link *l = &s->links->at[i];
        overhangs o = overhangs_at(s, at->island, l);
        if (is_same_link(l, &at->link) || continued_end(&o) != at->end ||
            MAX(o.own[at->end], o.other[!at->end]) > MAX(at->tail, 2 * (int64_t)scale->slack))
            continue;
        if (at->rivals == MOST_RIVALS)
            return false;
        at->rival[at->rivals++] = is_stub(s, l, at->end) ? l->to_other.island : NONE;
        draw_rival(s, at, l, tip, p);
    }
    return true;
}

static void take_side(settler *s, const side *at, int64_t length)
{
    const island *islands = s->set->islands;
    stretch extent = islands[at->island].extent;
    s->ends[at->island].best[at->end] = (candidate_join){at->link.to_other, length};
    if (at->tail > s->set->evidence->scale.slack)
        s->overruled[at->island] = at->end ? (stretch){at->link.own.end, extent.end}
                                           : (stretch){extent.start, at->link.own.start};
    for (uint32_t i = 0; i < at->rivals; i++)
        if (at->rival[i] != NONE)
            s->overruled[at->rival[i]] = islands[at->rival[i]].extent;
}

static bool is_open(const settler *s, const side *at)
{
    const island_ends *view = &s->ends[at->island];
    return s->set->islands[at->island].clones >= INDEPENDENT_CLONES &&
           !view->has_unpaired_copy[at->end] && view->best[at->end].to_other.island == NONE;
}

static cln_status settle_link(settler *s, uint32_t id, const link *l)
{
    overhangs o = overhangs_at(s, id, l);
    unsigned end = continued_end(&o);
    if (end == NO_END || (l->to_other.island == id && l->to_other.sign < 0))
        return CLN_OK;
    side sides[2] = {{id, end, *l, .tail = o.own[end]},
                     {l->to_other.island, facing_end(l->to_other, end), reversed_link(l),
                      .tail = o.other[!end]}};
    /* With a tail on both sides, the link is just what a repeat looks like. */
    if (MIN(sides[0].tail, sides[1].tail) > s->set->evidence->scale.slack ||
        !is_open(s, &sides[0]) || !is_open(s, &sides[1]))
        return CLN_OK;
    gadget p = {.vertices = 1};
    uint32_t other_tip = gadget_extend(&p, 0);
    gadget_allow(&p, 0, other_tip, l->bases);
    if (!draw_side(s, &sides[0], 0, &p) || !draw_side(s, &sides[1], other_tip, &p))
        return CLN_OK;
    cln_status status = solve_gadget(&s->recognizer, &p, (uint64_t)l->bases / CLEAR_MARGIN);
    for (int i = 0; i < 2 && status == CLN_OK; i++)
        take_side(s, &sides[i], l->bases);
    return status == CLN_NO ? CLN_OK : status;
}

static cln_status settle_all(settler *s)
{
    island_set *set = s->set;
    for (uint32_t id = 0; id < set->count; id++)
        for (unsigned end = 0; end < 2; end++)
            if (!is_mutual(s->ends, id, end)) /* a mutual extension that is left closes a circle */
                s->ends[id].best[end].to_other.island = NONE;
    for (uint32_t id = 0; id < set->count; id++)
        for (uint64_t i = s->links->first[id]; i < s->links->first[id + 1]; i++)
            TRY(settle_link(s, id, &s->links->at[i]));
    for (uint32_t c = 0; c < set->evidence->overlaps->clones; c++) {
        if (set->poses[c].island == NONE)
            continue;
        stretch zone = s->overruled[set->poses[c].island], at = stretch_of(set, c);
        set->by_engine[c] |= MIN(at.end, zone.end) - MAX(at.start, zone.start) >
                             MIN(set->evidence->scale.slack, length_of(zone) / 2);
    }
    return CLN_OK;
}

cln_status settle_joins(island_set *set, const link_table *links, island_ends *ends)
{
    SCRATCH(scratch);
    settler s = {set, links, ends, .overruled = NULL};
    ALLOC(&scratch, s.overruled, set->count);
    cln_status status = settle_all(&s);
    recognizer_free(&s.recognizer);
    return status;
}
