#include "engine/exact/selection.h"

enum {
    RATIO = 8, /* the most vertices of a witness that may be deleted whole */
    /* Neighbourhoods searched, in multiples of a degree: for holes, and for the legs of a claw. */
    NARROW = 2,
    WIDE = 8
};

cln_status selection_init(arena *memory, search *owner, const graph *g, selection *out)
{
    *out = (selection){.search = owner, .graph = g};
    ALLOC(memory, out->state, g->n);
    ALLOC(memory, out->members, g->n);
    ALLOC(memory, out->seen, g->n);
    return CLN_OK;
}

static cln_status recognize_members(selection *s, arena *owner, uint32_t count, witness *w)
{
    limit *l = &s->search->limit;
    if (!l->work || is_out_of_time(l))
        return CLN_UNDECIDED;
    for (uint32_t i = 0; i < count; i++)
        charge(l, 1 + degree(s->graph, s->members[i]) / 2);
    sort_ids(s->members, count);
    return recognize_subgraph(&s->search->recognizer, s->graph, s->members, count, owner, NULL, w);
}

/* Recognizes the present vertices nearest to v: `times` as many as its present neighbours. */
static cln_status recognize_near(selection *s, arena *owner, uint32_t v, uint32_t times, witness *w)
{
    const graph *g = s->graph;
    uint64_t most = RATIO;
    uint32_t count = 1;
    FOR_NEIGHBOURS (u, g, v)
        most += is_present(s, u) ? times : 0;
    s->seen[s->members[0] = v] = true;
    for (uint32_t head = 0; head < count && count < most; head++)
        FOR_NEIGHBOURS (u, g, s->members[head])
            if (count < most && !s->seen[u] && is_present(s, u))
                s->seen[s->members[count++] = u] = true;
    for (uint32_t i = 0; i < count; i++)
        s->seen[s->members[i]] = false;
    return recognize_members(s, owner, count, w);
}

uint32_t list_present(selection *s)
{
    uint32_t count = 0;
    for (uint32_t v = 0; v < s->graph->n; v++)
        if (is_present(s, v))
            s->members[count++] = v;
    return count;
}

static cln_status delete_witnesses_near(selection *s, uint32_t times, uint64_t *least)
{
    SCRATCH(memory);
    const graph *g = s->graph;
    bool *covered;
    ALLOC(&memory, covered, g->n);
    for (uint32_t v = 0; v < g->n; v++)
        while (is_present(s, v) && !covered[v]) {
            SCRATCH(scratch);
            witness w;
            cln_status status = recognize_near(s, &scratch, v, times, &w);
            TRY(status == CLN_NO ? CLN_OK : status);
            if (status == CLN_OK || w.count > RATIO) {
                mark_closed_neighbourhood(g, v, covered, true);
                break;
            }
            for (uint32_t i = 0; i < w.count; i++)
                s->state[w.vertex[i]] = DELETED;
            s->search->nodes++;
            s->search->uses[RULE_SMALL_WITNESS]++;
            ++*least;
        }
    return CLN_OK;
}

cln_status delete_local_witnesses(selection *s, uint64_t *least)
{
    TRY(delete_witnesses_near(s, NARROW, least));
    return delete_witnesses_near(s, WIDE, least);
}

/* Deletes the highest vertex on trial in a witness. If it was the only one, the others stay for
 * good, so it can never come back. */
static void reject(selection *s, const witness *w)
{
    uint32_t highest = 0, count = 0;
    for (uint32_t i = 0; i < w->count; i++)
        if (s->state[w->vertex[i]] == ON_TRIAL) {
            highest = MAX(highest, w->vertex[i]);
            count++;
        }
    s->state[highest] = count == 1 ? NEEDED_OUT : DELETED;
}

/* Puts each deleted vertex on trial unless a witness near it objects, and then rejects some until
 * the whole graph passes. The lowest is settled either way, and as a rule most are. */
static cln_status try_deleted(selection *s)
{
    for (uint32_t v = 0; v < s->graph->n; v++) {
        if (s->state[v] != DELETED)
            continue;
        s->state[v] = ON_TRIAL;
        for (uint32_t times = NARROW; times <= WIDE && is_present(s, v); times *= WIDE / NARROW) {
            SCRATCH(scratch);
            witness w;
            cln_status status = recognize_near(s, &scratch, v, times, &w);
            if (status == CLN_NO)
                reject(s, &w);
            else
                TRY(status);
        }
    }
    for (;;) {
        SCRATCH(scratch);
        witness w;
        cln_status status = recognize_members(s, &scratch, list_present(s), &w);
        if (status != CLN_NO)
            return status;
        reject(s, &w);
    }
}

cln_status put_back(selection *s)
{
    for (bool open = true; open;) {
        cln_status status = try_deleted(s);
        open = false;
        for (uint32_t v = 0; v < s->graph->n; v++) {
            if (s->state[v] == ON_TRIAL)
                s->state[v] = status == CLN_OK ? KEPT : DELETED;
            open |= s->state[v] == DELETED;
        }
        TRY(status);
    }
    return CLN_OK;
}
