#include "model/geometry.h"

#include <stdlib.h>

/* Indels stretch a noisy clone against its interval by up to this share of its length. */
enum { STRETCH_SHARE = 20 };

bool hit_agrees(const geometry *g, const hit *h)
{
    const evidence *e = g->evidence;
    uint32_t id = g->place[h->a]->contig;
    if (g->place[h->b]->contig != id || turns_over(g, h))
        return false;
    int64_t off = short_way(own_middle(g, h) - partner_middle(g, h), circle_of(&g->contigs[id]));
    int32_t longer = MAX(e->overlaps->length[h->a], e->overlaps->length[h->b]);
    return llabs(off) <= e->scale.slack + longer / STRETCH_SHARE;
}

agreement count_agreement(const geometry *g, const hit *hits, size_t count)
{
    agreement sum = {0};
    const placement *p = count ? g->place[hits->a] : NULL;
    if (!p)
        return sum;
    int64_t circle = circle_of(&g->contigs[p->contig]);
    for (const hit *h = hits, *end = hits + count; h < end;) {
        uint32_t partner = h->b;
        const placement *q = g->place[partner];
        bool meets = q && q->contig == p->contig &&
                     shared_stretch(p->start, p->end, q->start, q->end, circle) > 0;
        bool trusted = false, agrees = false;
        for (; h < end && h->b == partner; h++)
            if (meets && !agrees && is_trusted(g->evidence, h)) {
                trusted = true;
                agrees = hit_agrees(g, h);
            }
        sum.pairs += trusted;
        sum.discordant += trusted && !agrees;
    }
    return sum;
}
