#include "engine/heuristic/forest.h"

#include <string.h>

#include "base/sets.h"
#include "base/sort.h"

/* Lengths are in breadth, of which an average clone's length is a half. */
static const float TWIG = 0.75F; /* a longer side branch is a fork */
static const float SIGHT = 3.5F; /* how far a walk goes */
static const float NEAR = 0.5F;  /* clones this close to one of a join speak for its side */
/* An overlap with this share of another's strength is about as good. */
static const float RIVAL_SHARE = 0.85F;

enum {
    LONGEST_WALK = 4096, /* clones */
    MOST_SETBACKS = 4,   /* of a clone in one pass; with LONGEST_WALK, this bounds the time */
    MOST_PASSES = 6
};

typedef enum { JOIN, FORK, CONTESTED } verdict;

/* A candidate for a join. Its key holds its rank, and below that its lesser clone. Its id is the
 * arc. */
typedef keyed_id candidate;

static uint32_t tree_size(forest *f, uint32_t v)
{
    return f->size[set_find(f->parent, v)];
}

/* Each missing overlap looks like a gain in breadth, so many short steps would add up to a long
 * way. A distance is therefore measured from an earlier stop, the anchor, while that is well in
 * reach. */
static stop next_stop(const support *s, const stop *walk, uint32_t from, const branch *b)
{
    const stop *anchor = &walk[walk[from].anchor];
    stop next = {
        b->clone, from, from, walk[from].distance + s->breadth[b->clone] - b->shared, {0, 0}};
    uint64_t arc = find_arc(&s->g, b->clone, anchor->clone);
    float direct =
        arc == NO_ARC ? next.distance : anchor->distance + s->breadth[b->clone] - s->shared[arc];
    if (direct < next.distance) {
        next.anchor = walk[from].anchor;
        next.distance = direct;
    }
    return next;
}

/* Walks the tree from v as far as SIGHT, notes the arms of v, and returns the number of stops. */
static uint32_t walk_from(forest *f, uint32_t v, stop *walk)
{
    uint32_t count = 1;
    walk[0] = (stop){.clone = v};
    for (uint32_t i = 0; i < count; i++)
        FOR_BRANCHES(b, f, walk[i].clone)
        {
            if (count == LONGEST_WALK || walk[i].distance > SIGHT)
                break;
            if (b->clone != walk[walk[i].from].clone)
                walk[count++] = next_stop(f->support, walk, i, b);
        }
    float second = 0;
    for (uint32_t i = count; --i;) {
        float *arm = walk[walk[i].from].arm, length = walk[i].arm[0];
        length += walk[i].distance - walk[walk[i].from].distance;
        arm[1] = MAX(arm[1], MIN(arm[0], length));
        arm[0] = MAX(arm[0], length);
        second = MAX(second, arm[1]);
    }
    f->arms[v] = (arms){walk[0].arm[0], second, tree_size(f, v)};
    return count;
}

/* Arms only grow, so those of an interior clone need no second look. */
static arms arms_of(forest *f, uint32_t v)
{
    if (f->arms[v].second <= f->twig && f->arms[v].tree_size != tree_size(f, v))
        walk_from(f, v, f->walk[2]);
    return f->arms[v];
}

bool is_interior(forest *f, uint32_t v)
{
    return arms_of(f, v).second > f->twig;
}

/* A rival is the open end of a third stretch that overlaps both sides about as well as they overlap
 * each other: the join then lies within a repeat. A clone without a stronger overlap of its own may
 * lie wholly in the repeat, and leads nowhere. */
static bool has_rival(forest *f, const uint32_t stops[2], float strength)
{
    const support *s = f->support;
    const graph *g = &s->g;
    uint64_t here = f->trial, touched = ++f->trial;
    for (int side = 0; side < 2; side++)
        for (const stop *at = f->walk[side]; at < f->walk[side] + stops[side]; at++) {
            uint32_t v = at->clone, stride = sampling_stride(g, v);
            for (uint64_t arc = g->first[v]; at->distance <= NEAR && arc < g->first[v + 1];
                 arc += stride) {
                uint32_t w = g->adjacent[arc];
                if (s->strength[arc] < RIVAL_SHARE * strength || s->lone[arc] ||
                    f->near[0][w] == here || f->near[1][w] == here ||
                    s->strength[arc] > RIVAL_SHARE * f->best[w])
                    continue;
                f->near[side][w] = touched;
                if (f->near[!side][w] == touched && tree_size(f, w) > 1 && !is_interior(f, w))
                    return true;
            }
        }
    return false;
}

