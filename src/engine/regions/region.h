/* One conflict region, and how it is solved. */
#ifndef ENGINE_REGIONS_REGION_H
#define ENGINE_REGIONS_REGION_H

#include "engine/exact/search.h"
#include "engine/regions/scan.h"

typedef enum {
    REGION_OPEN,    /* its edits may not repair its scope */
    REGION_SETTLED, /* they do, and there are `bound` of them */
    REGION_STUCK,   /* open, and too hard for the present allowance */
    REGION_MERGED,  /* into another; it is empty */
} region_state;

/* The cores of all regions are disjoint, so their bounds add up. Scopes may overlap. A repair of
 * the scope with `bound` edits has none to spare outside the core, so edits never collide. */
typedef struct {
    arena memory;
    region_state state;
    id_vec core;    /* sorted */
    uint32_t bound; /* no repair of the core has fewer edits */
    id_vec scope;   /* sorted: the core, and the witnesses that earlier repairs left */
    key_vec edits;  /* within the core */
    uint32_t long_holes;
    uint32_t round; /* in which it last changed */
} region;

/* What a region may know of the others while it is being solved. */
typedef struct {
    const graph *graph;
    fence fence; /* keeps out the cores of the others */
    explorer *explorer;
} surroundings;

/* What solving has shown. It holds once the core, if it has grown, proves to be free. */
typedef struct {
    id_vec core;
    uint32_t bound;
    key_vec edits;
    bool settled;
} proposal;

cln_status widen_scope(region *, const surroundings *, problem, const witness *);

/* Seeks a minimum repair of the scope that also repairs the neighbourhood, and adds to the scope
 * each witness that one leaves there. Running into the search's limit is no failure. */
cln_status solve_region(region *, const surroundings *, search *, proposal *out);

#endif
