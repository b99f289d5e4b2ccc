/* The joins that the evidence leaves open, decided by the paper's vertex deletion. */
#ifndef LAYOUT_BASES_REPAIR_H
#define LAYOUT_BASES_REPAIR_H

#include "layout/bases/links.h"

/* Appends the joins that proven repairs make, and marks the clones that were deleted for them.
 * `asked` remembers the clusters, so that the next call solves only those that have changed. */
cln_status repair_ends(arena *, island_set *, const link_table *, key_vec *asked, link_vec *joins);

#endif
