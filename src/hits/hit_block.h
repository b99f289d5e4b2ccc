/* Hits unpacked into columns, for the loops of base/lanes.h. */
#ifndef HITS_HIT_BLOCK_H
#define HITS_HIT_BLOCK_H

#include "base/lanes.h"
#include "hits/hit_index.h"

enum { BLOCK_HITS = 128 };

/* The last hit is repeated up to a multiple of LANES. */
typedef struct {
    _Alignas(LANES * sizeof(int32_t)) uint32_t a[BLOCK_HITS];
    uint32_t b[BLOCK_HITS];
    int32_t a_start[BLOCK_HITS], a_end[BLOCK_HITS], b_start[BLOCK_HITS], b_end[BLOCK_HITS];
    uint32_t reverse[BLOCK_HITS], density[BLOCK_HITS];
    uint32_t index[BLOCK_HITS + LANES]; /* in the table */
    uint32_t count;
} hit_block;

static inline hit hit_in(const hit_block *k, size_t i)
{
    return (hit){k->a[i],       k->b[i],     {k->a_start[i]}, k->a_end[i],
                 k->b_start[i], k->b_end[i], k->reverse[i],   k->density[i]};
}

/* Each of these fills the block with the hits from `begin` on, but none from `end` on, and returns
 * false if there are none. They count the hits of the table, the chosen ones as
 * listed for one side, and those of one clone. The clone that lists a hit is its a. */
bool unpack_table(const hit_table *, uint64_t begin, uint64_t end, hit_block *);
bool unpack_chosen(const hit_index *, unsigned side, uint64_t begin, uint64_t end, hit_block *);
bool unpack_clone(const hit_index *, uint32_t clone, uint64_t begin, hit_block *);

#endif
