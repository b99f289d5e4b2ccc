/* Graphs whose components may be circles as well as lines.
 *
 * The class is that of the graphs in which the vertices within two steps of any one induce an
 * interval graph. So a hole of six or more is free, and all that is forbidden is small in diameter:
 * the chordal witnesses, holes of 4 and 5, and wheels. A component is then an interval graph or a
 * normal Helly circular-arc graph. Every induced subgraph of a member is a member. */
#ifndef GRAPH_RINGS_H
#define GRAPH_RINGS_H

#include "graph/recognize.h"

/* CLN_OK, or CLN_NO with a minimal forbidden subgraph if `found` is given. O(n + m), but for a ring
 * of under some 20 steps, or a wheel, which take a recognition for each vertex near them. */
cln_status recognize_rings(recognizer *, const graph *, arena *owner, witness *found);

/* Vertex v covers [start[v], end[v]) of its component, on which it may pass the origin. */
typedef struct {
    partition components;
    uint32_t *circle; /* by component: its length, or 0 for a line */
    uint32_t *start, *end;
} ring_model;

/* For a member of the class. O(n + m). */
cln_status model_rings(arena *, const graph *, ring_model *out);

#endif
