/* Signs that an edge list means something else than it is taken for. */
#ifndef IO_INGEST_EDGE_SIGNS_H
#define IO_INGEST_EDGE_SIGNS_H

#include "io/ingest/table/worker_hits.h"

/* For each pair without coordinates, before any filter. */
cln_status note_edge(worker_hits *, const hit *);

/* Once all pairs are noted. `clones` is above every id. */
edge_signs read_edge_signs(const worker_hits *workers, unsigned threads, uint32_t clones);

#endif
