/* Why a clone, a pair of clones or a contig stands as it does in a result: sentences, one on a
 * line. */
#ifndef REPORT_EXPLAIN_H
#define REPORT_EXPLAIN_H

#include "io/text/output.h"
#include "result/result.h"

/* The id of a name. An unknown one is refused, with the names that come nearest. */
cln_status find_clone(const cln_result *, const char *name, uint32_t *clone, cln_error *);

/* The id of a contig, or NONE. */
uint32_t find_contig(const cln_result *, const char *name);

typedef struct {
    const cln_result *result;
    uint32_t clone, other;        /* `other` is NONE, or differs from `clone` */
    uint32_t contig;              /* or NONE; `clone` may be NONE if this is not */
    const cln_overlaps *overlaps; /* the input of the result, to show the evidence; or NULL */
    const char *overlaps_name;    /* for messages */
} question;

/* Refuses overlaps that are not those of the result before it writes anything. */
cln_status explain(const question *, output *, cln_error *);

#endif
