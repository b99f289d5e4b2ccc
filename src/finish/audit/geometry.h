/* Whether hits agree with the positions and strands of a layout in bases. */
#ifndef FINISH_AUDIT_GEOMETRY_H
#define FINISH_AUDIT_GEOMETRY_H

#include "evidence/evidence.h"
#include "result/circle.h"

typedef struct {
    const evidence *evidence;
    const contig *contigs;
    const placement *const *place; /* by clone of the evidence; NULL for one that has none */
} geometry;

/* A clone that fills its circle goes on round it. It is not squeezed into its interval. */
static inline bool fills_circle(const placement *p, const contig *c)
{
    return c->circular && p->end - p->start >= c->length;
}

/* Where a base of a clone lies on its contig. On a circle that may be in any turn. */
static inline int64_t position_of_base(const placement *p, const contig *c, int64_t base)
{
    int64_t span = p->end - p->start, size = p->keep_end - p->keep_start;
    int64_t along = either(p->strand == '-', p->keep_end - base, base - p->keep_start);
    if (__builtin_expect(span == size, true) || along <= 0 || fills_circle(p, c))
        return p->start + along;
    if (along >= size)
        return p->end + along - size;
    return p->start + (int64_t)((double)along * (double)span / (double)size);
}

/* Where the middle of a hit lies according to its clone a, and according to b. */
static inline int64_t own_middle(const geometry *g, const hit *h)
{
    const placement *p = g->place[h->a];
    return position_of_base(p, &g->contigs[p->contig], ((int64_t)h->a_start + h->a_end) / 2);
}

static inline int64_t partner_middle(const geometry *g, const hit *h)
{
    const placement *p = g->place[h->b];
    return position_of_base(p, &g->contigs[p->contig], ((int64_t)h->b_start + h->b_end) / 2);
}

/* Whether a hit between placed clones matches their contigs on opposite strands. */
static inline bool turns_over(const geometry *g, const hit *h)
{
    return (g->place[h->a]->strand != g->place[h->b]->strand) != h->reverse;
}

/* Whether the layout puts both sides of a hit between placed clones on one stretch and strand. */
bool hit_agrees(const geometry *, const hit *);

/* Adds each pair of neighbours to the count of its first clone, or of both. One strong hit that
 * agrees is enough, since a tandem repeat adds others. */
cln_status count_agreement(const geometry *, bool for_both, agreement *by_clone);

#endif
