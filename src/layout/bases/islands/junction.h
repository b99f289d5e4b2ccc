/* Points of a clone at which its pile-up breaks off. */
#ifndef LAYOUT_BASES_ISLANDS_JUNCTION_H
#define LAYOUT_BASES_ISLANDS_JUNCTION_H

#include "evidence/evidence.h"

/* By clone. */
typedef struct {
    range *valley; /* its first junction; empty if it has none */
    bool *folded;  /* a hit with itself shows that it turns back there */
} junctions;

cln_status find_junctions(arena *, const evidence *, junctions *out);

/* How many partners span a stretch of a clone, as they do a variant or a repeat copy and do not an
 * artefact. Two kinds do not count. One that shares an end with the clone may be the same molecule,
 * or the same two amplicons ligated again. One whose own junction lies elsewhere in the hit is
 * another artefact, which the aligner chained to this one. */
uint32_t count_sharing(const evidence *, const junctions *, range, const hit *hits, uint32_t count);

#endif
