#include "result/pair_edits.h"

#include <string.h>

#include "base/sort.h"

typedef struct {
    uint64_t ids, rest;
} two_words;

DEFINE_SORT(sort_two_words, two_words, a->ids < b->ids)

static unsigned bits_for(uint32_t number)
{
    return 32 - (unsigned)__builtin_clz(number | 1);
}

cln_status pair_edits_new(arena *owner, size_t count, uint32_t clones, uint32_t most,
                          bool with_sites, pair_edit_list *list)
{
    bool fits = 2 * bits_for(clones) + bits_for(most) + 8U * with_sites + PAIR_FLAG_BITS <= 64;
    *list = (pair_edit_list){
        .count = count, .amount_bits = bits_for(most), .id_bits = fits ? bits_for(clones) : 0};
    ALLOC(owner, list->words, fits ? count : 2 * count);
    return CLN_OK;
}

cln_status push_pair_edit(arena *owner, pair_edit_list *list, pair_edit e)
{
    if (list->count == list->capacity) {
        uint64_t *grown =
            vec_grow(owner, list->words, &list->capacity, list->count + 1, sizeof(two_words));
        if (!grown)
            return CLN_NO_MEMORY;
        list->words = grown;
    }
    set_pair_edit(list, list->count++, e);
    return CLN_OK;
}

enum { LEAST_SPREAD = 16, MOST_SPREAD = 1024, CROWDED = 12 };

/* The partners of one clone are spread evenly over the names. So dealing the words into as many
 * bins by their value leaves little to do. Returns false, with the words as they were, if not. */
static bool sort_spread_words(uint64_t *words, size_t count)
{
    uint64_t copy[MOST_SPREAD], low = UINT64_MAX, high = 0;
    uint16_t next[2 * MOST_SPREAD + 1];
    for (size_t i = 0; i < count; i++) {
        copy[i] = words[i];
        low = MIN(low, words[i]);
        high = MAX(high, words[i]);
    }
    unsigned shift = 64 - (unsigned)__builtin_clzll((high - low) / (2 * count) | 1);
    size_t bins = (size_t)((high - low) >> shift) + 1;
    memset(next, 0, (bins + 1) * sizeof *next);
    for (size_t i = 0; i < count; i++)
        if (++next[((copy[i] - low) >> shift) + 1] > CROWDED)
            return false;
    for (size_t bin = 1; bin < bins; bin++)
        next[bin] += next[bin - 1];
    for (size_t i = 0; i < count; i++)
        words[next[(copy[i] - low) >> shift]++] = copy[i];
    for (size_t i = 1; i < count; i++)
        for (size_t j = i; j && words[j] < words[j - 1]; j--)
            SWAP(uint64_t, words[j], words[j - 1]);
    return true;
}

void sort_pair_edits(const pair_edit_list *list, size_t begin, size_t end)
{
    size_t count = end - begin;
    if (!list->id_bits)
        sort_two_words((two_words *)list->words + begin, count);
    else if (count < LEAST_SPREAD || count > MOST_SPREAD ||
             !sort_spread_words(list->words + begin, count))
        sort_keys(list->words + begin, count);
}
