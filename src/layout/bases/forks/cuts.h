/* Cutting islands at their forks. */
#ifndef LAYOUT_BASES_FORKS_CUTS_H
#define LAYOUT_BASES_FORKS_CUTS_H

#include "layout/bases/forks/rivals.h"

/* Cuts at the weak points of the rivals, so that each flank keeps the clones that hold it, and what
 * lies between becomes an island of its own. A tandem array is cut at every weak point. */
cln_status cut_islands(island_set *, track_set *, const rival_vec *);

#endif
