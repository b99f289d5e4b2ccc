/* Where a partner's bases leave those of a read. The two are followed while they match, and taken
 * up again at the next word that they share. That is no best alignment, but every partner with one
 * allele leaves the read at the same base. */
#ifndef READS_DIFFERENCES_H
#define READS_DIFFERENCES_H

#include "base/arena.h"
#include "reads/packed.h"

enum {
    WORD = 12, /* bases that must match again; chance gives that once in 16 million */
    ALLELE = 5 /* bases: enough to tell a substitution from an indel */
};

/* The partner matches the read up to `start`, and again from `end`. */
typedef struct {
    int32_t start, end;
    uint32_t allele; /* the partner's next few bases, or NO_ALLELE at either end of the match */
} difference;

#define NO_ALLELE NONE

typedef VEC(difference) difference_vec;

/* A whole read, and where each of its words lies. All zeros but `bases` is ready for use. */
typedef struct {
    packed_bases bases;
    id_vec first, next; /* by hash, and by position: chains of ascending positions */
    unsigned shift;
} indexed_read;

cln_status index_read(arena *, indexed_read *);

/* Appends the differences in order, for a partner that matches about [start, end) of the read. The
 * first and the last stand for all that is not matched on their side. Adds the bases that do match
 * to `matched`. O(length). */
cln_status find_differences(arena *, const indexed_read *, int32_t start, int32_t end,
                            const packed_bases *partner, difference_vec *, uint64_t *matched);

#endif
