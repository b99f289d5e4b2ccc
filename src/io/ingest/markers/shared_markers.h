/* Overlaps between clones, from the markers that they share. */
#ifndef IO_INGEST_MARKERS_SHARED_MARKERS_H
#define IO_INGEST_MARKERS_SHARED_MARKERS_H

#include "io/ingest/table/intern.h"
#include "io/ingest/table/worker_hits.h"

typedef struct {
    const cln_options *options;
    worker_hits *workers; /* with their holdings */
    interner *names;      /* of the markers */
    uint32_t clones;
    uint64_t records;
    arena *kept; /* for the table */
} marker_input;

/* For after the last record: fills the table, and gives the first worker a hit for each two clones
 * that share one. Linear in the holdings, times the clones of a marker, which are bounded. */
cln_status settle_markers(const marker_input *, marker_table *out, cln_error *cause);

#endif
