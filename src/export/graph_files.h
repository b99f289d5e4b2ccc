/* The overlap graph in files: its structure, and its edges. */
#ifndef EXPORT_GRAPH_FILES_H
#define EXPORT_GRAPH_FILES_H

#include "hits/overlaps.h"
#include "io/text/output.h"

/* Writes O(n) fields. Each level of the tree costs O(n + m log n), and a tree of depth d needs on
 * the order of d * d edges. */
cln_status write_decomposition(output *, const cln_overlaps *);

/* Each pair once, sorted by both names, with its weight if the input has weights. A clone without
 * overlaps stands alone on a line. O(n + m log m). */
cln_status write_edge_list(output *, const cln_overlaps *);

#endif
