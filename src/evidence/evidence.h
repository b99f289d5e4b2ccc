/* The hits that shape a layout, the scales of the data, and which overlaps are trusted. */
#ifndef EVIDENCE_EVIDENCE_H
#define EVIDENCE_EVIDENCE_H

#include "base/parallel.h"
#include "evidence/quality.h"

/* The lengths and the depth by which the analysis with coordinates measures. The first four come
 * from the input. Shares and counts stand beside the rules that use them. */
typedef struct {
    int32_t length;     /* bases: the mean covered length of a clone */
    int32_t depth;      /* hits: the median over clones of their mean pile-up */
    int32_t copy_depth; /* hits: the same where there is one copy, which is the commonest */
    int32_t slack;      /* bases: how far short of a clone's end a true hit may stop */
    int32_t drift;      /* bases: how far apart two hits may put a clone and still agree */
    int32_t part;    /* bases: the least stretch of a clone that can be shown to belong elsewhere */
    int32_t overlap; /* bases: the least that is trusted, since short repeats pass every test */
} scales;

enum {
    /* Hits pass a junction by up to this many bases, through chance matches. */
    OVERSHOOT = 100,
    /* Fewer clones than this may be readings of one molecule, so they confirm nothing. */
    INDEPENDENT_CLONES = 4,
    /* So many clones do not end within the slack of one point by chance, unless the depth is in the
     * hundreds; and then no point of a sound clone is thinly spanned. A molecule ends there. */
    BLUNT_END_CLONES = 7,
    /* Shorter overlaps are so often missed that listing them would bury the rest; in bases. */
    MIN_MISSING_OVERLAP = 1000
};

/* Of the depth of one copy: a haplotype has half, and this parts the two best. */
#define ONE_OF_TWO 0.7F

typedef struct {
    const cln_overlaps *overlaps;
    quality_scale quality, upper_quality;
    hit_index strong; /* no later step looks at the weak hits, until the ledger lists them */
    unsigned threads;
    scales scale;
    range *keep; /* by clone: from its first hit to its last; empty if it has none */
    /* By clone: the same without the ends that under half the usual depth of hits reach, as where
     * the aligner has masked a repeat. */
    range *core;
    hit *scratch; /* room for one clone's hits, for each thread */
} evidence;

/* For input with coordinates. */
cln_status weigh_evidence(arena *, const cln_overlaps *, unsigned threads, evidence *out);

/* Sets the slack, and the scales that follow from it. weigh_evidence() measures it on all strong
 * hits, which defines the trusted ones, and so stored results depend on that. Young repeats widen
 * it tenfold, so the layout measures it again, on the hits that are likely true. */
cln_status measure_slack(evidence *, bool only_overlaps);

/* The mean number of strong hits over the kept range of a clone. */
int32_t pile_depth(const evidence *, uint32_t clone);

/* Removes every hit that is not trusted, and counts it. All clones stay. */
cln_status keep_trusted_hits(cln_overlaps *, unsigned threads);

static inline size_t hit_scratch_stride(const evidence *e)
{
    return (size_t)e->strong.most + CACHE_LINE / sizeof(hit) + 1;
}

static inline hit *hit_scratch(const evidence *e, unsigned worker)
{
    return e->scratch + worker * hit_scratch_stride(e);
}

/* How far clone a goes on beyond a hit, on its left (0) or right (1). */
static inline int32_t own_overhang(const evidence *e, const hit *h, unsigned side)
{
    return side ? e->keep[h->a].end - h->a_end : h->a_start - e->keep[h->a].start;
}

/* How far clone b goes on beyond a hit, on the side that is left (0) or right (1) on clone a. */
static inline int32_t partner_overhang(const evidence *e, const hit *h, unsigned side)
{
    return either32(side != h->reverse, e->keep[h->b].end - h->b_end,
                    h->b_start - e->keep[h->b].start);
}

/* How far both go on. */
static inline int32_t overhang(const evidence *e, const hit *h, unsigned side)
{
    int32_t own = own_overhang(e, h, side), partner = partner_overhang(e, h, side);
    return MIN(own, partner);
}

/* Whether most of a hit lies on what both its clones keep. */
static inline bool is_kept(const evidence *e, const hit *h)
{
    range a = e->keep[h->a], b = e->keep[h->b];
    return (a.start - h->a_start < h->a_end - a.start) & (h->a_end - a.end < a.end - h->a_start) &
           (b.start - h->b_start < h->b_end - b.start) & (h->b_end - b.end < b.end - h->b_start);
}

/* A dovetail or a containment. */
static inline bool is_proper(const evidence *e, const hit *h)
{
    int32_t left = overhang(e, h, 0), right = overhang(e, h, 1);
    return MAX(left, right) <= e->scale.slack;
}

/* A sparse hit must be so many times longer to be trusted, and may stop so many times sooner. */
static inline float sparseness(const hit *h)
{
    const uint32_t dense = FULL_DENSITY * 93 / 100; /* from 99% identity on, all hits count alike */
    /* An unknown density wraps round, and so counts as dense. */
    return (float)FULL_DENSITY / (float)(int32_t)(MIN(h->density - 1, dense - 1) + 1);
}

/* A short clone needs only half of its length. */
static inline bool is_long_hit(const evidence *e, const hit *h)
{
    const float most_longer = 1.4F;
    int32_t shorter = MIN(e->overlaps->length[h->a], e->overlaps->length[h->b]);
    return (float)hit_span(h) >=
           MIN((float)e->scale.overlap * MIN(sparseness(h), most_longer), (float)shorter / 2);
}

/* The one definition of a trusted overlap: strong, long, and proper on the cores of its clones. */
static inline bool is_trusted(const evidence *e, const hit *h)
{
    range a = {e->core[h->a].start, e->core[h->a].end},
          b = {e->core[h->b].start, e->core[h->b].end};
    int32_t before = h->b_start - b.start, after = b.end - h->b_end;
    int32_t left = either32(h->reverse, after, before), right = before ^ after ^ left;
    left = MIN(left, h->a_start - a.start);
    right = MIN(right, a.end - h->a_end);
    int32_t worse = MAX(left, right);
    bool is_strong = !is_weak(&e->quality, h), is_long = is_long_hit(e, h);
    bool reaches_ends = (float)worse <= (float)e->scale.slack * sparseness(h);
    return is_long & is_strong & reaches_ends;
}

#endif
