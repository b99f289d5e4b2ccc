/* The places that a clone's partners give it. */
#ifndef LAYOUT_BASES_MAPPINGS_H
#define LAYOUT_BASES_MAPPINGS_H

#include "layout/bases/island_set.h"

/* The pose that one hit gives, and what the hit covers of the clone. */
typedef struct {
    pose pose;
    range cover;
    uint32_t hit;
} vote;

typedef struct {
    pose pose;
    const vote *votes;
    range cover;   /* of the clone, by the hits that agree on this place */
    stretch span;  /* of the island, by their other halves */
    int64_t bases; /* their total length */
    int64_t merit; /* in bases; greater is better */
    uint32_t hits;
    uint32_t stops[2]; /* partners that go on where the cover ends, on the left and right */
} mapping;

/* One thread's scratch space; `mappings` holds the answer. */
typedef struct {
    hit *hits;
    vote *votes;
    mapping *mappings;
} mapping_finder;

cln_status mapping_finders_new(arena *, const evidence *, mapping_finder **one_per_thread);

/* How many of a mapping's hits cover a point of the clone. */
uint32_t depth_at(const mapping *, int32_t point);

/* Mappings are compared in pairs, so a clone with thousands must lose the worst. */
enum { MOST_MAPPINGS_WEIGHED = 128 };

/* Lists the mappings of a clone, best first, and returns how many. */
uint32_t find_mappings(const island_set *, uint32_t clone, const mapping_finder *);

#endif
