/* Which islands are circles. */
#ifndef LAYOUT_BASES_GROW_CIRCLES_H
#define LAYOUT_BASES_GROW_CIRCLES_H

#include "layout/bases/islands/links.h"

/* Takes joins that lead from an island's end to its other one, the shortest way round. */
void close_circles(island_set *, const link_table *, const link_vec *joins);

/* A linear molecule with a repeat at both ends overlaps itself, but no clone goes round:
 *
 *     -----------rrrr|         Such a circle is opened between the two blunt ends.
 *        --------rrrr|
 *               |rrrr-------
 *               |rrrr----                                                                        */
cln_status open_blunt_circles(island_set *);

#endif
