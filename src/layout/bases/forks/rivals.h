/* Which links put joins in doubt.
 *
 * A link that is left after growth is a repeat: two islands share it, and part at its boundaries.
 * An island holds if its way through is sure: a clone spans the repeat, or the overlaps that lead
 * through it are clearly heavier than any of the link. Then the other island has no other way, and
 * stands too. If neither holds, the link is a rival, and its boundaries are forks:
 *
 *     A -------rrrrrrrr------- B         A -------rrrrrrrr------- B
 *     C =======rrrrrrrr======= D         C =======rrrr                                           */
#ifndef LAYOUT_BASES_FORKS_RIVALS_H
#define LAYOUT_BASES_FORKS_RIVALS_H

#include "layout/bases/forks/tracks.h"
#include "layout/bases/islands/overhangs.h"

typedef struct {
    link link;
    /* For the walk from the boundary on the left (0) and on the right (1) into the repeat: the weak
     * point on that track, or INT64_MAX. */
    int64_t weak[2];
} rival;

typedef VEC(rival) rival_vec;

/* Lists each from both of its islands. */
cln_status find_rivals(arena *, track_set *, const link_table *, rival_vec *out);

/* Whether the link matches a stretch with itself a unit further on, as in a tandem array. */
bool is_tandem(const island_set *, const link *);

/* Where the repeat lies on the island. An array is one repeat, from its first unit to its last. */
stretch repeat_of(const island_set *, const link *);

/* An overlap above this weight cannot be with the other copy. If no hit is heavier than one that
 * runs from boundary to boundary, the whole repeat has been seen, and that is its weight. Otherwise
 * the hits are a sample, and the overlap must be clearly heavier. */
float weight_to_beat(const island_set *, const link *);

/* A clone holds the flank of a repeat if it has so many bases of it. */
static inline int32_t least_flank(const island_set *set)
{
    return MIN(set->evidence->scale.slack, set->evidence->scale.part);
}

/* A circle never runs out. */
overhangs overhangs_on_islands(const island_set *, const link *);

/* Whether both islands go on, on that side of the link. */
static inline bool is_boundary(const island_set *set, const overhangs *o, unsigned side)
{
    return MIN(o->own[side], o->other[side]) > set->evidence->scale.slack;
}

#endif
