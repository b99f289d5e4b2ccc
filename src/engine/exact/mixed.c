#include "engine/exact/mixed.h"

typedef enum { FREE, MADE, BARRED } edit_state;

typedef struct {
    recognizer *recognizer;
    const graph *graph;
    const priced_edit *allowed;
    uint32_t count;
    limit *limit;
    keyed_id *by_cost;
    uint8_t *state;
    mixed_repair *best;
} mixed_search;

/* Marks the vertices of a witness in the graph as edited so far. CLN_OK if there is none. */
static cln_status find_witness(const mixed_search *s, bool *in_witness)
{
    SCRATCH(scratch);
    uint64_t *pairs;
    uint32_t *kept, toggled = 0, count = 0;
    ALLOC(&scratch, pairs, s->count);
    ALLOC(&scratch, kept, s->graph->n);
    for (uint32_t i = 0; i < s->count; i++) {
        uint64_t edit = s->allowed[i].edit;
        if (s->state[i] == MADE && key_high(edit) == key_low(edit))
            kept[key_low(edit)] = NONE;
        else if (s->state[i] == MADE)
            pairs[toggled++] = edit;
    }
    for (uint32_t v = 0; v < s->graph->n; v++)
        if (kept[v] != NONE)
            kept[count++] = v;
    graph edited;
    witness found;
    TRY(graph_toggle(&scratch, s->graph, pairs, toggled, &edited));
    cln_status status =
        recognize_subgraph(s->recognizer, &edited, kept, count, &scratch, NULL, &found);
    for (uint32_t i = 0; status == CLN_NO && i < found.count; i++)
        in_witness[found.vertex[i]] = true;
    return status;
}

/* Each level makes an edit, so the depth is at most their number. Once an edit has been tried, its
 * later siblings go without it. */
static cln_status branch(const mixed_search *s, uint64_t cost)
{
    SCRATCH(scratch);
    bool *in_witness;
    id_vec tried = {0};
    TRY(spend(s->limit, s->graph));
    ALLOC(&scratch, in_witness, s->graph->n);
    cln_status status = find_witness(s, in_witness);
    if (status == CLN_OK) {
        s->best->cost = cost;
        for (uint32_t i = 0; i < s->count; i++)
            s->best->chosen[i] = s->state[i] == MADE;
    }
    if (status != CLN_NO)
        return status;
    for (const keyed_id *e = s->by_cost; e < s->by_cost + s->count && e->key < s->best->cost - cost;
         e++) {
        uint64_t edit = s->allowed[e->id].edit;
        if (s->state[e->id] != FREE || !in_witness[key_high(edit)] || !in_witness[key_low(edit)])
            continue;
        s->state[e->id] = MADE;
        TRY(branch(s, cost + e->key));
        s->state[e->id] = BARRED;
        PUSH(&scratch, tried, e->id);
    }
    for (size_t i = 0; i < tried.count; i++)
        s->state[tried.at[i]] = FREE;
    return CLN_OK;
}

cln_status cheapest_repair(recognizer *r, arena *owner, const graph *g, const priced_edit *allowed,
                           uint32_t count, uint64_t below, limit *l, mixed_repair *out)
{
    SCRATCH(scratch);
    mixed_search s = {r, g, allowed, count, l, .best = out};
    out->cost = below;
    ALLOC(owner, out->chosen, count);
    ALLOC(&scratch, s.by_cost, count);
    ALLOC(&scratch, s.state, count);
    for (uint32_t i = 0; i < count; i++)
        s.by_cost[i] = (keyed_id){allowed[i].cost, i};
    TRY(sort_keyed(s.by_cost, count));
    if (below)
        TRY(branch(&s, 0));
    return out->cost < below ? CLN_OK : CLN_NO;
}
