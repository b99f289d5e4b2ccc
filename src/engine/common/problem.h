/* The three problems, and their edits. */
#ifndef ENGINE_COMMON_PROBLEM_H
#define ENGINE_COMMON_PROBLEM_H

#include "base/sort.h"
#include "graph/graph.h"

typedef enum { DELETE_VERTICES, DELETE_EDGES, ADD_EDGES } problem;

/* An edit is a pair_key(), or this for a vertex. */
static inline uint64_t vertex_edit(uint32_t v)
{
    return key_of(v, v);
}

/* The ways in which the search branches. */
typedef enum {
    RULE_SMALL_WITNESS, /* an edit of a short hole or of a small chordal witness */
    RULE_MODULE_HOLE,   /* the same for a hole of 4 that passes twice through a module */
    RULE_FILL_HOLE,
    RULE_FRAME,      /* vertex deletion and completion: the frame, or the thinnest place */
    RULE_SHORT_BASE, /* edge deletion: an edge of the frame or the base */
    RULE_LONG_BASE,  /* edge deletion: an edge near the ends of the base, or a minimum cut */
    RULE_SHORT_RING, /* edge deletion: an edge of the shortest hole */
    RULE_RING_CUT,   /* both deletions: a minimum cut of the ring */
    RULES
} rule;

/* Alternatives, of which some minimum repair within the budget takes one whole. Alternative i is
 * edits.at[ends.at[i - 1] .. ends.at[i]), from 0 for the first; none is empty. */
typedef struct {
    rule rule;
    key_vec edits;
    id_vec ends;
} branches;

/* Ends the alternative that is being pushed onto `edits`. */
static inline cln_status end_branch(arena *owner, branches *b)
{
    PUSH(owner, b->ends, (uint32_t)b->edits.count);
    return CLN_OK;
}

/* Adds an alternative of one edit. */
static inline cln_status add_branch(arena *owner, branches *b, uint64_t edit)
{
    PUSH(owner, b->edits, edit);
    return end_branch(owner, b);
}

#endif
