#include "graph/decompose/ring.h"

#include "base/sort.h"
#include "graph/unroll.h"

/* Unless the vertex that starts first reaches the other, it is reached by it in the next turn. */
static int turns_between(const void *shape, uint32_t u, uint32_t v)
{
    bag_run x = bags_of(shape, u), y = bags_of(shape, v);
    if (key_of(x.start, u) < key_of(y.start, v))
        return -(y.start - x.start > x.reach);
    return x.start - y.start > y.reach;
}

cln_status unroll_ring(arena *owner, const graph *g, const decomposition *shape, unrolled *out)
{
    *out = (unrolled){*g, g->n, shape->ring ? g->n : 0};
    return shape->ring ? unroll(owner, g, turns_between, shape, TURNS, &out->graph) : CLN_OK;
}
