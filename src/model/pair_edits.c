#include "model/pair_edits.h"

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
                          pair_edit_list *list)
{
    bool fits = 2 * bits_for(clones) + bits_for(most) + PAIR_FLAG_BITS <= 64;
    *list = (pair_edit_list){.count = count, .id_bits = fits ? bits_for(clones) : 0};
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

void sort_pair_edits(const pair_edit_list *list, size_t begin, size_t end)
{
    if (list->id_bits)
        sort_keys(list->words + begin, end - begin);
    else
        sort_two_words((two_words *)list->words + begin, end - begin);
}
