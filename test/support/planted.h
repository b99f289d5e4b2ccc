/* Clones planted on a made-up genome, and the hits that an aligner would find between them. */
#ifndef TEST_PLANTED_H
#define TEST_PLANTED_H

#include "files.h"
#include "result/result.h"

typedef struct {
    int32_t start, length;
    bool reverse;
} locus;

/* Clone i is named "cI". A second part of length 0 is none. */
typedef struct {
    locus part[2];
} planted_clone;

typedef struct {
    int32_t size;
    bool circular;
    int32_t repeat_length, copies[8]; /* where the copies of one repeat start; 0 ends the list */
    uint32_t lost_percent, noise;     /* hits that are missed; bases by which ends fall short */
    uint64_t seed;
    uint32_t count;
    planted_clone clones[2000];
} genome;

uint32_t plant(genome *, int32_t start, int32_t length, bool reverse);
uint32_t plant_split(genome *, locus first, locus second);
/* Clones of about `length` on both strands, one to every `step` bases of [from, to). */
void plant_evenly(genome *, int32_t from, int32_t to, int32_t step, int32_t length);

char *planted_paf(arena *, genome *);

/* Orders the overlaps, and has the result verified. Options are names and values, then NULL. */
cln_result *order_text(const char *text, ...);

/* NULL for a clone that is not placed, or is no outlier. */
const placement *placement_of(const cln_result *, uint32_t clone);
const outlier *outlier_of(const cln_result *, uint32_t clone);

/* Contigs of more than one clone. */
uint32_t real_contigs(const cln_result *);

#endif
