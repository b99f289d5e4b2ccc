/* From the trees of a forest to a rough order of their clones. */
#include "engine/heuristic/forest.h"

#include <stdlib.h>

#include "base/modular.h"
#include "base/sets.h"
#include "base/sort.h"

enum {
    SCALE = 1 << 16, /* units of position to one of breadth, and later to one rank */
    FORK_HOPS = 3,   /* a side branch that takes so many overlaps to cross is no twig */
    SMOOTHING_ROUNDS = 2,
    COUNTING_ROUNDS = 3
};

/* One tree at a time. The arrays are by clone. */
typedef struct {
    forest *forest;
    const graph *g;
    const uint32_t *members;
    uint32_t count;
    int64_t circle;
    int64_t *position, *moved;
    uint32_t *tree; /* one clone of its tree, once forks are cut */
    uint32_t *from, *queue, reached;
    keyed_id *order;
    bool *local; /* by arc: the tree agrees that its clones are close */
    rough_lines *lines;
} spine;

DEFINE_SORT(sort_positions, keyed_id,
            a->key != b->key ? (int64_t)a->key < (int64_t)b->key : a->id < b->id)

/* The distance between the middles of two clones that overlap. */
static int64_t distance(const spine *s, uint32_t a, uint32_t b, float shared)
{
    const float *breadth = s->forest->support->breadth;
    return 1 + (int64_t)(SCALE * MAX(0, (breadth[a] + breadth[b]) / 2 - shared));
}

/* Roots the tree, sets positions to distances from the root, and returns the farthest clone. */
static uint32_t farthest_from(spine *s, uint32_t root)
{
    uint32_t farthest = s->queue[0] = s->from[root] = root;
    s->position[root] = 0;
    s->reached = 1;
    for (uint32_t i = 0; i < s->reached; i++) {
        uint32_t v = s->queue[i];
        if (s->position[v] > s->position[farthest])
            farthest = v;
        FOR_BRANCHES(b, s->forest, v)
        if (b->clone != s->from[v] && s->tree[b->clone] == s->tree[v]) {
            s->from[b->clone] = v;
            s->position[b->clone] = s->position[v] + distance(s, v, b->clone, b->shared);
            s->queue[s->reached++] = b->clone;
        }
    }
    return farthest;
}

/* The longest path in the tree of a clone is the spine. Its clones become their own `from`, and a
 * twig stands where it leaves it. Returns the length. */
static int64_t project_on_spine(spine *s, uint32_t clone)
{
    uint32_t root = farthest_from(s, clone), tip = farthest_from(s, root);
    for (uint32_t v = tip; v != root;) {
        uint32_t next = s->from[v];
        s->from[v] = v;
        v = next;
    }
    for (uint32_t i = 0; i < s->reached; i++)
        s->position[s->queue[i]] = s->position[s->from[s->queue[i]]];
    return s->position[tip];
}

/* How a clone hangs from the spine. */
typedef struct {
    uint32_t base;         /* the first clone of its side branch */
    uint32_t anchor, hops; /* the last clone of the fewest that lead to it, and their number */
    bool forks;            /* of a base: its branch is long */
} descent;

/* Makes trees of their own from the long side branches of the tree in hand, and lists them. */
static cln_status cut_side_branches(arena *owner, spine *s, descent *way, id_vec *trees)
{
    for (const uint32_t *v = s->queue; v < s->queue + s->reached; v++) {
        uint32_t from = s->from[*v];
        way[*v] = from == *v ? (descent){NONE, *v, 0, false} : way[from];
        if (from == *v)
            continue;
        if (way[*v].base == NONE)
            way[*v].base = *v;
        if (!has_edge(s->g, *v, way[*v].anchor)) {
            way[*v].anchor = from;
            way[*v].hops++;
        }
        way[way[*v].base].forks |= way[*v].hops >= FORK_HOPS + (uint32_t)s->forest->rules.lenient;
    }
    for (const uint32_t *v = s->queue; v < s->queue + s->reached; v++) {
        bool leaves = way[*v].base != NONE && way[way[*v].base].forks;
        s->tree[*v] = leaves ? way[*v].base : s->queue[0];
        if (leaves && way[*v].base == *v)
            PUSH(owner, *trees, *v);
    }
    return CLN_OK;
}

/* Short trees are joined without a test, and may yet grow into forks. */
static cln_status cut_forks(spine *s)
{
    SCRATCH(scratch);
    descent *way;
    id_vec trees = {0};
    ALLOC(&scratch, way, s->g->n);
    for (uint32_t v = 0; v < s->g->n; v++) {
        s->tree[v] = set_find(s->forest->parent, v);
        if (s->tree[v] == v)
            PUSH(&scratch, trees, v);
    }
    while (trees.count) {
        project_on_spine(s, trees.at[--trees.count]);
        TRY(cut_side_branches(&scratch, s, way, &trees));
    }
    return CLN_OK;
}

