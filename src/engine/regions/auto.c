#include "engine/regions/auto.h"

#include <string.h>

#include "engine/common/lists.h"
#include "engine/exact/approx.h"
#include "engine/exact/packing.h"
#include "engine/exact/step.h"
#include "engine/heuristic/heuristic.h"
#include "engine/heuristic/patch.h"
#include "engine/regions/conflicts.h"

enum {
    /* The default effort: a few seconds for any graph, and more for each vertex and edge. */
    BASE_EFFORT = 100000000,
    EFFORT_PER_ITEM = 300,
    /* The effort is doubled up to three times while the gap is under this share of the repair. */
    PROMISING_SHARE = 3,
    MOST_HELPINGS = 4,
    /* A component of up to this many vertices is one region from the start. */
    SMALL_COMPONENT = 16,
    /* A hasty completion can have n^2 / 6 edits, which take far longer than this to write. */
    COMPLETION_SECONDS = 3,
};

/* What is left of a graph after the reductions, and the best that is known of each component. */
typedef struct {
    problem problem;
    arena *memory;
    recognizer *recognizer;
    instance kernel;
    partition parts;
    uint64_t *lower, *upper; /* by component */
    key_vec best;            /* a repair of the kernel, once there is one */
} kernel_bounds;

/* A vertex that is adjacent to all others of its component fits any line of them, and a component
 * that is an interval graph needs nothing. */
static cln_status reduce(kernel_bounds *s, const graph *g)
{
    SCRATCH(scratch);
    partition parts;
    id_vec kept = {0}, faulty = {0};
    instance whole;
    TRY(instance_whole(&scratch, g, &whole));
    instance rest = whole;
    TRY(graph_components(&scratch, g, &parts));
    for (uint32_t v = 0; v < g->n; v++)
        if (s->recognizer->allows_rings || degree(g, v) + 1 < group_size(&parts, parts.group_of[v]))
            PUSH(&scratch, kept, v);
    if (kept.count < g->n) {
        TRY(instance_part(s->recognizer, &scratch, &whole, kept.at, (uint32_t)kept.count, &rest));
        TRY(graph_components(&scratch, &rest.graph, &parts));
    }
    TRY(list_faulty_parts(s->recognizer, &scratch, &rest.graph, &parts, &faulty));
    kept.count = 0;
    for (size_t i = 0; i < faulty.count; i++)
        TRY(append_ids(&scratch, &kept, group_members(&parts, faulty.at[i]),
                       group_size(&parts, faulty.at[i])));
    sort_ids(kept.at, kept.count);
    TRY(instance_part(s->recognizer, s->memory, &rest, kept.at, (uint32_t)kept.count, &s->kernel));
    TRY(graph_components(s->memory, &s->kernel.graph, &s->parts));
    ALLOC(s->memory, s->lower, s->parts.count);
    ALLOC(s->memory, s->upper, s->parts.count);
    for (uint32_t part = 0; part < s->parts.count; part++) {
        s->lower[part] = 1;
        s->upper[part] = UINT64_MAX;
    }
    return CLN_OK;
}

static uint64_t proven_bound(const kernel_bounds *s)
{
    uint64_t sum = 0;
    for (uint32_t part = 0; part < s->parts.count; part++)
        sum += s->lower[part];
    return sum;
}

/* Takes disjoint subgraphs, each given by one of its vertices as key_of(vertex, bound). */
static cln_status offer_bounds(kernel_bounds *s, const key_vec *shares)
{
    SCRATCH(scratch);
    uint64_t *sum;
    ALLOC(&scratch, sum, s->parts.count);
    for (size_t i = 0; i < shares->count; i++)
        sum[s->parts.group_of[key_high(shares->at[i])]] += key_low(shares->at[i]);
    for (uint32_t part = 0; part < s->parts.count; part++)
        s->lower[part] = MAX(s->lower[part], sum[part]);
    return CLN_OK;
}

static cln_status offer_region_bounds(kernel_bounds *s, const conflicts *c)
{
    SCRATCH(scratch);
    key_vec shares = {0};
    for (size_t i = 0; i < c->regions.count; i++)
        if (c->regions.at[i].state != REGION_MERGED)
            PUSH(&scratch, shares, key_of(c->regions.at[i].core.at[0], c->regions.at[i].bound));
    return offer_bounds(s, &shares);
}

/* NONE for an edge between components, which no repair needs. */
static uint32_t part_of_edit(const kernel_bounds *s, uint64_t edit)
{
    uint32_t part = s->parts.group_of[key_low(edit)];
    return part == s->parts.group_of[key_high(edit)] ? part : NONE;
}

