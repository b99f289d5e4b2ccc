/* The vertex that keeps a connected set with common neighbours from being a module. */
#ifndef GRAPH_DECOMPOSE_SPLITTER_H
#define GRAPH_DECOMPOSE_SPLITTER_H

#include "graph/graph.h"

typedef struct {
    uint32_t vertex;
    uint32_t missed;    /* a member of `common` that is not adjacent to it, or NONE */
    uint32_t *previous; /* by vertex: the search tree, in which a source is its own parent */
} splitter;

/* Searches breadth first from the sources, avoiding `common`, for the nearest vertex that is not
 * adjacent to all of `common` or that has the flag `wanted`, which may be NULL. If there is none
 * then all that was reached is a module, which is an internal error. `common` ascends.
 * O(n + m). */
cln_status find_splitter(arena *, const graph *, const uint32_t *sources, uint32_t count,
                         const id_vec *common, const bool *wanted, splitter *out);

#endif
