#include "layout/bases/repair/rivals.h"

#include "base/sort.h"
#include "layout/bases/islands/overhangs.h"

/* A join must be this many times as strong as a rival, or chance in the depth could have tipped the
 * repair. */
enum { CLEAR_MARGIN = 3 };

typedef struct {
    const island_set *set;
    const link_table *links;
    const bundle *bundles;
    bool *continued; /* by island and end: some bundle that is no rival goes on from there */
    key_vec rivals;  /* sorted: a zone, and twice a bundle plus its side that is in the zone */
} contest;

static unsigned end_of_link(const island_set *set, const link *l)
{
    overhangs o =
        overhangs_of(l, set->islands[l->from].solid, set->islands[l->to_other.island].solid);
    return continued_end(&o);
}

static link seen_from(const bundle *b, unsigned side)
{
    return side ? reversed_link(&b->link) : b->link;
}

static bool goes_round(const bundle *b)
{
    return b->zone[0] == b->zone[1] && b->link.to_other.sign > 0;
}

/* Whether a third island stops in the repeat that holds the join, and goes on nowhere. It could be
 * the true neighbour, across a gap:
 *
 *     this   --------rrrrrr
 *     third  ========rr
 *     other             rrr--------                                                              */
static bool has_open_copy(const contest *c, const link *join, unsigned end)
{
    const scales *s = &c->set->evidence->scale;
    const island *own = &c->set->islands[join->from];
    int64_t depth = end ? own->extent.end - join->own.start : join->own.end - own->extent.start;
    for (uint64_t i = c->links->first[join->from]; i < c->links->first[join->from + 1]; i++) {
        const link *l = &c->links->at[i];
        const island *third = &c->set->islands[l->to_other.island];
        overhangs o = overhangs_of(l, own->extent, third->extent);
        if (third->clones >= INDEPENDENT_CLONES && MIN(o.own[!end], o.other[!end]) > s->slack &&
            ends_in_same_repeat(s, own, l, &o, end) &&
            depth <= o.own[end] + length_of(l->own) + s->slack &&
            !c->continued[2 * l->to_other.island + !facing_end(l->to_other, end)])
            return true;
    }
    return false;
}

/* Whether a rival meets a join on the island that both are from, and the join does not span the
 * repeat that they share. */
static bool contests(const contest *c, const link *rival, const link *join, unsigned end)
{
    const island *islands = c->set->islands;
    int64_t slack = c->set->evidence->scale.slack;
    stretch solid = islands[join->from].solid;
    /* A short island is not buried in a chain while one of its ends leads elsewhere. */
    if (MIN(rival->own.end, join->own.end) - MAX(rival->own.start, join->own.start) <=
        MIN(slack, length_of(join->own) / 2))
        return !has_two_zones(c->set, join->from) &&
               MIN(rival->own.start - solid.start, solid.end - rival->own.end) <= slack;
    const link *whole = find_link(c->set, c->links, rival);
    if (!whole || end == NO_END)
        return true;
    overhangs o = overhangs_of(whole, whole->own, islands[rival->to_other.island].solid);
    int64_t passed = end ? whole->own.start - join->own.start : join->own.end - whole->own.end;
    return passed <= slack || o.other[!end] <= slack;
}

static bool is_contested(const contest *c, const bundle *b, unsigned side)
{
    link join = seen_from(b, side);
    unsigned end = end_of_link(c->set, &join);
    for (size_t i = lower_bound(c->rivals.at, c->rivals.count, key_of(b->zone[side], 0));
         i < c->rivals.count && key_high(c->rivals.at[i]) == b->zone[side]; i++) {
        const bundle *r = &c->bundles[key_low(c->rivals.at[i]) / 2];
        link rival = seen_from(r, key_low(c->rivals.at[i]) % 2);
        if (!(goes_round(r) && goes_round(b)) && b->strength <= CLEAR_MARGIN * r->strength &&
            contests(c, &rival, &join, end))
            return true;
    }
    return end != NO_END && has_open_copy(c, &join, end);
}

/* Any of the copies could be the way on, whatever the repair kept. */
static bool is_collapsed(const island_set *set, const bundle *b)
{
    const island *own = &set->islands[b->link.from],
                 *other = &set->islands[b->link.to_other.island];
    const island *longer = length_of(own->extent) < length_of(other->extent) ? other : own;
    return own != other &&
           b->strength > SEVERAL_COPIES * MAX(depth_of(longer), set->evidence->scale.depth);
}

static bool stands(const contest *c, const bundle *b)
{
    const scales *s = &c->set->evidence->scale;
    /* A tail is a rival too, as strong as the clones that end in it. */
    bool clear = b->tail <= s->slack ||
                 (double)b->strength * s->length > CLEAR_MARGIN * (double)b->tail * s->depth;
    return b->proven && clear && !is_collapsed(c->set, b) && !is_contested(c, b, 0) &&
           !is_contested(c, b, 1);
}

static cln_status index_bundles(arena *owner, contest *c, size_t count)
{
    ALLOC(owner, c->continued, 2 * (size_t)c->set->count);
    for (uint32_t i = 0; i < 2 * count; i++) {
        const bundle *b = &c->bundles[i / 2];
        link l = seen_from(b, i % 2);
        unsigned end = end_of_link(c->set, &l);
        /* An island that closes on itself is a circle, or an array that no join may run through. */
        if (b->role == BUNDLE_RIVAL || (b->role == BUNDLE_JOINS && goes_round(b)))
            PUSH(owner, c->rivals, key_of(b->zone[i % 2], i));
        else if (end != NO_END)
            c->continued[2 * l.from + end] = true;
    }
    sort_keys(c->rivals.at, c->rivals.count);
    return CLN_OK;
}

cln_status accept_joins(arena *owner, const island_set *set, const link_table *links,
                        const bundle_vec *bundles, link_vec *joins, bool *settled)
{
    SCRATCH(scratch);
    contest c = {.set = set, .links = links, .bundles = bundles->at};
    id_vec fallen = {0};
    TRY(index_bundles(&scratch, &c, bundles->count));
    for (const bundle *b = bundles->at; b < END_OF(*bundles); b++) {
        if (b->role != BUNDLE_JOINS)
            continue;
        if (stands(&c, b)) {
            PUSH(owner, *joins, b->link);
            settled[b->zone[0]] = settled[b->zone[1]] = true;
        } else {
            PUSH(&scratch, fallen, b->zone[0]);
            PUSH(&scratch, fallen, b->zone[1]);
        }
    }
    for (size_t i = 0; i < fallen.count; i++)
        settled[fallen.at[i]] = false;
    return CLN_OK;
}
