/* Deciding the joins in doubt. */
#ifndef LAYOUT_BASES_FORKS_FORKS_H
#define LAYOUT_BASES_FORKS_FORKS_H

#include "layout/bases/islands/island_set.h"

/* Grows the islands to their ends, and closes circles. Lesser branches are set aside, and growth
 * goes on. At the forks that are then left, the islands are cut. */
cln_status settle_forks(island_set *);

#endif
