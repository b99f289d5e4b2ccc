#include "engine/exact/search.h"

#include "engine/exact/packing.h"
#include "engine/exact/triangulation.h"

static cln_status decide(search *, const instance *, uint32_t budget);

void search_free(search *s)
{
    arena_free(&s->memory);
    recognizer_free(&s->recognizer);
}

static bool is_refuted(const search *s, uint64_t edit)
{
    for (size_t i = 0; i < s->refuted.count; i++)
        if (s->refuted.at[i] == edit)
            return true;
    return false;
}

/* Makes the edits and searches on. A single edit that fails is in no repair, so the later branches
 * need not try it again. */
static cln_status try_edits(search *s, const instance *in, uint32_t budget, const uint64_t *edits,
                            size_t count)
{
    if (count > budget)
        return CLN_NO;
    for (size_t i = 0; i < count; i++)
        if (is_refuted(s, labelled(in, edits[i])))
            return CLN_NO;
    SCRATCH(scratch);
    size_t before = s->edits.count;
    for (size_t i = 0; i < count; i++)
        PUSH(&s->memory, s->edits, labelled(in, edits[i]));
    instance next;
    TRY(instance_edited(&s->recognizer, &scratch, s->problem, in, s->edits.at + before, count,
                        &next));
    cln_status status = decide(s, &next, budget - (uint32_t)count);
    if (status != CLN_OK)
        s->edits.count = before;
    if (status == CLN_NO && count == 1)
        PUSH(&s->memory, s->refuted, labelled(in, edits[0]));
    return status;
}

static cln_status try_branches(search *s, const instance *in, uint32_t budget, const branches *b)
{
    cln_status status = CLN_NO;
    s->uses[b->rule] += budget > 0;
    for (uint32_t i = 0, begin = 0; i < b->ends.count && status == CLN_NO; begin = b->ends.at[i++])
        status = try_edits(s, in, budget, b->edits.at + begin, b->ends.at[i] - begin);
    return status;
}

static cln_status try_fillings(search *s, const instance *in, uint32_t budget, const witness *hole)
{
    if (hole->count - 3 > budget)
        return CLN_NO;
    SCRATCH(scratch);
    triangulation t;
    cln_status status;
    s->uses[RULE_FILL_HOLE]++;
    TRY(first_triangulation(&scratch, hole, &t));
    do {
        charge(&s->limit, hole->count);
        status = !s->limit.work || is_out_of_time(&s->limit)
                     ? CLN_UNDECIDED
                     : try_edits(s, in, budget, t.chords, hole->count - 3);
    } while (status == CLN_NO && next_triangulation(&t));
    return status;
}

/* Repairs the parts, and gives what is left to do: the last part, which needs no minimum, or the
 * whole graph with its modules repaired. */
static cln_status repair_parts(search *s, arena *owner, const instance *in, const step *next,
                               uint32_t *budget, instance *rest)
{
    size_t before = s->edits.count, count = next->faulty.count - (next->kind == STEP_PARTS);
    /* One edit is kept back for what is left, so each level of nested modules spends some budget.
     */
    if (count >= *budget)
        return CLN_NO;
    for (size_t i = 0; i < count; i++) {
        SCRATCH(scratch);
        instance part;
        uint32_t cost = 1, for_others = (uint32_t)(count - i);
        TRY(faulty_part(&s->recognizer, &scratch, in, next, i, &part));
        TRY(search_minimum(s, &part, &cost, *budget - for_others));
        *budget -= cost;
    }
    if (next->kind == STEP_PARTS)
        return faulty_part(&s->recognizer, owner, in, next, count, rest);
    return instance_edited(&s->recognizer, owner, s->problem, in, s->edits.at + before,
                           s->edits.count - before, rest);
}

cln_status visit_node(search *s, arena *owner, const graph *g, uint32_t budget, step *out)
{
    s->nodes++;
    TRY(spend(&s->limit, g));
    if (s->packs && budget > 0)
        TRY(pack_witnesses(&s->recognizer, s->problem, g, budget, &s->limit));
    return next_step(&s->recognizer, owner, s->problem, g, budget, out);
}

/* Only steps that spend some budget recurse. */
static cln_status take_steps(search *s, instance in, uint32_t budget)
{
    SCRATCH(current);
    for (;;) {
        SCRATCH(scratch);
        SCRATCH(following);
        step next;
        TRY(visit_node(s, &scratch, &in.graph, budget, &next));
        if (next.kind == STEP_DONE)
            return CLN_OK;
        if (next.kind == STEP_BRANCH)
            return try_branches(s, &in, budget, &next.branches);
        if (next.kind == STEP_FILL)
            return try_fillings(s, &in, budget, &next.hole);
        TRY(repair_parts(s, &following, &in, &next, &budget, &in));
        SWAP(arena, current, following);
    }
}

/* Appends any repair within the budget. */
static cln_status decide(search *s, const instance *in, uint32_t budget)
{
    size_t edits = s->edits.count, refuted = s->refuted.count;
    cln_status status = take_steps(s, *in, budget);
    s->refuted.count = refuted;
    if (status != CLN_OK)
        s->edits.count = edits;
    return status;
}

/* A hole of h vertices takes h - 3 chords; knowing that saves as many rounds of deepening. */
static cln_status bound_by_hole(search *s, const graph *g, uint32_t *least)
{
    SCRATCH(scratch);
    witness found;
    cln_status status = recognize(&s->recognizer, g, &scratch, NULL, &found);
    if (status == CLN_NO && found.kind == HOLE)
        *least = MAX(*least, found.count - 3);
    return status == CLN_NO ? CLN_OK : status;
}

cln_status search_minimum(search *s, const instance *in, uint32_t *least, uint32_t most)
{
    if (s->problem == ADD_EDGES)
        TRY(bound_by_hole(s, &in->graph, least));
    for (; *least <= most; ++*least) {
        cln_status status = decide(s, in, *least);
        if (status != CLN_NO)
            return status;
    }
    return CLN_NO;
}
