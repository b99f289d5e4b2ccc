/* The clones of an island in order, as one meets them in walking along it. Walking leftwards, all
 * positions are negated, so that every question is asked one way only. */
#ifndef LAYOUT_BASES_FORKS_TRACKS_H
#define LAYOUT_BASES_FORKS_TRACKS_H

#include "layout/bases/islands/links.h"

typedef struct {
    stretch at;
    int64_t reach; /* the farthest end among the rows up to this one */
    int64_t bases; /* of those rows */
    uint32_t clone;
    float onward; /* see weight_onward(); below 0 until it is needed */
} track_row;

/* Sorted by start. A circle has a turn from 0 on, and some of the turns before and after. */
typedef struct {
    track_row *rows;
    size_t count;
    uint32_t island;
    unsigned leftwards;
    int64_t circle;
} track;

/* Tracks are made when they are first asked for. */
typedef struct {
    arena *owner;
    const island_set *set;
    partition members;
    uint32_t *group; /* by island: its number among those */
    track (*tracks)[2];
} track_set;

cln_status track_set_init(arena *, const island_set *, track_set *out);
cln_status track_of(track_set *, uint32_t island, unsigned leftwards, const track **out);

/* A stretch of the island as it lies on the track. */
stretch on_track(const track *, stretch);

/* How many rows start before a position. */
size_t rows_before(const track *, int64_t position);

/* How far the clones that start before a position reach; INT64_MIN if there are none. */
int64_t reach_from(const track *, int64_t position);

/* The clones that start before `start` and end after `end`. */
uint32_t count_spanning(const track *, int64_t start, int64_t end);

/* The mean depth of the clones that start within a stretch. */
double depth_within(const track *, stretch);

/* Walks on from the clones that start before `start`, until it is past `goal` or at the island's
 * end. Returns the end of the clone that no overlap above this weight leads on from, or INT64_MAX.
 */
int64_t first_weak_point(const island_set *, const track *, int64_t start, int64_t goal,
                         float weight);

/* The same from the first clone that ends past a point. */
int64_t next_weak_point(const island_set *, const track *, int64_t point, int64_t goal,
                        float weight);

#endif
