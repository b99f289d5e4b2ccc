/* Hits in as few bytes as their ids and positions need: 13 to 17 for most sets of reads. */
#ifndef HITS_HIT_TABLE_H
#define HITS_HIT_TABLE_H

#include "base/words.h"
#include "hits/hit.h"

/* A packed hit is three little-endian numbers, each of whole bytes, and one byte:
 *
 *     reverse, a, b | a_start, a_end | b_start, b_end | density
 */
typedef struct {
    uint32_t id_mask, position_mask;
    uint8_t id_bits, position_bits;
    uint8_t range_at[2]; /* the offsets of the ranges on a and on b */
    uint8_t size;
} hit_packing;

/* Numbers are loaded and stored as words, which may reach this far past the last hit. */
enum { HIT_PADDING = 8, MOST_HIT_BYTES = 25 };

typedef struct {
    uint8_t *bytes;
    uint64_t count;
    hit_packing packing;
} hit_table;

/* The least packing that holds ids and positions with no other bits than these. */
static inline hit_packing packing_for(uint32_t ids, uint32_t positions)
{
    const uint32_t least_positions = 0xfff; /* which makes a hit a word long */
    int id_bits = 32 - __builtin_clz(ids | 1),
        bits = 32 - __builtin_clz(positions | least_positions);
    int pair = (2 * id_bits + 1 + 7) / 8, ends = (2 * bits + 7) / 8;
    return (hit_packing){UINT32_MAX >> (32 - id_bits),
                         UINT32_MAX >> (32 - bits),
                         (uint8_t)id_bits,
                         (uint8_t)bits,
                         {(uint8_t)pair, (uint8_t)(pair + ends)},
                         (uint8_t)(pair + 2 * ends + 1)};
}

/* A weight counts as a position, by its bits. */
static inline uint32_t position_bits_of(const hit *h)
{
    return (uint32_t)(h->a_start | h->a_end | h->b_start | h->b_end);
}

static inline uint64_t packed_ids(hit_packing p, uint32_t a, uint32_t b, uint32_t reverse)
{
    return (uint64_t)b << (p.id_bits + 1) | (a << 1 | reverse);
}

static inline uint64_t packed_range(hit_packing p, int32_t start, int32_t end)
{
    return (uint64_t)(uint32_t)end << p.position_bits | (uint32_t)start;
}

/* Both of these overwrite up to HIT_PADDING bytes past the hit. */
static inline void store_hit(hit_packing p, uint64_t ids, uint64_t on_a, uint64_t on_b,
                             uint32_t density, uint8_t *to)
{
    store_word(to, ids);
    store_word(to + p.range_at[0], on_a);
    store_word(to + p.range_at[1], on_b);
    to[p.size - 1] = (uint8_t)density;
}

static inline void pack_hit(hit_packing p, const hit *h, uint8_t *to)
{
    store_hit(p, packed_ids(p, h->a, h->b, h->reverse), packed_range(p, h->a_start, h->a_end),
              packed_range(p, h->b_start, h->b_end), h->density, to);
}

/* Touches no byte beyond either hit. */
static inline void copy_packed_hit(uint8_t *to, const uint8_t *from, size_t size)
{
    const size_t word = sizeof(uint64_t);
    memcpy(to, from, word);
    if (size > 2 * word)
        memcpy(to + word, from + word, word);
    if (size > 3 * word)
        memcpy(to + 2 * word, from + 2 * word, word);
    memcpy(to + size - word, from + size - word, word);
}

static inline uint8_t *bytes_of_hit(const hit_table *t, uint64_t index)
{
    return t->bytes + index * t->packing.size;
}

/* The clone a (side 0) or b (side 1) of a hit. */
static inline uint32_t clone_of_hit(const hit_table *t, uint64_t index, unsigned side)
{
    return (uint32_t)(load_word(bytes_of_hit(t, index)) >> (1 + side * t->packing.id_bits)) &
           t->packing.id_mask;
}

/* A hit as its clone on that side sees it. From side 1, only for hits with coordinates. */
static inline hit hit_from_side(const hit_table *t, uint64_t index, unsigned side)
{
    const hit_packing *p = &t->packing;
    const uint8_t *at = bytes_of_hit(t, index);
    uint64_t own = load_word(at + p->range_at[side]), other = load_word(at + p->range_at[!side]);
    return (hit){clone_of_hit(t, index, side),
                 clone_of_hit(t, index, !side),
                 {(int32_t)(own & p->position_mask)},
                 (int32_t)(own >> p->position_bits & p->position_mask),
                 (int32_t)(other & p->position_mask),
                 (int32_t)(other >> p->position_bits & p->position_mask),
                 *at & 1,
                 at[p->size - 1]};
}

static inline hit hit_at(const hit_table *t, uint64_t index)
{
    return hit_from_side(t, index, 0);
}

#endif
