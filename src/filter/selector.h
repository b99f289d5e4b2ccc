/* What becomes of a record, in any format. */
#ifndef FILTER_SELECTOR_H
#define FILTER_SELECTOR_H

#include <htslib/sam.h>

#include "filter/filter.h"
#include "filter/sink.h"
#include "io/formats/record.h"

typedef struct {
    arena memory;
    const cln_result *result;
    const cln_options *options;
    filter_request request;
    filter_counts *counts;
    sink to;
    uint32_t *outlier_of;  /* by clone: its index among the outliers, or NONE */
    uint64_t *false_pairs; /* sorted */
    int32_t *least_length; /* by clone: the end of its placed part, or 0 */
    int32_t longest;       /* of the lengths that the result tells */
    bool any_match;
    uint32_t last_query; /* overlappers write the hits of a query together */
} selector;

typedef struct {
    bool keep;
    const outlier *query; /* if the first name is an outlier's */
} record_choice;

/* For a selector that has its result; the fields from `outlier_of` on are set here. */
cln_status selector_prepare(selector *);

/* Rules on a record, and counts it. Refuses a query that is an outlier with another length than the
 * result does; `cause` gets a message without file or line. */
cln_status selector_judge(selector *, const record *, record_choice *, cln_error *cause);

/* For after the last record. */
cln_status selector_check_names(const selector *, const char *file, cln_error *);

/* Adds @PG lines that tell of this run, one after each chain of programs. */
cln_status selector_sign(const selector *, sam_hdr_t *, const char *file, cln_error *);

#endif
