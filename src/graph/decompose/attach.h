/* Putting simplicial vertices back into a path or ring of bags. */
#ifndef GRAPH_DECOMPOSE_ATTACH_H
#define GRAPH_DECOMPOSE_ATTACH_H

#include "graph/decompose/decompose.h"

/* `length` main bags from `first` on. */
typedef struct {
    uint32_t first, length;
} bag_range;

/* The main bags that hold every neighbour of v. The neighbours are in main bags, and there are
 * some. The range is empty exactly if they are no clique. O(degree). */
bag_range common_bags(const graph *, const decomposition *, uint32_t v);

/* Completes a decomposition of which `ring`, `bags`, `left` and `right` are set, the last two to
 * NONE for the vertices that it lacks. These are simplicial, no two are adjacent and no two have
 * the same neighbours. Each goes into the main path or ring if it fits there, else into a leaf.
 * O(n + m). */
cln_status attach_simplicial(arena *, const graph *, decomposition *);

#endif
