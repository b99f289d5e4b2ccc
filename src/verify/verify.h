/* Checks a result against its input, by the definitions in cloneline-formats(5). Nothing here is
 * shared with the code that makes layouts, so that one mistake cannot hide in both. The exceptions
 * are the trusted hits of the geometry, and the places of the markers. */
#ifndef VERIFY_VERIFY_H
#define VERIFY_VERIFY_H

#include "result/tally.h"

enum { MOST_DISCREPANCIES = 10, MOST_DOUBTS = 3 };

/* A run of clones that do not lie as their hits with their neighbours say. */
typedef struct {
    int64_t start, end;
    uint32_t contig, first_clone, clones;
} doubtful_stretch;

typedef struct {
    size_t count;
    bool more;         /* there are others beyond these */
    uint64_t on_trust; /* clones that the result has from a list which the input lacks */
    cln_error discrepancy[MOST_DISCREPANCIES];

    /* The geometry of a result in bases that has no discrepancy. It does not change the answer. */
    agreement neighbours;
    size_t doubt_count;
    doubtful_stretch doubts[MOST_DOUBTS]; /* those with the most clones */
} verdict;

/* CLN_OK if the result is a full account of the input, else CLN_NO. `stated` holds the figures of
 * its summary. If it has clones from a list and the input has none, that many may be unknown to
 * the input, each alone on a contig. O(s log s) for input and result of size s, however wrong the
 * result is. */
cln_status verify_result(const cln_result *, const tally *stated, const cln_overlaps *,
                         verdict *out);

#endif
