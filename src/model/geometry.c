#include "model/geometry.h"

#include <stdlib.h>

#include "base/sort.h"

/* Indels stretch a noisy clone against its interval by up to this share of its length. */
enum { STRETCH_SHARE = 20 };

static inline int32_t middle_of(int32_t start, int32_t end)
{
    return (int32_t)(((uint32_t)start + (uint32_t)end) / 2);
}

/* How far apart the two clones of a hit may put its middle. */
static inline int32_t tolerance(const evidence *e, const hit *h)
{
    int32_t a = e->overlaps->length[h->a], b = e->overlaps->length[h->b];
    return e->scale.slack + MAX(a, b) / STRETCH_SHARE;
}

/* For two places on one contig. */
static inline bool places_agree(const placement *p, const placement *q, const contig *c,
                                const hit *h, int32_t allowed)
{
    int64_t off = position_of_base(p, c, middle_of(h->a_start, h->a_end)) -
                  position_of_base(q, c, middle_of(h->b_start, h->b_end));
    return (p->strand != q->strand) == h->reverse &&
           (llabs(off) <= allowed || llabs(short_way(off, circle_of(c))) <= allowed);
}

bool hit_agrees(const geometry *g, const hit *h)
{
    const placement *p = g->place[h->a], *q = g->place[h->b];
    return p->contig == q->contig &&
           places_agree(p, q, &g->contigs[p->contig], h, tolerance(g->evidence, h));
}

/* Adds the hits of a block. `last` are the last pairs that were counted, and that agreed. */
static inline void add_agreement(const geometry *g, const hit_block *k, agreement *by_clone,
                                 uint64_t *last)
{
    const evidence e = *g->evidence;
    int32_t allowed[BLOCK_HITS]; /* negative for a hit that is not trusted */
    FOR_LANES (i, k->count) {
        hit h = hit_in(k, i);
        allowed[i] = either32(is_trusted(&e, &h), tolerance(&e, &h), -1);
    }
    for (size_t i = 0, count = k->count; i < count;) {
        const uint32_t clone = k->a[i];
        const placement *p = g->place[clone];
        if (!p) {
            i++;
            continue;
        }
        const contig *c = &g->contigs[p->contig];
        uint64_t pairs = 0, agreeing = 0;
        for (; i < count && k->a[i] == clone; i++) {
            const hit h = hit_in(k, i);
            const placement *q = g->place[h.b];
            uint64_t pair = key_of(clone, h.b);
            if (allowed[i] < 0 || pair == last[1] || !q || p->contig != q->contig ||
                !intervals_meet(p->start, p->end, q->start, q->end, circle_of(c)))
                continue;
            pairs += pair != last[0];
            last[0] = pair;
            if (places_agree(p, q, c, &h, allowed[i])) {
                agreeing++;
                last[1] = pair;
            }
        }
        by_clone[clone].pairs += pairs;
        by_clone[clone].discordant += pairs - agreeing;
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
