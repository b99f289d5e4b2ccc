/* Final clone ids. They depend only on the set of names and hits, and overlapping clones tend to
 * get near ones, so that later passes find a clone's partners in the cache. */
#ifndef IO_INGEST_TABLE_NUMBERING_H
#define IO_INGEST_TABLE_NUMBERING_H

#include "io/ingest/table/hit_chunks.h"

/* The input under provisional ids. */
typedef struct {
    name_table names; /* without `sorted` and `rank` */
    int32_t *length;
    chunk_vec *chunks;
    unsigned threads;
} raw_overlaps;

/* Fills `final_id`, by provisional id, and the names, lengths and clone count of `out`, whose
 * has_coordinates must be set, and whose names must have room for their text. */
cln_status number_clones(const raw_overlaps *, uint32_t *final_id, cln_overlaps *out);

#endif
