#define _DEFAULT_SOURCE /* madvise, sbrk */
#include "heap.h"

#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

/* In a virtual machine, page faults take a fifth of a short run. So arrays of middle size come from
 * a heap of huge pages, and what one step frees stays there for the next. */
void tune_heap(void)
{
#if defined(__GLIBC__) && defined(MADV_HUGEPAGE)
    enum { PAGE = 4096, OWN_PAGES_FROM = 8 << 20, FIRST_STEP = 256 << 20, LATER_STEP = 1 << 20 };
    char *before = sbrk(0);
    if (!mallopt(M_MMAP_THRESHOLD, OWN_PAGES_FROM) || !mallopt(M_TOP_PAD, FIRST_STEP))
        return;
    void *volatile growth = malloc(OWN_PAGES_FROM / 2); /* makes the heap take its first step */
    char *after = sbrk(0);
    before -= (uintptr_t)before % PAGE;
    if (growth && after > before) /* only a hint */
        (void)madvise(before, (size_t)(after - before), MADV_HUGEPAGE);
    (void)mallopt(M_TOP_PAD, LATER_STEP); /* also if a limit on addresses refused the first */
    (void)mallopt(M_TRIM_THRESHOLD, 2 * FIRST_STEP);
    free(growth);
#endif
}

/* What a thread frees in a heap of its own is of no use to the others. But many would queue for
 * one. */
void share_heap(unsigned threads)
{
#ifdef __GLIBC__
    enum { FEW_THREADS = 4 };
    if (threads <= FEW_THREADS)
        (void)mallopt(M_ARENA_MAX, 1);
#else
    (void)threads;
#endif
}
