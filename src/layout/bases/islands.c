#include "layout/bases/islands.h"

#include "base/sets.h"
#include "layout/bases/joins.h"

/* Disjoint sets of islands, in which each has a pose on its parent. */
static pose pose_on_root(pose *on_parent, uint32_t id)
{
    pose total = {0, id, 1};
    while (on_parent[total.island].island != total.island) {
        pose *step = &on_parent[total.island];
        *step = compose(*step, on_parent[step->island]);
        total = compose(total, *step);
    }
    return total;
}

static bool join(pose *on_parent, uint32_t id, pose to_other)
{
    pose own = pose_on_root(on_parent, id);
    pose asked = compose(to_other, pose_on_root(on_parent, to_other.island));
    if (own.island == asked.island)
        return false;
    on_parent[own.island] = compose(invert(own, id), asked);
    return true;
}

static cln_status apply_joins(island_set *set, const island_ends *ends, link_vec *links,
                              uint32_t *joined)
{
    SCRATCH(scratch);
    pose *on_parent;
    ALLOC(&scratch, on_parent, set->count);
    for (uint32_t id = 0; id < set->count; id++)
        on_parent[id] = (pose){0, id, 1};
    *joined = 0;
    for (uint32_t id = 0; id < set->count; id++) {
        if (ends[id].container.to_other.island != NONE)
            *joined += join(on_parent, id, ends[id].container.to_other);
        for (unsigned end = 0; end < 2; end++)
            if (is_mutual(ends, id, end))
                *joined += join(on_parent, id, ends[id].best[end].to_other);
    }
    if (!*joined)
        return CLN_OK;
    for (uint32_t id = 0; id < set->count; id++)
        on_parent[id] = pose_on_root(on_parent, id);
    TRY(move_islands(set, on_parent));
    if (links)
        move_links(set, on_parent, links);
    return CLN_OK;
}

cln_status seed_islands(island_set *set)
{
    SCRATCH(scratch);
    island_ends *ends;
    uint32_t joined;
    ALLOC(&scratch, ends, set->count);
    TRY(weigh_joins(set, NULL, TRUST_NOTHING, ends));
    return apply_joins(set, ends, NULL, &joined);
}

static void close_circles(island_set *set, const island_ends *ends)
{
    for (uint32_t id = 0; id < set->count; id++) {
        pose closing = ends[id].best[0].to_other;
        if (closing.island == id && closing.origin > 0 && is_mutual(ends, id, 0))
            set->islands[id].circle = closing.origin;
    }
}

/* A round bundles every link. In a deep repeat, whose links stay open, rounds may join one pair
 * each; so growth ends when this many have been bundled, and leaves gaps there. */
enum { WORK_PER_HIT = 4, LEAST_WORK = 4000000 };

cln_status grow_islands(island_set *set, trust most, bool circles)
{
    SCRATCH(scratch);
    link_vec open = {0};
    island_ends *ends;
    ALLOC(&scratch, ends, set->count);
    TRY(gather_links(&scratch, set, &open));
    uint64_t work = 0, allowed = LEAST_WORK + WORK_PER_HIT * set->evidence->overlaps->hit_count;
    for (uint32_t joined = 1; joined;) {
        SCRATCH(round);
        link_table links;
        TRY(bundle_links(&round, set, &open, &links));
        joined = 0;
        work += open.count;
        for (trust level = TRUST_NOTHING; !joined && level <= most; level++) {
            TRY(level == TRUST_ENGINE ? settle_joins(set, &links, ends)
                                      : weigh_joins(set, &links, level, ends));
            if (work <= allowed)
                TRY(apply_joins(set, ends, &open, &joined));
        }
    }
    if (circles)
        close_circles(set, ends);
    return CLN_OK;
}

cln_status split_loose_islands(island_set *set)
{
    SCRATCH(scratch);
    const cln_overlaps *o = set->evidence->overlaps;
    uint32_t *piece;
    TRY(identity_new(&scratch, o->clones, &piece));
    for (const hit *h = o->hits; h < o->hits + o->hit_count; h++)
        if (piece[h->a] != piece[h->b] && set->poses[h->a].island != NONE && is_explained(set, h))
            set_unite(piece, h->a, h->b);
    for (uint32_t c = 0; c < o->clones; c++)
        if (set->poses[c].island != NONE)
            set->poses[c].island = set_find(piece, c);
    set->count = o->clones;
    return move_islands(set, NULL);
}
