/* An output that may be compressed. The blocks are shared out here, because the writer of htslib
 * hangs if its thread cannot start, and can neither be abandoned nor freed after a failure. */
#ifndef FILTER_SINK_H
#define FILTER_SINK_H

#include <htslib/sam.h>

#include "io/text/output.h"

/* Starts as all zeros but for `out`, and is plain then. Failures are kept in the output. */
typedef struct {
    output *out;
    struct sink_block *blocks; /* NULL if plain */
    size_t room, used;         /* of all the blocks, in bytes before compression */
    unsigned threads;
} sink;

/* Makes it BGZF, which any gzip reader takes. For before the first write. */
cln_status sink_compress(sink *, arena *, unsigned threads);

void sink_write(sink *, const void *bytes, size_t count);
void sink_line(sink *, const char *text, size_t size);

/* The first failure so far, so that a full disk ends the run early. */
cln_status sink_check(const sink *, cln_error *);

/* Only this writes the end block, so after a failure the next program in a pipe sees that the
 * stream is cut short. */
cln_status sink_finish(sink *, cln_error *);

cln_status write_bam_header(sink *, sam_hdr_t *);

/* For a record that was read from BAM, whose fields therefore fit. */
void write_bam_record(sink *, const bam1_t *);

#endif
