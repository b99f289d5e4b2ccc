/* Turns alignments to a reference into hits between clones. */
#ifndef IO_INGEST_REFERENCE_H
#define IO_INGEST_REFERENCE_H

#include "io/formats/alignment.h"
#include "io/ingest/numbering.h"
#include "io/ingest/worker_hits.h"
#include "model/options.h"

/* Replaces every hit with coordinates, whose b is an id in `targets`. If `is_reference` is given,
 * those names leave `raw`, whose new arrays are in the arena, and the ids of the others change. */
cln_status derive_hits(arena *, const cln_options *, worker_hits *workers, raw_overlaps *raw,
                       name_table targets, const bool *is_reference, cln_error *cause);

/* Drops repeated alignments and counts them. Then puts places of whole clones for those of end
 * reads, and sets the lengths of these clones. A proper pair has one place, its insert. The ends of
 * any other pair keep a place each, on a clone as long as the median insert. O(n log n). */
cln_status join_clone_ends(alignment_vec *, const name_table *, int32_t *length,
                           uint64_t *duplicates, cln_error *cause);

#endif
