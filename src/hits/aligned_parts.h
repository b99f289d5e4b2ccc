/* The parts of clones that are aligned to a reference. */
#ifndef HITS_ALIGNED_PARTS_H
#define HITS_ALIGNED_PARTS_H

#include "hits/overlaps.h"

/* Sorts them by clone. */
void sort_aligned_parts(aligned_part_vec);

/* Hits show only what a clone shares with others, but the reference vouches for all of an
 * alignment. So this moves each end of a range outwards, to that of the alignment in which it lies.
 * Other alignments of a split clone add nothing. O(log n + the clone's parts). */
range widen_to_alignments(const cln_overlaps *, uint32_t clone, range);

#endif