/* Takes a repair of the kernel for those components in which it is the best so far. */
static cln_status offer_repair(kernel_bounds *s, const key_vec *edits)
{
    SCRATCH(scratch);
    uint64_t *cost;
    size_t kept = 0;
    ALLOC(&scratch, cost, s->parts.count);
    for (size_t i = 0; i < edits->count; i++)
        if (part_of_edit(s, edits->at[i]) != NONE)
            cost[part_of_edit(s, edits->at[i])]++;
    for (size_t i = 0; i < s->best.count; i++) {
        uint32_t part = part_of_edit(s, s->best.at[i]);
        if (cost[part] >= s->upper[part])
            s->best.at[kept++] = s->best.at[i];
    }
    s->best.count = kept;
    for (size_t i = 0; i < edits->count; i++) {
        uint32_t part = part_of_edit(s, edits->at[i]);
        if (part != NONE && cost[part] < s->upper[part])
            PUSH(s->memory, s->best, edits->at[i]);
    }
    for (uint32_t part = 0; part < s->parts.count; part++)
        s->upper[part] = MIN(s->upper[part], cost[part]);
    return CLN_OK;
}

static bool has_repair(const kernel_bounds *s)
{
    return s->upper[0] != UINT64_MAX;
}

static limit time_for_repair(const kernel_bounds *s, const limit *time)
{
    if (s->problem != ADD_EDGES || has_repair(s))
        return *time;
    limit least = limit_new(COMPLETION_SECONDS, NULL);
    bool too_soon = time->deadline > 0 && time->deadline < least.deadline;
    return too_soon || is_out_of_time(time) ? least : *time;
}

static uint64_t default_effort(const graph *g)
{
    return BASE_EFFORT + EFFORT_PER_ITEM * (g->n + edge_count(g));
}

/* Completes some edits to a repair. All edits are of one kind, so none undoes another. */
static cln_status offer_completed(kernel_bounds *s, const key_vec *begun, const limit *time)
{
    SCRATCH(scratch);
    instance whole, rest;
    key_vec edits = {0};
    limit l = time_for_repair(s, time);
    TRY(instance_whole(&scratch, &s->kernel.graph, &whole));
    TRY(instance_edited(s->recognizer, &scratch, s->problem, &whole, begun->at, begun->count,
                        &rest));
    limit patching = with_work(&l, default_effort(&rest.graph));
    TRY(s->recognizer->allows_rings
            ? patch_rings(&scratch, s->problem, &rest.graph, &patching, &edits)
            : heuristic_repair(&scratch, s->problem, &rest.graph, &l, &edits));
    for (size_t i = 0; i < edits.count; i++)
        edits.at[i] = labelled(&rest, edits.at[i]);
    TRY(append_edits(&scratch, &edits, begun));
    return offer_repair(s, &edits);
}

/* Where errors are dense, regions merge and stay unsolved, but the approximation still counts
 * their witnesses one by one. */
static cln_status offer_approximation_bounds(kernel_bounds *s, const limit *time)
{
    SEARCH(steps, DELETE_VERTICES, .limit = with_work(time, default_effort(&s->kernel.graph)));
    for (uint32_t part = 0; part < s->parts.count && !is_out_of_time(time); part++) {
        if (s->lower[part] == s->upper[part])
            continue;
        SCRATCH(scratch);
        graph component;
        uint64_t least = 0;
        TRY(induce(s->recognizer, &scratch, &s->kernel.graph, group_members(&s->parts, part),
                   group_size(&s->parts, part), &component));
        TRY(approximation_bound(&steps, &component, &least));
        s->lower[part] = MAX(s->lower[part], least);
    }
    return CLN_OK;
}

/* The bounds that owe nothing to the regions. */
static cln_status offer_global_bounds(kernel_bounds *s, const limit *time)
{
    SCRATCH(scratch);
    key_vec shares = {0};
    TRY(offer_completed(s, &(key_vec){0}, time));
    if (s->problem == DELETE_VERTICES)
        return s->recognizer->allows_rings ? CLN_OK : offer_approximation_bounds(s, time);
    TRY(pack_holes(&scratch, s->problem, &s->kernel.graph, time, &shares));
    return offer_bounds(s, &shares);
}

static bool is_decided(const kernel_bounds *s, uint32_t most)
{
    uint64_t lower = proven_bound(s);
    if (most != NONE && lower > most)
        return true;
    return has_repair(s) && s->best.count <= (most == NONE ? lower : most);
}

