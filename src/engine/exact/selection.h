/* The vertices that the approximation keeps, changed by looking at neighbourhoods. */
#ifndef ENGINE_EXACT_SELECTION_H
#define ENGINE_EXACT_SELECTION_H

#include "engine/exact/search.h"

/* A vertex is on trial from when it is put back until the whole graph has been recognized. */
typedef enum { KEPT, ON_TRIAL, DELETED, NEEDED_OUT } vertex_state;

typedef struct {
    search *search;
    const graph *graph;
    uint8_t *state;    /* by vertex */
    uint32_t *members; /* the vertices last listed */
    bool *seen;        /* scratch */
} selection;

static inline bool is_present(const selection *s, uint32_t v)
{
    return s->state[v] <= ON_TRIAL;
}

/* With every vertex kept. */
cln_status selection_init(arena *, search *, const graph *, selection *out);

/* Lists the present vertices in `members`, and returns their number. */
uint32_t list_present(selection *);

/* Deletes disjoint witnesses of at most 8 vertices, and adds their number to `least`. Each is a
 * step of the approximation, at the cost of a neighbourhood rather than of the graph. */
cln_status delete_local_witnesses(selection *, uint64_t *least);

/* Given an interval graph, puts vertices back until no other fits. */
cln_status put_back(selection *);

#endif
