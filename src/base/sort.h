/* Sorting with an inlined comparison, which cannot fail. */
#ifndef BASE_SORT_H
#define BASE_SORT_H

#include "base/status.h"

/* Defines `static void name(type *items, size_t count)`: introsort, O(n log n), not stable.
 * `less` is an expression in the pointers a and b. htslib's ks_introsort calls malloc() on each
 * sort and does not check it. */
// NOLINTBEGIN(bugprone-macro-parentheses): `type` is a type
#define DEFINE_SORT(name, type, less)                                                              \
    static inline bool name##_less(const type *a, const type *b)                                   \
    {                                                                                              \
        return less;                                                                               \
    }                                                                                              \
    static inline void name##_sift(type *x, size_t root, size_t count)                             \
    {                                                                                              \
        for (size_t child; (child = 2 * root + 1) < count; root = child) {                         \
            child += child + 1 < count && name##_less(x + child, x + child + 1);                   \
            if (!name##_less(x + root, x + child))                                                 \
                return;                                                                            \
            SWAP(type, x[root], x[child]);                                                         \
        }                                                                                          \
    }                                                                                              \
    static inline size_t name##_partition(type *x, size_t count)                                   \
    {                                                                                              \
        size_t low = 0, middle = count / 2, high = count - 1;                                      \
        if (name##_less(x + middle, x))                                                            \
            SWAP(type, x[middle], x[0]);                                                           \
        if (name##_less(x + high, x + middle))                                                     \
            SWAP(type, x[middle], x[high]);                                                        \
        if (name##_less(x + middle, x))                                                            \
            SWAP(type, x[middle], x[0]);                                                           \
        for (type pivot = x[middle];;) {                                                           \
            while (name##_less(x + ++low, &pivot))                                                 \
                ;                                                                                  \
            while (name##_less(&pivot, x + --high))                                                \
                ;                                                                                  \
            if (low >= high)                                                                       \
                return low;                                                                        \
            SWAP(type, x[low], x[high]);                                                           \
        }                                                                                          \
    }                                                                                              \
    static void name(type *x, size_t count)                                                        \
    {                                                                                              \
        struct {                                                                                   \
            type *x;                                                                               \
            size_t count, depth;                                                                   \
        } pending[64];                                                                             \
        for (size_t waiting = 0, depth = 0;;) {                                                    \
            if (count <= 20) {                                                                     \
                for (size_t i = 1, j; i < count; i++) {                                            \
                    type item = x[i];                                                              \
                    for (j = i; j && name##_less(&item, x + j - 1); j--)                           \
                        x[j] = x[j - 1];                                                           \
                    x[j] = item;                                                                   \
                }                                                                                  \
            } else if (depth == COUNT_OF(pending)) {                                               \
                for (size_t i = count / 2; i--;)                                                   \
                    name##_sift(x, i, count);                                                      \
                while (--count) {                                                                  \
                    SWAP(type, x[0], x[count]);                                                    \
                    name##_sift(x, 0, count);                                                      \
                }                                                                                  \
            } else {                                                                               \
                size_t split = name##_partition(x, count);                                         \
                pending[waiting].x = x + split;                                                    \
                pending[waiting].count = count - split;                                            \
                pending[waiting++].depth = ++depth;                                                \
                count = split;                                                                     \
                continue;                                                                          \
            }                                                                                      \
            if (!waiting--)                                                                        \
                return;                                                                            \
            x = pending[waiting].x;                                                                \
            count = pending[waiting].count;                                                        \
            depth = pending[waiting].depth;                                                        \
        }                                                                                          \
    }
// NOLINTEND(bugprone-macro-parentheses)

void sort_ids(uint32_t *ids, size_t count);
void sort_keys(uint64_t *keys, size_t count);

/* Two ids as one key that sorts by the first, then the second. */
static inline uint64_t key_of(uint32_t high, uint32_t low)
{
    return (uint64_t)high << 32 | low;
}

static inline uint32_t key_high(uint64_t key)
{
    return (uint32_t)(key >> 32);
}

static inline uint32_t key_low(uint64_t key)
{
    return (uint32_t)key;
}

/* An unordered pair as a key. */
static inline uint64_t pair_key(uint32_t a, uint32_t b)
{
    return a < b ? key_of(a, b) : key_of(b, a);
}

/* Sorts, drops repeats, and returns how many keys are left. */
size_t sort_unique_keys(uint64_t *keys, size_t count);

/* The first index of a sorted array whose key is at least `key`. */
size_t lower_bound(const uint64_t *keys, size_t count, uint64_t key);

typedef struct {
    uint64_t key;
    uint32_t id;
} keyed_id;

/* Stable radix sort by key, O(n). */
cln_status sort_keyed(keyed_id *items, size_t count);

#endif
