/* The conflict regions of a graph: found, solved and merged until their repairs make one. */
#ifndef ENGINE_REGIONS_CONFLICTS_H
#define ENGINE_REGIONS_CONFLICTS_H

#include "engine/regions/region.h"

typedef struct {
    problem problem;
    const graph *graph;
    arena memory;
    explorers team;
    VEC(region) regions;
    uint32_t *holder;   /* by vertex: the region in whose core it is, or NONE */
    uint64_t bound;     /* the sum over the regions */
    uint64_t allowance; /* the work that one attempt at a region may take */
    uint64_t cell;      /* the volume of the cells of the next scan */
    uint32_t round;
    uint64_t nodes, uses[RULES];
    bool circular;
    bool leaves_stuck; /* the allowance never grows, and stuck regions end nothing */
} conflicts;

void conflicts_free(conflicts *);
#define CONFLICTS(name) __attribute__((cleanup(conflicts_free))) conflicts name = {0}

/* For a graph that is not empty. */
cln_status conflicts_init(conflicts *, problem, bool circular, const graph *, unsigned threads);

/* Makes a region of vertices that are in none and induce no interval graph. */
cln_status add_region(conflicts *, const uint32_t *vertices, uint32_t count);

/* CLN_OK when the edits of the regions are a minimum repair; CLN_NO when the bound is above `most`;
 * CLN_UNDECIDED at the limit, after which it may be called again. */
cln_status resolve_conflicts(conflicts *, limit *, uint64_t most);

/* Appends the edits of all regions. */
cln_status list_region_edits(const conflicts *, arena *, key_vec *edits);

#endif
