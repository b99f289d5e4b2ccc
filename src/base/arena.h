/* Allocation. An arena owns its blocks and frees them together, so an early return cannot leak. */
#ifndef BASE_ARENA_H
#define BASE_ARENA_H

#include "base/status.h"

typedef struct {
    struct arena_block *newest;
} arena;

/* Zeroed room for `count` items, or NULL. Never NULL merely because count is 0. */
void *arena_alloc(arena *, size_t count, size_t size);

/* The same, not zeroed. `gradually` asks for small pages: they are slower, but an array that is
 * filled at many places at once then takes memory only as it fills. */
void *arena_alloc_unset(arena *, size_t count, size_t size, bool gradually);
/* Like realloc: new room is not zeroed, and failure leaves the block as it was. */
void *arena_resize(arena *, void *block, size_t count, size_t size);
/* Frees one block early; NULL is allowed. */
void arena_release(arena *, void *block);
void arena_free(arena *);
/* Hands every block of `from` to `to`. */
void arena_adopt(arena *to, arena *from);

/* Declares an arena that is freed when it goes out of scope. */
#define SCRATCH(name) __attribute__((cleanup(arena_free))) arena name = {0}

/* The macros below return CLN_NO_MEMORY from the caller on failure. */
#define ALLOC(owner, pointer, count)                                                               \
    do {                                                                                           \
        (pointer) = arena_alloc(owner, count, sizeof *(pointer));                                  \
        if (!(pointer))                                                                            \
            return CLN_NO_MEMORY;                                                                  \
    } while (0)

/* For a large array that is filled before it is read, perhaps by several threads. */
#define ALLOC_UNSET(owner, pointer, count)                                                         \
    do {                                                                                           \
        (pointer) = arena_alloc_unset(owner, count, sizeof *(pointer), false);                     \
        if (!(pointer))                                                                            \
            return CLN_NO_MEMORY;                                                                  \
    } while (0)

/* An array of ids, each NONE. */
#define ALLOC_NONE(owner, pointer, count)                                                          \
    do {                                                                                           \
        ALLOC_UNSET(owner, pointer, count);                                                        \
        fill_none(pointer, count);                                                                 \
    } while (0)
void fill_none(uint32_t *ids, size_t count);

/* A growing array. All zeros is an empty one; it must always be used with the same arena. */
#define VEC(type)                                                                                  \
    struct {                                                                                       \
        type *at;                                                                                  \
        size_t count, capacity;                                                                    \
    }
/* Just past the last item. C allows no arithmetic on the null pointer of an empty array. */
#define END_OF(vec) ((vec).count ? (vec).at + (vec).count : (vec).at)

typedef VEC(uint32_t) id_vec;
typedef VEC(uint64_t) key_vec;
typedef VEC(char) char_vec;

void *vec_grow(arena *, void *block, size_t *capacity, size_t wanted, size_t size);

#define RESERVE(owner, vec, wanted)                                                                \
    do {                                                                                           \
        if ((wanted) > (vec).capacity || !(vec).at) {                                              \
            void *grown_ = vec_grow(owner, (vec).at, &(vec).capacity, wanted, sizeof *(vec).at);   \
            if (!grown_)                                                                           \
                return CLN_NO_MEMORY;                                                              \
            (vec).at = grown_;                                                                     \
        }                                                                                          \
    } while (0)

#define PUSH(owner, vec, ...)                                                                      \
    do {                                                                                           \
        RESERVE(owner, vec, (vec).count + 1);                                                      \
        (vec).at[(vec).count] = (__VA_ARGS__);                                                     \
        (vec).count++;                                                                             \
    } while (0)

#endif
