/* What a repair leaves of the trusted overlaps between zones. */
#ifndef LAYOUT_BASES_REPAIR_BUNDLES_H
#define LAYOUT_BASES_REPAIR_BUNDLES_H

#include "layout/bases/repair/zones.h"

/* What the engine made of a cluster. */
typedef struct {
    arena memory;
    bool answered;
    bool *left_out, *deleted; /* by vertex */
    bool *unproven;           /* by zone: it meets a region without a proven repair */
} cluster_repair;

typedef enum {
    BUNDLE_OPEN,   /* not laid yet */
    BUNDLE_JOINS,  /* it makes a chain, or closes one */
    BUNDLE_BESIDE, /* it has room beside a chain: an allele or a tip */
    BUNDLE_RIVAL   /* it has none */
} bundle_role;

/* The crossings that ask for one join. Its strength is the number of clones with a crossing, on the
 * side that has fewer. */
typedef struct {
    link link;
    uint32_t zone[2]; /* twice the island, plus 1 for the right end of a long one */
    uint32_t strength, surviving;
    bool proven;
    bundle_role role;
    int64_t tail; /* how far both sides go on beyond it */
} bundle;

typedef VEC(bundle) bundle_vec;

/* Appends the bundles of a cluster. Narrows `reach`, which is by island, to what two surviving
 * clones cover. */
cln_status list_bundles(arena *, const island_set *, const cluster *, const cluster_repair *,
                        bundle_vec *, stretch *reach);

#endif
