/* Input past these limits is refused. */
#ifndef IO_TEXT_INPUT_LIMITS_H
#define IO_TEXT_INPUT_LIMITS_H

#include <stdint.h>

enum {
    MAX_LINE_BYTES = 256 << 20, /* room for the CIGAR of a whole chromosome */
    MAX_NAME_BYTES = 4096,
    MAX_CLONES = 1000000000,
    MAX_DEPTH = 10000000, /* hits of one clone */
    MAX_CLONE_LENGTH = INT32_MAX
};

/* Counted before duplicates are dropped. The index of a hit has 32 bits. */
#define MAX_HITS UINT64_C(4000000000)

/* The limit in force, given a field of size_limits and its default. */
static inline uint64_t limit_or(uint64_t lowered, uint64_t standard)
{
    return lowered ? lowered : standard;
}

#endif
