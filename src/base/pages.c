#define _DEFAULT_SOURCE /* MAP_ANONYMOUS, madvise */
#include "base/pages.h"

#include <sys/mman.h>

/* For huge pages it maps one more, and keeps the part that is aligned to them. */
void *map_pages(size_t size)
{
    size_t spare = size < HUGE_PAGE ? 0 : HUGE_PAGE;
    char *pages =
        mmap(NULL, size + spare, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (pages == MAP_FAILED)
        return NULL;
    if (!spare)
        return pages;
    size_t before = -(uintptr_t)pages % HUGE_PAGE;
    if (before) /* pages that stay mapped are never touched, and cost nothing */
        (void)munmap(pages, before);
    (void)munmap(pages + before + size, spare - before);
#ifdef MADV_HUGEPAGE
    (void)madvise(pages + before, size, MADV_HUGEPAGE); /* only a hint */
#endif
    return pages + before;
}

bool unmap_pages(void *start, size_t size)
{
    return !munmap(start, size);
}
