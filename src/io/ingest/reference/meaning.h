/* Whether the targets of the input are clones or a reference. */
#ifndef IO_INGEST_REFERENCE_MEANING_H
#define IO_INGEST_REFERENCE_MEANING_H

#include "io/ingest/table/numbering.h"
#include "io/ingest/table/worker_hits.h"

/* Sets `is_reference`, by id, if the targets are a reference, and else leaves it NULL. Input with
 * both kinds of target is refused. Only sums over the records count, so their order does not.
 * O(names + hits). */
cln_status find_references(arena *, const worker_hits *workers, const raw_overlaps *,
                           bool **is_reference, cln_error *cause);

#endif
