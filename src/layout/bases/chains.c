#include "layout/bases/chains.h"

#include "base/sort.h"
#include "layout/bases/overhangs.h"

enum {
    /* A join must be this many times as strong as a rival, or chance in the depth could have tipped
     * the repair. */
    CLEAR_MARGIN = 3,
    /* In clone lengths: an allele, and the clones that reach out of it. */
    LONGEST_STUB = 2
};

static bool crossing_less(const crossing *a, const crossing *b)
{
    uint64_t x = key_of(a->zone[0], a->zone[1]), y = key_of(b->zone[0], b->zone[1]);
    if (x != y)
        return x < y;
    pose p = a->link.to_other, q = b->link.to_other;
    return p.sign != q.sign ? p.sign < q.sign : p.origin < q.origin;
}

static bool bundle_less(const bundle *a, const bundle *b)
{
    if (a->surviving != b->surviving)
        return a->surviving > b->surviving;
    return a->strength != b->strength ? a->strength > b->strength : a->link.bases > b->link.bases;
}

DEFINE_SORT(sort_crossings, crossing, crossing_less(a, b))
DEFINE_SORT(sort_bundles, bundle, bundle_less(a, b))

/* Sums the crossings, without those of deleted clones if there are any given. `seen` is by vertex,
 * and all zeros before and after. Returns the strength. */
static uint32_t sum_crossings(const crossing *first, const crossing *end, const bool *deleted,
                              uint8_t *seen, link *sum)
{
    uint32_t clones[2] = {0};
    for (const crossing *x = first; x < end; x++) {
        if (deleted && (deleted[x->vertex[0]] || deleted[x->vertex[1]]))
            continue;
        *sum = clones[0] ? added_links(sum, &x->link) : x->link;
        for (unsigned side = 0; side < 2; side++) {
            clones[side] += !(seen[x->vertex[side]] >> side & 1);
            seen[x->vertex[side]] |= (uint8_t)(1U << side);
        }
    }
    for (const crossing *x = first; x < end; x++)
        seen[x->vertex[0]] = seen[x->vertex[1]] = 0;
    return MIN(clones[0], clones[1]);
}

static cln_status list_bundles(arena *owner, const island_set *set, chain_plan *p)
{
    SCRATCH(scratch);
    uint8_t *seen;
    ALLOC(&scratch, seen, p->cluster->clones.count);
    crossing *all = p->cluster->crossings.at, *last = all + p->cluster->crossings.count;
    sort_crossings(all, p->cluster->crossings.count);
    for (crossing *first = all, *x; first < last; first = x) {
        for (x = first + 1; x < last && x->zone[0] == first->zone[0] &&
                            x->zone[1] == first->zone[1] &&
                            x->link.to_other.sign == first->link.to_other.sign &&
                            x->link.to_other.origin - x[-1].link.to_other.origin <=
                                island_drift(set, x->link.from);)
            x++;
        bundle b = {.zone = {first->zone[0], first->zone[1]}};
        b.strength = sum_crossings(first, x, NULL, seen, &b.link);
        b.surviving = sum_crossings(first, x, p->deleted, seen, &b.link);
        PUSH(owner, p->bundles, b);
    }
    sort_bundles(p->bundles.at, p->bundles.count);
    return CLN_OK;
}

/* A zone reaches as far as two of its surviving clones do, and inwards as far as its island. */
static cln_status measure_zones(const island_set *set, chain_plan *p)
{
    SCRATCH(scratch);
    const cluster *k = p->cluster;
    island *left;
    ALLOC(&scratch, left, k->zones.count);
    for (uint32_t v = 0; v < k->clones.count; v++)
        if (!p->deleted[v])
            add_clone(&left[k->zone_of.at[v]], stretch_of(set, k->clones.at[v]),
                      set->evidence->scale.slack);
    for (uint32_t z = 0; z < k->zones.count; z++) {
        uint32_t id = k->zones.at[z] / 2;
        stretch whole = set->islands[id].solid, *reach = &p->reach[z];
        *reach = left[z].clones ? left[z].solid : whole;
        if (has_two_zones(set, id))
            *reach = k->zones.at[z] % 2 ? (stretch){whole.start, reach->end}
                                        : (stretch){reach->start, whole.end};
        p->on_parent[z] = (pose){0, z, 1};
    }
    return CLN_OK;
}

/* The link of a bundle between the chains that its zones are in by now. */
static link between_chains(const chain_plan *p, const bundle *b)
{
    pose own = pose_on_root(p->on_parent, b->zone[0]),
         other = pose_on_root(p->on_parent, b->zone[1]);
    return moved_link(&b->link, own, other);
}

