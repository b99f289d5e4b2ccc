/* Models of graphs that need no edit. */
#include "layout/ranks/lay_out.h"

#include "graph/unroll.h"
#include "model/circle.h"

/* Twice the middle of the stretch of the hole that each vertex meets. CLN_NO unless each meets one
 * stretch, short of the whole. */
static cln_status locate_on_hole(const graph *g, const witness *hole, int64_t *middle)
{
    SCRATCH(scratch);
    uint32_t *last_met, *met, *stretches;
    ALLOC_NONE(&scratch, last_met, g->n);
    ALLOC(&scratch, met, g->n);
    ALLOC(&scratch, stretches, g->n);
    for (uint32_t i = 0; i <= hole->count; i++) {
        uint32_t h = hole->vertex[i % hole->count];
        for (uint64_t arc = g->first[h]; arc <= g->first[h + 1]; arc++) {
            uint32_t v = arc < g->first[h + 1] ? g->adjacent[arc] : h;
            if (i && last_met[v] != i - 1) {
                stretches[v]++;
                middle[v] = 2 * (int64_t)i;
            }
            met[v] += i > 0;
            last_met[v] = i;
        }
    }
    for (uint32_t v = 0; v < g->n; v++) {
        if (stretches[v] != 1)
            return CLN_NO;
        middle[v] = wrap(middle[v] + met[v] - 1, 2 * (int64_t)hole->count);
    }
    return CLN_OK;
}

typedef struct {
    int64_t *middle, turn;
} hole_positions;

/* An edge joins the copies that lie closest. */
static int turns_between(const void *context, uint32_t u, uint32_t v)
{
    const hole_positions *p = context;
    int64_t apart = p->middle[v] - p->middle[u];
    return (int)((short_way(apart, p->turn) - apart) / p->turn);
}

/* Glues the cliques [from, to) into a circle. CLN_NO unless each vertex becomes one arc. */
static cln_status roll_up(const interval_model *m, uint32_t n, int64_t from, int64_t to,
                          placement *places)
{
    for (uint32_t v = 0; v < n; v++) {
        placement part[TURNS];
        uint32_t parts = 0;
        for (uint32_t copy = v; copy < TURNS * n; copy += n) {
            part[parts].start = MAX(m->left[copy], from) - from;
            part[parts].end = MIN((int64_t)m->right[copy] + 1, to) - from;
            parts += part[parts].start < part[parts].end;
        }
        if (parts == 2 && part[0].start < part[1].start)
            SWAP(placement, part[0], part[1]);
        if (parts != 1 && (parts != 2 || part[0].end != to - from || part[1].start))
            return CLN_NO;
        places[v].start = part[0].start;
        places[v].end = part[0].end + (parts == 2 ? part[1].end : 0);
    }
    return CLN_OK;
}

/* A vertex of the hole lies in no module but a clique, so its left end parts the cliques in the
 * same way in every turn. Arcs that meet are adjacent by construction; the converse is checked. */
static cln_status circular_model(recognizer *r, const graph *g, const witness *hole,
                                 placement *places, int64_t *circle)
{
    SCRATCH(scratch);
    graph unrolled;
    interval_model model;
    hole_positions on_hole = {.turn = 2 * (int64_t)hole->count};
    ALLOC(&scratch, on_hole.middle, g->n);
    TRY(locate_on_hole(g, hole, on_hole.middle));
    TRY(unroll(&scratch, g, turns_between, &on_hole, TURNS, &unrolled));
    TRY(recognize(r, &unrolled, &scratch, &model, NULL));
    uint32_t seam = hole->vertex[hole->count / 2];
    int64_t from = model.left[seam + g->n], to = model.left[seam + 2 * g->n];
    if (from > to)
        SWAP(int64_t, from, to);
    TRY(roll_up(&model, g->n, from, to, places));
    *circle = to - from;
    for (uint32_t v = 0; v < g->n; v++)
        FOR_NEIGHBOURS (u, g, v)
            if (!places_meet(&places[v], &places[u], *circle))
                return CLN_NO;
    return CLN_OK;
}

cln_status exact_model(recognizer *r, const graph *g, placement *places, int64_t *circle)
{
    SCRATCH(scratch);
    interval_model model;
    witness found;
    *circle = 0;
    cln_status status = recognize(r, g, &scratch, &model, &found);
    if (status == CLN_NO && found.kind == HOLE && g->n < NONE / TURNS)
        return circular_model(r, g, &found, places, circle);
    for (uint32_t v = 0; status == CLN_OK && v < g->n; v++) {
        places[v].start = model.left[v];
        places[v].end = (int64_t)model.right[v] + 1;
    }
    return status;
}
