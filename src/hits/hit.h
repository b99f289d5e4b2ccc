/* One match between two clones. */
#ifndef HITS_HIT_H
#define HITS_HIT_H

#include "base/status.h"

/* [start, end) of one clone. */
typedef struct {
    int32_t start, end;
} range;

/* [a_start, a_end) of clone a matches [b_start, b_end) of clone b. Both ranges are on the forward
 * strand of their clone. A pair from an edge list has a weight in place of coordinates. */
typedef struct {
    uint32_t a, b;
    union {
        int32_t a_start;
        float weight; /* if a_end is 0 */
    };
    int32_t a_end, b_start, b_end;
    uint32_t reverse; /* 0 or 1; narrower fields would keep loops from being vectorised */
    /* The share of its bases that lie in matching seeds, out of FULL_DENSITY; 0 if unknown. */
    uint32_t density;
} hit;

enum { FULL_DENSITY = 255 };

/* `yes` if the condition holds, else `no`, by masks. A branch on a strand would be a coin toss, and
 * compilers do make one of the ?: operator. */
static inline int64_t either(bool condition, int64_t yes, int64_t no)
{
    return no ^ ((yes ^ no) & -(int64_t)condition);
}

static inline int32_t either32(bool condition, int32_t yes, int32_t no)
{
    return no ^ ((yes ^ no) & -(int32_t)condition);
}

/* The same hit as seen from b. Only for hits with coordinates. */
static inline hit mirrored(const hit *h)
{
    return (hit){h->b, h->a, {h->b_start}, h->b_end, h->a_start, h->a_end, h->reverse, h->density};
}

/* The longer of its two ranges. */
static inline int32_t hit_span(const hit *h)
{
    return MAX(h->a_end - h->a_start, h->b_end - h->b_start);
}

/* Orders hits by their ranges and strand, for use after the keys that matter. */
static inline bool ranges_precede(const hit *x, const hit *y)
{
    if (x->a_start != y->a_start)
        return x->a_start < y->a_start;
    if (x->a_end != y->a_end)
        return x->a_end < y->a_end;
    if (x->b_start != y->b_start)
        return x->b_start < y->b_start;
    return x->b_end != y->b_end ? x->b_end < y->b_end : x->reverse < y->reverse;
}

static inline float mean_span(const hit *h)
{
    return ((float)(h->a_end - h->a_start) + (float)(h->b_end - h->b_start)) / 2;
}

/* Greater is surer: the stated weight (1 if none was), or the mean length of the two ranges. */
static inline float hit_weight(const hit *h)
{
    return h->a_end ? mean_span(h) : h->weight;
}

#endif
