#include "engine/solve.h"

#include <string.h>

#include "engine/exact/approx.h"
#include "engine/exact/step.h"
#include "engine/heuristic/sweep.h"
#include "engine/regions/auto.h"

/* A connected component that needs repair. */
typedef struct {
    instance instance;
    uint64_t swept; /* the size of a repair that is at hand */
} component;

typedef VEC(component) component_vec;

static cln_status list_components(search *s, arena *owner, const graph *g, component_vec *out)
{
    partition parts;
    id_vec faulty = {0};
    instance whole;
    TRY(instance_whole(owner, g, &whole));
    TRY(graph_components(owner, g, &parts));
    TRY(list_faulty_parts(&s->recognizer, owner, g, &parts, &faulty));
    for (size_t i = 0; i < faulty.count; i++) {
        SCRATCH(scratch);
        component c;
        uint32_t *order;
        TRY(instance_part(&s->recognizer, owner, &whole, group_members(&parts, faulty.at[i]),
                          group_size(&parts, faulty.at[i]), &c.instance));
        TRY(far_end_order(&scratch, &c.instance.graph, &order));
        TRY(repair_along(NULL, s->problem, &c.instance.graph, order, &c.swept, NULL));
        PUSH(owner, *out, c);
    }
    return CLN_OK;
}

static cln_status solve_exactly(search *s, const component_vec *parts, uint32_t most, repair *out)
{
    uint64_t upper = 0;
    out->lower_bound = parts->count;
    for (size_t i = 0; i < parts->count; i++)
        upper += parts->at[i].swept;
    for (const component *c = parts->at; c < END_OF(*parts); c++) {
        if (most != NONE && out->lower_bound > most)
            return CLN_NO;
        cln_status status = CLN_NO;
        uint32_t least = 1;
        if (!out->stopped && (most == NONE || upper > most)) {
            uint64_t allowed = most == NONE ? NONE - 1 : most - (out->lower_bound - 1);
            status = search_minimum(s, &c->instance, &least, (uint32_t)MIN(allowed, c->swept - 1));
            out->lower_bound += least - 1;
            out->stopped = status == CLN_UNDECIDED;
        }
        if (status < CLN_OK)
            return status;
        if (most != NONE && (out->lower_bound > most || (out->stopped && upper > most)))
            return out->lower_bound > most ? CLN_NO : CLN_UNDECIDED;
        if (status == CLN_OK)
            upper -= c->swept - least;
        else
            TRY(append_swept_repair(&s->memory, s->problem, &c->instance, &s->edits));
    }
    return CLN_OK;
}

static cln_status solve_approximately(search *s, const component_vec *parts, repair *out)
{
    for (size_t i = 0; i < parts->count; i++) {
        uint64_t least = 0;
        cln_status status = approximate(s, &parts->at[i].instance, &least);
        out->stopped |= status == CLN_UNDECIDED;
        out->lower_bound += MAX(least, 1);
        TRY(status == CLN_UNDECIDED ? CLN_OK : status);
    }
    return CLN_OK;
}

cln_status solve_graph(arena *owner, const graph *g, const solve_request *request, repair *out)
{
    if (request->engine == ENGINE_AUTO)
        return solve_by_regions(owner, g, request, out);
    SCRATCH(scratch);
    SEARCH(s, .problem = request->problem,
           .limit = limit_new(request->seconds, request->interrupt));
    s.recognizer.allows_rings = request->circular;
    component_vec parts = {0};
    *out = (repair){0};
    RESERVE(&s.memory, s.edits, 1);
    TRY(list_components(&s, &scratch, g, &parts));
    cln_status status = request->engine == ENGINE_APPROX
                            ? solve_approximately(&s, &parts, out)
                            : solve_exactly(&s, &parts, request->most, out);
    out->nodes = s.nodes;
    memcpy(out->uses, s.uses, sizeof s.uses);
    TRY(status);
    if (request->most != NONE && s.edits.count > request->most)
        return out->lower_bound > request->most ? CLN_NO : CLN_UNDECIDED;
    sort_keys(s.edits.at, s.edits.count);
    RESERVE(owner, out->edits, s.edits.count);
    out->edits.count = s.edits.count;
    memcpy(out->edits.at, s.edits.at, s.edits.count * sizeof *s.edits.at);
    return CLN_OK;
}
