/* Certifying recognition of interval graphs in O(n + m). */
#ifndef GRAPH_RECOGNIZE_H
#define GRAPH_RECOGNIZE_H

#include "graph/clique_path.h"
#include "graph/witness.h"

/* Vertex v lies in the cliques left[v] to right[v], both included, of a path of `cliques`. */
typedef struct {
    uint32_t cliques;
    uint32_t *left, *right;
} interval_model;

/* Scratch space that grows to the largest graph it has met. All zeros is a new one. */
typedef struct {
    arena memory, index_memory;
    uint32_t n;
    uint64_t m;
    clique_tree tree;
    clique_path path;
    id_vec local;
    bool allows_rings; /* set by its owner */
} recognizer;

void recognizer_free(recognizer *);
#define RECOGNIZER(name) __attribute__((cleanup(recognizer_free))) recognizer name = {0}

/* CLN_OK with a model, or CLN_NO with a minimal forbidden induced subgraph. Either output may be
 * NULL, which saves its cost; `owner` holds the one that is made. */
cln_status recognize_interval(recognizer *, const graph *, arena *owner, interval_model *,
                              witness *);

/* The same, or recognize_rings() if the recognizer allows rings; that gives no model. */
cln_status recognize(recognizer *, const graph *, arena *owner, interval_model *, witness *);

/* The same for the subgraph on `vertices`, in time linear in their degrees. The model is indexed
 * like `vertices`; the witness has the ids of the whole graph. */
cln_status recognize_subgraph(recognizer *, const graph *, const uint32_t *vertices, uint32_t count,
                              arena *owner, interval_model *, witness *);

/* graph_induce() with the recognizer's scratch space. */
cln_status induce(recognizer *, arena *owner, const graph *, const uint32_t *vertices,
                  uint32_t count, graph *out);

#endif