/* How far apart the tree may put two clones that truly overlap. */
static int64_t tolerance(const spine *s, uint32_t a, uint32_t b)
{
    const float *breadth = s->forest->support->breadth;
    return (int64_t)(SCALE * (1 + breadth[a] + breadth[b]));
}

static bool in_one_tree(const spine *s, uint32_t a, uint32_t b)
{
    return s->tree[a] == s->tree[b];
}

/* The length of the circle that the strongest overlap between the two ends makes, or 0. Missing
 * overlaps can stretch a short contig until its ends seem apart, so a circle needs twice the slack.
 */
static int64_t find_circle(spine *s, int64_t length)
{
    const support *backing = s->forest->support;
    int64_t circle = 0;
    float best = 0;
    for (const uint32_t *v = s->members; v < s->members + s->count; v++)
        for (uint64_t arc = s->g->first[*v]; arc < s->g->first[*v + 1]; arc++) {
            uint32_t u = s->g->adjacent[arc];
            int64_t apart = s->position[u] - s->position[*v], slack = tolerance(s, *v, u);
            if (apart > 2 * slack && length - apart < slack && backing->strength[arc] > best &&
                in_one_tree(s, *v, u) && closes_circle(s->forest, *v, arc)) {
                best = backing->strength[arc];
                circle = apart + distance(s, *v, u, backing->shared[arc]);
            }
        }
    return circle;
}

static int64_t offset(const spine *s, uint32_t v, uint64_t arc)
{
    return short_way(s->position[s->g->adjacent[arc]] - s->position[v], s->circle);
}

static void mark_local_overlaps(spine *s)
{
    for (const uint32_t *v = s->members; v < s->members + s->count; v++)
        for (uint64_t arc = s->g->first[*v]; arc < s->g->first[*v + 1]; arc++)
            s->local[arc] = in_one_tree(s, *v, s->g->adjacent[arc]) &&
                            llabs(offset(s, *v, arc)) <= tolerance(s, *v, s->g->adjacent[arc]);
}

/* Takes over the moved positions, and spreads them evenly. */
static void rank_moved(spine *s)
{
    for (uint32_t i = 0; i < s->count; i++)
        s->order[i] = (keyed_id){(uint64_t)wrap(s->moved[s->members[i]], s->circle), s->members[i]};
    sort_positions(s->order, s->count);
    for (uint32_t i = 0; i < s->count; i++)
        s->position[s->order[i].id] = (int64_t)i * SCALE;
    s->circle = s->circle ? (int64_t)s->count * SCALE : 0;
}

/* Moves each clone to the mean of its partners. If the order is then right for every two clones
 * that do not overlap, the numbers of those before and after a clone give the order of its ends. */
static void refine(spine *s, bool by_counting)
{
    for (const uint32_t *v = s->members; v < s->members + s->count; v++) {
        int64_t sum = 0, before = 0, after = 0, rank = s->position[*v] / SCALE;
        for (uint64_t arc = s->g->first[*v]; arc < s->g->first[*v + 1]; arc++)
            if (s->local[arc]) {
                int64_t apart = offset(s, *v, arc);
                sum += apart;
                before += apart < 0;
                after += apart >= 0;
            }
        s->moved[*v] = s->position[*v] + sum / (before + after + 1);
        if (by_counting)
            s->moved[*v] = s->position[*v] + (after - before) * (SCALE / 2);
        s->lines->start[*v] = 2 * (rank - before);
        s->lines->end[*v] = 2 * (rank + after) + 1;
    }
    rank_moved(s);
}

cln_status order_trees(arena *owner, forest *f, rough_lines *out)
{
    SCRATCH(scratch);
    spine s = {.forest = f, .g = &f->support->g, .lines = out};
    uint32_t n = s.g->n;
    partition trees;
    ALLOC(owner, out->line, n);
    ALLOC(owner, out->start, n);
    ALLOC(owner, out->end, n);
    ALLOC(owner, out->circle, n);
    ALLOC(&scratch, s.position, n);
    ALLOC(&scratch, s.moved, n);
    ALLOC(&scratch, s.from, n);
    ALLOC(&scratch, s.queue, n);
    ALLOC(&scratch, s.order, n);
    ALLOC(&scratch, s.local, s.g->first[n]);
    ALLOC(&scratch, s.tree, n);
    TRY(cut_forks(&s));
    TRY(partition_by(&scratch, s.tree, n, n, &trees));
    for (uint32_t v = 0; v < n; v++)
        out->line[v] = *group_members(&trees, trees.group_of[v]);
    for (uint32_t t = 0; t < trees.count; t++) {
        s.members = group_members(&trees, t);
        s.count = group_size(&trees, t);
        s.circle = find_circle(&s, project_on_spine(&s, s.members[0]));
        mark_local_overlaps(&s);
        for (int round = 0; round < SMOOTHING_ROUNDS + COUNTING_ROUNDS; round++)
            refine(&s, round >= SMOOTHING_ROUNDS);
        out->circle[s.members[0]] = s.circle ? 2 * (int64_t)s.count : 0;
    }
    return CLN_OK;
}
