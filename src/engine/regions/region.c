#include "engine/regions/region.h"

#include "engine/common/lists.h"
#include "engine/regions/cover.h"

enum {
    /* Every vertex of a small witness is within two steps of a central one. */
    RADIUS = 2,
    /* In volumes of the scope: keeps hubs and repeats from making a neighbourhood global. */
    NEIGHBOURHOOD = 48,
    PACKED_NEIGHBOURHOOD = 6, /* the packing settles all that it holds, so it must hold less */
    /* So many long holes in one region are taken for a ring. */
    RING_HOLES = 3,
    /* Past this many deletions, the search pays for the fractional packing. */
    FEW_DELETIONS = 1,
};

/* A ring has as many holes side by side as it is thick, and the ring rules cut them all at once. */
cln_status widen_scope(region *r, const surroundings *around, problem p, const witness *w)
{
    SCRATCH(scratch);
    id_vec added = {0};
    TRY(append_ids(&scratch, &added, w->vertex, w->count));
    if (p != ADD_EDGES && w->kind == HOLE && w->count > LOCAL_WITNESS &&
        ++r->long_holes >= RING_HOLES)
        TRY(grow_ball(around->explorer, &scratch, around->graph, around->fence, 1, UINT64_MAX,
                      &added));
    return unite_ids(&r->memory, &r->scope, added.at, added.count);
}

static void drop_foreign_vertices(id_vec *scope, fence f)
{
    size_t kept = 0;
    for (size_t i = 0; i < scope->count; i++)
        if (is_open(f, scope->at[i]))
            scope->at[kept++] = scope->at[i];
    scope->count = kept;
}

static cln_status instance_on(const surroundings *around, arena *owner, const id_vec *vertices,
                              instance *out)
{
    out->label = vertices->at;
    return induce(&around->explorer->recognizer, owner, around->graph, vertices->at,
                  (uint32_t)vertices->count, &out->graph);
}

static cln_status solve_scope(const region *r, const surroundings *around, search *s, uint32_t most,
                              proposal *out)
{
    SCRATCH(scratch);
    instance scope;
    uint32_t least = out->bound;
    TRY(instance_on(around, &scratch, &r->scope, &scope));
    s->edits.count = 0;
    cln_status status = search_minimum(s, &scope, &least, most);
    if (least > out->bound) {
        out->bound = least;
        out->core.count = 0;
        TRY(append_ids(&s->memory, &out->core, r->scope.at, r->scope.count));
    }
    TRY(status);
    out->edits.count = 0;
    return append_edits(&s->memory, &out->edits, &s->edits);
}

/* CLN_NO if the edits leave a witness, which is then in the scope. */
static cln_status test_neighbourhood(region *r, const surroundings *around, search *s,
                                     const instance *near)
{
    SCRATCH(scratch);
    instance repaired;
    witness w;
    TRY(spend(&s->limit, &near->graph));
    TRY(instance_edited(&s->recognizer, &scratch, s->problem, near, s->edits.at, s->edits.count,
                        &repaired));
    cln_status status = recognize(&s->recognizer, &repaired.graph, &scratch, NULL, &w);
    if (status != CLN_NO)
        return status;
    for (uint32_t i = 0; i < w.count; i++)
        w.vertex[i] = repaired.label[w.vertex[i]];
    TRY(widen_scope(r, around, s->problem, &w));
    return CLN_NO;
}

/* Leaves some work to the paper's search, and a quarter near a ring, where its rules are better. */
static cln_status cover_neighbourhood(region *r, search *s, const instance *near, proposal *out)
{
    SCRATCH(scratch);
    cover found = {.bound = out->bound};
    uint64_t saved = s->limit.work / (r->long_holes ? 4 : 64);
    s->limit.work -= saved;
    cln_status status = cover_witnesses(s, &scratch, near, &found);
    s->limit.work += saved;
    if (status < CLN_OK)
        return status;
    out->bound = found.bound;
    TRY(unite_ids(&s->memory, &out->core, found.core.at, found.core.count));
    TRY(unite_ids(&s->memory, &out->core, found.deleted.at, found.deleted.count));
    TRY(unite_ids(&r->memory, &r->scope, out->core.at, out->core.count));
    if (found.repaired)
        out->edits.count = 0;
    for (size_t i = 0; i < found.deleted.count; i++)
        PUSH(&s->memory, out->edits, vertex_edit(found.deleted.at[i]));
    return status;
}

/* CLN_NO if the scope has outgrown its neighbourhood. */
static cln_status solve_within_neighbourhood(region *r, const surroundings *around, search *s,
                                             proposal *out)
{
    SCRATCH(scratch);
    id_vec ball = {0};
    instance near;
    TRY(append_ids(&scratch, &ball, r->scope.at, r->scope.count));
    TRY(grow_ball(around->explorer, &scratch, around->graph, around->fence, RADIUS,
                  (s->problem == DELETE_VERTICES ? PACKED_NEIGHBOURHOOD : NEIGHBOURHOOD) *
                      volume_of(around->graph, &r->scope),
                  &ball));
    TRY(instance_on(around, &scratch, &ball, &near));
    bool may_cover = s->problem == DELETE_VERTICES;
    for (uint32_t long_holes = r->long_holes;;) {
        if (may_cover && out->bound > FEW_DELETIONS) {
            cln_status covered = cover_neighbourhood(r, s, &near, out);
            if (covered != CLN_UNDECIDED)
                return covered;
            may_cover = false;
        }
        cln_status status = solve_scope(r, around, s, may_cover ? FEW_DELETIONS : NONE - 1, out);
        if (status == CLN_NO)
            continue;
        TRY(status);
        status = test_neighbourhood(r, around, s, &near);
        if (status != CLN_NO || (r->long_holes > long_holes && r->long_holes >= RING_HOLES))
            return status;
    }
}

cln_status solve_region(region *r, const surroundings *around, search *s, proposal *out)
{
    *out = (proposal){.bound = r->bound};
    TRY(append_edits(&s->memory, &out->edits, &r->edits));
    drop_foreign_vertices(&r->scope, around->fence);
    cln_status status;
    do
        status = solve_within_neighbourhood(r, around, s, out);
    while (status == CLN_NO);
    out->settled = status == CLN_OK;
    return status == CLN_UNDECIDED ? CLN_OK : status;
}
