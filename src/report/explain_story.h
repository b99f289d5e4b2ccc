/* What the parts of an explanation share. Clones have the ids of the result throughout. */
#ifndef REPORT_EXPLAIN_STORY_H
#define REPORT_EXPLAIN_STORY_H

#include <inttypes.h>

#include "finish/audit/geometry.h"
#include "report/explain.h"

enum { LISTED = 5 }; /* entries of a list before "and N more" */

typedef struct {
    arena *memory;
    output *out;
    const cln_result *result;
    const placement **place_of; /* by clone; NULL for an outlier */
    const outlier **outlier_of; /* by clone; NULL if it is laid out */
    char_vec text;
    bool out_of_memory; /* tell() returns nothing, and leaves its failure here */

    const cln_overlaps *overlaps;    /* or NULL */
    uint32_t *from_input, *to_input; /* between its ids and ours; NONE for a clone that it lacks */
    evidence evidence;               /* of the overlaps, for a result in bases */
} story;

/* For a story that has its memory, output and result. */
cln_status story_begin(story *, const cln_overlaps *, const char *overlaps_name, cln_error *);

void tell(story *, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* Ends a list of which only the first LISTED were shown. */
void tell_rest(story *, size_t count);

/* Text that lives to the end of the expression that makes it. */
typedef struct {
    char text[160];
} phrase;

/* "4,641,652" */
phrase grouped(int64_t number);
/* "1 clone", "1,200 clones" */
phrase counted(uint64_t count, const char *noun);
/* "2,210 bp", "3 ranks" */
phrase measured(const story *, int64_t amount);
/* "0.97" */
phrase quality_phrase(float quality);
/* "ctg1 from 120 to 9,000"; on a circle the start may lie on any turn. */
phrase located(const story *, uint32_t contig_id, int64_t start, int64_t end);

static inline phrase place_phrase(const story *s, const placement *p)
{
    return located(s, p->contig, p->start, p->end);
}

static inline const char *called(const story *s, uint32_t clone)
{
    return name_of(&s->result->names, clone);
}

/* What two places on one contig share; if nothing, less than 1 by the gap between them. */
int64_t shared_by(const story *, const placement *, const placement *);

/* The edit of a pair in this list, or NULL. */
bool find_edit(const pair_edit_list *, uint32_t a, uint32_t b, pair_edit *out);

cln_status tell_contig(story *, uint32_t contig_id);

/* The evidence, for a story with overlaps. `other` may be NONE. */
cln_status tell_pileup(story *, uint32_t clone, uint32_t other);
cln_status tell_witness(story *, uint32_t clone, uint32_t other);

#endif
