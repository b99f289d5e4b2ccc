#include "engine/heuristic/patch.h"

#include "engine/common/instance.h"
#include "engine/common/lists.h"
#include "engine/heuristic/heuristic.h"

/* A witness with its neighbours; or the witness alone, if they would close the ring. */
static cln_status surround(recognizer *r, arena *owner, const instance *in, const witness *w,
                           instance *out)
{
    SCRATCH(scratch);
    id_vec near = {0};
    witness found;
    for (uint32_t i = 0; i < w->count; i++)
        TRY(append_ids(&scratch, &near, in->graph.adjacent + in->graph.first[w->vertex[i]],
                       degree(&in->graph, w->vertex[i])));
    TRY(unite_ids(&scratch, &near, w->vertex, w->count));
    TRY(instance_part(r, owner, in, near.at, (uint32_t)near.count, out));
    cln_status status = recognize_interval(r, &out->graph, &scratch, NULL, &found);
    if (status != CLN_NO || found.kind != HOLE || is_small(&found))
        return status == CLN_NO ? CLN_OK : status;
    near.count = 0;
    TRY(unite_ids(&scratch, &near, w->vertex, w->count));
    return instance_part(r, owner, in, near.at, (uint32_t)near.count, out);
}

static cln_status patch_witnesses(arena *owner, problem p, const graph *g, limit *l, key_vec *edits)
{
    SCRATCH(current);
    RECOGNIZER(r);
    instance rest;
    r.allows_rings = true;
    TRY(instance_whole(&current, g, &rest));
    for (;;) {
        SCRATCH(scratch);
        SCRATCH(following);
        witness w;
        key_vec more = {0};
        instance part = rest;
        cln_status status = recognize(&r, &rest.graph, &scratch, NULL, &w);
        if (status != CLN_NO)
            return status;
        if (spend(l, &rest.graph) == CLN_OK)
            TRY(surround(&r, &scratch, &rest, &w, &part));
        limit time = with_work(l, UINT64_MAX);
        TRY(heuristic_repair(&scratch, p, &part.graph, &time, &more));
        for (size_t i = 0; i < more.count; i++)
            more.at[i] = labelled(&part, more.at[i]);
        TRY(append_edits(owner, edits, &more));
        TRY(instance_edited(&r, &following, p, &rest, more.at, more.count, &rest));
        SWAP(arena, current, following);
    }
}

/* Whatever a vertex completes lies within this many steps of it. */
enum { WITNESS_DIAMETER = 4 };

static cln_status fits_back(recognizer *r, const graph *g, bool *gone, uint32_t v, limit *l)
{
    SCRATCH(scratch);
    id_vec ball = {0};
    PUSH(&scratch, ball, v);
    for (size_t step = 0, next = 0; step < WITNESS_DIAMETER; step++)
        for (size_t end = ball.count; next < end; next++)
            FOR_NEIGHBOURS (u, g, ball.at[next])
                if (!gone[u]) {
                    gone[u] = true;
                    PUSH(&scratch, ball, u);
                }
    for (size_t i = 1; i < ball.count; i++) {
        gone[ball.at[i]] = false;
        charge(l, degree(g, ball.at[i]));
    }
    return recognize_subgraph(r, g, ball.at, (uint32_t)ball.count, NULL, NULL, NULL);
}

/* A patch may have cut the ring, since a cut mends any line. */
static cln_status put_back(const graph *g, limit *l, key_vec *edits)
{
    SCRATCH(scratch);
    RECOGNIZER(r);
    bool *gone;
    size_t kept = 0;
    r.allows_rings = true;
    ALLOC(&scratch, gone, g->n);
    for (size_t i = 0; i < edits->count; i++)
        gone[key_low(edits->at[i])] = true;
    for (size_t i = 0; i < edits->count; i++) {
        uint32_t v = key_low(edits->at[i]);
        cln_status status = is_out_of_time(l) || !l->work ? CLN_NO : fits_back(&r, g, gone, v, l);
        if (status < CLN_OK)
            return status;
        gone[v] = status == CLN_NO;
        if (gone[v])
            edits->at[kept++] = edits->at[i];
    }
    edits->count = kept;
    return CLN_OK;
}

cln_status patch_rings(arena *owner, problem p, const graph *g, limit *l, key_vec *edits)
{
    limit patching = *l;
    TRY(patch_witnesses(owner, p, g, &patching, edits));
    return p == DELETE_VERTICES ? put_back(g, l, edits) : CLN_OK;
}
