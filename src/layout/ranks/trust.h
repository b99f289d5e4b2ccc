/* Which pairs of a weighted graph are trusted, and which weak ones may be used after all. */
#ifndef LAYOUT_RANKS_TRUST_H
#define LAYOUT_RANKS_TRUST_H

#include "base/sort.h"
#include "finish/layout.h"

typedef struct {
    graph graph;
    float *weights;  /* by arc, or NULL */
    bool by_markers; /* the pairs are of clones that share markers */
} weighted_graph;

typedef struct {
    const graph *g;
    bool *weak;      /* by arc */
    keyed_id *pairs; /* from the highest weight down: a key of the weight and a clone, and an arc */
    size_t count;    /* of those */
    size_t tried;    /* the pairs before this one are trusted, or have had their turn */
    size_t usable;   /* those from this one on join no contigs */
    bool much_chance; /* among those */
} pair_trust;

/* Trusts all pairs, or where chance pairs grow common as the weights fall, those above that weight.
 * Of markers, trusts the pairs that probably share a copy. */
cln_status trust_usable_pairs(arena *, const weighted_graph *, unsigned threads, pair_trust *out);

/* Trusts so many of the strongest pairs, those of the same weight as the last, and no other. */
void trust_first_pairs(pair_trust *, size_t count);

/* Trusts the weak pairs that a layout of the trusted ones bears out: all whose clones lie near one
 * another, and of the next tier of weights those that chance does not account for. */
cln_status admit_weak_pairs(pair_trust *, const layout *);

#endif
