#include "hits/short_hits.h"

#ifdef AVX2

/* Four fields of a hit. Each lies within the four bytes that start with its first. */
typedef struct {
    __m256i bytes, shifts, masks;
} field_picker;

/* `first` are the numbers of their first bits. */
AVX2 static inline field_picker picker_for(__m128i first, __m128i masks)
{
    __m256i bits = _mm256_broadcastsi128_si256(first);
    __m256i bytes = _mm256_mullo_epi32(_mm256_srli_epi32(bits, 3), _mm256_set1_epi32(0x01010101));
    return (field_picker){_mm256_add_epi8(bytes, _mm256_set1_epi32(0x03020100)),
                          _mm256_and_si256(bits, _mm256_set1_epi32(7)),
                          _mm256_broadcastsi128_si256(masks)};
}

/* From eight hits, of which rows[i] holds the numbers i and i + 4, to a column for each field. */
AVX2 static inline void pick_columns(const field_picker *p, const __m256i *rows, __m256i *out)
{
    __m256i f[4];
#pragma GCC unroll 4
    for (int i = 0; i < 4; i++)
        f[i] = _mm256_and_si256(
            _mm256_srlv_epi32(_mm256_shuffle_epi8(rows[i], p->bytes), p->shifts), p->masks);
    __m256i low[] = {_mm256_unpacklo_epi32(f[0], f[1]), _mm256_unpacklo_epi32(f[2], f[3])};
    __m256i high[] = {_mm256_unpackhi_epi32(f[0], f[1]), _mm256_unpackhi_epi32(f[2], f[3])};
    out[0] = _mm256_unpacklo_epi64(low[0], low[1]);
    out[1] = _mm256_unpackhi_epi64(low[0], low[1]);
    out[2] = _mm256_unpacklo_epi64(high[0], high[1]);
    out[3] = _mm256_unpackhi_epi64(high[0], high[1]);
}

AVX2 static inline void store_sides(void *own, void *other, __m256i a, __m256i b, __m256i turn)
{
    _mm256_store_si256(own, _mm256_blendv_epi8(a, b, turn));
    _mm256_store_si256(other, _mm256_blendv_epi8(b, a, turn));
}

AVX2 void unpack_short_hits(const hit_table *table, const uint32_t *listed, uint32_t count,
                            uint32_t turned, hit_block *k)
{
    const hit_table t = *table;
    const int id = (int)t.packing.id_mask, bits = t.packing.position_bits;
    const int on_a = 8 * t.packing.range_at[0], on_b = 8 * t.packing.range_at[1];
    const field_picker rest =
        picker_for(_mm_setr_epi32(1, 1 + t.packing.id_bits, 0, 8 * (t.packing.size - 1)),
                   _mm_setr_epi32(id, id, 1, FULL_DENSITY));
    const field_picker ranges = picker_for(_mm_setr_epi32(on_a, on_a + bits, on_b, on_b + bits),
                                           _mm_set1_epi32((int)t.packing.position_mask));
    const __m256i lanes = _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7);
    for (size_t i = 0; i < count; i += LANES) {
        __m256i rows[4], f[4];
        __m256i turn = _mm256_cmpgt_epi32(_mm256_set1_epi32((int)turned - (int)i), lanes);
#pragma GCC unroll 4
        for (size_t j = 0; j < 4; j++)
            rows[j] = _mm256_loadu2_m128i((const __m128i_u *)bytes_of_hit(&t, listed[i + j + 4]),
                                          (const __m128i_u *)bytes_of_hit(&t, listed[i + j]));
        pick_columns(&rest, rows, f);
        store_sides(k->a + i, k->b + i, f[0], f[1], turn);
        _mm256_store_si256((__m256i *)(k->reverse + i), f[2]);
        _mm256_store_si256((__m256i *)(k->density + i), f[3]);
        pick_columns(&ranges, rows, f);
        store_sides(k->a_start + i, k->b_start + i, f[0], f[2], turn);
        store_sides(k->a_end + i, k->b_end + i, f[1], f[3], turn);
    }
}

#endif
