/* Links: the hits that the island set does not yet explain, bundled by the join that they ask for.
 * A link is to two islands what a hit is to two clones. */
#ifndef LAYOUT_BASES_ISLANDS_LINKS_H
#define LAYOUT_BASES_ISLANDS_LINKS_H

#include "base/sort.h"
#include "layout/bases/islands/island_set.h"

typedef struct {
    pose to_other;      /* where this island would lie on the other, which may be itself */
    stretch own, other; /* what the hits cover, on each */
    float bases;        /* their total length */
    float weight;       /* their total, with none above its length */
    float sure;         /* the length of those that weigh that much */
    float heaviest;     /* of any one */
    float spanned;      /* the same among those that both clones pass on both sides */
    uint32_t from;      /* this island */
} link;

typedef VEC(link) link_vec;

/* The links of island i are at[first[i] .. first[i + 1]); each is there from both sides. */
typedef struct {
    link *at;
    uint64_t *first;
} link_table;

// NOLINTBEGIN(bugprone-macro-parentheses): `l` is declared
#define FOR_LINKS(l, table, id)                                                                    \
    for (const link *l = (table)->at + (table)->first[id];                                         \
         l < (table)->at + (table)->first[(id) + 1]; l++)
// NOLINTEND(bugprone-macro-parentheses)

/* Whether both clones of a hit are on one island, where the hit puts them. */
static inline bool is_explained(const island_set *set, const hit *h)
{
    pose a = pose_at(set->poses, h->a), asked = pose_through(h, pose_at(set->poses, h->b));
    bool close = is_within(asked.origin - a.origin, set->drift[h->a] + set->drift[h->b]);
    return close & on_one_strand(a, asked);
}

/* The unexplained hits between clones that are on islands, as links that are not yet fully bundled.
 */
cln_status gather_links(arena *, const island_set *, link_vec *out);

/* Moves the links with their islands, of which island i now has the pose moved[i], and drops those
 * that are explained by that. */
void move_links(const island_set *, const pose *moved, link_vec *);

/* The place where a circle closes parts the links that cross it. With copies of them one turn on,
 * they are bundled whole. */
cln_status copy_round_circles(arena *, const island_set *, link_vec *);

/* Bundles the links in place, and lists them by island. */
cln_status bundle_links(arena *, const island_set *, link_vec *, link_table *out);

/* A hit as a link from the island of its clone a. */
static inline link link_of_hit(const hit *h, float weight, pose a, pose b)
{
    pose asked = pose_through(h, b);
    int32_t sign = asked.sign * a.sign;
    return (link){{asked.origin - sign * a.origin, b.island, sign},
                  locate_range(a, h->a_start, h->a_end),
                  locate_range(b, h->b_start, h->b_end),
                  mean_span(h),
                  MIN(weight, mean_span(h)),
                  weight >= mean_span(h) ? mean_span(h) : 0,
                  weight,
                  0,
                  a.island};
}

/* Hits between diverged copies are worth clearly less than true ones. */
static inline bool is_sure(const link *l)
{
    return l->weight * CLEARLY > l->bases;
}

/* The same link from the other side. */
static inline link reversed_link(const link *l)
{
    return (link){invert(l->to_other, l->from),
                  l->other,
                  l->own,
                  l->bases,
                  l->weight,
                  l->sure,
                  l->heaviest,
                  l->spanned,
                  l->to_other.island};
}

/* The link once its two islands have these poses on others. */
static inline link moved_link(const link *l, pose own, pose other)
{
    return (link){compose(compose(invert(own, l->from), l->to_other), other),
                  locate_range(own, l->own.start, l->own.end),
                  locate_range(other, l->other.start, l->other.end),
                  l->bases,
                  l->weight,
                  l->sure,
                  l->heaviest,
                  l->spanned,
                  own.island};
}

/* By both islands, then by strand and offset. */
static inline bool diagonal_less(const link *a, const link *b)
{
    uint64_t x = key_of(a->from, a->to_other.island), y = key_of(b->from, b->to_other.island);
    if (x != y)
        return x < y;
    return a->to_other.sign != b->to_other.sign ? a->to_other.sign < b->to_other.sign
                                                : a->to_other.origin < b->to_other.origin;
}

/* Two links on one diagonal as one. */
static inline link added_links(const link *a, const link *b)
{
    link sum = {a->to_other,
                hull(a->own, b->own),
                hull(a->other, b->other),
                a->bases + b->bases,
                a->weight + b->weight,
                a->sure + b->sure,
                MAX(a->heaviest, b->heaviest),
                MAX(a->spanned, b->spanned),
                a->from};
    double off = (double)(b->to_other.origin - a->to_other.origin);
    sum.to_other.origin += (int64_t)(off * (double)b->bases / (double)sum.bases);
    return sum;
}

#endif
