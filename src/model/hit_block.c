#include "model/hit_block.h"

/* The parts of packed hits, with room for the copies of the last. */
typedef struct {
    uint64_t ids[BLOCK_HITS + LANES], own[BLOCK_HITS + LANES], other[BLOCK_HITS + LANES];
    uint32_t density[BLOCK_HITS + LANES];
} hit_words;

static inline void copy_words(hit_words *w, size_t i, const uint8_t *at, hit_packing p,
                              unsigned side)
{
    w->ids[i] = load_word(at);
    w->own[i] = load_word(at + p.range_at[side]);
    w->other[i] = load_word(at + p.range_at[!side]);
    w->density[i] = at[p.size - 1];
}

static inline void copy_listed(hit_words *w, size_t to, const hit_table *table,
                               const uint32_t *listed, size_t count, unsigned side)
{
    const hit_table t = *table;
#pragma GCC unroll 2
    for (size_t i = 0; i < count; i++)
        copy_words(w, to + i, bytes_of_hit(&t, listed[i]), t.packing, side);
}

/* The first `turned` hits are seen from their clone b. */
static inline void split_words(hit_words *w, hit_packing p, uint32_t count, uint32_t turned,
                               hit_block *k)
{
    uint64_t ids = w->ids[count - 1], own = w->own[count - 1], other = w->other[count - 1];
    uint32_t density = w->density[count - 1];
    for (size_t i = 0; i < LANES; i++) {
        w->ids[count + i] = ids;
        w->own[count + i] = own;
        w->other[count + i] = other;
        w->density[count + i] = density;
    }
    turned = turned == count ? BLOCK_HITS : turned;
    k->count = count;
    FOR_LANES (i, count) {
        uint32_t low = (uint32_t)w->ids[i], a = low >> 1 & p.id_mask;
        uint32_t b = (uint32_t)(w->ids[i] >> (p.id_bits + 1)) & p.id_mask;
        uint32_t swap = (a ^ b) & -(uint32_t)((int32_t)i < (int32_t)turned);
        k->a[i] = a ^ swap;
        k->b[i] = b ^ swap;
        k->a_start[i] = (int32_t)((uint32_t)w->own[i] & p.position_mask);
        k->a_end[i] = (int32_t)((uint32_t)(w->own[i] >> p.position_bits) & p.position_mask);
        k->b_start[i] = (int32_t)((uint32_t)w->other[i] & p.position_mask);
        k->b_end[i] = (int32_t)((uint32_t)(w->other[i] >> p.position_bits) & p.position_mask);
        k->reverse[i] = low & 1;
        k->density[i] = w->density[i];
    }
}

WIDE static void unpack_run(const hit_table *table, uint64_t first, uint32_t count, hit_block *k)
{
    const hit_table t = *table;
    hit_words w;
#pragma GCC unroll 4
    for (size_t i = 0; i < count; i++)
        copy_words(&w, i, bytes_of_hit(&t, first + i), t.packing, 0);
    split_words(&w, t.packing, count, 0, k);
}

WIDE static void unpack_lists(const hit_table *t, const uint32_t *as_b, uint32_t turned,
                              const uint32_t *as_a, uint32_t count, hit_block *k)
{
    hit_words w;
    copy_listed(&w, 0, t, as_b, turned, 1);
    copy_listed(&w, turned, t, as_a, count - turned, 0);
    split_words(&w, t->packing, count, turned, k);
}

bool unpack_table(const hit_table *t, uint64_t begin, uint64_t end, hit_block *k)
{
    if (begin < end)
        unpack_run(t, begin, (uint32_t)MIN(end - begin, BLOCK_HITS), k);
    return begin < end;
}

bool unpack_chosen(const hit_index *x, unsigned side, uint64_t begin, uint64_t end, hit_block *k)
{
    uint32_t count = (uint32_t)MIN(end - begin, BLOCK_HITS);
    if (begin < end)
        unpack_lists(&x->table, x->at[1] + begin, side ? count : 0, x->at[0] + begin, count, k);
    return begin < end;
}

bool unpack_clone(const hit_index *x, uint32_t clone, uint64_t begin, hit_block *k)
{
    uint32_t end = count_chosen(x, clone);
    if (begin >= end)
        return false;
    uint32_t as_b = x->first[1][clone + 1] - x->first[1][clone], skipped = MIN(begin, as_b);
    uint32_t count = MIN(end - begin, BLOCK_HITS);
    unpack_lists(&x->table, x->at[1] + x->first[1][clone] + skipped, MIN(as_b - skipped, count),
                 x->at[0] + x->first[0][clone] + (begin - skipped), count, k);
    return true;
}
