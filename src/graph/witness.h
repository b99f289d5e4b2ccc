/* Minimal non-interval graphs, after Lekkerkerker and Boland. */
#ifndef GRAPH_WITNESS_H
#define GRAPH_WITNESS_H

#include "graph/graph.h"

/* The vertices of a witness stand in a fixed order, given here with the edges. */
typedef enum {
    HOLE,          /* in cyclic order */
    NET,           /* as a dagger with a base of 2 */
    SUN,           /* as a double dagger with a base of 1 */
    RISING_SUN,    /* as a double dagger with a base of 2 */
    LONG_CLAW,     /* c a b d x y z: ca cb cd ax by dz */
    WHIPPING_TOP,  /* u l p c q r t: the path l p c q r, u joined to all five, and ct */
    DAGGER,        /* s c l b1..bd r: the path l..r, c joined to s and b1..bd */
    DOUBLE_DAGGER, /* s c1 c2 l b1..bd r: two adjacent centres, with c1 l and c2 r as well */
    WHEEL,         /* a hub, and the long hole that it is joined to; only where rings are allowed */
} witness_kind;

typedef struct {
    witness_kind kind;
    uint32_t count;
    uint32_t *vertex;
} witness;

enum { LONGEST_SHORT_HOLE = 5, SHORTEST_LARGE_BASE = 3 };

/* A witness is small, large, or a long hole. */
static inline bool is_large(const witness *w)
{
    return w->kind == DAGGER || w->kind == DOUBLE_DAGGER;
}

static inline bool is_small(const witness *w)
{
    return w->kind == HOLE ? w->count <= LONGEST_SHORT_HOLE : w->kind < DAGGER;
}

const char *witness_name(witness_kind);

/* Names and orders a graph that is, as a whole, a minimal chordal non-interval graph. Vertex i of
 * the graph is called label[i] in the result. O(n + m). */
cln_status classify_witness(arena *, const graph *, const uint32_t *label, witness *out);

#endif
