/* Hits as they arrive. Chunks are mapped pages, since free() need not give memory back and the
 * index is meant to grow only as fast as the chunks go. */
#ifndef IO_INGEST_HIT_CHUNKS_H
#define IO_INGEST_HIT_CHUNKS_H

#include "model/overlaps.h"

typedef struct {
    hit *at;
    size_t count, capacity;
} hit_chunk;

typedef VEC(hit_chunk) chunk_vec;

/* Makes an empty chunk that suits a list of `so_far` hits. */
cln_status chunk_new(uint64_t so_far, hit_chunk *out);

/* May be called again. */
void chunk_free(hit_chunk *);

/* Moves the hits from the chunks, which it frees, to `out`, and gives them and out->folds their
 * final ids. Sets all that cln_overlaps says about hits, and counts the duplicates. */
cln_status index_hits(chunk_vec *, const uint32_t *final_id, unsigned threads, cln_overlaps *out);

#endif
