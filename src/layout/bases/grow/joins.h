/* Choosing which islands to join: the heaviest overlap first.
 *
 * A join implies that the two islands overlap all along the stretch that they would share, so only
 * a link that covers that stretch can make one: on each side, one of the two must run out. An
 * overlap that spans a repeat is longer than any within it, and so is taken before them:
 *
 *     island  ---------rrrrr
 *     within             rrr-------
 *     spans          --rrrrr-----
 *
 * A join within a repeat may be wrong. forks/ finds those that are in doubt, and undoes them. */
#ifndef LAYOUT_BASES_GROW_JOINS_H
#define LAYOUT_BASES_GROW_JOINS_H

#include "layout/bases/islands/links.h"

typedef struct {
    pose to_other;
    uint32_t from;
} island_join;

typedef VEC(island_join) join_vec;

/* Each island goes into its container, and with `ends`, those join that are each other's heaviest
 * extension. With no table, each island is the clone of its id, and each hit a link. */
cln_status choose_joins(arena *, const island_set *, const link_table *, bool ends, join_vec *out);

#endif
