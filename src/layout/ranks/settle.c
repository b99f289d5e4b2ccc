/* Handing small conflict regions of a fitted model to the exact engine. */
#include "layout/ranks/fit.h"

#include "engine/exact/mixed.h"
#include "model/circle.h"

enum {
    MOST_CLONES = 160, /* in a window */
    MOST_EDITS = 12,   /* that the fitted model makes in a window */
    WINDOW_WORK = 200000,
    POSTS = 4 /* a path of two at each side, which holds the clones that reach out of the window */
};

typedef struct {
    const graph *g;
    layout *layout;
    recognizer *recognizer;
    uint32_t *owner_of; /* by rank of the contig in hand: the clone that starts or ends there */
    uint32_t *seen_by;  /* by clone: the last of its partners to look for conflicts */
    int64_t begin, end; /* the window */
    uint32_t clones[MOST_CLONES], count; /* those that start or end in it */
    bool in_conflict[MOST_CLONES];
} window;

static bool is_inside(const window *r, int64_t rank)
{
    return rank >= r->begin && rank < r->end;
}

static bool gather_clones(window *r)
{
    r->count = 0;
    for (int64_t at = r->begin; at < r->end; at++) {
        const placement *p = &r->layout->places[r->owner_of[at]];
        if (p->contig == NONE || (p->start != at && is_inside(r, p->start)))
            continue;
        if (r->count == MOST_CLONES)
            return false;
        r->clones[r->count++] = r->owner_of[at];
    }
    return true;
}

/* The cost of the edits that the places of the window's clones make. Flags the clones in them. */
static uint64_t price_places(const window *r, const placement *places, bool *edited)
{
    uint64_t cost = 0;
    for (uint32_t i = 0; i < r->count; i++) {
        edited[i] = places[i].contig == NONE;
        cost += edited[i] ? OUTLIER_COST : 0;
        for (uint32_t j = 0; j < i && places[i].contig != NONE; j++) {
            bool overlap = has_edge(r->g, r->clones[i], r->clones[j]);
            if (places[j].contig != NONE && overlap != places_meet(&places[i], &places[j], 0)) {
                cost += overlap ? FALSE_COST : MISSING_COST;
                edited[i] = edited[j] = true;
            }
        }
    }
    return cost;
}

/* The window as a graph with its posts, and the edits that touch a clone in conflict. */
static cln_status pose_problem(arena *owner, const window *r, graph *out, priced_edit *allowed,
                               uint32_t *count)
{
    key_vec pairs = {0};
    uint32_t left = r->count, right = r->count + 1;
    PUSH(owner, pairs, pair_key(left, left + 2));
    PUSH(owner, pairs, pair_key(right, right + 2));
    for (uint32_t i = 0; i < r->count; i++) {
        const placement *p = &r->layout->places[r->clones[i]];
        if (p->start < r->begin || p->end >= r->end)
            PUSH(owner, pairs, pair_key(i, p->start < r->begin ? left : right));
        if (r->in_conflict[i])
            allowed[(*count)++] = (priced_edit){vertex_edit(i), OUTLIER_COST};
        for (uint32_t j = 0; j < i; j++) {
            bool overlap = has_edge(r->g, r->clones[i], r->clones[j]);
            if (overlap)
                PUSH(owner, pairs, pair_key(i, j));
            if (r->in_conflict[i] || r->in_conflict[j])
                allowed[(*count)++] =
                    (priced_edit){pair_key(i, j), overlap ? FALSE_COST : MISSING_COST};
        }
    }
    return graph_from_pairs(owner, r->count + POSTS, pairs.at, pairs.count, out);
}

/* A model of the repaired window. Deleted clones lose their place, and stand alone in the model. */
static cln_status model_repair(arena *owner, const window *r, const graph *g,
                               const priced_edit *allowed, uint32_t count, const bool *chosen,
                               placement *places, interval_model *out)
{
    key_vec toggled = {0}, pairs = {0};
    graph edited, rest;
    for (uint32_t i = 0; i < count; i++)
        if (chosen[i] && key_high(allowed[i].edit) == key_low(allowed[i].edit))
            places[key_low(allowed[i].edit)].contig = NONE;
        else if (chosen[i])
            PUSH(owner, toggled, allowed[i].edit);
    TRY(graph_toggle(owner, g, toggled.at, toggled.count, &edited));
    for (uint32_t v = 0; v < r->count; v++)
        FOR_NEIGHBOURS (u, &edited, v)
            if (places[v].contig == NONE)
                PUSH(owner, pairs, pair_key(u, v));
    pairs.count = sort_unique_keys(pairs.at, pairs.count);
    TRY(graph_toggle(owner, &edited, pairs.at, pairs.count, &rest));
    cln_status status = recognize(r->recognizer, &rest, owner, out, NULL);
    return status == CLN_NO ? CLN_INTERNAL_ERROR : status;
}

