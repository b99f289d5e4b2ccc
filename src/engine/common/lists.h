/* Joining lists of edits and of vertices. */
#ifndef ENGINE_COMMON_LISTS_H
#define ENGINE_COMMON_LISTS_H

#include "base/arena.h"

cln_status append_edits(arena *, key_vec *edits, const key_vec *more);

/* Appends ids to a vector. */
cln_status append_ids(arena *, id_vec *, const uint32_t *ids, size_t count);
/* The same, and then sorts it and drops repeats. */
cln_status unite_ids(arena *, id_vec *, const uint32_t *ids, size_t count);

#endif
