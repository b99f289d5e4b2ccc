/* The first round of joins, straight from the hits. As links they would take most of the time and
 * memory of a run. */
#include "layout/bases/grow/join_rules.h"

static inline link link_of_clones(const hit *h, float weight)
{
    return link_of_hit(h, weight, (pose){0, h->a, 1}, (pose){0, h->b, 1});
}

static inline stretch lone_clone(const evidence *e, uint32_t clone)
{
    return (stretch){e->keep[clone].start, e->keep[clone].end};
}

static inline pose container_of_clone(const island_set *set, const evidence *e, uint32_t clone)
{
    const int32_t slack = e->scale.slack;
    const pose *poses = set->poses;
    candidate_join best = {{.island = NONE}, 0};
    float weight[BLOCK_HITS], heaviest = 0;
    uint32_t covers[BLOCK_HITS], listed[BLOCK_HITS];
    hit_block k;
    for (size_t at = 0; unpack_clone(&e->strong, clone, at, &k); at += k.count) {
        weigh_block(e, &k, weight);
        FOR_LANES (i, k.count) {
            hit h = hit_in(&k, i);
            h.a = clone; /* as it is, but now the same in all lanes */
            bool joins = is_proper(e, &h) & (poses[h.b].island != NONE);
            weight[i] = joins ? weight[i] : 0;
            int32_t left = own_overhang(e, &h, 0), right = own_overhang(e, &h, 1);
            covers[i] = joins & (left <= slack) & (right <= slack);
        }
        for (size_t i = 0; i < k.count; i++)
            heaviest = MAX(heaviest, weight[i]);
        for (uint32_t n = 0, count = list_lanes(covers, k.count, listed); n < count; n++) {
            hit h = hit_in(&k, listed[n]);
            link l = link_of_clones(&h, weight[listed[n]]);
            if (l.heaviest > best.weight &&
                lies_within(slack, &l, lone_clone(e, clone), lone_clone(e, h.b)))
                best = (candidate_join){l.to_other, l.heaviest};
        }
    }
    return keeps_up(best.weight, heaviest) ? best.to_other : (pose){.island = NONE};
}

WIDE static cln_status find_clone_containers(void *context, unsigned worker, size_t begin,
                                             size_t end)
{
    const round_state *r = context;
    const evidence e = *r->set->evidence;
    (void)worker;
    for (uint32_t c = (uint32_t)begin; c < end; c++)
        r->container[c] = r->set->poses[c].island == NONE ? (pose){.island = NONE}
                                                          : container_of_clone(r->set, &e, c);
    return CLN_OK;
}

WIDE static cln_status choose_for_clones(void *context, unsigned worker, size_t begin, size_t end)
{
    const round_state *r = context;
    const evidence e = *r->set->evidence;
    (void)worker;
    for (size_t i = begin; i < end; i++) {
        const uint32_t clone = r->free.at[i];
        hit h;
        FOR_HITS (h, &e.strong, clone) {
            if (r->number[h.b] == NONE)
                continue;
            link l = link_of_clones(&h, weigh_hit(&e, &h, *h_at));
            consider(e.scale.slack, &l, lone_clone(&e, clone), lone_clone(&e, h.b), r->best[i]);
        }
    }
    return CLN_OK;
}

round_steps steps_for_clones(void)
{
    return (round_steps){find_clone_containers, choose_for_clones};
}
