/* Clones on islands: the model while it grows. */
#ifndef LAYOUT_BASES_ISLANDS_ISLAND_SET_H
#define LAYOUT_BASES_ISLANDS_ISLAND_SET_H

#include "evidence/weight.h"
#include "layout/bases/islands/junction.h"
#include "result/circle.h"

/* Base x of a clone lies at origin + sign * x on its island. Also a change of coordinates. */
typedef struct {
    int64_t origin;
    uint32_t island; /* NONE for a clone that is set aside */
    int32_t sign;
} pose;

/* Field by field, since a loop that copies a struct is not vectorised. */
static inline pose pose_at(const pose *poses, uint32_t id)
{
    return (pose){poses[id].origin, poses[id].island, poses[id].sign};
}

static inline bool on_one_strand(pose a, pose b)
{
    return !((a.island ^ b.island) | (uint32_t)(a.sign ^ b.sign));
}

typedef struct {
    int64_t start, end;
} stretch;

static inline int64_t length_of(stretch s)
{
    return s.end - s.start;
}

static inline stretch hull(stretch a, stretch b)
{
    return (stretch){MIN(a.start, b.start), MAX(a.end, b.end)};
}

typedef struct {
    stretch extent;
    int64_t circle; /* the distance after which the island repeats itself, or 0 */
    int64_t bases;  /* of its clones together */
    uint32_t clones;
} island;

static inline float depth_of(const island *i)
{
    return (float)i->bases / (float)length_of(i->extent);
}

/* Measures an island anew with one more clone. It starts with `clones` at 0. */
static inline void add_clone(island *i, stretch s)
{
    *i = i->clones ? (island){hull(i->extent, s), 0, i->bases + length_of(s), i->clones + 1}
                   : (island){s, 0, length_of(s), 1};
}

/* Islands have the ids below `count`; room for as many as there are clones. */
typedef struct {
    const evidence *evidence;
    junctions junctions;
    pose *poses;
    island *islands;
    uint32_t count;
    int32_t *drift; /* by clone: how far apart two of its hits may put it and still agree */
} island_set;

/* Every clone with hits and no junction, alone on an island that has its id. The islands are not
 * measured until they first move. */
cln_status island_set_init(arena *, const evidence *, island_set *out);

/* Gives island i the pose moved[i] on one of the islands, unless that is NULL. Then renumbers the
 * islands, in `moved` too, in order of their first clones, and measures them. Forgets circles. */
cln_status move_islands(island_set *, pose *moved);

/* The clones of each island, or only of each circle. */
cln_status list_members(arena *, const island_set *, bool only_circles, partition *out);

static inline int64_t locate(pose p, int64_t x)
{
    return p.origin + p.sign * x;
}

static inline stretch locate_range(pose p, int64_t start, int64_t end)
{
    int64_t first = p.origin + either(p.sign > 0, start, -end);
    return (stretch){first, first + end - start};
}

/* The pose on the outer island of something that has a pose on the inner one. */
static inline pose compose(pose inner, pose outer)
{
    return (pose){locate(outer, inner.origin), outer.island, inner.sign * outer.sign};
}

/* The change of coordinates that undoes p, and leads back to the given island. */
static inline pose invert(pose p, uint32_t id)
{
    return (pose){-p.sign * p.origin, id, p.sign};
}

/* In disjoint sets in which each member has a pose on its parent. */
static inline pose pose_on_root(pose *on_parent, uint32_t id)
{
    pose total = {0, id, 1};
    while (on_parent[total.island].island != total.island) {
        pose *step = &on_parent[total.island];
        *step = compose(*step, on_parent[step->island]);
        total = compose(total, *step);
    }
    return total;
}

/* The pose that a hit gives its clone a, if b has the pose given. */
static inline pose pose_through(const hit *h, pose b)
{
    /* The distance between the two middles, in 32 bits, of which a vector holds twice as many. */
    uint32_t own = (uint32_t)h->a_start + (uint32_t)h->a_end;
    uint32_t other = (uint32_t)h->b_start + (uint32_t)h->b_end;
    uint32_t gap = (MAX(own, other) - MIN(own, other)) / 2;
    uint32_t size = gap + (MIN(own, other) & -h->reverse);
    uint32_t backwards = (uint32_t)b.sign >> 31 ^ ((other < own) & ~h->reverse);
    int64_t flip = (int32_t)-backwards;
    return (pose){b.origin + ((size ^ flip) - flip), b.island,
                  b.sign * (1 - 2 * (int32_t)h->reverse)};
}

/* No drift is allowed past this share of a clone, or a plasmid much shorter than the usual clone
 * would not be seen to come round. */
enum { DRIFT_SHARE = 4 };

/* How far apart two links of an island may put it and still agree. */
static inline int64_t island_drift(const island_set *set, uint32_t id)
{
    const island *i = &set->islands[id];
    int64_t drift = set->evidence->scale.drift;
    return i->bases >= drift * DRIFT_SHARE * i->clones ? drift : i->bases / i->clones / DRIFT_SHARE;
}

static inline stretch stretch_of(const island_set *set, uint32_t clone)
{
    range keep = set->evidence->keep[clone];
    return locate_range(set->poses[clone], keep.start, keep.end);
}

/* Whether a clone has this pose, give or take the drift. */
static inline bool stands_at(const island_set *set, uint32_t clone, pose p)
{
    pose own = set->poses[clone];
    int64_t off = p.origin - own.origin;
    return p.island == own.island && p.sign == own.sign &&
           MAX(off, -off) <= 2 * (int64_t)set->drift[clone];
}

#endif
