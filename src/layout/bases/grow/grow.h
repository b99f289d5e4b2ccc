/* Growing islands, best evidence first. */
#ifndef LAYOUT_BASES_GROW_GROW_H
#define LAYOUT_BASES_GROW_GROW_H

#include "layout/bases/grow/joins.h"

/* The first round, on a new island set: joins clones by single hits. */
cln_status seed_islands(island_set *);

/* Joins islands until no join is left, and closes circles. Without `ends`, it only joins those that
 * lie within others. Unless `left` is NULL, it gets the links that are left. */
cln_status grow_islands(arena *, island_set *, bool ends, link_table *left);

/* Splits islands into the pieces that explained hits hold together. */
cln_status split_loose_islands(island_set *);

#endif
