/* From a repaired cluster to joins.
 *
 * The trusted overlaps that survive the repair chain the zones together, strongest first. Those
 * that it overruled are then laid beside the chain. One that finds no room there is a rival, and
 * stops each join of that chain that is not several times as strong:
 *
 *     bubble   A ====--------==== B      fork   A ====--.
 *                     \------/                  C ====---==== B */
#ifndef LAYOUT_BASES_CHAINS_H
#define LAYOUT_BASES_CHAINS_H

#include "layout/bases/zones.h"

/* The crossings that ask for one join. Its strength is the number of clones with a crossing, on the
 * side that has fewer: deleting those would undo it. */
typedef struct {
    link link;
    uint32_t zone[2];
    uint32_t strength, surviving;
    int64_t tail; /* how far both chains go on beyond it */
    bool joins, is_rival;
    unsigned end; /* of `from` that it continues, or NO_END */
} bundle;

typedef struct {
    const cluster *cluster;
    const bool *deleted; /* by vertex */
    VEC(bundle) bundles;
    /* By zone. */
    pose *on_parent;
    stretch *reach;   /* of its chain, if it is a root */
    bool *has_bubble; /* at this zone */
} chain_plan;

typedef struct {
    island_set *set;
    const link_table *links;
    bool *continued; /* by island and end: some plan goes on from there */
} chaining;

cln_status plan_chains(arena *, const chaining *, const cluster *, const bool *deleted,
                       chain_plan *out);

/* Once all plans are made. Appends the joins that stand, and sets aside the clones that were
 * deleted from their chains. */
cln_status accept_chains(arena *, const chaining *, const chain_plan *, link_vec *joins);

#endif
