/* Choosing which islands to join.
 *
 * A join implies that the two islands overlap all along the stretch that they would share, so it is
 * taken only if its link covers that stretch: on each side, one of the two must run out. A link at
 * which both go on marks a repeat or a chimera, and gives the end that it reaches a repeat
 * interval. An overlap inside that could be with any copy, unless it spans the repeat:
 *
 *     island  ---------rrrrr
 *     inside             rrr-------
 *     spans          --rrrrr-----                                                               */
#ifndef LAYOUT_BASES_JOINS_H
#define LAYOUT_BASES_JOINS_H

#include "layout/bases/links.h"

/* How much a join may take on trust. Each level admits what the one before does. */
typedef enum {
    TRUST_NOTHING,  /* spans every repeat; any link that stops marks one */
    TRUST_CROWDS,   /* only independent clones mark a repeat */
    TRUST_ONE_SPAN, /* spans the repeat on one island; that on the other is only suspected */
    TRUST_SOLID,    /* the outermost clone of an island may have a bad tail */
} trust;

typedef struct {
    pose to_other;  /* the island is NONE if there is no candidate */
    int64_t length; /* of the overlap, or of its hits together for a container */
} candidate_join;

/* The two longest overlaps with different islands that would continue an end for two clones'
 * length. */
typedef struct {
    uint32_t first_island, first, second;
} fork_overlaps;

typedef struct {
    candidate_join container, best[2]; /* by end: left is 0 */
    /* How far in from each end a repeat may reach, and is seen to reach. */
    int64_t repeat[2], seen_repeat[2];
    fork_overlaps fork[2];
} island_ends;

/* Fills the ends for each island. With `dense_only`, links that are too sparse for the number of
 * their hits do not count. With no table, each island is the clone of its id, nothing is taken on
 * trust, and only hits that would pass in any number make joins. */
cln_status weigh_joins(const island_set *, const link_table *, trust, bool dense_only,
                       island_ends *);

/* Whether the best extension at an island's end is the best for the other side as well. */
bool is_mutual(const island_ends *, uint32_t island, unsigned end);

#endif
