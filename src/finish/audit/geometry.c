#include "finish/audit/geometry.h"

#include <stdlib.h>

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

bool hit_agrees(const geometry *g, const hit *h)
{
    uint32_t id = g->place[h->a]->contig;
    if (g->place[h->b]->contig != id || turns_over(g, h))
        return false;
    int64_t off = short_way(own_middle(g, h) - partner_middle(g, h), circle_of(&g->contigs[id]));
    return llabs(off) <= tolerance(g->evidence, h);
}

/* A place in short. Base x lies at origin + sign * x, unless the clone is squeezed or stretched
 * into its interval; then the sign is 0. */
typedef struct {
    int64_t start, end, origin;
    uint32_t contig; /* NONE for a clone without a place */
    int32_t sign;
} anchor;

typedef struct {
    const geometry *geometry;
    anchor *anchors; /* by clone */
    unsigned sides;
    agreement *by_clone;
} neighbour_pass;

static cln_status drop_anchors(void *context, unsigned worker, size_t begin, size_t end)
{
    (void)worker;
    const neighbour_pass *pass = context;
    for (size_t c = begin; c < end; c++) {
        const placement *p = pass->geometry->place[c];
        pass->anchors[c] = (anchor){.contig = NONE};
        if (!p)
            continue;
        bool reverse = p->strand == '-', rigid = p->end - p->start == p->keep_end - p->keep_start;
        pass->anchors[c] =
            (anchor){p->start, p->end, p->start + either(reverse, p->keep_end, -p->keep_start),
                     p->contig, rigid * (1 - 2 * reverse)};
    }
    return CLN_OK;
}

/* What a pair of clones is, by one hit. */
typedef enum { APART, DISCORDANT, AGREEING } standing;

__attribute__((noinline)) static standing standing_of(const geometry *g, const hit_block *k,
                                                      size_t i)
{
    const hit h = hit_in(k, i);
    const placement *p = g->place[h.a], *q = g->place[h.b];
    if (shared_stretch(p->start, p->end, q->start, q->end, circle_of(&g->contigs[p->contig])) <= 0)
        return APART;
    return hit_agrees(g, &h) ? AGREEING : DISCORDANT;
}

/* Most hits are trusted ones that plainly agree, which the anchors show sooner. */
static inline void judge_hits(const neighbour_pass *pass, const hit_block *k, uint32_t *out)
{
    const evidence e = *pass->geometry->evidence;
    const anchor *anchors = pass->anchors;
    uint32_t in_doubt[BLOCK_HITS], listed[BLOCK_HITS];
    FOR_LANES (i, k->count) {
        hit h = hit_in(k, i);
        const anchor *p = &anchors[h.a], *q = &anchors[h.b];
        int64_t off = p->origin + (int64_t)(p->sign * middle_of(h.a_start, h.a_end)) - q->origin -
                      (int64_t)(q->sign * middle_of(h.b_start, h.b_end));
        int64_t allowed = tolerance(&e, &h), shared = MIN(p->end, q->end) - MAX(p->start, q->start);
        /* None of these may be negative. */
        int64_t spare = (allowed - off) | (allowed + off) | (shared - 1);
        uint32_t counts = is_trusted(&e, &h) & (p->contig == q->contig) & (p->contig != NONE);
        uint32_t plain = (spare >= 0) & (p->sign * q->sign == 1 - 2 * (int32_t)h.reverse);
        out[i] = counts * AGREEING;
        in_doubt[i] = counts & ~plain;
    }
    for (uint32_t i = 0, count = list_lanes(in_doubt, k->count, listed); i < count; i++)
        out[listed[i]] = standing_of(pass->geometry, k, listed[i]);
}

static inline void add_pairs(agreement *to, uint64_t meeting, uint64_t agreeing)
{
    to->pairs += meeting;
    to->discordant += meeting - agreeing;
}

WIDE static cln_status compare_neighbours(void *context, unsigned worker, size_t begin, size_t end)
{
    (void)worker;
    const neighbour_pass *pass = context;
    const hit_index *x = &pass->geometry->evidence->strong;
    uint32_t standings[BLOCK_HITS];
    hit_block k;
    for (unsigned side = 0; side < pass->sides; side++) {
        uint32_t clone = (uint32_t)begin, partner = NONE, best = APART; /* of the pair so far */
        uint64_t at = x->first[side][begin], meeting = 0, agreeing = 0;
        for (; unpack_chosen(x, side, at, x->first[side][end], &k); at += k.count) {
            judge_hits(pass, &k, standings);
            for (size_t i = 0, count = k.count; i < count; i++) {
                if (k.a[i] != clone) {
                    add_pairs(&pass->by_clone[clone], meeting, agreeing);
                    meeting = agreeing = 0;
                    clone = k.a[i];
                    partner = NONE;
                }
                uint32_t before = k.b[i] == partner ? best : APART;
                partner = k.b[i];
                best = MAX(before, standings[i]);
                meeting += (best != APART) - (before != APART);
                agreeing += best / AGREEING - before / AGREEING;
            }
        }
        add_pairs(&pass->by_clone[clone], meeting, agreeing);
    }
    return CLN_OK;
}

cln_status count_agreement(const geometry *g, bool for_both, agreement *by_clone)
{
    SCRATCH(scratch);
    const evidence *e = g->evidence;
    neighbour_pass pass = {g, NULL, 1U + for_both, by_clone};
    ALLOC_UNSET(&scratch, pass.anchors, e->overlaps->clones);
    TRY(parallel_runs(e->threads, e->overlaps->clones, drop_anchors, &pass));
    return parallel_runs(e->threads, e->overlaps->clones, compare_neighbours, &pass);
}
