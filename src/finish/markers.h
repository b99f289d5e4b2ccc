/* Markers: the clones that hold each, and where a layout puts it. */
#ifndef FINISH_MARKERS_H
#define FINISH_MARKERS_H

#include "result/result.h"

/* Gives each marker the fewest places such that every placed clone that holds it covers one. So a
 * marker has one place if all of these clones share a point. `rows` is by the table's clone ids,
 * and NULL for a clone that is not placed. The places are sorted by contig, middle, start and name.
 * O(h log h) for h holders. */
cln_status place_markers(arena *, const marker_table *, const placement *const *rows,
                         const contig *contigs, marker_place_vec *out);

/* Fills the markers of a result whose layout is finished, and whose ids are those of the table. */
cln_status map_markers(const marker_table *, cln_result *);

#endif
