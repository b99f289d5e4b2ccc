/* Picking a small witness out of the few vertices that a failed condition is about. */
#ifndef GRAPH_DECOMPOSE_SMALL_WITNESS_H
#define GRAPH_DECOMPOSE_SMALL_WITNESS_H

#include "graph/recognize.h"

/* A prime graph under decomposition. A function that takes one returns CLN_NO only after it has
 * stored a small witness, so TRY carries the witness out. */
typedef struct {
    const graph *g;
    recognizer *recognizer;
    arena *owner; /* of the witness */
    witness *small;
} prime_graph;

/* An induced path, or a hole if it is closed. */
typedef struct {
    const uint32_t *vertex;
    uint32_t count;
    bool closed;
} track;

/* Stores a small witness that lies among the suspects, of which there are at most seven, and the
 * vertices of the track near its ends and near the ends of their neighbourhoods on it. It is an
 * internal error if there is none. O(n). */
cln_status small_witness_near(const prime_graph *, track, const uint32_t *suspects, uint32_t count);

/* The same for a set of at most seven vertices alone. */
cln_status small_witness_among(const prime_graph *, const uint32_t *suspects, uint32_t count);

#endif
