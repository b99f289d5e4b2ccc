/* Growing islands, best evidence first. */
#ifndef LAYOUT_BASES_GROW_GROW_H
#define LAYOUT_BASES_GROW_GROW_H

#include "layout/bases/grow/joins.h"

/* The first round, on a new island set: joins clones by single hits. */
cln_status seed_islands(island_set *);

/* Joins islands until no join is left, always taking the surest ones first, and then those of the
 * engine. An island that joins its own other end may become a circle, if `circles`. */
cln_status grow_islands(island_set *, bool with_engine, bool circles);

/* Splits islands into the pieces that explained hits hold together. */
cln_status split_loose_islands(island_set *);

#endif
