#include "layout/bases/grow/join_rules.h"

static void note_long_extension(fork_overlaps *f, const link *l)
{
    uint32_t length = (uint32_t)MIN(length_of(l->own), INT32_MAX);
    bool again = f->first && f->first_island == l->to_other.island;
    if (length > f->first) {
        SWAP(uint32_t, length, f->first);
        f->first_island = l->to_other.island;
    }
    if (!again)
        f->second = MAX(f->second, length);
}

static void look_at(const round_state *r, const link *l, island_ends *view)
{
    const scales *s = &r->set->evidence->scale;
    const island *own = &r->set->islands[l->from], *other = &r->set->islands[l->to_other.island];
    overhangs o = overhangs_of(l, own->extent, other->extent);
    note_repeats(r, l, &o, own, other, view);
    unsigned end = continued_end(&o);
    if (end != NO_END && covers_shared_stretch(r, l, own, other) &&
        o.other[end] > 2 * (int64_t)s->length)
        note_long_extension(&view->fork[end], l);
}

static inline bool is_overlooked(const round_state *r, const link *l)
{
    const evidence *e = r->set->evidence;
    return r->dense_only && !is_dense(e, l->quality, (float)l->bases / (float)e->scale.length);
}

// NOLINTBEGIN(bugprone-macro-parentheses): `l` is declared
#define FOR_LINKS(l, table, id)                                                                    \
    for (const link *l = (table)->at + (table)->first[id];                                         \
         l < (table)->at + (table)->first[(id) + 1]; l++)
// NOLINTEND(bugprone-macro-parentheses)

/* Of several containers, an island takes the one with the most bases of hits. */
static cln_status find_containers(void *context, unsigned worker, size_t begin, size_t end)
{
    (void)worker;
    const round_state *r = context;
    const island *islands = r->set->islands;
    for (uint32_t id = (uint32_t)begin; id < end; id++) {
        int64_t most = 0;
        r->container[id] = (pose){.island = NONE};
        FOR_LINKS (l, r->links, id)
            if (lies_within(r->set->evidence->scale.slack, l, islands[id].extent,
                            islands[l->to_other.island].extent) &&
                l->bases > most && !is_overlooked(r, l)) {
                r->container[id] = l->to_other;
                most = l->bases;
            }
    }
    return CLN_OK;
}

static cln_status look_around(void *context, unsigned worker, size_t begin, size_t end)
{
    (void)worker;
    const round_state *r = context;
    for (size_t i = begin; i < end; i++)
        FOR_LINKS (l, r->links, r->free.at[i])
            if (!is_overlooked(r, l))
                look_at(r, l, &r->ends[i]);
    return CLN_OK;
}

static cln_status choose_candidates(void *context, unsigned worker, size_t begin, size_t end)
{
    (void)worker;
    const round_state *r = context;
    const island *islands = r->set->islands;
    for (size_t i = begin; i < end; i++)
        FOR_LINKS (l, r->links, r->free.at[i])
            if (r->number[l->to_other.island] != NONE && !is_overlooked(r, l))
                consider(r, l, &islands[l->from], &islands[l->to_other.island], &r->ends[i]);
    return CLN_OK;
}

/* Links that end inside both islands, as those of repeats do, make no join. */
static bool may_extend(const round_state *r)
{
    const island *islands = r->set->islands;
    for (const link *l = r->links->at; l < r->links->at + r->links->first[r->set->count]; l++)
        if (covers_shared_stretch(r, l, &islands[l->from], &islands[l->to_other.island]))
            return true;
    return false;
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
    ALLOC(owner, r->ends, r->free.count);
    return CLN_OK;
}

/* Whether the best extension at an island's end is the best for the other side as well. */
static bool is_mutual(const round_state *r, uint32_t id, unsigned end)
{
    const candidate_join *ours = &r->ends[r->number[id]].best[end];
    if (!ours->length)
        return false;
    const candidate_join *theirs =
        &r->ends[r->number[ours->to_other.island]].best[facing_end(ours->to_other, end)];
    return theirs->to_other.island == id && theirs->to_other.sign == ours->to_other.sign &&
           theirs->length == ours->length;
}

cln_status choose_joins(arena *owner, const island_set *set, const link_table *links, trust level,
                        bool dense_only, join_vec *out)
{
    SCRATCH(scratch);
    round_state r = {set, links, level, dense_only, .container = NULL};
    unsigned threads = set->evidence->threads;
    ALLOC_UNSET(&scratch, r.container, set->count);
    const round_steps steps =
        links ? (round_steps){find_containers, look_around, choose_candidates} : steps_for_clones();
    TRY(parallel_runs(threads, set->count, steps.find_containers, &r));
    TRY(list_free_islands(&scratch, &r));
    if (!links || may_extend(&r)) {
        TRY(parallel_runs(threads, r.free.count, steps.find_repeats, &r));
        TRY(parallel_runs(threads, r.free.count, steps.choose_candidates, &r));
    }
    RESERVE(owner, *out, set->count + r.free.count);
    out->count = 0;
    for (uint32_t id = 0; id < set->count; id++) {
        if (r.container[id].island != NONE)
            out->at[out->count++] = (island_join){r.container[id], id};
        for (unsigned end = 0; r.number[id] != NONE && end < 2; end++)
            if (is_mutual(&r, id, end))
                out->at[out->count++] = (island_join){r.ends[r.number[id]].best[end].to_other, id};
    }
    return CLN_OK;
}
