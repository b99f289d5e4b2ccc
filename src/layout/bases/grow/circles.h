/* Circles that are lines. */
#ifndef LAYOUT_BASES_GROW_CIRCLES_H
#define LAYOUT_BASES_GROW_CIRCLES_H

#include "layout/bases/islands/links.h"

/* A linear molecule with a repeat at both ends overlaps itself, but no clone goes round:
 *
 *     -----------rrrr|         Such a circle is opened between the two blunt ends.
 *        --------rrrr|
 *               |rrrr-------
 *               |rrrr----                                                                        */
cln_status open_blunt_circles(island_set *);

#endif
