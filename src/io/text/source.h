/* The bytes of a file or pipe, decompressed if they are gzip or BGZF. */
#ifndef IO_TEXT_SOURCE_H
#define IO_TEXT_SOURCE_H

#include "base/status.h"

typedef struct {
    const char *name; /* for messages */
    struct hFILE *plain;
    struct BGZF *compressed; /* at most one of the two is set */
    bool alignments;         /* it is BAM or CRAM, which only an alignment_file can read */
    bool silencing;          /* it owes a silence_end() */
} source;

/* What messages call a path. */
const char *source_name(const char *path);

typedef struct {
    const char *const *at;
    size_t count;
} path_list;

/* Puts in `label` what messages call one or more files together. */
void name_sources(path_list, cln_error *label);

/* "-" is standard input, which is left open. A path is never taken for a URL, and must outlive the
 * source. After a failure there is nothing to close. htslib can log only to standard error, so it
 * is silenced while a source is open. */
cln_status source_open(source *, const char *path, cln_error *);

/* Fills the buffer; `got` is less than `size` only at the end of the input or on failure. A damaged
 * or truncated stream is CLN_BAD_INPUT. */
cln_status source_read(source *, void *buffer, size_t size, size_t *got, cln_error *);

/* Returns `status`, the outcome so far, unless that is CLN_OK and closing fails. */
cln_status source_close(source *, cln_status status, cln_error *);

#endif
