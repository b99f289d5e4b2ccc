#include "hits/aligned_parts.h"

#include "base/sort.h"

static bool part_precedes(const aligned_part *a, const aligned_part *b)
{
    if (a->clone != b->clone)
        return a->clone < b->clone;
    return a->start != b->start ? a->start < b->start : a->end < b->end;
}

DEFINE_SORT(sort_parts, aligned_part, part_precedes(a, b))

void sort_aligned_parts(aligned_part_vec parts)
{
    sort_parts(parts.at, parts.count);
}

static size_t first_part_of(const aligned_part_vec *parts, uint32_t clone)
{
    size_t low = 0;
    for (size_t high = parts->count; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (parts->at[middle].clone < clone)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* The alignments of a split clone may overlap, and then an end belongs to the one that shares most
 * with the range. */
range widen_to_alignments(const cln_overlaps *o, uint32_t clone, range r)
{
    const aligned_part_vec *parts = &o->aligned;
    range wide = r;
    int32_t most_at_start = 0, most_at_end = 0;
    for (size_t i = first_part_of(parts, clone); i < parts->count && parts->at[i].clone == clone;
         i++) {
        const aligned_part *p = &parts->at[i];
        int32_t shared = MIN(p->end, r.end) - MAX(p->start, r.start);
        if (p->start <= r.start && shared >= MAX(most_at_start, 1)) {
            most_at_start = shared;
            wide.start = p->start;
        }
        if (p->end >= r.end && shared > most_at_end) {
            most_at_end = shared;
            wide.end = p->end;
        }
    }
    return wide;
}