/* Deals the window's ranks out to the ends in it, in the order of the model. */
static void deal_ranks(const window *r, const interval_model *m, placement *places)
{
    uint64_t ends[2 * MOST_CLONES];
    uint32_t count = 0;
    bool mirror = m->left[r->count] > m->left[r->count + 1];
    for (uint32_t i = 0; i < r->count; i++) {
        if (is_inside(r, places[i].start))
            ends[count++] = key_of(2 * (mirror ? m->cliques - m->right[i] : m->left[i]), i);
        if (is_inside(r, places[i].end))
            ends[count++] = key_of(2 * (mirror ? m->cliques - m->left[i] : m->right[i]) + 1, i);
    }
    sort_keys(ends, count);
    for (uint32_t i = 0; i < count; i++) {
        placement *p = &places[key_low(ends[i])];
        *(key_high(ends[i]) % 2 ? &p->end : &p->start) = r->begin + i;
    }
}

/* The posts do not bind every clone to lie between them, so the new places are priced afresh. */
static cln_status settle_window(window *r)
{
    SCRATCH(scratch);
    placement places[MOST_CLONES];
    bool edited[MOST_CLONES];
    if (!gather_clones(r))
        return CLN_OK;
    for (uint32_t i = 0; i < r->count; i++)
        places[i] = r->layout->places[r->clones[i]];
    uint64_t cost = price_places(r, places, r->in_conflict);
    if (cost > (uint64_t)MOST_EDITS * FALSE_COST)
        return CLN_OK;

    graph g;
    priced_edit *allowed;
    uint32_t count = 0;
    mixed_repair repair;
    interval_model model;
    limit effort = limit_new(0, NULL);
    effort.work = WINDOW_WORK;
    ALLOC(&scratch, allowed, (size_t)r->count * (2 * MOST_EDITS * FALSE_COST / MISSING_COST + 1));
    TRY(pose_problem(&scratch, r, &g, allowed, &count));
    cln_status status =
        cheapest_repair(r->recognizer, &scratch, &g, allowed, count, cost, &effort, &repair);
    if (status != CLN_OK && status != CLN_NO && status != CLN_UNDECIDED)
        return status;
    if (repair.cost >= cost)
        return CLN_OK;
    TRY(model_repair(&scratch, r, &g, allowed, count, repair.chosen, places, &model));
    deal_ranks(r, &model, places);
    if (price_places(r, places, edited) >= cost)
        return CLN_OK;
    for (uint32_t i = 0; i < r->count; i++) {
        r->layout->places[r->clones[i]] = places[i];
        r->layout->by_engine[r->clones[i]] |= edited[i];
    }
    return CLN_OK;
}

/* The last rank of v and of the clones that start later and have an edit with it nearby, or -1 if
 * there are none. `ranks` is how many the contig has. */
static int64_t conflict_reach(const window *r, uint32_t v, int64_t ranks)
{
    const placement *places = r->layout->places, *p = &places[v];
    int64_t reach = -1;
    FOR_NEIGHBOURS (u, r->g, v)
        r->seen_by[u] = v;
    for (int64_t at = p->start + 1; at < MIN(p->end, ranks); at++)
        if (places[r->owner_of[at]].start == at && r->seen_by[r->owner_of[at]] != v)
            reach = MAX(reach, MAX(p->end, places[r->owner_of[at]].end));
    FOR_NEIGHBOURS (u, r->g, v)
        if (places[u].contig == p->contig && places[u].start > p->end &&
            places[u].start - p->end < MOST_CLONES / 2)
            reach = MAX(reach, places[u].end);
    return reach;
}

/* A window is a run of ranks that conflicts cover. Those at the seam of a circle are passed over.
 */
static cln_status settle_contig(window *r, const uint32_t *members, uint32_t count)
{
    SCRATCH(scratch);
    const placement *places = r->layout->places;
    int64_t ranks = 2 * (int64_t)count, low = 0, high = ranks;
    key_vec windows = {0};
    for (const uint32_t *v = members; v < members + count; v++) {
        r->owner_of[places[*v].start] = r->owner_of[places[*v].end % ranks] = *v;
        if (places[*v].end >= ranks) {
            low = MAX(low, places[*v].end - ranks + 1);
            high = MIN(high, places[*v].start);
        }
    }
    for (int64_t at = 0, begin = 0, reach = -1; at < ranks; at++) {
        begin = at > reach ? at : begin;
        if (places[r->owner_of[at]].start == at) {
            int64_t own = conflict_reach(r, r->owner_of[at], ranks);
            reach = MAX(reach, own);
        }
        if (at == reach && begin >= low && at < high)
            PUSH(&scratch, windows, key_of((uint32_t)begin, (uint32_t)at + 1));
    }
    for (size_t i = 0; i < windows.count; i++) {
        r->begin = key_high(windows.at[i]);
        r->end = key_low(windows.at[i]);
        TRY(settle_window(r));
    }
    return CLN_OK;
}

cln_status settle_conflicts(const graph *g, const partition *contigs, layout *d)
{
    SCRATCH(scratch);
    RECOGNIZER(engine);
    window r = {.g = g, .layout = d, .recognizer = &engine};
    ALLOC_NONE(&scratch, r.seen_by, g->n);
    ALLOC(&scratch, r.owner_of, 2 * (size_t)g->n);
    for (uint32_t c = 0; c < contigs->count; c++)
        TRY(settle_contig(&r, group_members(contigs, c), group_size(contigs, c)));
    return CLN_OK;
}
