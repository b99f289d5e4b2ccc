/* A ring is unrolled along one of its holes, and one turn is cut from the model of that. */
#include "graph/rings.h"

#include "graph/unroll.h"

/* The hole dominates its component, and the neighbours that a vertex has on it are consecutive. */
typedef struct {
    uint32_t length;
    uint32_t *first, *count; /* by vertex: those neighbours, with itself if it is on the hole */
} hole_runs;

static cln_status measure_runs(arena *owner, const graph *g, const witness *hole, hole_runs *runs)
{
    uint32_t *last;
    runs->length = hole->count;
    ALLOC(owner, runs->first, g->n);
    ALLOC(owner, runs->count, g->n);
    ALLOC_NONE(owner, last, g->n);
    for (uint32_t i = 0; i < hole->count; i++) {
        if (!g->n) /* it has a hole */
            return CLN_INTERNAL_ERROR;
        uint32_t h = hole->vertex[i];
        for (uint64_t arc = g->first[h]; arc <= g->first[h + 1]; arc++) {
            uint32_t v = arc < g->first[h + 1] ? g->adjacent[arc] : h;
            if (last[v] == NONE || last[v] + 1 != i) /* of two starts, the later is the true one */
                runs->first[v] = i;
            last[v] = i;
            runs->count[v]++;
        }
    }
    return CLN_OK;
}

/* The runs of two neighbours touch on one side only, or they would close a short hole. */
static int turns_between(const void *context, uint32_t u, uint32_t v)
{
    const hole_runs *runs = context;
    int best = 0;
    int64_t most = INT64_MIN;
    for (int turn = -1; turn <= 1; turn++) {
        int64_t from = runs->first[v] + (int64_t)turn * runs->length;
        int64_t shared = MIN((int64_t)runs->first[u] + runs->count[u], from + runs->count[v]) -
                         MAX((int64_t)runs->first[u], from);
        if (shared > most) {
            most = shared;
            best = turn;
        }
    }
    return best;
}

/* The vertices that pass the end of a vertex of the hole are the same in every model. So the
 * cliques between two of its copies close up. */
static cln_status model_ring(recognizer *r, const graph *g, const witness *hole,
                             const uint32_t *label, ring_model *out, uint32_t *circle)
{
    SCRATCH(scratch);
    hole_runs runs;
    graph unrolled;
    interval_model m;
    TRY(measure_runs(&scratch, g, hole, &runs));
    TRY(unroll(&scratch, g, turns_between, &runs, TURNS + 2, &unrolled));
    cln_status status = recognize_interval(r, &unrolled, &scratch, &m, NULL);
    TRY(status == CLN_NO ? CLN_INTERNAL_ERROR : status);
    if (!g->n) /* it has a hole */
        return CLN_INTERNAL_ERROR;
    uint32_t h = hole->vertex[hole->count / 2] + g->n;
    for (uint32_t v = m.left[h] > m.left[h + g->n] ? 0 : unrolled.n; v < unrolled.n; v++) {
        uint32_t left = m.cliques - 1 - m.right[v];
        m.right[v] = m.cliques - 1 - m.left[v];
        m.left[v] = left;
    }
    uint32_t origin = m.right[h] + 1;
    *circle = m.right[h + g->n] + 1 - origin;
    for (uint32_t v = 0; v < unrolled.n; v++) {
        if (m.left[v] < origin || m.left[v] - origin >= *circle)
            continue;
        bool passes = m.right[v] - origin >= *circle;
        if (passes && v < g->n)
            return CLN_INTERNAL_ERROR;
        out->start[label[v % g->n]] = m.left[v] - origin;
        out->end[label[v % g->n]] =
            (passes ? m.right[v - g->n] + *circle : m.right[v]) + 1 - origin;
    }
    return CLN_OK;
}

cln_status model_rings(arena *owner, const graph *g, ring_model *out)
{
    RECOGNIZER(r);
    const partition *parts = &out->components;
    TRY(graph_components(owner, g, &out->components));
    ALLOC(owner, out->circle, parts->count);
    ALLOC(owner, out->start, g->n);
    ALLOC(owner, out->end, g->n);
    for (uint32_t part = 0; part < parts->count; part++) {
        SCRATCH(scratch);
        const uint32_t *members = group_members(parts, part);
        graph component;
        interval_model line;
        witness hole;
        TRY(induce(&r, &scratch, g, members, group_size(parts, part), &component));
        cln_status status = recognize_interval(&r, &component, &scratch, &line, &hole);
        for (uint32_t v = 0; status == CLN_OK && v < component.n; v++) {
            out->start[members[v]] = line.left[v];
            out->end[members[v]] = line.right[v] + 1;
        }
        if (status == CLN_NO)
            status = hole.kind == HOLE
                         ? model_ring(&r, &component, &hole, members, out, &out->circle[part])
                         : CLN_INTERNAL_ERROR;
        TRY(status);
    }
    return CLN_OK;
}
