#include "base/sort.h"

#include <string.h>

#include "base/arena.h"

DEFINE_SORT(introsort_ids, uint32_t, *a < *b)
DEFINE_SORT(introsort_keys, uint64_t, *a < *b)

void sort_ids(uint32_t *ids, size_t count)
{
    introsort_ids(ids, count);
}

enum { DIGIT_BITS = 8, DIGITS = 1 << DIGIT_BITS };

/* Defines a stable radix sort by the bits in which the keys vary. If there is no room for a copy,
 * it fails with the items as they were. */
// NOLINTBEGIN(bugprone-macro-parentheses): `type` is a type
#define DEFINE_RADIX_SORT(name, type, key)                                                         \
    cln_status name(type *items, size_t count)                                                     \
    {                                                                                              \
        uint64_t varying = 0;                                                                      \
        for (size_t i = 1; i < count; i++)                                                         \
            varying |= key(items[i]) ^ key(items[0]);                                              \
        if (!varying)                                                                              \
            return CLN_OK;                                                                         \
        SCRATCH(scratch);                                                                          \
        type *from = items, *to;                                                                   \
        ALLOC_UNSET(&scratch, to, count);                                                          \
        for (unsigned shift = 0; shift < 64 && varying >> shift; shift += DIGIT_BITS) {            \
            shift += (unsigned)__builtin_ctzll(varying >> shift);                                  \
            size_t next[DIGITS + 1] = {0};                                                         \
            for (size_t i = 0; i < count; i++)                                                     \
                next[(key(from[i]) >> shift) % DIGITS + 1]++;                                      \
            for (size_t digit = 1; digit < DIGITS; digit++)                                        \
                next[digit] += next[digit - 1];                                                    \
            for (size_t i = 0; i < count; i++)                                                     \
                to[next[(key(from[i]) >> shift) % DIGITS]++] = from[i];                            \
            SWAP(type *, from, to);                                                                \
        }                                                                                          \
        if (from != items)                                                                         \
            memcpy(items, from, count * sizeof *items);                                            \
        return CLN_OK;                                                                             \
    }
// NOLINTEND(bugprone-macro-parentheses)

#define ITSELF(item) (item)
#define ITS_KEY(item) ((item).key)

static cln_status sort_positions(uint64_t *items, size_t count);
DEFINE_RADIX_SORT(sort_positions, uint64_t, ITSELF)
DEFINE_RADIX_SORT(sort_keyed, keyed_id, ITS_KEY)

/* Many positions are sorted several times sooner by their digits. */
void sort_keys(uint64_t *keys, size_t count)
{
    enum { POSITION_BITS = 32, LEAST_POSITIONS = 1024 };
    bool by_digits = count >= LEAST_POSITIONS;
    for (size_t i = 0; by_digits && i < count; i++)
        by_digits = !(keys[i] >> POSITION_BITS);
    if (!by_digits || sort_positions(keys, count) != CLN_OK)
        introsort_keys(keys, count);
}

size_t sort_unique_keys(uint64_t *keys, size_t count)
{
    sort_keys(keys, count);
    size_t kept = 0;
    for (size_t i = 0; i < count; i++)
        if (!kept || keys[i] != keys[kept - 1])
            keys[kept++] = keys[i];
    return kept;
}

size_t lower_bound(const uint64_t *keys, size_t count, uint64_t key)
{
    size_t low = 0;
    while (low < count) {
        size_t middle = low + (count - low) / 2;
        if (keys[middle] < key)
            low = middle + 1;
        else
            count = middle;
    }
    return low;
}
