/* The branching rules. Each fills an empty `branches`. */
#ifndef ENGINE_EXACT_RULES_H
#define ENGINE_EXACT_RULES_H

#include "engine/common/problem.h"
#include "graph/decompose/decompose.h"

/* For a small witness, and for completion a chordal one. */
cln_status branch_on_witness(arena *, problem, const witness *, branches *);

/* Every edit within any witness. */
cln_status branch_on_every_edit(arena *, problem, const graph *, const witness *, branches *);

/* The prime quotient of a graph, whose modules are interval graphs, and cliques unless they are
 * simplicial. An edit of the quotient stands for all edits of its modules: a vertex costs its
 * weight, and a pair the product of two. */
typedef struct {
    const graph *graph;
    const uint32_t *weight;
    const decomposition *shape;
    uint32_t budget;
} prime_quotient;

/* For a quotient that is no interval graph, and for completion a chordal one: breaks a large
 * witness through a minimal frame if there is one, else the ring. CLN_NO if it comes upon a small
 * witness instead, which is then in `small`. */
cln_status branch_on_prime(recognizer *, arena *, problem, const prime_quotient *, branches *,
                           witness *small);

#endif
