/* The hits of one clone, grouped by the places in the layout where its partners put it. */
#ifndef REPORT_PILEUP_H
#define REPORT_PILEUP_H

#include "report/explain_story.h"

typedef struct {
    hit match;        /* a is the clone; the ids are those of the input */
    uint32_t partner; /* b, as an id of the result */
    uint32_t rank;    /* of its name */
    bool weak;
    uint32_t contig; /* NONE if the partner is an outlier; then the rest is 0 */
    bool reverse;    /* the clone would lie on the reverse strand of the contig */
    int64_t start, end;
    int64_t origin; /* where its base 0 would lie: the same for all hits of one place */
    size_t group;
} layer;

typedef struct {
    const layer *layers; /* by start on the clone */
    size_t count, weak_count;
    range covered;      /* of the clone */
    int64_t start, end; /* on the contig of the layers */
    int64_t bases;      /* in its strong hits */
    int64_t weak_bases; /* in the others */
} pile;

typedef VEC(pile) pile_vec;

/* The piles with the most bases in strong hits come first, and that of the outliers last.
 * O(hits log hits). */
cln_status gather_piles(story *, uint32_t clone, pile_vec *out);

#endif
