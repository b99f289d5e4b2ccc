/* Points of a clone at which its pile-up breaks off. */
#ifndef LAYOUT_BASES_JUNCTION_H
#define LAYOUT_BASES_JUNCTION_H

#include "model/evidence.h"

/* So many clones do not end within the slack of one point by chance, unless the depth is in the
 * hundreds; and then no point of a sound clone is thinly spanned. A molecule ends there. */
enum { BLUNT_END_CLONES = 7 };

/* By clone. */
typedef struct {
    bool *broken; /* it has a junction */
    range *fold;  /* where a hit with itself shows that it turns back; else empty */
} junctions;

cln_status find_junctions(arena *, const evidence *, junctions *out);

/* Whether another clone spans a stretch of this one, as they do a variant or a repeat copy and do
 * not an artefact. A partner that shares an end with the clone may be the same molecule, or the
 * same two amplicons ligated again, and does not count. */
bool is_shared(const evidence *, range, const hit *hits, uint32_t count);

#endif
