/* Hits as they arrive. Chunks are mapped pages, since free() need not give memory back and the
 * sorted table is meant to grow only as fast as the chunks go. */
#ifndef IO_INGEST_TABLE_HIT_CHUNKS_H
#define IO_INGEST_TABLE_HIT_CHUNKS_H

#include "hits/overlaps.h"

/* Hits of one packing. A chunk that needs a wider one is cut short, and the next takes over the
 * rest of its pages. */
typedef struct {
    hit_table hits;
    size_t room;   /* in bytes, from the first hit on */
    size_t mapped; /* in bytes; 0 if the pages are an earlier chunk's */
} hit_chunk;

typedef VEC(hit_chunk) chunk_vec;

static inline bool has_room(const hit_chunk *c, size_t size)
{
    return c->hits.count * c->hits.packing.size + size + HIT_PADDING <= c->room;
}

/* Adds an empty chunk whose packing holds the hit, and all that the last chunk's does. */
cln_status add_chunk(arena *, chunk_vec *, const hit *);

/* Gives back the pages past the last hit. No more can then be added to them. */
void trim_chunks(chunk_vec *);

/* Frees the pages of one chunk, with the chunks that took over the rest. May be called again. */
void chunk_free(hit_chunk *);

/* Moves the hits from the chunks, which it frees, to `out`, and gives them and out->folds their
 * final ids. Sets all that cln_overlaps says about hits, and counts the duplicates. */
cln_status sort_hits(chunk_vec *, const uint32_t *final_id, unsigned threads, cln_overlaps *out);

#endif
