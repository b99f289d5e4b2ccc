/* A choice among the hits of a sorted table, by which each clone finds its own. */
#ifndef HITS_HIT_INDEX_H
#define HITS_HIT_INDEX_H

#include "hits/overlaps.h"

/* The chosen hits that have clone c on side s (0 for a, 1 for b) have the table indices
 * at[s][first[s][c] .. first[s][c + 1]), in ascending order. So at[0] lists each once. */
typedef struct {
    hit_table table;
    uint32_t *first[2], *at[2];
    uint32_t count;
    uint32_t most; /* of any one clone */
} hit_index;

enum { BITS_OF_WORD = 64 };

/* `chosen` has a bit for each hit, from the lowest of its first word on. */
cln_status index_hits(arena *, const cln_overlaps *, const uint64_t *chosen, unsigned threads,
                      hit_index *out);

static inline hit chosen_hit(const hit_index *x, uint32_t number)
{
    return hit_at(&x->table, x->at[0][number]);
}

/* Runs the hit `h` through those that have the clone on one side, with the clone as a. A loop that
 * reads few fields then unpacks no others. */
#define FOR_HITS_ON_SIDE(h, x, clone, side)                                                        \
    for (const uint32_t *h##_at = (x)->at[side] + (x)->first[side][clone],                         \
                        *h##_end = (x)->at[side] + (x)->first[side][(clone) + 1];                  \
         h##_at < h##_end && ((h) = hit_from_side(&(x)->table, *h##_at, side), true); h##_at++)

/* The same for both sides, in order of b. A `break` ends only one side. */
#define FOR_HITS(h, x, clone)                                                                      \
    _Pragma("GCC unroll 2") for (unsigned h##_side = 2; h##_side--;)                               \
        FOR_HITS_ON_SIDE (h, x, clone, h##_side)

static inline uint32_t count_chosen(const hit_index *x, uint32_t clone)
{
    return x->first[0][clone + 1] - x->first[0][clone] + x->first[1][clone + 1] -
           x->first[1][clone];
}

/* Asks for the memory that holds the hits of a clone. */
static inline void prefetch_hits(const hit_index *x, uint32_t clone, unsigned side)
{
    enum { HITS_TO_A_LINE = 4 };
    const hit_table t = x->table;
    const uint32_t *at = x->at[side] + x->first[side][clone],
                   *end = x->at[side] + x->first[side][clone + 1];
    for (; at < end; at += side ? 1 : MIN(HITS_TO_A_LINE, end - at))
        __builtin_prefetch(bytes_of_hit(&t, *at));
}

/* Copies the hits that have the clone on one side to `out`, with the clone as a. */
static inline uint32_t gather_side(const hit_index *index, uint32_t clone, unsigned side, hit *out)
{
    const hit_index x = *index;
    uint32_t count = 0;
    hit h;
    FOR_HITS_ON_SIDE (h, &x, clone, side)
        out[count++] = h;
    return count;
}

/* The same for both sides, in order of b. `out` has room for `most`. */
static inline uint32_t gather_hits(const hit_index *x, uint32_t clone, hit *out)
{
    uint32_t count = gather_side(x, clone, 1, out);
    return count + gather_side(x, clone, 0, out + count);
}

#endif
