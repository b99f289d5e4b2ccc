/* The search that the three exact engines share. */
#ifndef ENGINE_EXACT_SEARCH_H
#define ENGINE_EXACT_SEARCH_H

#include "engine/common/limit.h"
#include "engine/exact/step.h"

typedef struct {
    problem problem;
    limit limit;
    bool packs; /* prunes by packing witnesses, which the paper does not */
    arena memory;
    recognizer recognizer;
    key_vec edits;   /* the repair so far, by label */
    key_vec refuted; /* edits that no repair within the present budget has */
    uint64_t nodes, uses[RULES];
} search;

void search_free(search *);
#define SEARCH(name, ...) __attribute__((cleanup(search_free))) search name = {__VA_ARGS__}

/* One node: next_step(), counted and paid for. CLN_NO if a packing exceeds the budget. */
cln_status visit_node(search *, arena *, const graph *, uint32_t budget, step *out);

/* Appends a minimum repair to `edits`, or returns CLN_NO if that takes more than `most` edits, or
 * CLN_UNDECIDED at the limit. `least` is a known lower bound, and is raised as far as is proven. */
cln_status search_minimum(search *, const instance *, uint32_t *least, uint32_t most);

#endif
