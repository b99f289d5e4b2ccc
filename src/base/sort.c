#include "base/sort.h"

#include <string.h>

#include "base/arena.h"

DEFINE_SORT(introsort_ids, uint32_t, *a < *b)
DEFINE_SORT(introsort_keys, uint64_t, *a < *b)

void sort_ids(uint32_t *ids, size_t count)
{
    introsort_ids(ids, count);
}

enum { POSITION_BITS = 33, DIGIT_BITS = 11, LEAST_POSITIONS = 1024 };

/* Many positions are sorted several times sooner by their digits. Returns false, with the keys as
 * they were, if they are no positions or there is no room for a copy. */
static bool sort_positions(uint64_t *keys, size_t count)
{
    enum { DIGITS = 1 << DIGIT_BITS };
    SCRATCH(scratch);
    uint64_t used = 0, *from = keys;
    for (size_t i = 0; i < count && !(used >> POSITION_BITS); i++)
        used |= keys[i];
    uint64_t *to = used >> POSITION_BITS ? NULL : arena_resize(&scratch, NULL, count, sizeof *to);
    if (!to)
        return false;
    for (unsigned shift = 0; used >> shift; shift += DIGIT_BITS) {
        size_t next[DIGITS + 1] = {0};
        for (size_t i = 0; i < count; i++)
            next[(from[i] >> shift) % DIGITS + 1]++;
        for (size_t digit = 1; digit < DIGITS; digit++)
            next[digit] += next[digit - 1];
        for (size_t i = 0; i < count; i++)
            to[next[(from[i] >> shift) % DIGITS]++] = from[i];
        SWAP(uint64_t *, from, to);
    }
    if (from != keys)
        memcpy(keys, from, count * sizeof *keys);
    return true;
}

void sort_keys(uint64_t *keys, size_t count)
{
    if (count < LEAST_POSITIONS || !sort_positions(keys, count))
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

cln_status sort_keyed(keyed_id *items, size_t count)
{
    enum { BITS = 8, DIGITS = 1 << BITS };
    uint64_t varying = 0;
    for (size_t i = 1; i < count; i++)
        varying |= items[i].key ^ items[0].key;
    if (!varying)
        return CLN_OK;
    SCRATCH(scratch);
    keyed_id *from = items, *to;
    ALLOC(&scratch, to, count);
    for (unsigned shift = 0; shift < 64 && varying >> shift; shift += BITS) {
        shift += (unsigned)__builtin_ctzll(varying >> shift);
        size_t next[DIGITS + 1] = {0};
        for (size_t i = 0; i < count; i++)
            next[(from[i].key >> shift) % DIGITS + 1]++;
        for (size_t digit = 1; digit < DIGITS; digit++)
            next[digit] += next[digit - 1];
        for (size_t i = 0; i < count; i++)
            to[next[(from[i].key >> shift) % DIGITS]++] = from[i];
        SWAP(keyed_id *, from, to);
    }
    if (from != items)
        memcpy(items, from, count * sizeof *items);
    return CLN_OK;
}
