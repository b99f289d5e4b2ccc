/* Contigs that the paper's engines model: as they are, or after a proven repair. */
#ifndef LAYOUT_RANKS_EXACT_H
#define LAYOUT_RANKS_EXACT_H

#include "layout/ranks/fit.h"

/* Places each component that is a line or a ring, on the contig with the id of its least clone. */
cln_status place_exact_components(const graph *, layout *);

/* Gives the engine the overlaps that each contig keeps. Where it proves that fewer missing overlaps
 * are enough, the contig gets the engine's model, and its clones are marked. */
cln_status complete_contigs(const graph *, unsigned threads, layout *);

#endif
