/* Takes records from the threads of any reader, and makes a cln_overlaps of them. */
#ifndef IO_INGEST_COLLECTOR_H
#define IO_INGEST_COLLECTOR_H

#include "io/ingest/table/intern.h"
#include "io/ingest/table/worker_hits.h"
#include "io/text/lines.h"
#include "options/options.h"

enum { RECORD_BATCH = INTERN_BATCH / 2 };

typedef struct {
    arena memory;
    const cln_options *options;
    first_fault fault;
    interner names;
    interner references; /* the targets, if the options or the format say that they are no clones */
    worker_hits *workers; /* one for each of options->threads */
    _Atomic uint64_t records, hits;
    bool on_reference;    /* the targets of the file being read go to `references` */
    uint64_t placed;      /* records from files whose format says so */
    edge_signs signs;     /* once it is settled */
    marker_table markers; /* likewise; its names were in `references` */
    aligned_part_vec aligned;
    arena kept; /* what the overlaps take over */
} collector;

/* The collector must be freed even if this fails. */
cln_status collector_init(collector *, const cln_options *);
void collector_free(collector *);

/* Adds up to RECORD_BATCH records, in order of place. Bad input goes to `fault`, which the reader
 * must look at in the end. It may stop then, once it has added all earlier records. */
cln_status collect(collector *, unsigned worker, const record *, size_t count);

/* For after the last record. If the targets are a reference, this turns the alignments into hits
 * between clones, and leaves only clones in `names`. */
cln_status collector_settle(collector *, cln_error *cause);

/* Fills `out`, which starts as all zeros, from a settled collector. If there is no hit, only the
 * counts are set, and the status is CLN_NO. The collector can then only be freed. */
cln_status collector_finish(collector *, cln_overlaps *out);

/* Adds the clones of the list, if the options name one, and counts the new ones in the first
 * worker's `only_listed`. For once all files are read, just before collector_finish(); no record
 * had a place above `last_place`. The list must have all their clones, with their lengths if it
 * gives any. */
cln_status add_listed_clones(collector *, uint64_t last_place, cln_error *);

/* For a source whose `alignments` is set. `place` is that of the last record read so far. */
cln_status read_alignments(collector *, source *, uint64_t *place, cln_error *);

/* For the option "markers". `place` is that of the last line read so far. */
cln_status read_markers(collector *, line_reader *, uint64_t *place, cln_error *);

#endif
