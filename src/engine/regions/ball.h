/* Neighbourhoods of bounded volume. The volume of a vertex is its degree plus 1. */
#ifndef ENGINE_REGIONS_BALL_H
#define ENGINE_REGIONS_BALL_H

#include "base/parallel.h"
#include "graph/recognize.h"

/* What one thread needs to look at parts of a graph. All zeros is a new one. */
typedef struct {
    arena memory;
    recognizer recognizer;
    bool *listed; /* by vertex; all false between calls */
    char padding[CACHE_LINE];
} explorer;

typedef struct {
    unsigned count;
    explorer *at;
} explorers;

cln_status explorers_init(arena *, unsigned threads, uint32_t n, explorers *);
void explorers_free(explorers *);

/* The vertices that may be entered: those whose mark is NONE or `own`. */
typedef struct {
    const uint32_t *mark;
    uint32_t own;
} fence;

static inline bool is_open(fence f, uint32_t v)
{
    return f.mark[v] == NONE || f.mark[v] == f.own;
}

uint64_t volume_of(const graph *, const id_vec *vertices);

/* Adds to distinct vertices the open ones within `radius` steps, nearest first, as far as their
 * volume fits into `room`. The result is sorted. Time is linear in its volume, but for the sort. */
cln_status grow_ball(explorer *, arena *, const graph *, fence, uint32_t radius, uint64_t room,
                     id_vec *ball);

#endif
