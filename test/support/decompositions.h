/* Graphs that are close to having a clique decomposition, and decompositions judged by definition.
 */
#ifndef TEST_DECOMPOSITIONS_H
#define TEST_DECOMPOSITIONS_H

#include "graph/decompose/decompose.h"
#include "support.h"

/* A hole of `size`, and `extra` arcs of up to `longest` of its vertices at random places. */
graph random_ring_graph(arena *, uint32_t size, uint32_t extra, uint32_t longest, uint64_t *seed);
/* Adds vertices that are each joined to a random clique. */
graph with_simplicial_vertices(arena *, const graph *, uint32_t count, uint64_t *seed);
/* Adds vertices that are each joined to a stretch of the vertices below `track`, or to most of the
 * closed neighbourhood of some vertex, and often to some of those added before. */
graph with_attached_vertices(arena *, const graph *, uint32_t track, uint32_t count,
                             uint64_t *seed);
/* Adds vertices that each take some of the closed neighbourhood of one vertex. */
graph with_partial_twins(arena *, const graph *, uint32_t count, uint64_t *seed);
/* A dagger_graph() and `extra` vertices: rival centres on stretches of its path, and vertices near
 * the shallow terminal. The dagger stays induced. */
graph rivalled_dagger_graph(arena *, uint32_t centres, uint32_t base, uint32_t extra,
                            uint64_t *seed);

/* For a graph of up to 64 vertices: the bags are its maximal cliques, each once, those of a vertex
 * are connected, and the flags and counts are right. */
void assert_decomposition(const graph *, const decomposition *);
/* The length of a shortest hole of a graph of up to 64 vertices, or NONE. */
uint32_t shortest_hole_by_definition(const graph *);

#endif
