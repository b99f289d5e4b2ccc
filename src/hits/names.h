/* Clone names by id. */
#ifndef HITS_NAMES_H
#define HITS_NAMES_H

#include "base/arena.h"

/* Name i is the string at text + offset[i]; offset[count] is the size of the text. */
typedef struct {
    uint32_t count;
    char *text;
    uint64_t *offset;
    uint32_t *sorted; /* the ids in byte order of their names */
    uint32_t *rank;   /* by id: its index in `sorted` */
} name_table;

static inline const char *name_of(const name_table *names, uint32_t id)
{
    return names->text + names->offset[id];
}

static inline size_t name_length(const name_table *names, uint32_t id)
{
    return names->offset[id + 1] - names->offset[id] - 1;
}

/* The id of a name, or NONE. O(log n). */
uint32_t find_name(const name_table *, const char *name);

cln_status names_copy(arena *, const name_table *, name_table *out);

/* Lists the ids in byte order of their names, from `text` and `offset` alone. A radix sort from the
 * front, eight bytes at a time, in time linear in the size of the text. */
cln_status sort_names(const name_table *, uint32_t *sorted);

#endif
