#define _DEFAULT_SOURCE /* madvise */
#include "base/arena.h"

#include <stdalign.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

struct arena_block {
    alignas(max_align_t) struct arena_block *older;
    struct arena_block *newer;
};
typedef struct arena_block block;

static bool total_size(size_t count, size_t size, size_t *bytes)
{
    return !__builtin_mul_overflow(count, size, bytes) &&
           !__builtin_add_overflow(*bytes, sizeof(block), bytes);
}

/* Only a hint: a refusal changes nothing. */
static void advise_pages(block *b, size_t bytes, bool huge)
{
#ifdef MADV_HUGEPAGE
    enum { PAGE = 4096, LARGE = 4 << 20 };
    size_t into_page = (uintptr_t)b % PAGE;
    if (bytes >= LARGE)
        (void)madvise((char *)b - into_page, bytes + into_page,
                      huge ? MADV_HUGEPAGE : MADV_NOHUGEPAGE);
#else
    (void)b, (void)bytes, (void)huge;
#endif
}

static void *attach(arena *a, block *b)
{
    *b = (block){.older = a->newest};
    if (a->newest)
        a->newest->newer = b;
    a->newest = b;
    return b + 1;
}

static block *detach(arena *a, void *payload)
{
    block *b = (block *)payload - 1;
    if (b->older)
        b->older->newer = b->newer;
    if (b->newer)
        b->newer->older = b->older;
    else
        a->newest = b->older;
    return b;
}

void *arena_alloc(arena *a, size_t count, size_t size)
{
    size_t bytes;
    block *b = total_size(count, size, &bytes) ? calloc(1, bytes) : NULL;
    if (!b)
        return NULL;
    /* Large arrays are read at random, so huge pages save both page faults and TLB misses. */
    advise_pages(b, bytes, true);
    return attach(a, b);
}

void *arena_alloc_unset(arena *a, size_t count, size_t size, bool gradually)
{
    size_t bytes;
    block *b = total_size(count, size, &bytes) ? malloc(bytes) : NULL;
    if (!b)
        return NULL;
    advise_pages(b, bytes, !gradually);
    return attach(a, b);
}

void *arena_resize(arena *a, void *payload, size_t count, size_t size)
{
    size_t bytes;
    if (!total_size(count, size, &bytes))
        return NULL;
    block *old = payload ? detach(a, payload) : NULL;
    block *b = realloc(old, bytes);
    if (b)
        return attach(a, b);
    if (old)
        attach(a, old);
    return NULL;
}

void arena_release(arena *a, void *payload)
{
    if (payload)
        free(detach(a, payload));
}

void arena_free(arena *a)
{
    while (a->newest) {
        block *older = a->newest->older;
        free(a->newest);
        a->newest = older;
    }
}

void arena_adopt(arena *to, arena *from)
{
    while (from->newest)
        attach(to, detach(from, from->newest + 1));
}

void fill_none(uint32_t *ids, size_t count)
{
    memset(ids, 0xff, count * sizeof *ids);
}

void *vec_grow(arena *a, void *payload, size_t *capacity, size_t wanted, size_t size)
{
    size_t room = MAX(wanted, *capacity + *capacity / 2 + 16);
    void *grown = arena_resize(a, payload, room, size);
    if (!grown)
        return NULL;
    /* Room that is asked for at once is about to be filled. */
    if (room == wanted)
        advise_pages((block *)grown - 1, room * size + sizeof(block), true);
    *capacity = room;
    return grown;
}
