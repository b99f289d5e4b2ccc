/* The minimal ways to fill a hole, one after another. There are fewer than 4^(h - 2). */
#ifndef ENGINE_EXACT_TRIANGULATION_H
#define ENGINE_EXACT_TRIANGULATION_H

#include "graph/witness.h"

typedef struct {
    const witness *hole;
    uint64_t *chords; /* the h - 3 pairs of the present one */
    /* Triangles in preorder: where each one's apex is, and may be, from its first corner. */
    uint32_t *apex, *last_apex;
    uint64_t *pending;
} triangulation;

cln_status first_triangulation(arena *, const witness *hole, triangulation *out);

/* False after the last. O(h). */
bool next_triangulation(triangulation *);

#endif
