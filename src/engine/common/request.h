/* What is asked of an engine, and what it answers. */
#ifndef ENGINE_COMMON_REQUEST_H
#define ENGINE_COMMON_REQUEST_H

#include <stdatomic.h>

#include "engine/common/problem.h"

typedef enum { ENGINE_AUTO, ENGINE_FPT, ENGINE_APPROX } engine;

typedef struct {
    problem problem;
    engine engine;  /* ENGINE_APPROX only deletes vertices */
    uint32_t most;  /* decide whether this many edits suffice; NONE asks for the minimum */
    double seconds; /* 0 for no limit */
    const atomic_bool *interrupt; /* may be NULL; stops the work as the time limit does */
    unsigned threads;
    bool circular;   /* a component may be a ring, as in graph/rings.h; not for ENGINE_APPROX */
    uint64_t effort; /* of ENGINE_AUTO, as the work of a limit; 0 for the default */
    /* If not 0, ENGINE_AUTO gives each region this much work, once, and repairs only those that it
     * can prove. CLN_UNDECIDED if the effort runs out first. */
    uint64_t region_effort;
} solve_request;

typedef struct {
    key_vec edits;        /* sorted */
    uint64_t lower_bound; /* proven; the repair is a minimum if it has this many edits */
    id_vec unsettled;     /* after `region_effort`: vertices without which the edits are a repair */
    uint64_t nodes;       /* of the search */
    uint64_t uses[RULES];
    bool stopped; /* by the time limit or the interrupt */
} repair;

#endif
