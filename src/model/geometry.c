#include "model/geometry.h"

#include <stdlib.h>

#include "base/sort.h"

/* Indels stretch a noisy clone against its interval by up to this share of its length. */
enum { STRETCH_SHARE = 20 };

/* For two places on one contig. */
static inline bool places_agree(const evidence *e, const hit *h, const placement *p,
                                const placement *q, const contig *c)
{
    int64_t own = position_of_base(p, c, ((uint32_t)h->a_start + (uint32_t)h->a_end) / 2);
    int64_t other = position_of_base(q, c, ((uint32_t)h->b_start + (uint32_t)h->b_end) / 2);
    uint32_t longer = (uint32_t)MAX(e->overlaps->length[h->a], e->overlaps->length[h->b]);
    return (p->strand != q->strand) == h->reverse &&
           llabs(short_way(own - other, circle_of(c))) <= e->scale.slack + longer / STRETCH_SHARE;
}

bool hit_agrees(const geometry *g, const hit *h)
{
    const placement *p = g->place[h->a], *q = g->place[h->b];
    return p->contig == q->contig && places_agree(g->evidence, h, p, q, &g->contigs[p->contig]);
}

/* Adds the hits of a block. `last` are the last partners that were counted, and that agreed. */
static inline void add_agreement(const geometry *g, const hit_block *k, agreement *by_clone,
                                 uint64_t *last)
{
    const evidence e = *g->evidence;
    uint32_t trusted[BLOCK_HITS];
    FOR_LANES (i, k->count) {
        hit h = hit_in(k, i);
        trusted[i] = is_trusted(&e, &h);
    }
    for (size_t i = 0; i < k->count; i++) {
        const hit h = hit_in(k, i);
        const placement *p = g->place[h.a], *q = g->place[h.b];
        uint64_t pair = key_of(h.a, h.b);
        if (!trusted[i] || pair == last[1] || !p || !q || p->contig != q->contig)
            continue;
        const contig *c = &g->contigs[p->contig];
        if (!intervals_meet(p->start, p->end, q->start, q->end, circle_of(c)))
            continue;
        bool fresh = pair != last[0], agrees = places_agree(&e, &h, p, q, c);
        by_clone[h.a].pairs += fresh;
        by_clone[h.a].discordant += fresh - agrees;
        last[0] = pair;
        last[1] = agrees ? pair : last[1];
    }
}

WIDE static void count_on_side(const geometry *given, uint32_t begin, uint32_t end, unsigned side,
                               agreement *by_clone)
{
    const geometry g = *given;
    const hit_index *x = &g.evidence->strong;
    uint64_t last[2] = {0}, at = x->first[side][begin];
    for (hit_block k; unpack_chosen(x, side, at, x->first[side][end], &k); at += k.count)
        add_agreement(&g, &k, by_clone, last);
}

void count_agreement(const geometry *g, uint32_t begin, uint32_t end, unsigned side,
                     agreement *by_clone)
{
    count_on_side(g, begin, end, side, by_clone);
}