static void lay_bundle(const chaining *c, chain_plan *p, bundle *b)
{
    const scales *s = &c->set->evidence->scale;
    link l = between_chains(p, b);
    uint32_t own = l.from, other = l.to_other.island;
    overhangs o = overhangs_of(&l, p->reach[own], p->reach[other]);
    int64_t tails[2] = {MIN(o.own[0], o.other[0]), MIN(o.own[1], o.other[1])};
    int64_t shift = MAX(l.to_other.origin, -l.to_other.origin);
    int64_t drift = island_drift(c->set, b->link.from);
    b->tail = longest_tail(&o);
    if (own == other) {
        b->joins = b->surviving && l.to_other.sign > 0 && b->tail <= s->slack && shift > drift;
        /* An allele has part of the depth. More clones than that are a tandem array, collapsed. */
        bool is_array = b->zone[0] == b->zone[1] && (b->joins || b->strength > (uint32_t)s->depth);
        b->is_rival = is_array || (!b->joins && (l.to_other.sign < 0 || shift > s->length));
        if (!b->joins && !b->is_rival && shift > drift)
            p->has_bubble[b->zone[0]] = p->has_bubble[b->zone[1]] = true;
    } else if (b->tail > LONGEST_STUB * (int64_t)s->length) {
        b->is_rival = true;
    } else {
        /* With a tail on both sides, the link is just what a repeat looks like. */
        b->joins = b->surviving && MIN(tails[0], tails[1]) <= s->slack;
        p->on_parent[own] = l.to_other;
        p->reach[other] =
            hull(p->reach[other], locate_range(l.to_other, p->reach[own].start, p->reach[own].end));
    }
    const island *islands = c->set->islands;
    o = overhangs_of(&b->link, islands[b->link.from].solid, islands[b->link.to_other.island].solid);
    b->end = continued_end(&o);
    if (!b->is_rival && b->end != NO_END) {
        c->continued[2 * b->link.from + b->end] = true;
        c->continued[2 * b->link.to_other.island + facing_end(b->link.to_other, b->end)] = true;
    }
}

cln_status plan_chains(arena *owner, const chaining *c, const cluster *k, const bool *deleted,
                       chain_plan *p)
{
    *p = (chain_plan){.cluster = k, .deleted = deleted};
    ALLOC(owner, p->on_parent, k->zones.count);
    ALLOC(owner, p->reach, k->zones.count);
    ALLOC(owner, p->has_bubble, k->zones.count);
    TRY(list_bundles(owner, c->set, p));
    TRY(measure_zones(c->set, p));
    for (size_t i = 0; i < p->bundles.count; i++)
        lay_bundle(c, p, &p->bundles.at[i]);
    return CLN_OK;
}

/* Whether a third island stops in the repeat that holds the join, and goes on nowhere. It could be
 * the true neighbour, across a gap:
 *
 *     this   --------rrrrrr
 *     third  ========rr
 *     other             rrr--------                                                              */
static bool has_open_copy(const chaining *c, const link *join, unsigned end)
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
static bool contests(const chaining *c, const link *rival, const link *join, unsigned end)
{
    const island *islands = c->set->islands;
    int64_t slack = c->set->evidence->scale.slack;
    stretch solid = islands[join->from].solid;
    /* A short island is not buried in a chain while one of its ends leads elsewhere. */
    if (rival->own.start >= join->own.end || rival->own.end <= join->own.start)
        return !has_two_zones(c->set, join->from) &&
               MIN(rival->own.start - solid.start, solid.end - rival->own.end) <= slack;
    const link *whole = find_link(c->set, c->links, rival);
    if (!whole || end == NO_END)
        return true;
    overhangs o = overhangs_of(whole, whole->own, islands[rival->to_other.island].solid);
    int64_t passed = end ? whole->own.start - join->own.start : join->own.end - whole->own.end;
    return passed <= slack || o.other[!end] <= slack;
}

static bool goes_round(const bundle *b)
{
    return b->zone[0] == b->zone[1] && b->link.to_other.sign > 0;
}

static bool is_contested(const chaining *c, const chain_plan *p, const bundle *b, unsigned side)
{
    link join = side ? reversed_link(&b->link) : b->link;
    unsigned end = side && b->end != NO_END ? facing_end(b->link.to_other, b->end) : b->end;
    for (const bundle *r = p->bundles.at; r < p->bundles.at + p->bundles.count; r++)
        for (unsigned from = 0; r->is_rival && !(goes_round(r) && goes_round(b)) && from < 2;
             from++) {
            link rival = from ? reversed_link(&r->link) : r->link;
            if (r->zone[from] == b->zone[side] && b->strength <= CLEAR_MARGIN * r->strength &&
                contests(c, &rival, &join, end))
                return true;
        }
    return end != NO_END && has_open_copy(c, &join, end);
}

static bool stands(const chaining *c, const chain_plan *p, const bundle *b)
{
    const scales *s = &c->set->evidence->scale;
    /* A tail is a rival too, as strong as the clones that end in it, unless it is an allele. */
    bool clear = b->tail <= s->slack || p->has_bubble[b->zone[0]] || p->has_bubble[b->zone[1]] ||
                 (double)b->strength * s->length > CLEAR_MARGIN * (double)b->tail * s->depth;
    return b->joins && clear && !is_contested(c, p, b, 0) && !is_contested(c, p, b, 1);
}

cln_status accept_chains(arena *owner, const chaining *c, const chain_plan *p, link_vec *joins)
{
    SCRATCH(scratch);
    const cluster *k = p->cluster;
    bool *joined, *refused;
    ALLOC(&scratch, refused, k->zones.count);
    ALLOC(&scratch, joined, k->zones.count);
    for (const bundle *b = p->bundles.at; b < p->bundles.at + p->bundles.count; b++)
        if (stands(c, p, b)) {
            PUSH(owner, *joins, b->link);
            joined[b->zone[0]] = joined[b->zone[1]] = true;
        } else if (b->joins) {
            refused[b->zone[0]] = refused[b->zone[1]] = true;
        }
    for (uint32_t v = 0; v < k->clones.count; v++)
        if (p->deleted[v] && joined[k->zone_of.at[v]] && !refused[k->zone_of.at[v]])
            c->set->by_engine[k->clones.at[v]] = true;
    return CLN_OK;
}
