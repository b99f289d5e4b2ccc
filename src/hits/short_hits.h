/* A short cut for hit_block.c, where the processor has AVX2 and a packed hit fits half a vector. */
#ifndef HITS_SHORT_HITS_H
#define HITS_SHORT_HITS_H

#include "base/avx2.h"
#include "hits/hit_block.h"

#ifdef AVX2

static inline bool has_short_hits(const hit_table *t)
{
    enum { WIDEST_FIELD = 32 - 7 };
    return t->packing.size <= sizeof(__m128i) && t->packing.id_bits <= WIDEST_FIELD &&
           t->packing.position_bits <= WIDEST_FIELD && has_avx2();
}

/* Fills the columns with the listed hits, up to a multiple of LANES. The first `turned` are seen
 * from their clone b. */
AVX2 void unpack_short_hits(const hit_table *, const uint32_t *listed, uint32_t count,
                            uint32_t turned, hit_block *);

#endif

#endif
