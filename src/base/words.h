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

/* Neither of these touches a byte past the size: the last word overlaps the one before. */
static inline bool same_bytes(const char *a, const char *b, size_t size)
{
    if (size < HALF_WORD)
        return !memcmp(a, b, size);
    if (size < WORD_BYTES)
        return !memcmp(a, b, HALF_WORD) &&
               !memcmp(a + size - HALF_WORD, b + size - HALF_WORD, HALF_WORD);
    uint64_t differ = load_word(a + size - WORD_BYTES) ^ load_word(b + size - WORD_BYTES);
    for (size_t i = 0; i + WORD_BYTES < size; i += WORD_BYTES)
        differ |= load_word(a + i) ^ load_word(b + i);
    return !differ;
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
