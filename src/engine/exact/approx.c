#include "engine/exact/approx.h"

#include "engine/exact/selection.h"
#include "engine/heuristic/sweep.h"

/* Deletes a vertex of each alternative. One of them is in a minimum repair, so the optimum falls by
 * at least one for at most eight. A sole alternative is in a minimum repair whole. CLN_NO if the
 * graph needs nothing. */
static cln_status delete_some(search *s, instance in, uint64_t *least)
{
    SCRATCH(current);
    for (;;) {
        SCRATCH(scratch);
        SCRATCH(following);
        step next;
        TRY(visit_node(s, &scratch, &in.graph, NONE, &next));
        if (next.kind == STEP_DONE)
            return CLN_NO;
        if (next.kind == STEP_BRANCH) {
            const branches *b = &next.branches;
            bool sole = b->ends.count == 1;
            for (size_t i = 0; i < (sole ? b->edits.count : b->ends.count); i++)
                PUSH(&s->memory, s->edits,
                     labelled(&in, b->edits.at[sole ? i : b->ends.at[i] - 1]));
            *least += sole ? b->edits.count : 1;
            s->uses[b->rule]++;
            return CLN_OK;
        }
        TRY(faulty_part(&s->recognizer, &following, &in, &next, 0, &in));
        SWAP(arena, current, following);
    }
}

/* Takes steps until an interval graph is left: local ones first, and then the paper's. Edits are
 * labelled by the vertices of the selection. */
static cln_status delete_witnesses(selection *s, uint64_t *least)
{
    SCRATCH(memory);
    instance whole;
    key_vec *edits = &s->search->edits;
    cln_status status = delete_local_witnesses(s, least);
    TRY(status == CLN_UNDECIDED ? CLN_OK : status);
    TRY(instance_whole(&memory, s->graph, &whole));
    for (size_t first = edits->count;;) {
        SCRATCH(scratch);
        instance rest;
        TRY(instance_part(&s->search->recognizer, &scratch, &whole, s->members, list_present(s),
                          &rest));
        status = delete_some(s->search, rest, least);
        if (status == CLN_UNDECIDED)
            TRY(append_swept_repair(&s->search->memory, DELETE_VERTICES, &rest, edits));
        while (edits->count > first)
            s->state[key_low(edits->at[--edits->count])] = DELETED;
        if (status != CLN_OK)
            return status == CLN_NO ? CLN_OK : status;
    }
}

cln_status approximation_bound(search *owner, const graph *g, uint64_t *least)
{
    SCRATCH(scratch);
    selection s;
    TRY(selection_init(&scratch, owner, g, &s));
    cln_status status = delete_witnesses(&s, least);
    return status == CLN_UNDECIDED ? CLN_OK : status;
}

cln_status approximate(search *owner, const instance *in, uint64_t *least)
{
    SCRATCH(scratch);
    selection s;
    TRY(selection_init(&scratch, owner, &in->graph, &s));
    cln_status status = delete_witnesses(&s, least);
    if (status == CLN_OK)
        status = put_back(&s);
    for (uint32_t v = 0; v < in->graph.n; v++)
        if (!is_present(&s, v))
            PUSH(&owner->memory, owner->edits, vertex_edit(in->label[v]));
    return status;
}
