/* Copies a file of reads, overlaps or alignments without what a result found wrong. */
#ifndef FILTER_FILTER_H
#define FILTER_FILTER_H

#include "io/text/name_sample.h"
#include "io/text/output.h"
#include "result/result.h"

typedef struct {
    bool invert;   /* keep only what would be removed */
    bool split;    /* write the pieces of a read that has breakpoints */
    bool compress; /* write text as BGZF; BAM always is */
} filter_request;

enum { LISTED_TAGS = 24 };

/* The first few distinct names of tags, as "ip, pw". Starts as all zeros. */
typedef struct {
    char text[LISTED_TAGS * sizeof "XX,"];
} tag_list;

/* What was met, in records, whether or not the request inverts. */
typedef struct {
    uint64_t records, written;
    uint64_t of_outliers, of_false_overlaps;
    uint64_t cut, pieces;  /* reads that were split, and what they became */
    uint64_t namesakes;    /* on a target that has a clone's name, but cannot be that clone */
    tag_list dropped;      /* from pieces */
    name_sample strangers; /* the queries and reads that the result does not have */
} filter_counts;

/* Streams `path`, whose format is told from its content, to an open output that the caller commits.
 * A file that has no name in common with the result is refused once it has been read. */
cln_status filter_file(const cln_result *, const char *path, filter_request, const cln_options *,
                       output *, filter_counts *, cln_error *);

#endif
