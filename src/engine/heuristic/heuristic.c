#include "engine/heuristic/heuristic.h"

#include <string.h>

#include "base/modular.h"
#include "engine/heuristic/forest.h"
#include "engine/heuristic/orders.h"
#include "engine/heuristic/sift.h"
#include "engine/heuristic/sweep.h"

enum {
    /* Small graphs get one first order and no more: the search behind it does the rest. */
    FEW_VERTICES = 32,
    SMOOTHING_ROUNDS = 60,
    /* Sloan's weight doubles from this share of n up to n. */
    WEIGHT_RANGE = 128,
    /* A completion below this share of the edges only mends local gaps, and needs no folding. */
    LOCAL_SHARE = 8,
    FOLDINGS = 3
};

/* The best order so far. Vertex deletion starts from an order that is good for edge deletion. */
typedef struct {
    problem problem;
    const graph *graph;
    const limit *limit;
    uint32_t *best;
    uint64_t cost;
} contest;

static cln_status enter(contest *c, const uint32_t *order)
{
    uint64_t cost;
    TRY(repair_along(NULL, c->problem, c->graph, order, &cost, NULL));
    if (cost < c->cost) {
        c->cost = cost;
        memcpy(c->best, order, c->graph->n * sizeof *order);
    }
    return CLN_OK;
}

static cln_status enter_both_ways(contest *c, uint32_t *guide)
{
    SCRATCH(scratch);
    uint32_t n = c->graph->n, *order;
    ALLOC(&scratch, order, n);
    for (int way = 0; way < 2 && !is_out_of_time(c->limit); way++) {
        TRY(left_end_order(c->graph, guide, order));
        TRY(enter(c, order));
        for (uint64_t weight = 1 + n / WEIGHT_RANGE;
             c->problem == ADD_EDGES && weight < n && !is_out_of_time(c->limit); weight *= 2) {
            TRY(narrow_front_order(c->graph, guide, weight, order));
            TRY(enter(c, order));
            if (c->cost < edge_count(c->graph) / LOCAL_SHARE)
                break;
        }
        for (uint32_t i = 0; i < n / 2; i++)
            SWAP(uint32_t, guide[i], guide[n - 1 - i]);
    }
    return CLN_OK;
}

/* The lines of the forest, one after another. */
static cln_status order_by_forest(const graph *g, uint32_t *order)
{
    SCRATCH(scratch);
    support backing;
    forest trees;
    rough_lines lines;
    keyed_id *keys;
    TRY(weigh_overlaps(&scratch, g, NULL, 1, &backing));
    TRY(grow_forest(&scratch, &backing, (forest_rules){.trust_lone = true}, &trees));
    TRY(order_trees(&scratch, &trees, &lines));
    ALLOC(&scratch, keys, g->n);
    for (uint32_t v = 0; v < g->n; v++) {
        int64_t middle = wrap((lines.start[v] + lines.end[v]) / 4, lines.circle[lines.line[v]] / 2);
        keys[v] = (keyed_id){key_of(lines.line[v], (uint32_t)MAX(middle, 0)), v};
    }
    TRY(sort_keyed(keys, g->n));
    for (uint32_t i = 0; i < g->n; i++)
        order[i] = keys[i].id;
    return CLN_OK;
}

static cln_status find_order(contest *c)
{
    SCRATCH(scratch);
    const graph *g = c->graph;
    uint32_t *guide;
    TRY(far_end_order(&scratch, g, &guide));
    TRY(enter(c, guide));
    if (g->n <= FEW_VERTICES || g->first[g->n] >= NONE || is_out_of_time(c->limit))
        return CLN_OK;
    TRY(order_by_forest(g, guide));
    TRY(enter_both_ways(c, guide));
    TRY(straighten_order(g, c->limit, guide));
    TRY(enter_both_ways(c, guide));
    /* Completion cannot drop a far edge, so the line may have to fold to shorten it. */
    for (int turn = 0;
         c->problem == ADD_EDGES && turn < FOLDINGS && c->cost > edge_count(g) / LOCAL_SHARE;
         turn++) {
        memcpy(guide, c->best, g->n * sizeof *guide);
        TRY(smooth_order(g, c->limit, SMOOTHING_ROUNDS, guide));
        TRY(enter_both_ways(c, guide));
    }
    return CLN_OK;
}

cln_status heuristic_repair(arena *owner, problem p, const graph *g, limit *l, key_vec *edits)
{
    SCRATCH(scratch);
    RECOGNIZER(r);
    cln_status status = recognize(&r, g, NULL, NULL, NULL);
    if (status != CLN_NO)
        return status;
    contest c = {p == ADD_EDGES ? ADD_EDGES : DELETE_EDGES, g, l, .cost = UINT64_MAX};
    ALLOC(&scratch, c.best, g->n);
    TRY(find_order(&c));
    TRY(sift_order(c.problem, g, l, c.best));
    TRY(p == DELETE_VERTICES ? exchange_vertices(owner, g, l, c.best, edits)
                             : repair_along(owner, p, g, c.best, &c.cost, edits));
    sort_keys(edits->at, edits->count);
    return CLN_OK;
}
