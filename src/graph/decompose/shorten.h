/* From a large witness whose shallow terminal is out of place to one of at most 8 vertices. Unlike
 * shallow_terminal.h, this takes a simplicial terminal too, but needs a chordal graph. */
#ifndef GRAPH_DECOMPOSE_SHORTEN_H
#define GRAPH_DECOMPOSE_SHORTEN_H

#include "graph/decompose/frame.h"

/* Replaces a large witness by a small one, or by one with a base of 3. The graph is chordal, and
 * the shallow terminal lies in no larger module of it that avoids the base. If the terminal is
 * simplicial, some non-neighbour of it is in every maximal clique of the non-simplicial vertices
 * that holds its neighbours. O(n + m). */
cln_status shorten_witness(recognizer *, arena *, const graph *, witness *);

#endif
