/* The bases of the clones, four to a byte, in a temporary file that has no name. So the reads are
 * read once, from a pipe too, and memory holds only those in hand. */
#ifndef READS_STORE_H
#define READS_STORE_H

#include "hits/overlaps.h"
#include "io/text/source.h"
#include "reads/packed.h"

typedef struct {
    int file;         /* -1 until it is open */
    const char *dir;  /* where it lies */
    uint64_t *offset; /* by clone that has a hit */
} read_store;

/* Refuses reads that lack a clone with a hit, or give it another length. Close the store even if
 * this fails. */
cln_status store_reads(arena *, const cln_overlaps *, path_list, read_store *out, cln_error *);

/* Returns `status`, unless that is CLN_OK and closing fails. */
cln_status close_store(read_store *, cln_status status, cln_error *);

/* Fetches a range of a clone, as its reverse complement if asked. `room` is the caller's to use
 * again. Any thread may call this; CLN_IO_ERROR leaves the cause in errno. */
cln_status fetch_bases(const read_store *, uint32_t clone, range, bool reverse, arena *,
                       char_vec *room, packed_bases *out);

#endif
