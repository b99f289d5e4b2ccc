/* Overlaps between clones, from the markers that they share. */
#ifndef IO_INGEST_SHARED_MARKERS_H
#define IO_INGEST_SHARED_MARKERS_H

#include "io/ingest/collector.h"

/* collect(), for records whose second name is a marker that the first holds. */
cln_status collect_markers(collector *, worker_hits *, const record *, size_t count);

/* For after the last record: fills `markers`, and gives the first worker a hit for each two clones
 * that share one. Linear in the holdings, times the clones of a marker, which are bounded. */
cln_status settle_markers(collector *, cln_error *cause);

#endif
