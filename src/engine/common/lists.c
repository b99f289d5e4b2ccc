#include "engine/common/lists.h"

#include "base/sort.h"

cln_status append_edits(arena *owner, key_vec *edits, const key_vec *more)
{
    for (size_t i = 0; i < more->count; i++)
        PUSH(owner, *edits, more->at[i]);
    return CLN_OK;
}

cln_status append_ids(arena *owner, id_vec *list, const uint32_t *ids, size_t count)
{
    RESERVE(owner, *list, list->count + count);
    for (size_t i = 0; i < count; i++)
        list->at[list->count++] = ids[i];
    return CLN_OK;
}

cln_status unite_ids(arena *owner, id_vec *set, const uint32_t *ids, size_t count)
{
    TRY(append_ids(owner, set, ids, count));
    sort_ids(set->at, set->count);
    size_t kept = 0;
    for (size_t i = 0; i < set->count; i++)
        if (!kept || set->at[i] != set->at[kept - 1])
            set->at[kept++] = set->at[i];
    set->count = kept;
    return CLN_OK;
}
