#include "layout/bases/repair/chains.h"

#include <stdlib.h>

#include "base/sort.h"
#include "layout/bases/islands/overhangs.h"

/* In clone lengths: a branch that ends within this is a tip, or the start of an allele. */
enum { LONGEST_TIP = 2 };

static bool bundle_less(const bundle *a, const bundle *b)
{
    if (a->surviving != b->surviving)
        return a->surviving > b->surviving;
    return a->strength != b->strength ? a->strength > b->strength : a->link.bases > b->link.bases;
}

DEFINE_SORT(sort_bundles, bundle, bundle_less(a, b))

typedef struct {
    const island_set *set;
    pose *on_parent;  /* by island */
    stretch *reach;   /* by island: of its chain, if it is a root */
    int64_t *turn;    /* likewise: the length at which it closes, or 0 */
    bool *has_allele; /* by zone */
} chains;

/* The link of a bundle between the chains that its islands are in by now. */
static link between_chains(const chains *c, const bundle *b)
{
    return moved_link(&b->link, pose_on_root(c->on_parent, b->link.from),
                      pose_on_root(c->on_parent, b->link.to_other.island));
}

static overhangs overhangs_on_chains(const chains *c, const link *l)
{
    return overhangs_of(l, c->reach[l->from], c->reach[l->to_other.island]);
}

static void try_to_chain(chains *c, bundle *b, const link *l)
{
    const scales *s = &c->set->evidence->scale;
    overhangs o = overhangs_on_chains(c, l);
    if (l->from == l->to_other.island || longest_tail(&o) > LONGEST_TIP * (int64_t)s->length)
        return;
    /* With a tail on both sides, the link is just what a repeat looks like. */
    bool one_sided = MIN(MIN(o.own[0], o.other[0]), MIN(o.own[1], o.other[1])) <= s->slack;
    b->role = b->surviving && one_sided ? BUNDLE_JOINS : BUNDLE_BESIDE;
    b->tail = longest_tail(&o);
    stretch own = c->reach[l->from], *other = &c->reach[l->to_other.island];
    *other = hull(*other, locate_range(l->to_other, own.start, own.end));
    c->on_parent[l->from] = l->to_other;
}

typedef struct {
    link link;
    bundle *bundle;
} open_link;

DEFINE_SORT(sort_open_links, open_link, diagonal_less(&a->link, &b->link))

/* The two sides of a long allele are links on nearly one diagonal, which fit as one. */
static cln_status chain_alleles(chains *c, bundle_vec *bundles)
{
    SCRATCH(scratch);
    VEC(open_link) open = {0};
    for (bundle *b = bundles->at; b < END_OF(*bundles); b++) {
        link l = between_chains(c, b);
        if (b->role == BUNDLE_OPEN && l.from != l.to_other.island)
            PUSH(&scratch, open,
                 (open_link){l.from < l.to_other.island ? l : reversed_link(&l), b});
    }
    sort_open_links(open.at, open.count);
    for (size_t begin = 0, end; begin < open.count; begin = end) {
        open_link best = open.at[begin];
        link all = best.link;
        for (end = begin + 1; end < open.count; end++) {
            const open_link *next = &open.at[end];
            pose p = all.to_other, q = next->link.to_other;
            if (next->link.from != all.from || q.island != p.island || q.sign != p.sign ||
                q.origin - p.origin > c->set->evidence->scale.length)
                break;
            all.own = hull(all.own, next->link.own);
            all.other = hull(all.other, next->link.other);
            best = next->bundle < best.bundle ? *next : best;
        }
        all.to_other = best.link.to_other;
        all = moved_link(&all, pose_on_root(c->on_parent, all.from),
                         pose_on_root(c->on_parent, all.to_other.island));
        try_to_chain(c, best.bundle, &all);
    }
    return CLN_OK;
}

/* A bundle that made no chain closes one, is an allele, or is a rival. */
static void judge_bundle(chains *c, bundle *b)
{
    const scales *s = &c->set->evidence->scale;
    link l = between_chains(c, b);
    overhangs o = overhangs_on_chains(c, &l);
    int64_t shift = MAX(l.to_other.origin, -l.to_other.origin);
    /* An allele has part of the depth. More clones than that are a tandem array, collapsed. */
    bool is_array = b->zone[0] == b->zone[1] && b->strength > (uint32_t)s->depth;
    b->role = BUNDLE_RIVAL;
    if (l.from != l.to_other.island || l.to_other.sign < 0)
        return;
    if (shift <= island_drift(c->set, b->link.from)) {
        b->role = BUNDLE_BESIDE;
    } else if (b->surviving && longest_tail(&o) <= s->slack) {
        b->role = BUNDLE_JOINS;
        c->turn[l.from] = shift;
    } else if (llabs(short_way(shift, c->turn[l.from])) <= s->length && !is_array) {
        b->role = BUNDLE_BESIDE;
        c->has_allele[b->zone[0]] = c->has_allele[b->zone[1]] = true;
    }
}

/* A tip that has a rival is no dead end, but a way to another place. */
static cln_status follow_tips(const chains *c, bundle_vec *bundles)
{
    SCRATCH(scratch);
    uint32_t *leads_on; /* by zone: the strength of its rival */
    bundle *end = END_OF(*bundles);
    ALLOC(&scratch, leads_on, 2 * (size_t)c->set->count);
    for (const bundle *b = bundles->at; b < end; b++)
        for (unsigned side = 0; b->role == BUNDLE_RIVAL && side < 2; side++)
            if (!has_two_zones(c->set, b->zone[side] / 2) && !c->has_allele[b->zone[side]])
                leads_on[b->zone[side]] = MAX(leads_on[b->zone[side]], b->strength);
    for (bundle *b = bundles->at; b < end; b++) {
        uint32_t onward = MAX(leads_on[b->zone[0]], leads_on[b->zone[1]]);
        if (b->role != BUNDLE_RIVAL && b->tail > c->set->evidence->scale.slack && onward) {
            b->role = BUNDLE_RIVAL;
            b->strength = MIN(b->strength, onward);
        }
    }
    return CLN_OK;
}

cln_status lay_bundles(const island_set *set, bundle_vec *bundles, stretch *reach)
{
    SCRATCH(scratch);
    chains c = {.set = set, .reach = reach};
    ALLOC(&scratch, c.on_parent, set->count);
    ALLOC(&scratch, c.turn, set->count);
    ALLOC(&scratch, c.has_allele, 2 * (size_t)set->count);
    for (uint32_t id = 0; id < set->count; id++)
        c.on_parent[id] = (pose){0, id, 1};
    sort_bundles(bundles->at, bundles->count);
    bundle *end = END_OF(*bundles);
    for (bundle *b = bundles->at; b < end; b++) /* a circle closes, whatever it is chained to */
        if (b->link.from == b->link.to_other.island)
            judge_bundle(&c, b);
    for (bundle *b = bundles->at; b < end; b++) {
        link l = between_chains(&c, b);
        try_to_chain(&c, b, &l);
    }
    TRY(chain_alleles(&c, bundles));
    for (bundle *b = bundles->at; b < end; b++)
        if (b->role == BUNDLE_OPEN)
            judge_bundle(&c, b);
    for (bundle *b = bundles->at; b < end; b++)
        if (c.has_allele[b->zone[0]] || c.has_allele[b->zone[1]])
            b->tail = 0;
    return follow_tips(&c, bundles);
}
