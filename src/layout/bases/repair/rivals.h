/* Which joins of a repair stand: those that no repair of about the same cost would make otherwise.
 * To keep a rival instead, a repair must delete one side of the join, which costs its strength. */
#ifndef LAYOUT_BASES_REPAIR_RIVALS_H
#define LAYOUT_BASES_REPAIR_RIVALS_H

#include "layout/bases/repair/bundles.h"

/* For bundles that are laid. Appends the joins that stand, and marks in `settled`, which is by
 * zone, the zones that have such a join and none that fell. */
cln_status accept_joins(arena *, const island_set *, const link_table *, const bundle_vec *,
                        link_vec *joins, bool *settled);

#endif
