/* Where each vertex of a prime graph meets a long hole. */
#ifndef GRAPH_DECOMPOSE_HOLE_SPANS_H
#define GRAPH_DECOMPOSE_HOLE_SPANS_H

#include "graph/decompose/small_witness.h"

/* The closed neighbourhood of a vertex on the hole: `length` positions from `first` on. A span that
 * holds position 0 has first <= 0. A vertex with a span of length 0 is remote. */
typedef struct {
    int64_t first;
    uint32_t length;
} hole_span;

typedef struct {
    track hole;
    hole_span *span; /* by vertex */
} hole_spans;

/* Finds the spans, or a small witness. On success the hole is long, each span leaves out three
 * positions or more, no two remote vertices are adjacent, their neighbours span three positions or
 * more, and the spans of any other adjacent vertices meet in one stretch. O(n + m). */
cln_status span_hole(const prime_graph *, arena *, track hole, hole_spans *out);

/* Stores a small witness, given a remote vertex that is not simplicial and a neighbour of it that
 * is not remote. Never CLN_OK. O(n + m). */
cln_status refute_remote_vertex(const prime_graph *, const hole_spans *, uint32_t remote,
                                uint32_t neighbour);

/* Whether the span of u, moved on by `laps` times the hole's length, meets that of v. */
static inline bool spans_meet(const hole_spans *h, uint32_t u, int laps, uint32_t v)
{
    int64_t first = h->span[u].first + laps * (int64_t)h->hole.count;
    return first < h->span[v].first + h->span[v].length &&
           h->span[v].first < first + h->span[u].length;
}

#endif
