#include "graph/decompose/auxiliary.h"

#include "graph/decompose/shallow_terminal.h"

static bool on_seam(const hole_spans *h, uint32_t v)
{
    return h->span[v].first <= 0;
}

static void number_copies(const graph *g, const hole_spans *h, const bool *omitted, lead_in lead,
                          auxiliary_graph *a)
{
    uint32_t count = lead == LEAD_CONTRACTED;
    a->original[0] = NONE;
    for (int lap = -1; lap <= 1; lap++)
        for (uint32_t v = 0; v < g->n; v++) {
            if (omitted[v] || lap == (on_seam(h, v) ? -1 : 1))
                continue;
            uint32_t *copy = &a->copies[(size_t)v * LAPS + (size_t)(lap + 1)];
            *copy = lap == -1 && lead == LEAD_CONTRACTED ? 0 : count++;
            if (*copy > 0 || lead == LEAD_COPIED) {
                a->original[*copy] = v;
                a->lap[*copy] = lap;
            }
        }
    a->g.n = count;
}

/* Appends the neighbours of a copy from `at` on. They ascend, since copies are numbered by lap and
 * then by original. */
static uint64_t fill_row(const graph *g, const hole_spans *h, auxiliary_graph *a, uint32_t x,
                         uint64_t at)
{
    uint32_t v = a->original[x], last = NONE;
    bool behind = false, ahead = false;
    FOR_NEIGHBOURS (u, g, v) {
        behind |= spans_meet(h, u, -1, v);
        ahead |= spans_meet(h, u, 1, v);
    }
    for (int laps = -behind; laps <= ahead; laps++)
        FOR_NEIGHBOURS (u, g, v) {
            uint32_t y = copy_in_lap(a, u, a->lap[x] + laps);
            if (y != NONE && y != last && spans_meet(h, u, laps, v))
                a->g.adjacent[at++] = last = y;
        }
    return at;
}

/* The row of the contracted lead-in: the seam's vertices that have a neighbour in lap -1. */
static uint64_t fill_lead_row(const graph *g, const hole_spans *h, auxiliary_graph *a)
{
    uint64_t at = 0;
    for (uint32_t v = 0; v < g->n; v++) {
        if (copy_in_lap(a, v, 1) == NONE)
            continue;
        FOR_NEIGHBOURS (u, g, v)
            if (copy_in_lap(a, u, -1) != NONE && spans_meet(h, u, -1, v)) {
                a->g.adjacent[at++] = copy_in_lap(a, v, 0);
                break;
            }
    }
    return at;
}

cln_status build_auxiliary(arena *owner, const graph *g, const hole_spans *h, const bool *omitted,
                           lead_in lead, auxiliary_graph *out)
{
    /* Each row is no longer than its original's, and that of w than the seam. */
    size_t copies = lead == LEAD_CONTRACTED, arcs = 0;
    for (uint32_t v = 0; v < g->n; v++)
        if (!omitted[v]) {
            bool twice = lead == LEAD_COPIED || on_seam(h, v);
            copies += 1 + twice;
            arcs += (size_t)degree(g, v) * (1 + twice) + on_seam(h, v);
        }
    ALLOC(owner, out->original, copies + 1);
    ALLOC(owner, out->lap, copies);
    ALLOC(owner, out->g.first, copies + 1);
    ALLOC(owner, out->g.adjacent, arcs);
    ALLOC_NONE(owner, out->copies, (size_t)g->n * LAPS);
    number_copies(g, h, omitted, lead, out);
    for (uint32_t x = 0; x < out->g.n; x++)
        out->g.first[x + 1] = out->original[x] == NONE ? fill_lead_row(g, h, out)
                                                       : fill_row(g, h, out, x, out->g.first[x]);
    return CLN_OK;
}

/* Lists the originals along a shortest path between two copies. */
static cln_status project_path(arena *owner, const auxiliary_graph *a, uint32_t from, uint32_t to,
                               id_vec *path)
{
    bool *blocked;
    ALLOC(owner, blocked, a->g.n);
    cln_status status = shortest_path(owner, &a->g, from, to, blocked, path);
    for (size_t i = 0; i < path->count; i++)
        path->at[i] = a->original[path->at[i]];
    return status == CLN_NO ? CLN_INTERNAL_ERROR : status;
}

