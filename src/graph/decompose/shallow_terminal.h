/* In a prime graph without small witnesses, the shallow terminal of a large one is simplicial. */
#ifndef GRAPH_DECOMPOSE_SHALLOW_TERMINAL_H
#define GRAPH_DECOMPOSE_SHALLOW_TERMINAL_H

#include "graph/decompose/small_witness.h"

/* Stores a small witness, given a chordal witness that is small itself or whose shallow terminal is
 * not simplicial. Never CLN_OK. O(n + m). */
cln_status reduce_to_small_witness(const prime_graph *, const witness *);

#endif
