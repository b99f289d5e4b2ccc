/* Vertex deletion within a factor of 8, in O(n) steps. */
#ifndef ENGINE_EXACT_APPROX_H
#define ENGINE_EXACT_APPROX_H

#include "engine/exact/search.h"

/* Appends to the search's edits a repair from which no vertex can be put back, and adds a proven
 * lower bound to `least`. At the limit it appends some valid repair and returns CLN_UNDECIDED. */
cln_status approximate(search *, const instance *, uint64_t *least);

/* Adds only the bound, as far as it is proven within the limit. */
cln_status approximation_bound(search *, const graph *, uint64_t *least);

#endif
