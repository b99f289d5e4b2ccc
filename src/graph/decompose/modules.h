/* Maximal strong modules, and the quotient graph that they define. */
#ifndef GRAPH_DECOMPOSE_MODULES_H
#define GRAPH_DECOMPOSE_MODULES_H

#include "graph/graph.h"

typedef enum { QUOTIENT_EDGELESS, QUOTIENT_CLIQUE, QUOTIENT_PRIME } quotient_kind;

typedef struct {
    quotient_kind kind;
    partition modules;
    graph quotient; /* vertex i is module i; built only if it is prime */
} modular_split;

/* For a graph of two vertices or more. Modules are in order of their least members. O(n + m) unless
 * the quotient is prime, and then O(n + m log n). */
cln_status split_modules(arena *, const graph *, modular_split *out);

/* Labels each vertex with its part in the coarsest partition into modules that has v alone. Labels
 * are below g->n. O(n + m log n) for a connected graph of two vertices or more. */
cln_status modules_avoiding(const graph *, uint32_t v, uint32_t *part_of);

#endif
