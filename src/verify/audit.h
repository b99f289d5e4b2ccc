/* What the checks of verify_result() share. */
#ifndef VERIFY_AUDIT_H
#define VERIFY_AUDIT_H

#include <inttypes.h>

#include "verify/verify.h"

/* The result and the input number their clones differently. */
typedef struct {
    arena memory;
    const cln_result *result;
    const cln_overlaps *input;
    uint64_t unlisted;  /* how many clones the input may lack for want of their list */
    uint32_t *input_id; /* by the result's id; NONE for a clone that the input lacks */
    /* By the input's id: the clone's first row of the layout, or NULL. Rows that are out of bounds
     * are reported once, and left out here. */
    const placement **place;
    verdict *verdict;
} audit;

/* Where to describe the next discrepancy; NULL once enough are named. */
static inline cln_error *next_discrepancy(const audit *a)
{
    verdict *v = a->verdict;
    v->more = v->count == MOST_DISCREPANCIES;
    return v->more ? NULL : &v->discrepancy[v->count++];
}

#define DISCREPANCY(a, ...) describe(next_discrepancy(a), __VA_ARGS__)

/* By the result's id. */
static inline const char *clone_name(const audit *a, uint32_t clone)
{
    return name_of(&a->result->names, clone);
}

/* Every clone once, in bounds and in order. Fills `input_id` and `place`, which the others need. */
cln_status audit_clones(audit *);
cln_status audit_pairs(const audit *);
cln_status audit_tiling(const audit *);
cln_status audit_depths(const audit *);
cln_status audit_markers(const audit *);
/* For a result in bases that has passed all others, and input with coordinates. */
cln_status audit_geometry(const audit *);

/* A clone's interval, or a copy of it that is moved by the length of its circle. */
typedef struct {
    int64_t start, end;
    uint32_t contig, clone; /* the input's id */
} laid_span;

typedef VEC(laid_span) laid_span_vec;

/* The placed clones that pass the filter, by contig and start. On a circle each comes once more
 * for each of `turns`, moved by that many lengths. */
typedef bool row_filter(const cln_result *, const placement *);
cln_status list_stretches(const audit *, arena *, row_filter *, const int *turns, size_t count,
                          laid_span_vec *out);

#endif