cln_status require_long_lap(const prime_graph *p, const hole_spans *h, const auxiliary_graph *a)
{
    SCRATCH(scratch);
    id_vec walk = {0};
    uint32_t start = h->hole.vertex[0];
    TRY(project_path(&scratch, a, copy_in_lap(a, start, 0), copy_in_lap(a, start, 1), &walk));
    uint32_t edges = (uint32_t)walk.count - 1;
    return edges > LONGEST_SHORT_HOLE ? CLN_OK : small_witness_near(p, h->hole, walk.at, edges);
}

/* Where the first span of a hole of copies ends, the long hole has a vertex whose neighbourhood
 * holds a hole of the graph itself. That hole has a hub, which span_hole() refutes. */
static cln_status refute_hole(const prime_graph *p, const hole_spans *h, const auxiliary_graph *a,
                              const witness *copies)
{
    int64_t size = h->hole.count, end = INT64_MAX;
    for (uint32_t i = 0; i < copies->count; i++) {
        hole_span span = h->span[a->original[copies->vertex[i]]];
        end = MIN(end, span.first + span.length - 1 + a->lap[copies->vertex[i]] * size);
    }
    SCRATCH(scratch);
    uint32_t hub = h->hole.vertex[(end + size) % size];
    witness rim;
    hole_spans spans;
    cln_status status = recognize_subgraph(p->recognizer, p->g, p->g->adjacent + p->g->first[hub],
                                           degree(p->g, hub), &scratch, NULL, &rim);
    if (status == CLN_NO && rim.kind == HOLE)
        TRY(span_hole(p, &scratch, (track){rim.vertex, rim.count, true}, &spans));
    return status == CLN_NO_MEMORY ? status : CLN_INTERNAL_ERROR;
}

/* Two copies in the witness that are not adjacent though their originals are equal or adjacent;
 * false if there are none. `copy_of` is all NONE. */
static bool find_broken_pair(const graph *g, const hole_spans *h, const auxiliary_graph *a,
                             const witness *copies, uint32_t *copy_of, uint32_t pair[2])
{
    for (uint32_t i = 0; i < copies->count; i++) {
        uint32_t x = pair[0] = copies->vertex[i], v = a->original[x];
        pair[1] = copy_of[v];
        if (pair[1] != NONE)
            return true;
        copy_of[v] = x;
        FOR_NEIGHBOURS (u, g, v) {
            pair[1] = copy_of[u];
            if (pair[1] != NONE && !spans_meet(h, u, a->lap[pair[1]] - a->lap[x], v))
                return true;
        }
    }
    return false;
}

/* A chordal witness has a diameter of four at most, so a broken pair closes a walk of five edges
 * or fewer round the hole. Without one, the originals are the same witness. */
static cln_status refute_chordal_witness(const prime_graph *p, const hole_spans *h,
                                         const auxiliary_graph *a, witness *found)
{
    SCRATCH(scratch);
    uint32_t *copy_of, pair[2];
    ALLOC_NONE(&scratch, copy_of, p->g->n);
    if (find_broken_pair(p->g, h, a, found, copy_of, pair)) {
        id_vec walk = {0};
        TRY(project_path(&scratch, a, pair[0], pair[1], &walk));
        return small_witness_near(p, h->hole, walk.at, (uint32_t)walk.count);
    }
    for (uint32_t i = 0; i < found->count; i++)
        found->vertex[i] = a->original[found->vertex[i]];
    return reduce_to_small_witness(p, found);
}

cln_status refute_auxiliary(const prime_graph *p, const hole_spans *h, const auxiliary_graph *a)
{
    SCRATCH(scratch);
    witness found;
    cln_status status = recognize(p->recognizer, &a->g, &scratch, NULL, &found);
    if (status != CLN_NO)
        return status == CLN_OK ? CLN_INTERNAL_ERROR : status;
    return found.kind == HOLE ? refute_hole(p, h, a, &found)
                              : refute_chordal_witness(p, h, a, &found);
}
