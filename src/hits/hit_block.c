#include "hits/hit_block.h"

#include "hits/short_hits.h"

/* For a block whose indices are set. The first `turned` hits are seen from their clone b. */
static inline void unpack_listed(const hit_table *table, uint32_t count, uint32_t turned,
                                 hit_block *k)
{
    uint32_t *listed = k->index;
    // NOLINTNEXTLINE(clang-analyzer-core.uninitialized.Assign): it takes `count` to be 0
    for (uint32_t i = 0, last = listed[count - 1]; i < LANES; i++)
        listed[count + (size_t)i] = last;
    turned = turned == count ? BLOCK_HITS : turned;
    k->count = count;
#ifdef AVX2
    if (has_short_hits(table)) {
        unpack_short_hits(table, listed, count, turned, k);
        return;
    }
#endif
    const hit_table t = *table;
    for (size_t i = 0; i < whole_lanes(count); i++) {
        hit h = i < turned ? hit_from_side(&t, listed[i], 1) : hit_at(&t, listed[i]);
        k->a[i] = h.a;
        k->b[i] = h.b;
        k->a_start[i] = h.a_start;
        k->a_end[i] = h.a_end;
        k->b_start[i] = h.b_start;
        k->b_end[i] = h.b_end;
        k->reverse[i] = h.reverse;
        k->density[i] = h.density;
    }
}

bool unpack_table(const hit_table *t, uint64_t begin, uint64_t end, hit_block *k)
{
    if (begin >= end)
        return false;
    for (uint32_t i = 0; i < BLOCK_HITS; i++)
        k->index[i] = (uint32_t)begin + i;
    unpack_listed(t, (uint32_t)MIN(end - begin, BLOCK_HITS), 0, k);
    return true;
}

bool unpack_chosen(const hit_index *x, unsigned side, uint64_t begin, uint64_t end, hit_block *k)
{
    if (begin >= end)
        return false;
    uint32_t count = (uint32_t)MIN(end - begin, BLOCK_HITS);
    memcpy(k->index, x->at[side] + begin, count * sizeof *k->index);
    unpack_listed(&x->table, count, side ? count : 0, k);
    return true;
}

bool unpack_clone(const hit_index *x, uint32_t clone, uint64_t begin, hit_block *k)
{
    uint32_t end = count_chosen(x, clone);
    if (begin >= end)
        return false;
    uint32_t as_b = x->first[1][clone + 1] - x->first[1][clone], skipped = MIN(begin, as_b);
    uint32_t count = MIN(end - begin, BLOCK_HITS), turned = MIN(as_b - skipped, count);
    memcpy(k->index, x->at[1] + x->first[1][clone] + skipped, turned * sizeof *k->index);
    if (turned < count)
        memcpy(k->index + turned, x->at[0] + x->first[0][clone] + (begin - skipped),
               (count - turned) * sizeof *k->index);
    unpack_listed(&x->table, count, turned, k);
    return true;
}
