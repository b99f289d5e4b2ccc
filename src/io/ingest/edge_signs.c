#include "io/ingest/edge_signs.h"

/* Probabilities that pass any cutoff in use lie below this, and shares of a clone above it. */
#define SMALL_WEIGHT 0.01F

cln_status note_edge(worker_hits *h, const hit *edge)
{
    edge_tally *t = &h->edges;
    t->pairs++;
    t->beyond_one += edge->weight < 0 || edge->weight > 1;
    /* 0 may be a count, or a probability that has underflowed, so it has no vote. */
    t->small += edge->weight > 0 && edge->weight < SMALL_WEIGHT;
    t->large += edge->weight >= SMALL_WEIGHT;
    TRY(note_role(h, edge->a, ROLE_FIRST));
    return note_role(h, edge->b, ROLE_SECOND);
}

edge_signs read_edge_signs(const worker_hits *workers, unsigned threads, uint32_t clones)
{
    edge_tally sum = {0};
    for (const worker_hits *h = workers; h < workers + threads; h++) {
        sum.pairs += h->edges.pairs;
        sum.beyond_one += h->edges.beyond_one;
        sum.small += h->edges.small;
        sum.large += h->edges.large;
    }
    edge_signs signs = {.like_probabilities =
                            sum.pairs && !sum.beyond_one && sum.small >= sum.large,
                        .columns_apart = sum.pairs > 1};
    for (uint32_t id = 0; id < clones && signs.columns_apart; id++) {
        int role = 0;
        for (const worker_hits *h = workers; h < workers + threads; h++)
            role |= id < h->roles.count ? h->roles.at[id] : 0;
        signs.columns_apart = !(role & ROLE_FIRST) || !(role & ROLE_SECOND);
    }
    return signs;
}
