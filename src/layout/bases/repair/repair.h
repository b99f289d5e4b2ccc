/* The joins that the evidence leaves open, decided by the paper's vertex deletion. */
#ifndef LAYOUT_BASES_REPAIR_REPAIR_H
#define LAYOUT_BASES_REPAIR_REPAIR_H

#include "layout/bases/islands/links.h"

/* Appends the joins that proven repairs make, and marks the clones that were deleted for them. */
cln_status repair_ends(arena *, island_set *, const link_table *, link_vec *joins);

#endif
