/* The order of the clones' ends that the overlaps alone leave open. */
#ifndef LAYOUT_RANKS_TIES_H
#define LAYOUT_RANKS_TIES_H

#include "finish/layout.h"

/* Starts that follow one another with no end between them can be in any order, and so can such
 * ends. Sorts them by the weights, which changes no overlap of the model. Clones that nothing tells
 * apart get one interval, and share their score. `weights` is by arc, or NULL. */
cln_status break_ties(const graph *, const float *weights, layout *);

#endif
