/* The optional tags of a PAF line. */
#ifndef IO_FORMATS_PAF_TAGS_H
#define IO_FORMATS_PAF_TAGS_H

#include "io/formats/alignment.h"

/* `at` may be near the end of the line, since padding follows that. */
static inline bool is_tag(const char *at, const char *tag)
{
    return !memcmp(at, tag, strlen("XX:T:"));
}

static inline bool is_secondary_type(char type)
{
    return type == 'S' || type == 'i';
}

/* Corrects the identity of the record by its tags, and returns whether it is secondary. */
bool read_paf_tags(const char *at, const char *end, record *);

/* Sets all that the mapping quality and the tags tell, once the other columns are read. */
static inline void finish_paf_record(unsigned mapq, const char *tags, const char *end, record *r)
{
    bool secondary = false;
    r->weighted = r->seeds_only = true;
    /* The overlaps of minimap2, which are most of all lines, need no call. */
    if (tags < end)
        secondary =
            is_tag(tags, "tp:A:") && !memcmp(tags + strlen("tp:A:S"), "\tcm:", strlen("\tcm:"))
                ? is_secondary_type(tags[strlen("tp:A:")])
                : read_paf_tags(tags, end, r);
    set_marks(r, marks_of_mapq(mapq) | (secondary ? MARK_SECONDARY : 0));
}

#endif
