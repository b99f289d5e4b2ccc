/* Loops that the compiler turns into vector code. They are plain C with no branch in the body, so
 * every machine gets the same answer from them. */
#ifndef BASE_LANES_H
#define BASE_LANES_H

#include <limits.h> /* __GLIBC__ */

#include "base/status.h"

/* For a static function: it is compiled a second time for AVX2, with all that it calls, and the
 * loader chooses. ThreadSanitizer is not yet running when it does. */
#if defined(__x86_64__) && defined(__GLIBC__) && __GNUC__ >= 12 && !defined(__clang__) &&          \
    !defined(__SANITIZE_THREAD__) && !defined(__AVX2__)
#define WIDE __attribute__((target_clones("arch=x86-64-v3", "default"), flatten))
#else
#define WIDE __attribute__((flatten))
#endif

enum { LANES = 8 };

static inline size_t whole_lanes(size_t count)
{
    return (count + LANES - 1) / LANES * LANES;
}

/* Whether a number is from -most to most, by a single comparison. */
static inline bool is_within(int64_t number, int64_t most)
{
    return ((most - number) | (most + number)) >= 0;
}

/* Runs `i` from 0 to the next multiple of LANES, which spares a slow loop for the rest. No turn may
 * read what another stores. */
// NOLINTBEGIN(bugprone-macro-parentheses): `i` is declared
#ifdef __clang_analyzer__ /* which cannot tell that rounding up gives no less */
#define FOR_LANES(i, count) for (size_t i = 0; i < (size_t)(count); i++)
#elif defined(__clang__)
#define FOR_LANES(i, count) for (size_t i = 0, i##_end = whole_lanes(count); i < i##_end; i++)
#else
#define FOR_LANES(i, count)                                                                        \
    _Pragma("GCC ivdep") for (size_t i = 0, i##_end = whole_lanes(count); i < i##_end; i++)
#endif
// NOLINTEND(bugprone-macro-parentheses)

/* Lists which of the flags that such a loop has stored are 1, and returns how many. */
static inline uint32_t list_lanes(const uint32_t *flags, uint32_t count, uint32_t *listed)
{
    uint32_t any = 0, found = 0;
    FOR_LANES (i, count)
        any |= flags[i];
    if (!any)
        return 0;
#pragma GCC unroll 4
    for (uint32_t i = 0; i < count; i++) {
        listed[found] = i;
        found += flags[i];
    }
    return found;
}

#endif
