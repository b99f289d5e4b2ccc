/* The minimum tiling path. */
#ifndef FINISH_TILING_H
#define FINISH_TILING_H

#include "result/result.h"

/* Marks the fewest of a contig's rows, sorted by start, that cover it such that each shares
 * `overlap` with the next, or as much as any clone does where none shares that. A clone that is
 * `poor` is taken only where no other would advance. O(n log n). */
cln_status mark_tiling_path(placement *rows, uint32_t count, const contig *, int64_t overlap,
                            const bool *poor);

/* The same for all contigs of a result whose ledger is complete. */
cln_status mark_tiling_paths(const cln_overlaps *, const bool *suspect, cln_result *);

#endif
