/* Positions on a contig. `circle` is its length if it is a circle, and 0 if it is a line. */
#ifndef RESULT_CIRCLE_H
#define RESULT_CIRCLE_H

#include "base/modular.h"
#include "result/result.h"

static inline int64_t circle_of(const contig *c)
{
    return c->circular ? c->length : 0;
}

/* The longest stretch that two intervals share, or minus the gap between them. On a circle both
 * start within the first turn. */
static inline int64_t shared_stretch(int64_t a_start, int64_t a_end, int64_t b_start, int64_t b_end,
                                     int64_t circle)
{
    int64_t turn = a_start < b_start ? -circle : circle;
    return MAX(MIN(a_end, b_end) - MAX(a_start, b_start),
               MIN(a_end, b_end + turn) - MAX(a_start, b_start + turn));
}

/* `circle` is that of the contig of a. The places may lie in any turn. */
static inline bool places_meet(const placement *a, const placement *b, int64_t circle)
{
    if (a->contig != b->contig)
        return false;
    if (!circle)
        return a->start < b->end && b->start < a->end;
    return wrap(b->start - a->start, circle) < a->end - a->start ||
           wrap(a->start - b->start, circle) < b->end - b->start;
}

#endif
