/* How a link lies on its two islands. */
#ifndef LAYOUT_BASES_ISLANDS_OVERHANGS_H
#define LAYOUT_BASES_ISLANDS_OVERHANGS_H

#include "layout/bases/islands/links.h"

/* How far each island goes on beyond a link, on the left (0) and right (1) of the first. */
typedef struct {
    int64_t own[2], other[2];
} overhangs;

static inline overhangs overhangs_of(const link *l, stretch own, stretch other)
{
    int64_t before = l->other.start - other.start, after = other.end - l->other.end;
    int64_t left = either(l->to_other.sign > 0, before, after);
    return (overhangs){{l->own.start - own.start, own.end - l->own.end},
                       {left, before ^ after ^ left}};
}

/* The end of the other island that meets `end` of this one. */
static inline unsigned facing_end(pose to_other, unsigned end)
{
    return end ^ (to_other.sign > 0);
}

/* How far both islands go on beyond the link, on the worse side. A true join leaves no such tail.
 */
static inline int64_t longest_tail(const overhangs *o)
{
    return MAX(MIN(o->own[0], o->other[0]), MIN(o->own[1], o->other[1]));
}

enum { NO_END = 2 };

/* The end at which a link would continue the island, or NO_END if one lies within the other. */
static inline unsigned continued_end(const overhangs *o)
{
    unsigned end = o->own[0] - o->other[0] > o->own[1] - o->other[1];
    bool within = (o->own[end] > o->other[end]) | (o->own[!end] < o->other[!end]);
    return within ? NO_END : end;
}

#endif
