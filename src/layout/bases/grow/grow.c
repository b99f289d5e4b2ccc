#include "layout/bases/grow/grow.h"

#include "base/sets.h"
#include "layout/bases/grow/circles.h"
#include "layout/bases/grow/joins.h"
#include "layout/bases/repair/repair.h"

typedef struct {
    link_vec open;     /* the hits that are not explained yet */
    link_vec surest;   /* the joins of the last round; if that joined nothing, they close circles */
    link_vec repaired; /* the engine's joins, likewise */
} growth;

static bool join(pose *on_parent, uint32_t id, pose to_other)
{
    pose own = pose_on_root(on_parent, id);
    pose asked = compose(to_other, pose_on_root(on_parent, to_other.island));
    if (own.island == asked.island)
        return false;
    on_parent[own.island] = compose(invert(own, id), asked);
    return true;
}

/* Disjoint sets of islands, in which each has a pose on its parent. */
static cln_status start_joining(arena *owner, const island_set *set, pose **on_parent)
{
    ALLOC_UNSET(owner, *on_parent, set->count);
    for (uint32_t id = 0; id < set->count; id++)
        (*on_parent)[id] = (pose){0, id, 1};
    return CLN_OK;
}

static cln_status finish_joining(island_set *set, pose *on_parent)
{
    for (uint32_t id = 0; id < set->count; id++)
        on_parent[id] = pose_on_root(on_parent, id);
    return move_islands(set, on_parent);
}

static cln_status join_islands(island_set *set, const link_vec *joins, growth *g, uint32_t *joined)
{
    SCRATCH(scratch);
    pose *on_parent;
    TRY(start_joining(&scratch, set, &on_parent));
    *joined = 0;
    for (size_t i = 0; i < joins->count; i++)
        *joined += join(on_parent, joins->at[i].from, joins->at[i].to_other);
    if (!*joined)
        return CLN_OK;
    TRY(finish_joining(set, on_parent));
    move_links(set, on_parent, &g->open);
    return CLN_OK;
}

cln_status seed_islands(island_set *set)
{
    SCRATCH(scratch);
    join_vec joins = {0};
    pose *on_parent;
    TRY(choose_joins(&scratch, set, NULL, TRUST_NOTHING, true, &joins));
    TRY(start_joining(&scratch, set, &on_parent));
    for (size_t i = 0; i < joins.count; i++)
        join(on_parent, joins.at[i].from, joins.at[i].to_other);
    return finish_joining(set, on_parent);
}

/* A round bundles every link. In a deep repeat, whose links stay open, rounds may join one pair
 * each; so growth ends when this many have been bundled, and leaves gaps there. */
enum { WORK_PER_HIT = 4, LEAST_WORK = 4000000 };

/* Makes the joins of the lowest level of trust that has any. Dense links go first: copies of a
 * repeat that differ only a little then join their own flanks, before one can absorb the other. */
static cln_status join_surest(arena *owner, island_set *set, const link_table *links, growth *g,
                              uint32_t *joined)
{
    SCRATCH(scratch);
    join_vec chosen = {0};
    *joined = 0;
    for (int dense_only = true; dense_only >= false; dense_only--)
        for (trust level = TRUST_NOTHING; !*joined && level <= TRUST_SOLID; level++) {
            g->surest.count = 0;
            TRY(choose_joins(&scratch, set, links, level, dense_only, &chosen));
            for (const island_join *j = chosen.at; j < END_OF(chosen); j++)
                PUSH(owner, g->surest, (link){j->to_other, .from = j->from});
            TRY(join_islands(set, &g->surest, g, joined));
        }
    return CLN_OK;
}

cln_status grow_islands(island_set *set, bool with_engine, bool circles)
{
    SCRATCH(scratch);
    growth g = {0};
    TRY(gather_links(&scratch, set, &g.open));
    uint64_t work = 0, allowed = LEAST_WORK + WORK_PER_HIT * (uint64_t)set->evidence->strong.count;
    for (; work <= allowed; work += g.open.count) {
        SCRATCH(round);
        link_table links;
        uint32_t joined;
        TRY(bundle_links(&round, set, &g.open, &links));
        TRY(join_surest(&scratch, set, &links, &g, &joined));
        if (!joined && with_engine) {
            g.repaired.count = 0;
            TRY(repair_ends(&scratch, set, &links, &g.repaired));
            TRY(join_islands(set, &g.repaired, &g, &joined));
        }
        if (!joined && circles) {
            for (size_t i = 0; i < g.repaired.count; i++)
                PUSH(&scratch, g.surest, g.repaired.at[i]);
            close_circles(set, &links, &g.surest);
        }
        if (!joined)
            break;
    }
    return circles ? open_blunt_circles(set) : CLN_OK;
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
            if (is_explained(s->set, &h))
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
