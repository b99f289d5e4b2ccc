/* Bytes, eight at a time. For a name, a call of the C library costs more than the work. */
#ifndef BASE_WORDS_H
#define BASE_WORDS_H

#include <string.h>

#include "base/status.h"

enum { WORD_BYTES = sizeof(uint64_t), HALF_WORD = sizeof(uint32_t) };

static inline uint64_t little_endian(uint64_t word)
{
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    return __builtin_bswap64(word);
#else
    return word;
#endif
}

static inline uint64_t load_word(const void *at)
{
    uint64_t word;
    memcpy(&word, at, sizeof word);
    return little_endian(word);
}

static inline void store_word(void *at, uint64_t word)
{
    word = little_endian(word);
    memcpy(at, &word, sizeof word);
}

typedef uint64_t word_pair __attribute__((vector_size(2 * WORD_BYTES)));

static inline word_pair load_pair(const void *at)
{
    word_pair pair;
    memcpy(&pair, at, sizeof pair);
    return pair;
}

/* Neither of these touches a byte past the size: the last word overlaps the one before. */
static inline bool same_bytes(const char *a, const char *b, size_t size)
{
    if (size < HALF_WORD)
        return !memcmp(a, b, size);
    if (size < WORD_BYTES)
        return !memcmp(a, b, HALF_WORD) &&
               !memcmp(a + size - HALF_WORD, b + size - HALF_WORD, HALF_WORD);
    if (size < sizeof(word_pair))
        return !memcmp(a, b, WORD_BYTES) &&
               !memcmp(a + size - WORD_BYTES, b + size - WORD_BYTES, WORD_BYTES);
    size_t last = size - sizeof(word_pair);
    word_pair differ = load_pair(a + last) ^ load_pair(b + last);
    for (size_t i = 0; i < last; i += sizeof(word_pair))
        differ |= load_pair(a + i) ^ load_pair(b + i);
    return !(differ[0] | differ[1]);
}

/* Returns the end of the copy. */
static inline char *copy_bytes(char *to, const char *from, size_t size)
{
    if (size < HALF_WORD || size > 2 * (size_t)WORD_BYTES) {
        memcpy(to, from, size);
    } else if (size < WORD_BYTES) {
        memcpy(to, from, HALF_WORD);
        memcpy(to + size - HALF_WORD, from + size - HALF_WORD, HALF_WORD);
    } else {
        memcpy(to, from, WORD_BYTES);
        memcpy(to + size - WORD_BYTES, from + size - WORD_BYTES, WORD_BYTES);
    }
    return to + size;
}

#endif
