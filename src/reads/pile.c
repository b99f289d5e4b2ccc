#include "reads/pile.h"

enum {
    LEAST_READS = 3,  /* with each allele */
    LEAST_SHARE = 12, /* of the pile; in a deep one, real errors are less even than their mean */
    /* The commonest error is a deletion in one read: about this share of a pair's differences. */
    COMMONEST_ERROR_SHARE = 4,
    LONGEST_PERIOD = 4 /* bases: of the runs in which sequencers slip */
};

static cln_status lay_partners(const evidence *e, const read_store *store, uint32_t clone, pile *p,
                               uint64_t *matched)
{
    range whole = {0, e->overlaps->length[clone]};
    hit h;
    TRY(fetch_bases(store, clone, whole, false, &p->memory, &p->own_room, &p->read.bases));
    TRY(index_read(&p->memory, &p->read));
    FOR_HITS (h, &e->strong, clone) {
        packed_bases partner;
        if (!is_long_hit(e, &h)) /* a short repeat has many copies, which would swamp the site */
            continue;
        TRY(fetch_bases(store, h.b, (range){h.b_start, h.b_end}, h.reverse, &p->memory,
                        &p->partner_room, &partner));
        PUSH(&p->memory, p->layers,
             (layer){*h_at, {h.a_start, h.a_end}, h.reverse, false, p->differences.count});
        TRY(find_differences(&p->memory, &p->read, h.a_start, h.a_end, &partner, &p->differences,
                             matched));
    }
    return CLN_OK;
}

/* A run of one base, or of a few, has another length in many reads of one molecule. The difference
 * shows at its end. */
static bool ends_a_run(const packed_bases *read, int32_t at)
{
    for (int32_t period = 1; period <= LONGEST_PERIOD; period++) {
        int32_t again = period + 2;
        if (at >= again + period && word_at(read, at - again, (unsigned)again) ==
                                        word_at(read, at - again - period, (unsigned)again))
            return true;
    }
    return false;
}

/* An error anywhere in a run of one base shows at its end, and so is that many times as frequent.
 */
static int32_t run_before(const packed_bases *read, int32_t at)
{
    int32_t run = 1;
    while (run < at && word_at(read, at - run - 1, 1) == word_at(read, at - 1, 1))
        run++;
    return run + (at && word_at(read, at, 1) == word_at(read, at - 1, 1));
}

/* The bases at which enough partners leave the read, each with the allele of their majority. */
static cln_status list_candidates(pile *p)
{
    const size_t length = (size_t)p->read.bases.end;
    RESERVE(&p->memory, p->leaving, length + 1);
    uint32_t *leaving = memset(p->leaving.at, 0, (length + 1) * sizeof *leaving);
    for (const difference *d = p->differences.at; d < END_OF(p->differences); d++)
        leaving[d->start] += d->allele != NO_ALLELE;
    for (size_t at = 0; at <= length; at++) { /* it becomes the number of the site, from 1 */
        bool enough = leaving[at] >= LEAST_READS && !ends_a_run(&p->read.bases, (int32_t)at);
        if (enough)
            PUSH(&p->memory, p->sites, (site){.at = (int32_t)at});
        leaving[at] = enough ? (uint32_t)p->sites.count : 0;
    }
    for (const difference *d = p->differences.at; d < END_OF(p->differences); d++) {
        if (!leaving[d->start] || d->allele == NO_ALLELE)
            continue;
        site *s = &p->sites.at[leaving[d->start] - 1];
        s->allele = s->lead ? s->allele : d->allele;
        s->lead = s->allele == d->allele ? s->lead + 1 : s->lead - 1;
    }
    return CLN_OK;
}

void count_calls(pile *p)
{
    for (site *s = p->sites.at; s < END_OF(p->sites); s++)
        *s = (site){s->at, s->allele, .marks = s->marks, .calls[CALL_SAME] = {1, 0}};
    for (const layer *l = p->layers.at; l < END_OF(p->layers); l++) {
        size_t cursor = l->first;
        for (site *s = p->sites.at; s < END_OF(p->sites) && s->at < l->on_read.end; s++)
            if (s->at >= l->on_read.start && !l->foreign)
                s->calls[call_at(p, s, &cursor)][l->reverse]++;
    }
}

static uint32_t reads_with(const site *s, call which)
{
    return s->calls[which][0] + s->calls[which][1];
}

float allele_depth(const site *s, call which)
{
    uint32_t called = reads_with(s, CALL_SAME) + reads_with(s, CALL_OTHER);
    return (float)reads_with(s, which) * (1 + (float)reads_with(s, CALL_NONE) / (float)called);
}

/* Errors would make the rarer allele at under one base in a million. An error that depends on the
 * bases around it does recur, but on one strand only. */
static bool is_site(const site *s, float error_rate)
{
    const double by_chance = 1e-6;
    uint32_t same = reads_with(s, CALL_SAME), other = reads_with(s, CALL_OTHER);
    if (!s->calls[CALL_SAME][0] || !s->calls[CALL_SAME][1] || !s->calls[CALL_OTHER][0] ||
        !s->calls[CALL_OTHER][1])
        return false;
    double chance = 1; /* a bound on the tail of the binomial law */
    for (uint32_t i = 0; i < MIN(same, other); i++)
        chance *= error_rate * (double)(same + other - i) / (i + 1);
    return MIN(same, other) >= MAX(LEAST_READS, (same + other) / LEAST_SHARE) && chance < by_chance;
}

cln_status pile_reads(const evidence *e, const read_store *store, uint32_t clone, pile *p)
{
    uint64_t matched = 1;
    p->layers.count = p->sites.count = p->differences.count = 0;
    if (count_chosen(&e->strong, clone) < 2 * LEAST_READS - 1)
        return CLN_OK;
    TRY(lay_partners(e, store, clone, p, &matched));
    TRY(list_candidates(p));
    count_calls(p);
    p->error_rate = (float)p->differences.count / (float)matched / COMMONEST_ERROR_SHARE;
    size_t kept = 0;
    for (const site *s = p->sites.at; s < END_OF(p->sites); s++)
        if (is_site(s, p->error_rate * (float)run_before(&p->read.bases, s->at)))
            p->sites.at[kept++] = *s;
    p->sites.count = kept;
    return CLN_OK;
}
