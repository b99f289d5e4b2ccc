/* Moving the ends of intervals so that few overlaps are false or missing. */
#ifndef LAYOUT_RANKS_FIT_H
#define LAYOUT_RANKS_FIT_H

#include "finish/layout.h"

/* In missing overlaps. Even where false ones are the commoner, they lie far apart, so a pair that
 * lies near is likelier true. */
#define LEAST_FALSE_COST 1.25
#define MOST_FALSE_COST 32.0

/* Improves every contig of a layout in ranks to a local optimum, or for a fixed number of rounds. A
 * false overlap costs as much as `false_cost` missing ones. A
 * circle must be twice as long as it has clones. Afterwards the starts and ends of a contig of k
 * clones are the ranks below 2k, each once, but that an end may pass the length of a circle. */
cln_status fit_intervals(const graph *, const partition *contigs, double false_cost, layout *);

/* The pairs that meet in one contig of a fitted layout. */
cln_status count_meetings(const layout *, const uint32_t *members, uint32_t count, uint64_t *out);

/* What a false overlap costs: as many missing ones as a fitted layout has to each false one. */
cln_status price_edits(const graph *, const partition *contigs, const layout *, double *false_cost);

/* The clones of each contig. */
cln_status group_by_contig(arena *, const layout *, uint32_t clones, partition *out);

/* Cuts each circle where the fewest clones cross. These keep their longer side. */
cln_status open_circles(uint32_t clones, layout *);

#endif
