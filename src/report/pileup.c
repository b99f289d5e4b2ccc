#include "report/pileup.h"

#include <stdlib.h>

#include "base/sort.h"

/* Hits are of one place if they shift the clone by no more than this many bases, or this part of
 * its length, against each other. Indels in noisy reads, and the errors that they leave in the
 * places of its partners, shift it less. */
enum { LEAST_DRIFT = 1000, DRIFT_DIVISOR = 10 };

static bool is_before_by_place(const layer *a, const layer *b)
{
    if (a->contig != b->contig)
        return a->contig < b->contig;
    return a->reverse != b->reverse ? b->reverse : a->origin < b->origin;
}

static bool is_before_in_pile(const layer *a, const layer *b)
{
    if (a->group != b->group)
        return a->group < b->group;
    uint64_t x = key_of((uint32_t)a->match.a_start, (uint32_t)a->match.a_end);
    uint64_t y = key_of((uint32_t)b->match.a_start, (uint32_t)b->match.a_end);
    return x != y ? x < y : a->rank < b->rank;
}

static bool is_stronger(const pile *a, const pile *b)
{
    bool a_lost = a->layers->contig == NONE, b_lost = b->layers->contig == NONE;
    if (a_lost != b_lost)
        return b_lost;
    if (a->bases != b->bases)
        return a->bases > b->bases;
    return a->weak_bases != b->weak_bases ? a->weak_bases > b->weak_bases : a->layers < b->layers;
}

DEFINE_SORT(sort_by_place, layer, is_before_by_place(a, b))
DEFINE_SORT(sort_into_piles, layer, is_before_in_pile(a, b))
DEFINE_SORT(sort_piles, pile, is_stronger(a, b))

static layer layer_of(const story *s, const hit *h)
{
    uint32_t partner = s->from_input[h->b];
    layer l = {*h, partner, s->result->names.rank[partner], is_weak(&s->evidence.quality, h),
               .contig = NONE};
    const placement *p = s->place_of[partner];
    if (!p)
        return l;
    const contig *c = &s->result->contigs.at[p->contig];
    int64_t from = position_of_base(p, c, h->b_start), to = position_of_base(p, c, h->b_end);
    int64_t middle = ((int64_t)h->a_start + h->a_end) / 2;
    l.contig = p->contig;
    l.reverse = (p->strand == '-') != h->reverse;
    l.start = MIN(from, to);
    l.end = MAX(from, to);
    l.origin = short_way((from + to) / 2 + (l.reverse ? middle : -middle), circle_of(c));
    return l;
}

static bool is_same_place(const story *s, const layer *a, const layer *b, int64_t drift)
{
    return a->contig == NONE ||
           llabs(short_way(b->origin - a->origin, circle_of(&s->result->contigs.at[a->contig]))) <=
               drift;
}

/* For layers sorted by place. */
static void assign_groups(const story *s, layer *layers, size_t count, int64_t drift)
{
    for (size_t first = 0, stop; first < count; first = stop) {
        layer *head = &layers[first];
        head->group = first;
        for (stop = first + 1; stop < count && layers[stop].contig == head->contig &&
                               layers[stop].reverse == head->reverse;
             stop++) {
            layer *l = &layers[stop];
            l->group = is_same_place(s, l - 1, l, drift) ? l[-1].group : stop;
        }
        /* On a circle the last group may run on into the first. */
        if (is_same_place(s, &layers[stop - 1], head, drift))
            for (size_t i = layers[stop - 1].group; i < stop; i++)
                layers[i].group = first;
    }
}

static void add_layer(const story *s, pile *p, const layer *l)
{
    p->count++;
    p->weak_count += l->weak;
    *(l->weak ? &p->weak_bases : &p->bases) += l->match.a_end - l->match.a_start;
    p->covered.end = MAX(p->covered.end, l->match.a_end);
    if (l->contig == NONE)
        return;
    int64_t start = p->layers->start + short_way(l->start - p->layers->start,
                                                 circle_of(&s->result->contigs.at[l->contig]));
    p->start = MIN(p->start, start);
    p->end = MAX(p->end, start + l->end - l->start);
}

cln_status gather_piles(story *s, uint32_t clone, pile_vec *out)
{
    const cln_overlaps *o = s->overlaps;
    uint32_t id = s->to_input[clone];
    *out = (pile_vec){0};
    if (id == NONE)
        return CLN_OK;
    hit *hits;
    layer *layers;
    ALLOC(s->memory, hits, o->hits_of[id]);
    uint32_t count = find_hits(o, id, hits);
    ALLOC(s->memory, layers, count);
    for (uint32_t i = 0; i < count; i++)
        layers[i] = layer_of(s, &hits[i]);
    sort_by_place(layers, count);
    assign_groups(s, layers, count, MAX(LEAST_DRIFT, o->length[id] / DRIFT_DIVISOR));
    sort_into_piles(layers, count);
    for (const layer *l = layers; l < layers + count; l++) {
        if (l == layers || l->group != l[-1].group)
            PUSH(s->memory, *out,
                 (pile){l, .covered = {l->match.a_start, 0}, .start = l->start, .end = l->end});
        add_layer(s, &out->at[out->count - 1], l);
    }
    sort_piles(out->at, out->count);
    return CLN_OK;
}
