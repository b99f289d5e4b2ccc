#include "engine/common/limit.h"

#include <time.h>

/* A look at even the smallest graph costs about as much as this many edges. */
enum { OVERHEAD = 64 };

static double now(void)
{
    struct timespec t;
    return clock_gettime(CLOCK_MONOTONIC, &t) ? 0 : (double)t.tv_sec + (double)t.tv_nsec / 1e9;
}

limit limit_new(double seconds, const atomic_bool *interrupt)
{
    return (limit){seconds > 0 ? now() + seconds : 0, interrupt, UINT64_MAX};
}

limit with_work(const limit *l, uint64_t work)
{
    return (limit){l->deadline, l->interrupt, work};
}

limit with_half_the_time(const limit *l)
{
    return (limit){l->deadline > 0 ? (now() + l->deadline) / 2 : 0, l->interrupt, l->work};
}

void charge(limit *l, uint64_t work)
{
    l->work -= MIN(l->work, work);
}

bool is_out_of_time(const limit *l)
{
    return (l->interrupt && atomic_load(l->interrupt)) || (l->deadline > 0 && now() >= l->deadline);
}

cln_status spend(limit *l, const graph *g)
{
    if (!l->work || is_out_of_time(l))
        return CLN_UNDECIDED;
    charge(l, OVERHEAD + g->n + edge_count(g));
    return CLN_OK;
}
