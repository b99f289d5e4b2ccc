/* Bases of two bits each, from the lowest bits of a byte up: A, C, T, G. */
#ifndef READS_PACKED_H
#define READS_PACKED_H

#include "base/words.h"

enum { BASES_TO_A_BYTE = 4, WORD_BASES = 28 };

/* The bases [start, end) of `bytes`, which can be read for a word past them. */
typedef struct {
    const uint8_t *bytes;
    int64_t start, end;
} packed_bases;

/* Any other letter becomes one of the four, and so is an error like any other. */
static inline unsigned code_of_base(char letter)
{
    return (unsigned char)letter >> 1 & 3;
}

/* Up to WORD_BASES bases from a position on. */
static inline uint64_t word_at(const packed_bases *p, int64_t at, unsigned bases)
{
    uint64_t word = load_word(p->bytes + (uint64_t)at / BASES_TO_A_BYTE);
    return word >> (uint64_t)at % BASES_TO_A_BYTE * 2 & ((UINT64_C(1) << 2 * bases) - 1);
}

#endif
