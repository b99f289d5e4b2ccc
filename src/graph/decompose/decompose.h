/* Clique decompositions of prime graphs that have no small witness. */
#ifndef GRAPH_DECOMPOSE_DECOMPOSE_H
#define GRAPH_DECOMPOSE_DECOMPOSE_H

#include "graph/recognize.h"

/* A main path or cycle of bags, numbered from 0, and leaf bags that hang from it. */
typedef struct {
    bool ring; /* an olive ring, else a caterpillar */
    uint32_t bags;
    /* By vertex: the first and last main bag that hold it; right < left wraps round a ring. Both
     * are NONE for a vertex v that is only in a leaf bag, which is then N[v]. */
    uint32_t *left, *right;
    uint32_t *stem; /* by vertex: the main bag from which its leaf hangs, or NONE */
    uint32_t leaves;
    bool *simplicial; /* by vertex */
} decomposition;

/* Forward along the main bags, and round the end if need be. */
static inline uint32_t steps_between(const decomposition *d, uint32_t from, uint32_t to)
{
    return to >= from ? to - from : to + d->bags - from;
}

/* For a prime graph: CLN_OK with a decomposition, or CLN_NO with a small witness, which is a hole
 * of 4 or 5 or one of the five small kinds. A ring has no hole of 4 or 5. Only a graph with a
 * chordal witness has leaves, and that witness may be a small one. O(n + m). */
cln_status decompose(recognizer *, arena *, const graph *, decomposition *out, witness *small);

/* A shortest hole of a graph with an olive ring. O(n + m). */
cln_status shortest_hole(arena *, const graph *, const decomposition *, witness *out);

#endif
