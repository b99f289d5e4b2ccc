/* Scanning text a word or a vector at a time. */
#ifndef IO_TEXT_SCAN_H
#define IO_TEXT_SCAN_H

#include <string.h>
#ifdef __SSE2__
#include <emmintrin.h>
#endif

#include "base/words.h"

/* The scanners may read this many bytes past the place where they stop. */
enum { SCAN_PADDING = 64 };

static inline bool is_control(char c)
{
    return (unsigned char)c < ' ' || c == 0x7f;
}

static inline bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

/* The first tab, line end or other control character. There must be one. */
static inline const char *find_control(const char *at)
{
#ifdef __SSE2__
    for (;; at += sizeof(__m128i)) {
        __m128i bytes = _mm_loadu_si128((const __m128i *)at);
        __m128i low = _mm_cmpeq_epi8(_mm_min_epu8(bytes, _mm_set1_epi8(' ' - 1)), bytes);
        int found = _mm_movemask_epi8(_mm_or_si128(low, _mm_cmpeq_epi8(bytes, _mm_set1_epi8(127))));
        if (found)
            return at + __builtin_ctz((unsigned)found);
    }
#else
    while (!is_control(*at))
        at++;
    return at;
#endif
}

static inline size_t count_byte(const char *text, size_t size, char byte)
{
    size_t count = 0, i = 0;
#ifdef __SSE2__
    enum { STRIDE = 512 }; /* too short for a sum of 8 bits to overflow */
    for (; i + STRIDE <= size; i += STRIDE) {
        __m128i sums = _mm_setzero_si128(), wanted = _mm_set1_epi8(byte);
#pragma GCC unroll 8
        for (size_t j = 0; j < STRIDE; j += sizeof sums)
            sums = _mm_sub_epi8(
                sums, _mm_cmpeq_epi8(_mm_loadu_si128((const __m128i *)(text + i + j)), wanted));
        sums = _mm_sad_epu8(sums, _mm_setzero_si128());
        count += (size_t)_mm_cvtsi128_si32(sums) + (size_t)_mm_extract_epi16(sums, 4);
    }
#endif
    for (; i < size; i++)
        count += text[i] == byte;
    return count;
}

/* Reads a run of digits and returns its end. A value past 32 bits comes out as some other value
 * past 32 bits. */
static inline const char *scan_digits(const char *at, uint64_t *value)
{
#if __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
    /* Up to seven digits at once, since a loop would mispredict their number. */
    const uint64_t each = 0x0101010101010101;
    uint64_t word;
    memcpy(&word, at, sizeof word);
    word ^= '0' * each;
    uint64_t others = ((word + (0x80 - 10) * each) | word) & 0x80 * each;
    if (others && !(others & 0x80)) {
        unsigned digits = (unsigned)__builtin_ctzll(others) / 8;
        word <<= 64 - 8 * digits;
        word = (word * (1 + (10 << 8)) >> 8) & 0x00ff00ff00ff00ff;
        word = (word * (1 + (100 << 16)) >> 16) & 0x0000ffff0000ffff;
        *value = word * (1 + (UINT64_C(10000) << 32)) >> 32;
        return at + digits;
    }
#endif
    for (*value = 0; is_digit(*at); at++)
        if (*value <= UINT32_MAX)
            *value = *value * 10 + (uint64_t)(*at - '0');
    return at;
}

enum { MOST_SCANNED = 6 };

#ifdef __SSE2__
/* Two words of digits, each filled up with zeros on the left, as four numbers of four digits. */
static inline __m128i add_up_digits(const uint64_t *words)
{
    __m128i digits = _mm_and_si128(_mm_set_epi64x((long long)words[1], (long long)words[0]),
                                   _mm_set1_epi8(0x0f));
    __m128i twos = _mm_srli_epi16(_mm_mullo_epi16(digits, _mm_set1_epi16(1 + (10 << 8))), 8);
    return _mm_madd_epi16(twos, _mm_set1_epi32(100 + (1 << 16)));
}
#endif

/* A short cut for numbers of up to seven digits between tabs, which finds all their ends at once.
 * Returns the end of the last, or NULL if the caller has to read them one by one. `out` needs room
 * for `count` rounded up to a multiple of 4. */
__attribute__((always_inline)) static inline const char *scan_numbers(const char *at,
                                                                      unsigned count, int32_t *out)
{
#ifdef __SSE2__
    uint64_t ends = ~UINT64_C(0) << WORD_BYTES * count, tabs = 0, words[MOST_SCANNED + 2] = {0};
#pragma GCC unroll 3
    for (unsigned i = 0; i < WORD_BYTES * count; i += sizeof(__m128i)) {
        __m128i bytes = _mm_loadu_si128((const __m128i *)(at + i));
        __m128i moved = _mm_add_epi8(bytes, _mm_set1_epi8(128 - '0')); /* digits are the least */
        ends |= (uint64_t)_mm_movemask_epi8(_mm_cmpgt_epi8(moved, _mm_set1_epi8(9 - 128))) << i;
        tabs |= (uint64_t)_mm_movemask_epi8(_mm_cmpeq_epi8(bytes, _mm_set1_epi8('\t'))) << i;
    }
    unsigned start = 0, unusual = 0, first_other = (unsigned)__builtin_ctzll(ends & ~tabs);
#pragma GCC unroll 6
    for (unsigned i = 0; i < count; i++, ends &= ends - 1) {
        unsigned end = (unsigned)__builtin_ctzll(ends), digits = end - start;
        unusual |= digits | (digits - 1);
        words[i] = load_word(at + start) << (-8 * digits & 63);
        start = end + 1;
    }
    if (unusual >= WORD_BYTES || first_other + 1 < start)
        return NULL;
#pragma GCC unroll 2
    for (unsigned i = 0; i < count; i += 4) {
        __m128i fours = _mm_packs_epi32(add_up_digits(words + i), add_up_digits(words + i + 2));
        _mm_storeu_si128((__m128i *)(out + i),
                         _mm_madd_epi16(fours, _mm_set1_epi32(10000 + (1 << 16))));
    }
    return at + start - 1;
#else
    (void)at, (void)count, (void)out;
    return NULL;
#endif
}

#endif
