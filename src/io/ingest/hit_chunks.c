#define _DEFAULT_SOURCE /* MAP_ANONYMOUS, madvise */
#include "io/ingest/hit_chunks.h"

#include <sys/mman.h>

/* In hits. The largest chunk is a whole number of huge pages. */
enum { SMALLEST = 1 << 14, LARGEST = 1 << 18, SHARE = 8 };

cln_status chunk_new(uint64_t so_far, hit_chunk *out)
{
    size_t capacity = so_far / SHARE < LARGEST / 4 ? MAX(so_far / SHARE, SMALLEST) : LARGEST;
    void *pages = mmap(NULL, capacity * sizeof(hit), PROT_READ | PROT_WRITE,
                       MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (pages == MAP_FAILED)
        return CLN_NO_MEMORY;
#ifdef MADV_HUGEPAGE
    if (capacity == LARGEST) /* only a hint */
        (void)madvise(pages, capacity * sizeof(hit), MADV_HUGEPAGE);
#endif
    *out = (hit_chunk){.at = pages, .capacity = capacity};
    return CLN_OK;
}

void chunk_free(hit_chunk *c)
{
    if (c->at)
        (void)munmap(c->at, c->capacity * sizeof(hit));
    *c = (hit_chunk){0};
}
