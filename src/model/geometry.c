#include "model/geometry.h"

#include <stdlib.h>

/* Indels stretch a noisy clone against its interval by up to this share of its length. */
enum { STRETCH_SHARE = 20 };

static inline __attribute__((always_inline)) bool places_agree(const geometry *g, const hit *h)
{
    const evidence *e = g->evidence;
    uint32_t id = g->place[h->a]->contig;
    if (g->place[h->b]->contig != id || turns_over(g, h))
        return false;
    int64_t off = short_way(own_middle(g, h) - partner_middle(g, h), circle_of(&g->contigs[id]));
    int32_t longer = MAX(e->overlaps->length[h->a], e->overlaps->length[h->b]);
    return llabs(off) <= e->scale.slack + longer / STRETCH_SHARE;
}

bool hit_agrees(const geometry *g, const hit *h)
{
    return places_agree(g, h);
}

agreement count_agreement(const geometry *given, uint32_t clone, unsigned side)
{
    const evidence e = *given->evidence; /* copies, which stay in registers */
    const geometry g = {&e, given->contigs, given->place};
    const placement *p = g.place[clone];
    agreement sum = {0};
    if (!p)
        return sum;
    int64_t circle = circle_of(&g.contigs[p->contig]);
    uint32_t counted = NONE, agreed = NONE; /* the last partners that were */
    hit h;
    FOR_HITS_ON_SIDE (h, &e.strong, clone, side) {
        const placement *q = g.place[h.b];
        h.a = clone; /* as it is; this spares unpacking it */
        if (h.b == agreed || !q || q->contig != p->contig ||
            shared_stretch(p->start, p->end, q->start, q->end, circle) <= 0 || !is_trusted(&e, &h))
            continue;
        sum.pairs += h.b != counted;
        sum.discordant += h.b != counted;
        counted = h.b;
        if (places_agree(&g, &h)) {
            sum.discordant--;
            agreed = h.b;
        }
    }
    return sum;
}
