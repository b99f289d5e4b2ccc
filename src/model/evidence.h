/* What the hits say about each clone on its own, and the scales of the data. */
#ifndef LAYOUT_BASES_EVIDENCE_H
#define LAYOUT_BASES_EVIDENCE_H

#include "base/parallel.h"
#include "model/result.h"

/* Every threshold of the analysis with coordinates. The first three are measured on the input. */
typedef struct {
    int32_t length; /* bases: the mean covered length of a clone */
    int32_t depth;  /* hits: the median over clones of their mean pile-up */
    int32_t slack;  /* bases: how far short of a clone's end a true hit may stop */
    int32_t drift;  /* bases: how far apart two hits may put a clone and still agree */
    int32_t part;   /* bases: the least stretch of a clone that can be shown to belong elsewhere */
} scales;

enum {
    /* Hits pass a junction by up to this many bases, through chance matches. */
    OVERSHOOT = 100,
    /* Fewer clones than this may be readings of one molecule, so they confirm nothing. */
    INDEPENDENT_CLONES = 4,
    /* Shorter overlaps are so often missed that listing them would bury the rest; in bases. */
    MIN_MISSING_OVERLAP = 1000
};

typedef struct {
    const cln_overlaps *overlaps;
    unsigned threads;
    scales scale;
    range *keep;  /* by clone: from its first hit to its last; empty if it has none */
    bool *broken; /* by clone: it has a junction, where partners stop although they go on */
    hit *scratch; /* room for one clone's hits, for each thread */
} evidence;

cln_status weigh_evidence(arena *, const cln_overlaps *, unsigned threads, evidence *out);

/* Clones to a range of a parallel loop. */
enum { CLONE_GRAIN = 256 };

static inline size_t hit_scratch_stride(const cln_overlaps *o)
{
    return (size_t)o->most_hits + CACHE_LINE / sizeof(hit) + 1;
}

static inline hit *hit_scratch(const evidence *e, unsigned worker)
{
    return e->scratch + worker * hit_scratch_stride(e->overlaps);
}

/* How far clone b goes on beyond a hit, on the side that is left (0) or right (1) on clone a. */
static inline int32_t partner_overhang(const evidence *e, const hit *h, unsigned side)
{
    return side != h->reverse ? e->keep[h->b].end - (int32_t)h->b_end
                              : h->b_start - e->keep[h->b].start;
}

/* Whether the pile-up of a clone shows a junction. */
bool has_junction(const evidence *, range keep, const hit *hits, uint32_t count);

#endif
