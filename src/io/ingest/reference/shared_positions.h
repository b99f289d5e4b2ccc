/* Hits between clones, from their places on a reference. */
#ifndef IO_INGEST_REFERENCE_SHARED_POSITIONS_H
#define IO_INGEST_REFERENCE_SHARED_POSITIONS_H

#include "io/formats/alignment.h"
#include "options/options.h"

/* Clones on one base of a reference. So many make 200 million hits, which take about 6 GB. */
enum { MAX_REFERENCE_DEPTH = 20000 };

/* Sorts the places by target and start. Refuses them if they lie too deep, or would make too many
 * hits. O(n log n). */
cln_status sort_and_check_places(alignment_vec *places, const name_table *targets,
                                 const size_limits *, cln_error *cause);

/* The part of a place that lies on [from, to) of the target. Its range on the clone is in
 * proportion between the ends of the alignment, and is rounded outwards, so it is never empty. */
hit part_of_place(const hit *place, int64_t from, int64_t to);

typedef cln_status hit_sink(void *context, const hit *);

/* For sorted places: gives the sink a hit for each two that share a base, with a == b for two
 * places of one clone on opposite strands. Hits of one pair that continue each other are given as
 * one. O(n + hits), and a logarithm more for the hits of split clones. */
cln_status find_shared_positions(const alignment_vec *places, const name_table *clones, hit_sink *,
                                 void *context);

#endif