static verdict judge_join(forest *f, uint32_t v, uint64_t arc)
{
    const support *s = f->support;
    uint32_t ends[2] = {v, s->g.adjacent[arc]}, stops[2];
    bool leads_away[2];
    for (int side = 0; side < 2; side++)
        leads_away[side] =
            arms_of(f, ends[side]).longest + s->breadth[ends[side]] - s->shared[arc] > f->twig;
    for (int side = 0; side < 2; side++)
        if (leads_away[!side] && is_interior(f, ends[side]))
            return FORK;
    if (!leads_away[0] || !leads_away[1])
        return JOIN;
    if (s->lone[arc] && !f->rules.trust_lone)
        return FORK;
    if (MAX(f->setbacks[ends[0]], f->setbacks[ends[1]]) == MOST_SETBACKS)
        return CONTESTED;
    f->trial++;
    for (int side = 0; side < 2; side++) {
        stops[side] = walk_from(f, ends[side], f->walk[side]);
        for (uint32_t i = 0; i < stops[side]; i++)
            f->near[side][f->walk[side][i].clone] = f->trial;
    }
    if (!has_rival(f, stops, s->strength[arc]))
        return JOIN;
    f->setbacks[ends[0]]++;
    f->setbacks[ends[1]]++;
    return CONTESTED;
}

bool closes_circle(forest *f, uint32_t v, uint64_t arc)
{
    return judge_join(f, v, arc) == JOIN;
}

static void join_trees(forest *f, uint32_t v, uint64_t arc)
{
    uint32_t ends[2] = {v, f->support->g.adjacent[arc]};
    uint32_t size = tree_size(f, ends[0]) + tree_size(f, ends[1]);
    set_unite(f->parent, ends[0], ends[1]);
    f->size[set_find(f->parent, v)] = size;
    for (int side = 0; side < 2; side++) {
        f->branches[++f->branch_count] =
            (branch){ends[!side], f->first_branch[ends[side]], f->support->shared[arc]};
        f->first_branch[ends[side]] = f->branch_count;
    }
}

/* Makes the joins that it can, and returns how many are contested. Those move to the front. */
static size_t join_in_order(forest *f, candidate *joins, size_t count)
{
    size_t contested = 0;
    memset(f->setbacks, 0, f->support->g.n);
    for (size_t i = 0; i < count; i++) {
        uint32_t v = key_low(joins[i].key), u = f->support->g.adjacent[joins[i].id];
        if (set_find(f->parent, v) == set_find(f->parent, u))
            continue;
        bool alone = !f->first_branch[v] || !f->first_branch[u];
        verdict found = alone ? JOIN : judge_join(f, v, joins[i].id);
        if (found == JOIN)
            join_trees(f, v, joins[i].id);
        else if (found == CONTESTED)
            joins[contested++] = joins[i];
    }
    return contested;
}

static cln_status plant_forest(arena *owner, uint32_t n, forest *f)
{
    ALLOC(owner, f->first_branch, n);
    ALLOC(owner, f->branches, 2 * (size_t)n + 1);
    TRY(identity_new(owner, n, &f->parent));
    ALLOC(owner, f->size, n);
    ALLOC(owner, f->best, n);
    ALLOC(owner, f->arms, n);
    ALLOC(owner, f->setbacks, n);
    for (size_t i = 0; i < COUNT_OF(f->walk); i++)
        ALLOC(owner, f->walk[i], LONGEST_WALK);
    for (size_t i = 0; i < COUNT_OF(f->near); i++)
        ALLOC(owner, f->near[i], n);
    for (uint32_t v = 0; v < n; v++)
        f->size[v] = 1;
    return CLN_OK;
}

cln_status grow_forest(arena *owner, const support *s, forest_rules rules, forest *f)
{
    SCRATCH(scratch);
    const graph *g = &s->g;
    candidate *joins;
    size_t count = 0;
    *f = (forest){.support = s, .rules = rules, .twig = rules.lenient ? 2 * TWIG : TWIG};
    TRY(plant_forest(owner, g->n, f));
    ALLOC(&scratch, joins, edge_count(g));
    for (uint32_t v = 0; v < g->n; v++)
        for (uint64_t arc = g->first[v]; arc < g->first[v + 1]; arc++) {
            f->best[v] = MAX(f->best[v], s->strength[arc]);
            /* Lone overlaps come last, whatever their weight. */
            float rank = s->lone[arc] ? -1 / s->strength[arc] : s->strength[arc];
            if (g->adjacent[arc] > v)
                joins[count++] = (candidate){key_of(~ordinal(rank), v), (uint32_t)arc};
        }
    TRY(sort_keyed(joins, count));
    /* A contested join is settled once its rivals have found partners of their own. */
    for (uint32_t pass = 0, before = NONE; pass < MOST_PASSES && before != f->branch_count;
         pass++) {
        before = f->branch_count;
        count = join_in_order(f, joins, count);
    }
    memset(f->setbacks, 0, g->n);
    return CLN_OK;
}
