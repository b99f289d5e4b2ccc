/* Turns alignments to a reference into hits between clones. */
#ifndef IO_INGEST_REFERENCE_REFERENCE_H
#define IO_INGEST_REFERENCE_REFERENCE_H

#include "io/formats/alignment.h"
#include "io/ingest/table/numbering.h"
#include "io/ingest/table/worker_hits.h"
#include "options/options.h"

typedef struct {
    name_table names;
    int32_t *length; /* by id; 0 if unknown */
} target_table;

/* Replaces every hit with coordinates, whose b is an id in `targets`. If `is_reference` is given,
 * those names leave `raw`, whose new arrays are in the arena, and the ids of the others change.
 * `parts` gets the range of each alignment on its clone, in the arena `kept`. */
cln_status derive_hits(arena *, arena *kept, const cln_options *, worker_hits *workers,
                       raw_overlaps *raw, const target_table *targets, const bool *is_reference,
                       aligned_part_vec *parts, cln_error *cause);

/* For places in order of clone: how many from `first` on are of one clone. */
static inline size_t count_of_clone(const alignment_vec *all, size_t first)
{
    size_t end = first + 1;
    while (end < all->count && all->at[end].match.a == all->at[first].match.a)
        end++;
    return end - first;
}

/* Drops repeated alignments and counts them. Then puts places of whole clones for those of end
 * reads, and sets the lengths of these clones. A proper pair has one place, its insert. The ends of
 * any other pair keep a place each, on a clone as long as the median insert. O(n log n). */
cln_status join_clone_ends(alignment_vec *, const name_table *, int32_t *length,
                           const target_table *, uint64_t *duplicates, cln_error *cause);

/* For places in order of clone. Lays the pieces of each clone end to end, and sets its length to
 * their sum. O(n log n). */
cln_status join_clone_pieces(alignment_vec *, const name_table *, int32_t *length,
                             const target_table *, cln_error *cause);

#endif
