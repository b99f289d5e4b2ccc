#include "layout/bases/grow/grow.h"

#include "base/sets.h"
#include "layout/bases/grow/join_rules.h"

static bool join(pose *on_parent, uint32_t id, pose to_other)
{
    pose own = pose_on_root(on_parent, id);
    pose asked = compose(to_other, pose_on_root(on_parent, to_other.island));
    if (own.island == asked.island)
        return false;
    on_parent[own.island] = compose(invert(own, id), asked);
    return true;
}

/* Makes the joins, and moves the links with their islands. CLN_NO if that changes nothing. */
static cln_status join_islands(island_set *set, const join_vec *joins, link_vec *open)
{
    SCRATCH(scratch);
    pose *on_parent; /* disjoint sets of islands, in which each has a pose on its parent */
    bool any = !open;
    ALLOC_UNSET(&scratch, on_parent, set->count);
    for (uint32_t id = 0; id < set->count; id++)
        on_parent[id] = (pose){0, id, 1};
    for (size_t i = 0; i < joins->count; i++)
        any |= join(on_parent, joins->at[i].from, joins->at[i].to_other);
    if (!any)
        return CLN_NO;
    for (uint32_t id = 0; id < set->count; id++)
        on_parent[id] = pose_on_root(on_parent, id);
    TRY(move_islands(set, on_parent));
    if (open)
        move_links(set, on_parent, open);
    return CLN_OK;
}

cln_status seed_islands(island_set *set)
{
    SCRATCH(scratch);
    join_vec joins = {0};
    TRY(choose_joins(&scratch, set, NULL, true, &joins));
    return join_islands(set, &joins, NULL);
}

/* A round bundles every link. In a deep repeat, whose links stay open, rounds may join one pair
 * each; so growth ends when this many have been bundled, and leaves gaps there. */
enum { WORK_PER_HIT = 4, LEAST_WORK = 4000000 };

/* Whether a longer island holds a whole turn of the circle, and is about as deep. The circle is
 * then a tandem duplication, rolled up. One that has left a chromosome and multiplied is deeper. */
static bool is_rolled_up(const island_set *set, const link_table *links, uint32_t id)
{
    const island *own = &set->islands[id];
    FOR_LINKS (l, links, id) {
        const island *other = &set->islands[l->to_other.island];
        if (length_of(l->other) + set->evidence->scale.slack >= own->circle &&
            other->bases > own->bases &&
            (float)own->bases <= CLEARLY * depth_of(other) * (float)own->circle)
            return true;
    }
    return false;
}

/* An island whose best join is with its own other end is a circle, by the shortest way round. */
static void close_circles(island_set *set, const link_table *links, const join_vec *joins)
{
    for (const island_join *j = joins->at; j < END_OF(*joins); j++) {
        island *i = &set->islands[j->from];
        if (j->to_other.island != j->from || j->to_other.origin < 0)
            continue;
        i->circle = j->to_other.origin;
        FOR_LINKS (l, links, j->from)
            if (on_one_strand(l->to_other, j->to_other) && l->to_other.origin > 0 &&
                can_join(set->evidence->scale.slack, l, i->extent, i->extent))
                i->circle = MIN(i->circle, l->to_other.origin);
        i->circle = is_rolled_up(set, links, j->from) ? 0 : i->circle;
    }
}

cln_status grow_islands(arena *owner, island_set *set, bool ends, link_table *left)
{
    SCRATCH(scratch);
    link_vec open = {0};
    TRY(gather_links(&scratch, set, &open));
    uint64_t work = 0, allowed = LEAST_WORK + WORK_PER_HIT * (uint64_t)set->evidence->strong.count;
    for (;; work += open.count) {
        SCRATCH(round);
        link_table links;
        join_vec joins = {0};
        TRY(bundle_links(&round, set, &open, &links));
        if (work <= allowed)
            TRY(choose_joins(&round, set, &links, ends, &joins));
        cln_status status = join_islands(set, &joins, &open);
        if (status == CLN_NO)
            close_circles(set, &links, &joins);
        if (status == CLN_NO && left) {
            TRY(copy_round_circles(&scratch, set, &open));
            return bundle_links(owner, set, &open, left);
        }
        if (status != CLN_OK)
            return status == CLN_NO ? CLN_OK : status;
    }
}

typedef struct {
    const island_set *set;
    uint32_t *piece[MAX_SLICES]; /* disjoint sets of clones, as each worker has found them */
} splitting;

WIDE static cln_status unite_explained(void *context, unsigned worker, size_t begin, size_t end)
{
    const splitting *s = context;
    const hit_index strong = s->set->evidence->strong;
    uint32_t *piece = s->piece[worker];
    for (uint32_t c = (uint32_t)begin; c < end; c++) {
        uint32_t stop = s->set->poses[c].island == NONE ? 0 : strong.first[0][c + 1];
        for (uint32_t i = strong.first[0][c]; i < stop; i++) {
            if (piece[c] == piece[clone_of_hit(&strong.table, strong.at[0][i], 1)])
                continue;
            hit h = chosen_hit(&strong, i);
            if (is_explained(s->set, &h) && is_kept(s->set->evidence, &h))
                set_unite(piece, h.a, h.b);
        }
    }
    return CLN_OK;
}

cln_status split_loose_islands(island_set *set)
{
    SCRATCH(scratch);
    uint32_t clones = set->evidence->overlaps->clones;
    unsigned workers = MIN(set->evidence->threads, MAX_SLICES);
    splitting s = {set, {NULL}};
    for (unsigned w = 0; w < workers; w++)
        TRY(identity_new(&scratch, clones, &s.piece[w]));
    TRY(parallel_runs(workers, clones, unite_explained, &s));
    for (unsigned w = 1; w < workers; w++)
        for (uint32_t c = 0; c < clones; c++)
            if (s.piece[w][c] != c)
                set_unite(s.piece[0], c, s.piece[w][c]);
    for (uint32_t c = 0; c < clones; c++)
        if (set->poses[c].island != NONE)
            set->poses[c].island = set_find(s.piece[0], c);
    set->count = clones;
    return move_islands(set, NULL);
}
