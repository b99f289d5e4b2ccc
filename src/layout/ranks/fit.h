/* Moving the ends of intervals so that few overlaps are false or missing. */
#ifndef LAYOUT_RANKS_FIT_H
#define LAYOUT_RANKS_FIT_H

#include "model/layout.h"

/* What an edit costs. An overlap is missed more often than it is made up. */
enum { MISSING_COST = 4, FALSE_COST = 5, OUTLIER_COST = 24 };

/* Improves every contig of a layout in ranks to a local optimum, or for a fixed number of rounds. A
 * circle must be twice as long as it has clones. Afterwards the starts and ends of a contig of k
 * clones are the ranks below 2k, each once, but that an end may pass the length of a circle. */
cln_status fit_intervals(const graph *, const partition *contigs, layout *);

/* The clones of each contig. */
cln_status group_by_contig(arena *, const layout *, uint32_t clones, partition *out);

/* Cuts each circle where the fewest clones cross. These keep their longer side. */
cln_status open_circles(uint32_t clones, layout *);

/* For a layout as fit_intervals() leaves it. Wherever the engine finds a cheaper repair, the model
 * is changed and the clones of its edits are marked `by_engine`. A clone that it deletes is marked
 * too, and loses its place. */
cln_status settle_conflicts(const graph *, const partition *contigs, layout *);

#endif
