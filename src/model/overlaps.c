#include "model/overlaps.h"

#include <stdlib.h>

void cln_overlaps_free(cln_overlaps *o)
{
    if (o)
        arena_free(&o->memory);
    free(o);
}

void add_counts(input_counts *sum, const input_counts *more)
{
    sum->records += more->records;
    sum->self += more->self;
    sum->duplicates += more->duplicates;
    sum->unmapped += more->unmapped;
    sum->secondary += more->secondary;
    sum->below_span += more->below_span;
    sum->below_identity += more->below_identity;
    sum->below_mapq += more->below_mapq;
    sum->below_weight += more->below_weight;
    sum->untrusted += more->untrusted;
    sum->on_reference += more->on_reference;
    sum->only_listed += more->only_listed;
}

/* Adds the arc of a hit to the row that starts at `row` and so far ends at *end. */
static inline void add_arc(graph *g, float *weights, uint64_t row, uint64_t *end, uint32_t partner,
                           const hit *h)
{
    bool fresh = *end == row || g->adjacent[*end - 1] != partner;
    if (fresh)
        g->adjacent[(*end)++] = partner;
    if (weights && (fresh || hit_weight(h) > weights[*end - 1]))
        weights[*end - 1] = hit_weight(h);
}

cln_status overlap_graph(arena *owner, const cln_overlaps *o, graph *out, float **weights)
{
    float *weight = NULL;
    out->n = o->clones;
    ALLOC(owner, out->first, (size_t)o->clones + 1);
    ALLOC(owner, out->adjacent, 2 * o->pair_count);
    if (weights) {
        ALLOC(owner, weight, 2 * o->pair_count);
        *weights = weight;
    }
    uint64_t end = 0;
    for (uint32_t c = 0; c < o->clones; out->first[++c] = end) {
        uint64_t row = end;
        for (uint64_t i = o->lower[c]; i < o->lower[c + 1]; i++)
            add_arc(out, weight, row, &end, o->hits[o->mirror[i]].a, &o->hits[o->mirror[i]]);
        for (uint64_t i = o->upper[c]; i < o->upper[c + 1]; i++)
            add_arc(out, weight, row, &end, o->hits[i].b, &o->hits[i]);
    }
    return CLN_OK;
}
