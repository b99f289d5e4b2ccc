/* Branching on a prime graph. While a frame stays as it is, its shallow terminal has to lie between
 * lb and rb, and the thinnest gap there is as good a place as any: vertex deletion clears that gap,
 * and completion joins the terminal to what crosses it. */
#include "engine/exact/prime_rules.h"

cln_status offer(arena *owner, const prime_quotient *p, const uint64_t *edits, size_t count,
                 branches *out)
{
    uint64_t cost = 0;
    for (size_t i = 0; i < count; i++)
        cost += edit_cost(p, edits[i]);
    if (p->budget != NONE && cost > p->budget)
        return CLN_OK;
    for (size_t i = 0; i < count; i++)
        PUSH(owner, out->edits, edits[i]);
    return end_branch(owner, out);
}

/* Offers the inner vertices across the thinnest gap: each with `partner`, or alone for NONE. */
static cln_status offer_thinnest_gap(arena *owner, const prime_quotient *p, const frame *f,
                                     uint32_t partner, branches *out)
{
    SCRATCH(scratch);
    const inner_vertex *inner = f->inner.at;
    uint64_t *thickness;
    ALLOC(&scratch, thickness, f->gaps);
    for (size_t i = 0; i < f->inner.count; i++)
        for (uint32_t gap = inner[i].from; gap < inner[i].to; gap++)
            thickness[gap] += p->weight[inner[i].vertex];
    uint32_t thinnest = 0;
    for (uint32_t gap = 1; gap < f->gaps; gap++)
        if (thickness[gap] < thickness[thinnest])
            thinnest = gap;

    key_vec edits = {0};
    for (size_t i = 0; i < f->inner.count; i++)
        if (inner[i].from <= thinnest && thinnest < inner[i].to) {
            uint32_t v = inner[i].vertex;
            PUSH(&scratch, edits, partner == NONE ? vertex_edit(v) : pair_key(partner, v));
        }
    return offer(owner, p, edits.at, edits.count, out);
}

/* At most 8 ways. */
static cln_status delete_at_frame(arena *owner, const prime_quotient *p, const frame *f,
                                  branches *out)
{
    const uint32_t *right = f->path + f->base;
    uint32_t part[] = {f->shallow, f->centre[0], f->path[1],  right[0],
                       f->path[0], right[1],     f->centre[1]};
    out->rule = RULE_FRAME;
    TRY(offer_thinnest_gap(owner, p, f, NONE, out));
    for (size_t i = 0; i < COUNT_OF(part) - (f->centre[0] == f->centre[1]); i++)
        TRY(offer(owner, p, &(uint64_t){vertex_edit(part[i])}, 1, out));
    return CLN_OK;
}

/* At most 6 ways: any other pair within the frame would close a hole without one of these. */
static cln_status complete_at_frame(arena *owner, const prime_quotient *p, const frame *f,
                                    branches *out)
{
    const uint32_t *right = f->path + f->base;
    out->rule = RULE_FRAME;
    TRY(offer_thinnest_gap(owner, p, f, f->shallow, out));
    TRY(offer_pair(owner, p, f->path[0], f->centre[1], out));
    TRY(offer_pair(owner, p, right[1], f->centre[0], out));
    TRY(offer_pair(owner, p, f->shallow, f->path[1], out));
    TRY(offer_pair(owner, p, f->shallow, right[0], out));
    return offer_pair(owner, p, f->path[1], right[0], out);
}

cln_status branch_on_prime(recognizer *r, arena *owner, problem kind, const prime_quotient *p,
                           branches *out, witness *small)
{
    frame f;
    TRY(find_frame(r, owner, p->graph, p->shape, &f, small));
    if (f.base && kind == DELETE_VERTICES)
        return delete_at_frame(owner, p, &f, out);
    if (f.base)
        return kind == ADD_EDGES ? complete_at_frame(owner, p, &f, out)
                                 : cut_base(owner, p, &f, out);
    if (!p->shape->ring || kind == ADD_EDGES)
        return CLN_INTERNAL_ERROR;
    return kind == DELETE_VERTICES ? cut_ring_vertices(owner, p, out)
                                   : cut_ring_edges(owner, p, out);
}
