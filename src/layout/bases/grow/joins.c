#include "layout/bases/grow/join_rules.h"

static cln_status find_containers(void *context, unsigned worker, size_t begin, size_t end)
{
    (void)worker;
    const round_state *r = context;
    const int32_t slack = r->set->evidence->scale.slack;
    const island *islands = r->set->islands;
    for (uint32_t id = (uint32_t)begin; id < end; id++) {
        candidate_join best = {{.island = NONE}, 0};
        float heaviest = 0;
        /* An island with the depth of a copy is one, unless its hits say that it is the other. */
        bool is_shallow = depth_of(&islands[id]) < ONE_OF_TWO * r->set->evidence->scale.copy_depth;
        FOR_LINKS (l, r->links, id) {
            stretch own = islands[id].extent, other = islands[l->to_other.island].extent;
            if (!can_join(slack, l, own, other) || l->to_other.island == id)
                continue;
            heaviest = MAX(heaviest, l->heaviest);
            if (l->heaviest > best.weight && lies_within(slack, l, own, other) &&
                (is_sure(l) || is_shallow))
                best = (candidate_join){l->to_other, l->heaviest};
        }
        r->container[id] = keeps_up(best.weight, heaviest) ? best.to_other : (pose){.island = NONE};
    }
    return CLN_OK;
}

static cln_status choose_candidates(void *context, unsigned worker, size_t begin, size_t end)
{
    (void)worker;
    const round_state *r = context;
    const island *islands = r->set->islands;
    const int32_t slack = r->set->evidence->scale.slack;
    for (size_t i = begin; i < end; i++) {
        float heaviest[2] = {0}; /* by end: of the long links that lead on, joins or not */
        FOR_LINKS (l, r->links, r->free.at[i]) {
            stretch own = islands[l->from].extent, other = islands[l->to_other.island].extent;
            overhangs o = overhangs_of(l, own, other);
            for (unsigned side = 0; side < 2; side++)
                if (o.own[side] <= slack && o.other[side] > slack &&
                    l->to_other.island != l->from &&
                    l->heaviest * CLEARLY > r->set->evidence->scale.length)
                    heaviest[side] = MAX(heaviest[side], l->heaviest);
            if (r->number[l->to_other.island] != NONE)
                consider(slack, l, own, other, r->best[i]);
        }
        for (unsigned side = 0; side < 2; side++)
            if (!keeps_up(r->best[i][side].weight, heaviest[side]))
                r->best[i][side].weight = 0;
    }
    return CLN_OK;
}

static cln_status list_free_islands(arena *owner, round_state *r)
{
    ALLOC_UNSET(owner, r->number, r->set->count);
    RESERVE(owner, r->free, r->set->count);
    for (uint32_t id = 0; id < r->set->count; id++) {
        bool is_free =
            (r->container[id].island == NONE) & (r->links || r->set->poses[id].island != NONE);
        r->number[id] = (uint32_t)r->free.count | -(uint32_t)!is_free;
        r->free.at[r->free.count] = id;
        r->free.count += is_free;
    }
    ALLOC(owner, r->best, r->free.count);
    return CLN_OK;
}

/* Whether the best extension at an island's end is the best for the other side as well. */
static bool is_mutual(const round_state *r, uint32_t id, unsigned end)
{
    const candidate_join *ours = &r->best[r->number[id]][end];
    if (ours->weight <= 0)
        return false;
    const candidate_join *theirs =
        &r->best[r->number[ours->to_other.island]][facing_end(ours->to_other, end)];
    return theirs->to_other.island == id && theirs->to_other.sign == ours->to_other.sign &&
           theirs->weight == ours->weight;
}

cln_status choose_joins(arena *owner, const island_set *set, const link_table *links, bool ends,
                        join_vec *out)
{
    SCRATCH(scratch);
    round_state r = {set, links, .container = NULL};
    unsigned threads = set->evidence->threads;
    ALLOC_UNSET(&scratch, r.container, set->count);
    const round_steps steps =
        links ? (round_steps){find_containers, choose_candidates} : steps_for_clones();
    TRY(parallel_runs(threads, set->count, steps.find_containers, &r));
    TRY(list_free_islands(&scratch, &r));
    if (ends)
        TRY(parallel_runs(threads, r.free.count, steps.choose_candidates, &r));
    RESERVE(owner, *out, set->count + r.free.count);
    out->count = 0;
    for (uint32_t id = 0; id < set->count; id++) {
        if (r.container[id].island != NONE)
            out->at[out->count++] = (island_join){r.container[id], id};
        for (unsigned end = 0; r.number[id] != NONE && end < 2; end++)
            if (is_mutual(&r, id, end))
                out->at[out->count++] = (island_join){r.best[r.number[id]][end].to_other, id};
    }
    return CLN_OK;
}
