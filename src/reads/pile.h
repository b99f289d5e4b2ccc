/* One read under all its partners, and its sites: the bases at which many of them leave it in the
 * same way, while many others do not. Errors seldom recur, so they seldom make one. */
#ifndef READS_PILE_H
#define READS_PILE_H

#include "evidence/evidence.h"
#include "reads/differences.h"
#include "reads/store.h"

typedef enum { CALL_NONE, CALL_SAME, CALL_OTHER } call;

typedef struct {
    int32_t at;
    uint32_t allele;
    uint32_t lead;        /* while the allele is being found: its votes over the others' */
    uint8_t marks;        /* for the caller to set */
    uint32_t calls[3][2]; /* by call, and by the strand of the hit */
} site;

typedef struct {
    uint32_t index; /* of the hit, in the table */
    range on_read;
    bool reverse;
    bool foreign; /* for the caller to set */
    size_t first; /* of its differences */
} layer;

/* All zeros is ready for use, and one may serve for many reads in turn. */
typedef struct {
    arena memory;
    VEC(layer) layers;
    VEC(site) sites;  /* in order */
    float error_rate; /* how often a pair of reads has one given error at a base */
    difference_vec differences;
    indexed_read read;
    char_vec own_room, partner_room;
    id_vec leaving; /* by base: partners that leave the read there */
} pile;

cln_status pile_reads(const evidence *, const read_store *, uint32_t clone, pile *);

/* Counts the calls at each site anew, without the foreign layers. */
void count_calls(pile *);

/* How many reads cover a site with the read's allele, or with the other. Those that have an error
 * there are shared out like the rest. */
float allele_depth(const site *, call);

/* What a layer has at a site. Either allele needs a match of the same length around it, since an
 * error close by may hide or mimic one. `cursor` starts as its `first`, and the sites must come in
 * order. */
static inline call call_at(const pile *p, const site *s, size_t *cursor)
{
    const difference *d = p->differences.at + *cursor;
    while (d->end <= s->at - WORD)
        d++;
    *cursor = (size_t)(d - p->differences.at);
    if (d->start == s->at && d->allele == s->allele)
        return CALL_OTHER;
    return d->start >= s->at + ALLELE ? CALL_SAME : CALL_NONE;
}

#endif
