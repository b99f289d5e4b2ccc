#include "layout/bases/repair/bundles.h"

#include "base/sort.h"

static bool crossing_less(const crossing *a, const crossing *b)
{
    uint64_t x = key_of(a->zone[0], a->zone[1]), y = key_of(b->zone[0], b->zone[1]);
    if (x != y)
        return x < y;
    pose p = a->link.to_other, q = b->link.to_other;
    return p.sign != q.sign ? p.sign < q.sign : p.origin < q.origin;
}

DEFINE_SORT(sort_crossings, crossing, crossing_less(a, b))

static bool survives(const cluster_repair *r, uint32_t vertex)
{
    return !r->left_out[vertex] && !r->deleted[vertex];
}

/* Sums the crossings, or those that survive a repair if one is given. `seen` is by vertex,
 * and all zeros before and after. Returns the strength. */
static uint32_t sum_crossings(const crossing *first, const crossing *end, const cluster_repair *r,
                              uint8_t *seen, link *sum)
{
    uint32_t clones[2] = {0};
    for (const crossing *x = first; x < end; x++) {
        if (r && !(survives(r, x->vertex[0]) && survives(r, x->vertex[1])))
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

static cln_status measure_zones(const island_set *set, const cluster *k, const cluster_repair *r,
                                stretch *reach)
{
    SCRATCH(scratch);
    island *left;
    ALLOC(&scratch, left, k->zones.count);
    for (uint32_t v = 0; v < k->clones.count; v++)
        if (!r->deleted[v])
            add_clone(&left[k->zone_of.at[v]], stretch_of(set, k->clones.at[v]),
                      set->evidence->scale.slack);
    for (uint32_t z = 0; z < k->zones.count; z++) {
        uint32_t id = k->zones.at[z] / 2, right = k->zones.at[z] % 2;
        if (left[z].clones && !right)
            reach[id].start = left[z].solid.start;
        if (left[z].clones && (right || !has_two_zones(set, id)))
            reach[id].end = left[z].solid.end;
    }
    return CLN_OK;
}

static bool is_on_diagonal(const island_set *set, const crossing *x)
{
    return x->zone[0] == x[-1].zone[0] && x->zone[1] == x[-1].zone[1] &&
           x->link.to_other.sign == x[-1].link.to_other.sign &&
           x->link.to_other.origin - x[-1].link.to_other.origin <= island_drift(set, x->link.from);
}

cln_status list_bundles(arena *owner, const island_set *set, const cluster *k,
                        const cluster_repair *r, bundle_vec *out, stretch *reach)
{
    SCRATCH(scratch);
    uint8_t *seen;
    ALLOC(&scratch, seen, k->clones.count);
    crossing *all = k->crossings.at, *last = all + k->crossings.count;
    sort_crossings(all, k->crossings.count);
    for (crossing *first = all, *x; first < last; first = x) {
        for (x = first + 1; x < last && is_on_diagonal(set, x);)
            x++;
        bundle b = {.zone = {k->zones.at[first->zone[0]], k->zones.at[first->zone[1]]},
                    .proven = r->answered && !r->unproven[first->zone[0]] &&
                              !r->unproven[first->zone[1]]};
        b.surviving = sum_crossings(first, x, r, seen, &b.link);
        b.strength = sum_crossings(first, x, NULL, seen, &b.link);
        PUSH(owner, *out, b);
    }
    return measure_zones(set, k, r, reach);
}
