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

#endif
