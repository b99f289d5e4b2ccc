/* When to stop: a deadline, an interrupt, or an allowance of work. */
#ifndef ENGINE_COMMON_LIMIT_H
#define ENGINE_COMMON_LIMIT_H

#include <stdatomic.h>

#include "graph/graph.h"

typedef struct {
    double deadline; /* on the monotonic clock; 0 for none */
    const atomic_bool *interrupt;
    uint64_t work; /* what is left, in vertices and edges looked at */
} limit;

/* No limit on work, and none on time for 0 seconds. */
limit limit_new(double seconds, const atomic_bool *interrupt);

/* The same time, with this much work. */
limit with_work(const limit *, uint64_t work);
/* The same work, with half of the time that is left. */
limit with_half_the_time(const limit *);

bool is_out_of_time(const limit *);

/* Pays for work that has been done. */
void charge(limit *, uint64_t work);

/* Pays for a look at a graph. CLN_UNDECIDED once the work or the time is used up. */
cln_status spend(limit *, const graph *);

#endif
