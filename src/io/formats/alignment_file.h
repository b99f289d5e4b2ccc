/* BAM and CRAM, one record at a time. Nothing here takes a path for a URL, or asks for a reference
 * sequence, so no network connection is opened. SAM is text, and is read as lines. */
#ifndef IO_FORMATS_ALIGNMENT_FILE_H
#define IO_FORMATS_ALIGNMENT_FILE_H

#include <htslib/sam.h>

#include "io/text/source.h"

typedef struct {
    const char *name; /* for messages */
    htsFile *file;
    sam_hdr_t *header;
    bam1_t *current; /* from CRAM it has no bases, qualities, insert size or NM and MD tags */
    uint64_t records;
} alignment_file;

/* Takes over the stream of a source whose `alignments` is set, and reads the header. Close the file
 * even if this fails, and the source after it. */
cln_status alignment_file_open(alignment_file *, source *, unsigned threads, cln_error *);

/* htslib calls the reads of a CRAM file without names "-:1", "-:2" and so on. Unless the number is
 * 0, this puts it before the colon, so that two such files share no name. For before the first
 * record. */
cln_status alignment_file_set_apart(alignment_file *, uint64_t number);

/* Reads a record into `current`. CLN_NO at the end, once the end marker has been seen. */
cln_status alignment_file_next(alignment_file *, cln_error *);

/* Returns `status`, the outcome so far, unless that is CLN_OK and closing fails. */
cln_status alignment_file_close(alignment_file *, cln_status status, cln_error *);

#endif
