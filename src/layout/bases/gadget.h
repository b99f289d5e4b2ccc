/* A small graph with priced edits, drawn up for the engine. What has no price is not in doubt. */
#ifndef LAYOUT_BASES_GADGET_H
#define LAYOUT_BASES_GADGET_H

#include "engine/exact/mixed.h"

enum { GADGET_ROOM = 64 };

typedef struct {
    uint32_t vertices, edge_count, edit_count;
    uint64_t edges[GADGET_ROOM];
    priced_edit edits[GADGET_ROOM];
    /* The answer. */
    uint64_t cost;
    bool chosen[GADGET_ROOM];
} gadget;

static inline void gadget_edge(gadget *p, uint32_t a, uint32_t b)
{
    p->edges[p->edge_count++] = pair_key(a, b);
}

/* Adds a vertex that is adjacent to v. */
static inline uint32_t gadget_extend(gadget *p, uint32_t v)
{
    gadget_edge(p, v, p->vertices);
    return p->vertices++;
}

/* Allows a pair to be turned on or off, or a == b to be deleted. Returns its index in `chosen`. */
static inline uint32_t gadget_allow(gadget *p, uint32_t a, uint32_t b, int64_t cost)
{
    p->edits[p->edit_count] = (priced_edit){pair_key(a, b), (uint64_t)cost};
    return p->edit_count++;
}

/* Finds a cheapest repair. CLN_NO if none costs less than `below`. */
cln_status solve_gadget(recognizer *, gadget *, uint64_t below);

#endif
