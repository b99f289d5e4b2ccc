/* The steps that all input shares, from files or from arrays. */
#ifndef IO_INGEST_INGEST_H
#define IO_INGEST_INGEST_H

#include "io/ingest/collector.h"

typedef struct {
    /* Gives the collector every record, and reports its fault. `place` starts as 0, and ends as
     * that of the last line or element. */
    cln_status (*feed)(collector *, const void *context, uint64_t *place, cln_error *);
    const void *context;
    const char *name, *item; /* what messages call the whole input, and one part of it: "line" */
} overlap_input;

/* Collects the input, applies the filters of single hits, and refuses it if no overlap is left.
 * `out` is set only on success. */
cln_status ingest(const overlap_input *, const cln_options *, cln_overlaps **out, cln_error *);

/* The same for overlap files. */
cln_status ingest_files(path_list, const cln_options *, cln_overlaps **out, cln_error *);

#endif
