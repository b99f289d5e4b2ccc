/* Ordering clones from the overlap graph alone. docs/internals/topology.md describes the method. */
#ifndef LAYOUT_RANKS_LAY_OUT_H
#define LAYOUT_RANKS_LAY_OUT_H

#include "layout/ranks/trust.h"
#include "result/result.h"

/* A layout in ranks. Coordinates serve only as weights. */
cln_status lay_out_in_ranks(arena *, const cln_overlaps *, const cln_options *, layout *out);

/* Fills an empty layout that has a contig for each clone. A contig gets the id of one of its
 * clones. */
cln_status model_with_errors(arena *, const weighted_graph *, const cln_options *, layout *);

#endif
