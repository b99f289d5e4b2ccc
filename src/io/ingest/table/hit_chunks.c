#include "io/ingest/table/hit_chunks.h"

#include "base/pages.h"

/* In bytes. A small input stays in its first chunk; the others are one huge page each. */
enum { FIRST_CHUNK = 128 << 10 };

cln_status add_chunk(arena *owner, chunk_vec *chunks, const hit *h)
{
    hit_chunk last = chunks->count ? chunks->at[chunks->count - 1] : (hit_chunk){0};
    hit_chunk next = {.hits.packing =
                          packing_for(last.hits.packing.id_mask | h->a | h->b,
                                      last.hits.packing.position_mask | position_bits_of(h))};
    RESERVE(owner, *chunks, chunks->count + 1);
    if (has_room(&last, next.hits.packing.size)) {
        next.hits.bytes = bytes_of_hit(&last.hits, last.hits.count);
        next.room = last.room - (size_t)(next.hits.bytes - last.hits.bytes);
    } else {
        next.room = next.mapped = chunks->count ? HUGE_PAGE : FIRST_CHUNK;
        next.hits.bytes = map_pages(next.mapped);
        if (!next.hits.bytes)
            return CLN_NO_MEMORY;
    }
    chunks->at[chunks->count++] = next;
    return CLN_OK;
}

void trim_chunks(chunk_vec *chunks)
{
    if (!chunks->count)
        return;
    hit_chunk *last = &chunks->at[chunks->count - 1], *owner = last;
    while (!owner->mapped)
        owner--;
    size_t used = (size_t)(bytes_of_hit(&last->hits, last->hits.count) - owner->hits.bytes);
    size_t kept = ((used + HIT_PADDING - 1) / FIRST_CHUNK + 1) * FIRST_CHUNK;
    if (kept < owner->mapped && unmap_pages(owner->hits.bytes + kept, owner->mapped - kept))
        owner->mapped = kept;
    last->room = 0;
}

void chunk_free(hit_chunk *c)
{
    if (c->mapped)
        (void)unmap_pages(c->hits.bytes, c->mapped);
    c->mapped = 0;
}
