/* Ordering clones from the overlap graph alone. docs/topology.md describes the method. */
#ifndef LAYOUT_RANKS_LAY_OUT_H
#define LAYOUT_RANKS_LAY_OUT_H

#include "graph/recognize.h"
#include "model/layout.h"
#include "model/result.h"

/* A layout in ranks. Coordinates serve only as weights. */
cln_status lay_out_in_ranks(arena *, const cln_overlaps *, const cln_options *, layout *out);

/* Fills an empty layout that has a contig for each clone. A contig gets the id of one of its
 * clones. `weights` is by arc, or NULL. */
cln_status model_with_errors(arena *, const graph *, const float *weights, const cln_options *,
                             layout *);

/* Sets `start` and `end` of a place for each vertex so that exactly the adjacent ones meet, on a
 * line (*circle is 0) or else on a circle. CLN_NO if it finds neither. A circle is found if the
 * graph is connected, and its arcs are short enough that no five of them go round. O(n + m). */
cln_status exact_model(recognizer *, const graph *, placement *places, int64_t *circle);

#endif
