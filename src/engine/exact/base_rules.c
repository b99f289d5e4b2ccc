/* Edge deletion at a minimal frame. docs/internals/frames.md proves the rule for long bases. */
#include "engine/exact/edge_cut.h"
#include "engine/exact/prime_rules.h"

/* How many vertices at each end of a long base are held to their side of the cut. The repair and
 * the cut each spoil at most k of b2 .. b(2k + 2), and the proof needs three more after one that is
 * unspoilt. */
static uint64_t held_length(uint32_t budget)
{
    return 2 * (uint64_t)budget + 5;
}

/* Offers the edges of the path l .. r that start at its vertices `from` to `to`. */
static cln_status offer_path(arena *owner, const prime_quotient *p, const frame *f, uint32_t from,
                             uint32_t to, branches *out)
{
    for (uint32_t i = from; i <= to; i++)
        TRY(offer_pair(owner, p, f->path[i], f->path[i + 1], out));
    return CLN_OK;
}

/* Offers the edges from the shallow terminal to its centres. */
static cln_status offer_stalk(arena *owner, const prime_quotient *p, const frame *f, branches *out)
{
    TRY(offer_pair(owner, p, f->shallow, f->centre[0], out));
    if (f->centre[0] != f->centre[1])
        TRY(offer_pair(owner, p, f->shallow, f->centre[1], out));
    return CLN_OK;
}

/* The common neighbours of the centres, less N[s], with the held ends as source and sink. */
static cln_status base_network(arena *owner, const prime_quotient *p, const frame *f, uint32_t held,
                               network *net)
{
    const graph *g = p->graph;
    bool *near;
    uint32_t *node;
    ALLOC(owner, near, g->n);
    ALLOC_NONE(owner, node, g->n);
    mark_closed_neighbourhood(g, f->centre[0], near, true);
    mark_closed_neighbourhood(g, f->shallow, near, false);
    FOR_NEIGHBOURS (v, g, f->centre[1])
        if (near[v])
            node[v] = v;
    for (uint32_t i = 0; i < held; i++) {
        node[f->path[1 + i]] = g->n;
        node[f->path[f->base - i]] = g->n + 1;
    }
    *net = (network){.nodes = g->n};
    for (uint32_t u = 0; u < g->n; u++)
        FOR_NEIGHBOURS (v, g, u)
            if (u < v && node[u] != NONE && node[v] != NONE && node[u] != node[v]) {
                uint64_t edit = pair_key(u, v);
                PUSH(owner, net->cables, (cable){{node[u], node[v]}, edit_cost(p, edit), edit});
            }
    return CLN_OK;
}

static cln_status cut_long_base(arena *owner, const prime_quotient *p, const frame *f,
                                branches *out)
{
    SCRATCH(scratch);
    uint32_t held = (uint32_t)held_length(p->budget);
    network net;
    key_vec cut = {0};
    uint64_t weight;
    TRY(base_network(&scratch, p, f, held, &net));
    cln_status status = minimum_cut(&scratch, &net, p->budget, &cut, &weight);
    if (status != CLN_NO) {
        TRY(status);
        TRY(offer(owner, p, cut.at, cut.count, out));
    }
    out->rule = RULE_LONG_BASE;
    TRY(offer_stalk(owner, p, f, out));
    TRY(offer_path(owner, p, f, 0, held - 1, out));
    return offer_path(owner, p, f, f->base + 1 - held, f->base, out);
}

cln_status cut_base(arena *owner, const prime_quotient *p, const frame *f, branches *out)
{
    if (f->base > 2 * held_length(p->budget))
        return cut_long_base(owner, p, f, out);
    /* The three paths that make s, l and r an asteroidal triple. */
    out->rule = RULE_SHORT_BASE;
    TRY(offer_stalk(owner, p, f, out));
    TRY(offer_path(owner, p, f, 0, f->base, out));
    TRY(offer_pair(owner, p, f->centre[0], f->path[1], out));
    return offer_pair(owner, p, f->centre[1], f->path[f->base], out);
}
