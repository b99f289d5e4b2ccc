/* What the rules for prime graphs share. */
#ifndef ENGINE_EXACT_PRIME_RULES_H
#define ENGINE_EXACT_PRIME_RULES_H

#include "engine/exact/rules.h"
#include "graph/decompose/frame.h"

static inline uint64_t edit_cost(const prime_quotient *p, uint64_t edit)
{
    uint32_t u = key_high(edit), v = key_low(edit);
    return u == v ? p->weight[u] : (uint64_t)p->weight[u] * p->weight[v];
}

/* Adds the edits as one alternative, unless they cost more than the budget. */
cln_status offer(arena *, const prime_quotient *, const uint64_t *edits, size_t count, branches *);

static inline cln_status offer_pair(arena *owner, const prime_quotient *p, uint32_t u, uint32_t v,
                                    branches *out)
{
    return offer(owner, p, &(uint64_t){pair_key(u, v)}, 1, out);
}

/* Edge deletion at a minimal frame. */
cln_status cut_base(arena *, const prime_quotient *, const frame *, branches *);

/* The two deletions, for a ring whose only witnesses are its holes. */
cln_status cut_ring_vertices(arena *, const prime_quotient *, branches *);
cln_status cut_ring_edges(arena *, const prime_quotient *, branches *);

#endif
