/* A thin graph that holds each contig together: every clone keeps links to a few partners. */
#ifndef IO_INGEST_TABLE_LINK_GRAPH_H
#define IO_INGEST_TABLE_LINK_GRAPH_H

#include "io/ingest/table/numbering.h"

/* Its vertices are the ranks of the names, and `sorted` gives their provisional ids. A row is
 * sorted but may name a neighbour twice. */
cln_status link_clones(arena *, const raw_overlaps *, const uint32_t *sorted, bool has_coordinates,
                       graph *out);

#endif
