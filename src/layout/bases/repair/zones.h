/* The real graph of the clones in doubt.
 *
 * A zone is the clones within three lengths of an island's end, or all of a short island. Within a
 * zone the edges are those of the model, which fills in the overlaps that were missed. Between
 * zones they are the trusted overlaps that the model does not explain. */
#ifndef LAYOUT_BASES_REPAIR_ZONES_H
#define LAYOUT_BASES_REPAIR_ZONES_H

#include "layout/bases/islands/links.h"

/* A trusted hit that the model does not explain. */
typedef struct {
    link link;          /* between islands */
    uint32_t zone[2];   /* of `from`, and of the other island */
    uint32_t vertex[2]; /* in the same order */
} crossing;

/* Zones that crossings connect. Ids of zones and vertices are its own. */
typedef struct {
    id_vec zones;   /* twice the island, plus 1 for the right end of a long one */
    id_vec clones;  /* by vertex, in an order that does not depend on names */
    id_vec zone_of; /* by vertex */
    VEC(crossing) crossings;
} cluster;

typedef VEC(cluster) cluster_vec;

cln_status find_clusters(arena *, const island_set *, cluster_vec *out);

/* Whether an island has a zone at each end. */
bool has_two_zones(const island_set *, uint32_t island);

/* The graph on so many tiling paths through each zone. The other clones are marked as left out, and
 * have no edges. */
cln_status cluster_graph(arena *, const island_set *, const cluster *, uint32_t paths,
                         bool *left_out, graph *out);

#endif
