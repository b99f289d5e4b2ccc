#include "hits/names.h"

#include <string.h>

#include "base/sort.h"
#include "base/words.h"

uint32_t find_name(const name_table *names, const char *name)
{
    for (uint32_t low = 0, high = names->count; low < high;) {
        uint32_t middle = low + (high - low) / 2;
        int order = strcmp(name_of(names, names->sorted[middle]), name);
        if (!order)
            return names->sorted[middle];
        if (order < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return NONE;
}

cln_status names_copy(arena *owner, const name_table *names, name_table *out)
{
    size_t count = out->count = names->count;
    ALLOC_UNSET(owner, out->text, names->offset[count]);
    ALLOC_UNSET(owner, out->offset, count + 1);
    ALLOC_UNSET(owner, out->sorted, count);
    ALLOC_UNSET(owner, out->rank, count);
    memcpy(out->text, names->text, names->offset[count]);
    memcpy(out->offset, names->offset, (count + 1) * sizeof *out->offset);
    memcpy(out->sorted, names->sorted, count * sizeof *out->sorted);
    memcpy(out->rank, names->rank, count * sizeof *out->rank);
    return CLN_OK;
}

enum { KEY_BYTES = 8, RADIX_FROM = 256 };

DEFINE_SORT(sort_few_keyed, keyed_id, a->key < b->key)

/* Names that agree in their first `depth` bytes. */
typedef struct {
    uint32_t start, count, depth;
} name_group;

/* The bytes of a name from `depth` on, padded with zeros, as a number that orders as they do. */
static uint64_t name_key(const name_table *names, uint32_t id, size_t depth)
{
    const unsigned char *at = (const unsigned char *)name_of(names, id) + depth;
    size_t size = MIN(name_length(names, id) - depth, KEY_BYTES);
    uint64_t key = 0;
    if (size == KEY_BYTES)
        return __builtin_bswap64(load_word(at));
    for (size_t i = 0; i < size; i++)
        key |= (uint64_t)at[i] << 8 * (KEY_BYTES - 1 - i);
    return key;
}

cln_status sort_names(const name_table *names, uint32_t *sorted)
{
    SCRATCH(scratch);
    keyed_id *items;
    VEC(name_group) pending = {0};
    ALLOC_UNSET(&scratch, items, names->count);
    for (uint32_t id = 0; id < names->count; id++)
        items[id].id = id;
    PUSH(&scratch, pending, (name_group){0, names->count, 0});
    while (pending.count) {
        name_group group = pending.at[--pending.count];
        keyed_id *at = items + group.start;
        for (uint32_t i = 0; i < group.count; i++)
            at[i].key = name_key(names, at[i].id, group.depth);
        if (group.count < RADIX_FROM)
            sort_few_keyed(at, group.count);
        else
            TRY(sort_keyed(at, group.count));
        for (uint32_t i = 0, end = 0; i < group.count; i = end) {
            while (end < group.count && at[end].key == at[i].key)
                end++;
            bool names_go_on = (at[i].key & 0xff) != 0;
            if (end - i > 1 && names_go_on)
                PUSH(&scratch, pending,
                     (name_group){group.start + i, end - i, group.depth + KEY_BYTES});
        }
    }
    for (uint32_t i = 0; i < names->count; i++)
        sorted[i] = items[i].id;
    return CLN_OK;
}
