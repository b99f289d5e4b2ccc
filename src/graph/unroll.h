/* A graph that goes round a circle, laid out straight. */
#ifndef GRAPH_UNROLL_H
#define GRAPH_UNROLL_H

#include "graph/graph.h"

/* The fewest turns of which one has a whole turn on each side. */
enum { TURNS = 3 };

/* For an edge with u < v: 1 if going from u to v passes the origin forwards, -1 if backwards, and
 * else 0. */
typedef int turn_counter(const void *context, uint32_t u, uint32_t v);

/* Vertex v + turn * n of the result is a copy of v. O(n + m). */
cln_status unroll(arena *, const graph *, turn_counter *, const void *context, int turns,
                  graph *out);

#endif
