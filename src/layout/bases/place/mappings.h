/* The places that a clone's partners give it. */
#ifndef LAYOUT_BASES_PLACE_MAPPINGS_H
#define LAYOUT_BASES_PLACE_MAPPINGS_H

#include "layout/bases/place/votes.h"

typedef struct {
    pose pose;
    range cover;   /* of the clone, by the hits that agree on this place */
    range core;    /* the same without the odd hit that an aligner chained past a junction */
    stretch span;  /* of the island, by their other halves */
    int64_t bases; /* their total length */
    int64_t merit; /* in bases; greater is better */
    uint32_t hits;
    /* Where the core ends, on the left and right: partners go on, or a molecule ends. */
    bool breaks_off[2];
} mapping;

/* One thread's scratch space; `mappings` holds the answer. */
typedef struct {
    hit *hits;
    vote_table votes;
    mapping *mappings;
    char padding[CACHE_LINE];
} mapping_finder;

cln_status mapping_finders_new(arena *, const evidence *, mapping_finder **one_per_thread);

/* Mappings are compared in pairs, so a clone with thousands must lose the worst. */
enum { MOST_MAPPINGS_WEIGHED = 128 };

/* Lists the mappings of a clone, best first, and returns how many. */
uint32_t find_mappings(const island_set *, uint32_t clone, mapping_finder *);

#endif
