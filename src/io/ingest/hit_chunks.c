#define _DEFAULT_SOURCE /* MAP_ANONYMOUS, madvise */
#include "io/ingest/hit_chunks.h"

#include <sys/mman.h>

/* In bytes. A small input stays in its first chunk; the others are one huge page each. */
enum { FIRST_CHUNK = 128 << 10, HUGE_PAGE = 2 << 20 };

/* Maps twice the size, and keeps the part that is aligned to it. */
static uint8_t *map_aligned(size_t size)
{
    uint8_t *pages =
        mmap(NULL, 2 * size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (pages == MAP_FAILED)
        return NULL;
    size_t before = -(uintptr_t)pages % size;
    if (before) /* pages that stay mapped are never touched, and cost nothing */
        (void)munmap(pages, before);
    (void)munmap(pages + before + size, size - before);
#ifdef MADV_HUGEPAGE
    (void)madvise(pages + before, size, MADV_HUGEPAGE); /* only a hint */
#endif
    return pages + before;
}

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
        next.hits.bytes = map_aligned(next.mapped);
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
    if (kept < owner->mapped && !munmap(owner->hits.bytes + kept, owner->mapped - kept))
        owner->mapped = kept;
    last->room = 0;
}

void chunk_free(hit_chunk *c)
{
    if (c->mapped)
        (void)munmap(c->hits.bytes, c->mapped);
    c->mapped = 0;
}
