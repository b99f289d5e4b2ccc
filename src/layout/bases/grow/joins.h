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
#ifndef LAYOUT_BASES_GROW_JOINS_H
#define LAYOUT_BASES_GROW_JOINS_H

#include "layout/bases/islands/links.h"

/* How much a join may take on trust. Each level admits what the one before does. */
typedef enum {
    TRUST_NOTHING,  /* spans every repeat; any link that stops marks one */
    TRUST_CROWDS,   /* only independent clones mark a repeat */
    TRUST_ONE_SPAN, /* spans the repeat on one island; that on the other is only suspected */
    TRUST_SOLID,    /* the outermost clone of an island may have a bad tail */
} trust;

typedef struct {
    pose to_other;
    uint32_t from;
} island_join;

typedef VEC(island_join) join_vec;

/* Each island goes into its container, and ends join if each is the other's best. With
 * `dense_only`, links that are too sparse for the number of their hits do not count. With no table,
 * each island is the clone of its id, nothing is taken on trust, and only hits that would pass in
 * any number make joins. */
cln_status choose_joins(arena *, const island_set *, const link_table *, trust, bool dense_only,
                        join_vec *out);

#endif
