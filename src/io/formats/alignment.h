/* An alignment whose target may be a reference, and what the aligner said about it. */
#ifndef IO_FORMATS_ALIGNMENT_H
#define IO_FORMATS_ALIGNMENT_H

#include "io/formats/record.h"

/* The low byte of the marks is UNKNOWN_MAPQ less the mapping quality, so that a format which tells
 * none of this has the marks 0. */
enum {
    UNKNOWN_MAPQ = 255,
    MARK_SECONDARY = 1 << 8,
    MARK_END = 1 << 9, /* the query is one of the two end reads of a clone */
    MARK_LAST_END = 1 << 10,
    MARK_PROPER = 1 << 11, /* the aligner found the two ends to fit one insert */
    MARK_CIRCLE = 1 << 12, /* it, or its insert, may run past the end of a circular target */
    MARK_PIECE = 1 << 13   /* the query range is from 0: where it lies on the clone is not told */
};

static inline unsigned marks_of_mapq(unsigned mapq)
{
    return UNKNOWN_MAPQ - MIN(mapq, UNKNOWN_MAPQ);
}

static inline unsigned mapq_of(unsigned marks)
{
    return UNKNOWN_MAPQ - (marks & UNKNOWN_MAPQ);
}

/* Whether the aligner may have chosen this as the place of the query. An overlapper chooses none.
 */
static inline bool is_chosen(unsigned marks)
{
    return !(marks & MARK_SECONDARY) && (mapq_of(marks) || marks & MARK_END);
}

/* A record holds its marks where the id of its query will be. */
static inline void set_marks(record *r, unsigned marks)
{
    r->match.a = marks;
}

static inline unsigned marks_of(const record *r)
{
    return r->match.a;
}

typedef struct {
    hit match; /* a is the query and b the target */
    unsigned marks;
} alignment;

typedef VEC(alignment) alignment_vec;

#endif
