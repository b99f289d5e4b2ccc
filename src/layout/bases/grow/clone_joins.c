/* The first round of joins, straight from the hits. */
#include "layout/bases/grow/join_rules.h"

static inline link link_of_clones(const hit *h)
{
    return link_of_hit(h, (pose){0, h->a, 1}, (pose){0, h->b, 1});
}

static inline island lone_clone(const evidence *e, uint32_t clone)
{
    int32_t length = e->keep[clone].end - e->keep[clone].start; /* no other field is read */
    return (island){{e->keep[clone].start, e->keep[clone].end}, .outermost = {length, length}};
}

static inline bool makes_seed(const evidence *e, const hit *h)
{
    return is_dense(e, weight_per_base(e, h), MOST_INDEPENDENT_HITS);
}

/* Few hits cover all of a clone, and the longest of them nearly always shows a container. */
static inline pose container_of_clone(const island_set *set, const evidence *e, uint32_t clone,
                                      uint64_t *covering)
{
    const hit_index *x = &e->strong;
    const range inner = {e->keep[clone].start +
                             MIN(e->scale.slack, INT32_MAX - e->keep[clone].start),
                         e->keep[clone].end - e->scale.slack};
    size_t count = 0;
    hit h;
    FOR_HITS (h, x, clone) { /* of equal hits, the first has the greatest key */
        covering[count] = key_of((uint32_t)(h.a_end - h.a_start), ~*h_at);
        count += (h.a_start <= inner.start) & (h.a_end >= inner.end);
    }
    uint64_t best = 0;
    for (size_t i = 0; i < count; i++)
        best = MAX(best, covering[i]);
    for (size_t left = count; left; left--) {
        if (left == count - 1)
            sort_keys(covering, count);
        uint32_t index = ~key_low(left == count ? best : covering[left - 1]);
        h = hit_from_side(&x->table, index, clone_of_hit(&x->table, index, 0) != clone);
        link l = link_of_clones(&h);
        if (lies_within(e->scale.slack, &l, lone_clone(e, clone).extent,
                        lone_clone(e, h.b).extent) &&
            makes_seed(e, &h) && set->poses[h.b].island != NONE)
            return l.to_other;
    }
    return (pose){.island = NONE};
}

WIDE static cln_status find_clone_containers(void *context, unsigned worker, size_t begin,
                                             size_t end)
{
    const round_state *r = context;
    const evidence e = *r->set->evidence;
    SCRATCH(scratch);
    uint64_t *covering;
    (void)worker;
    ALLOC(&scratch, covering, e.strong.most);
    for (uint32_t c = (uint32_t)begin; c < end; c++)
        r->container[c] = r->set->poses[c].island == NONE
                              ? (pose){.island = NONE}
                              : container_of_clone(r->set, &e, c, covering);
    return CLN_OK;
}

/* Lists the hits of a block that may show a repeat, which no proper one does, or that may join. */
static inline uint32_t list_telling(const round_state *r, uint32_t clone, const hit_block *k,
                                    bool of_repeats, uint32_t *listed)
{
    const evidence e = *r->set->evidence;
    const pose *poses = r->set->poses;
    const uint32_t *number = r->number;
    uint32_t tells[BLOCK_HITS];
    FOR_LANES (i, k->count) {
        hit h = hit_in(k, i);
        h.a = clone; /* as it is, but now the same in all lanes */
        tells[i] = of_repeats ? !is_proper(&e, &h) & (poses[h.b].island != NONE)
                              : (number[h.b] != NONE) & makes_seed(&e, &h);
    }
    return list_lanes(tells, k->count, listed);
}

static inline void visit_clones(const round_state *given, size_t begin, size_t end,
                                bool for_repeats)
{
    /* The rest is constant, once inlined. */
    const round_state r = {given->set, .number = given->number, .ends = given->ends};
    const evidence *e = r.set->evidence;
    uint32_t listed[BLOCK_HITS];
    hit_block k;
    for (size_t i = begin; i < end; i++) {
        const uint32_t clone = given->free.at[i];
        const island own = lone_clone(e, clone);
        for (unsigned side = 0; side < 2 && i + 2 < end; side++) {
            __builtin_prefetch(&e->strong.at[side][e->strong.first[side][given->free.at[i + 2]]]);
            prefetch_hits(&e->strong, given->free.at[i + 1], side);
        }
        for (size_t at = 0; unpack_clone(&e->strong, clone, at, &k); at += k.count)
            for (uint32_t n = 0, count = list_telling(&r, clone, &k, for_repeats, listed);
                 n < count; n++) {
                hit h = hit_in(&k, listed[n]);
                link l = link_of_clones(&h);
                island other = lone_clone(e, h.b);
                overhangs o = overhangs_of(&l, own.extent, other.extent);
                if (for_repeats)
                    note_repeats(&r, &l, &o, &own, &other, &r.ends[i]);
                else
                    consider(&r, &l, &own, &other, &r.ends[i]);
            }
    }
}

WIDE static cln_status look_around_clones(void *context, unsigned worker, size_t begin, size_t end)
{
    (void)worker;
    visit_clones(context, begin, end, true);
    return CLN_OK;
}

WIDE static cln_status choose_for_clones(void *context, unsigned worker, size_t begin, size_t end)
{
    (void)worker;
    visit_clones(context, begin, end, false);
    return CLN_OK;
}

round_steps steps_for_clones(void)
{
    return (round_steps){find_clone_containers, look_around_clones, choose_for_clones};
}