/* Spends one helping of effort on the regions, and takes what they give. */
static cln_status advance(kernel_bounds *s, conflicts *c, limit effort, const limit *time,
                          uint32_t most)
{
    SCRATCH(scratch);
    key_vec edits = {0};
    cln_status status = resolve_conflicts(c, &effort, most == NONE ? UINT64_MAX : most);
    if (status < CLN_OK)
        return status;
    TRY(offer_region_bounds(s, c));
    TRY(list_region_edits(c, &scratch, &edits));
    if (status == CLN_OK)
        return offer_repair(s, &edits);
    if (!is_decided(s, most) && !has_repair(s))
        TRY(offer_global_bounds(s, time));
    if (is_decided(s, most) || !edits.count || (s->problem == ADD_EDGES && is_out_of_time(time)))
        return CLN_OK;
    return offer_completed(s, &edits, time);
}

static cln_status start_regions(const kernel_bounds *s, unsigned threads, conflicts *c)
{
    TRY(conflicts_init(c, s->problem, s->recognizer->allows_rings, &s->kernel.graph, threads));
    for (uint32_t part = 0; part < s->parts.count; part++)
        if (group_size(&s->parts, part) <= SMALL_COMPONENT)
            TRY(add_region(c, group_members(&s->parts, part), group_size(&s->parts, part)));
    return CLN_OK;
}

static cln_status settle_what_is_easy(arena *owner, kernel_bounds *s, const solve_request *request,
                                      const limit *time, repair *out)
{
    CONFLICTS(c);
    TRY(start_regions(s, request->threads, &c));
    c.allowance = request->region_effort;
    c.leaves_stuck = true;
    limit effort = with_work(time, request->effort);
    TRY(resolve_conflicts(&c, &effort, UINT64_MAX));
    TRY(offer_region_bounds(s, &c));
    for (const region *r = c.regions.at; r < END_OF(c.regions); r++) {
        if (r->state == REGION_SETTLED)
            TRY(append_edits(s->memory, &s->best, &r->edits));
        for (size_t i = 0; r->state == REGION_STUCK && i < r->scope.count; i++)
            PUSH(owner, out->unsettled, s->kernel.label[r->scope.at[i]]);
    }
    return CLN_OK;
}

static cln_status close_the_gap(kernel_bounds *s, const solve_request *request, const limit *time,
                                repair *out)
{
    CONFLICTS(c);
    const graph *g = &s->kernel.graph;
    TRY(start_regions(s, request->threads, &c));
    uint64_t work = request->effort ? request->effort : default_effort(g);
    /* The first helping leaves half the time for a repair that does not depend on the regions. */
    limit effort = with_half_the_time(time);
    bool persists = request->seconds > 0 || request->most != NONE;
    for (unsigned helping = 1;; helping++) {
        TRY(advance(s, &c, with_work(&effort, work), time, request->most));
        out->stopped = !is_decided(s, request->most) && is_out_of_time(time);
        effort = *time;
        work = MIN(work, UINT64_MAX / 2) * 2;
        uint64_t gap = s->best.count - proven_bound(s);
        bool promising =
            !request->effort && helping < MOST_HELPINGS && gap < s->best.count / PROMISING_SHARE;
        if (out->stopped || is_decided(s, request->most) || !(persists || promising))
            break;
    }
    out->nodes = c.nodes;
    memcpy(out->uses, c.uses, sizeof c.uses);
    return CLN_OK;
}

cln_status solve_by_regions(arena *owner, const graph *g, const solve_request *request, repair *out)
{
    SCRATCH(scratch);
    RECOGNIZER(r);
    r.allows_rings = request->circular;
    kernel_bounds s = {request->problem, &scratch, .recognizer = &r};
    limit time = limit_new(request->seconds, request->interrupt);
    *out = (repair){0};
    TRY(reduce(&s, g));
    if (s.parts.count)
        TRY(request->region_effort ? settle_what_is_easy(owner, &s, request, &time, out)
                                   : close_the_gap(&s, request, &time, out));
    out->lower_bound = proven_bound(&s);
    if (request->most != NONE && out->lower_bound > request->most)
        return CLN_NO;
    if (request->most != NONE && s.best.count > request->most)
        return CLN_UNDECIDED;
    RESERVE(owner, out->edits, s.best.count);
    for (size_t i = 0; i < s.best.count; i++)
        out->edits.at[out->edits.count++] = labelled(&s.kernel, s.best.at[i]);
    sort_keys(out->edits.at, out->edits.count);
    return CLN_OK;
}
