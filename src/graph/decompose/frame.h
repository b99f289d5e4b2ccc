/* Minimal frames: the ends of a large witness that has no other inside it. */
#ifndef GRAPH_DECOMPOSE_FRAME_H
#define GRAPH_DECOMPOSE_FRAME_H

#include "graph/decompose/decompose.h"

/* A vertex that can serve in a base. It crosses the gaps from `from` up to, not including, `to`. */
typedef struct {
    uint32_t vertex, from, to;
} inner_vertex;

/* The frame (s: c1, c2: l, lb; rb, r). Either its base is 3 and b2 is its one inner vertex, or s is
 * simplicial and the common neighbours of c1 and c2, less N[s], form an interval graph that is
 * joined to all of N(s) and meets the rest only at its two ends. */
typedef struct {
    witness whole;      /* a dagger or double dagger with this frame and a shortest base */
    uint32_t shallow;   /* s */
    uint32_t centre[2]; /* c1 misses r, and c2 misses l; in a dagger they are equal */
    uint32_t base;      /* d >= 3, or 0 if there is no frame */
    uint32_t *path;     /* l, lb = b1, ..., bd = rb, r */
    uint32_t gaps;      /* between the bags from lb to rb */
    VEC(inner_vertex) inner;
} frame;

/* Names the parts of a dagger or double dagger; the result has no inner vertices yet. */
static inline frame frame_of(const witness *w)
{
    uint32_t centres = w->kind == DOUBLE_DAGGER ? 2 : 1;
    return (frame){.whole = *w,
                   .shallow = w->vertex[0],
                   .centre = {w->vertex[1], w->vertex[centres]},
                   .base = w->count - centres - 3,
                   .path = w->vertex + centres + 1};
}

/* For a prime graph and its decomposition. CLN_OK with a minimal frame, or with a base of 0 if the
 * graph has no witness but holes; CLN_NO with a small witness. O(n + m). */
cln_status find_frame(recognizer *, arena *, const graph *, const decomposition *, frame *out,
                      witness *small);

#endif
