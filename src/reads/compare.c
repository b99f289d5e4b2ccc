#include "reads/compare.h"

#include "base/sort.h"
#include "reads/pile.h"

/* The marks of a site. Reads that differ at one with PARTS are from two copies. Reads that agree at
 * one with TELLS are from one. A sample is not known to be diploid until all its reads are seen, so
 * each mark is there twice, and shifted by the ploidy. */
enum { HAPLOID, DIPLOID, PLOIDIES };
enum { PARTS = 1, TELLS = PARTS << PLOIDIES };
static const float RARE_VARIANT = 0.3F; /* of the depth of one copy */

enum {
    /* In a diploid sample, at least this share of the reads at the depth of one copy have a site.
     */
    HETEROZYGOUS_SHARE = 8,
    /* Two reads of one copy differ at a site by error. They seldom do this many times as often. */
    ERROR_MARGIN = 3,
    CLONE_GRAIN = 8
};

typedef struct {
    pile pile;
    uint64_t single, heterozygous; /* reads at the depth of one copy, and those with a site */
    int failure;                   /* an errno */
    char padding[CACHE_LINE];
} comparer;

typedef struct {
    const evidence *evidence;
    const read_store *store;
    comparer *workers;
    _Atomic uint8_t (*counts)[PLOIDIES][2]; /* by hit: sites that agree, and that differ */
    _Atomic uint64_t done;
} comparison;

/* Each read of a hit misses the sites beside its own errors, so the one that sees more counts. */
static void raise_to(_Atomic uint8_t *count, uint32_t seen)
{
    uint8_t held = atomic_load(count), wanted = (uint8_t)MIN(seen, UINT8_MAX);
    while (held < wanted && !atomic_compare_exchange_weak(count, &held, wanted))
        ;
}

/* Counts the calls of a layer at the sites that have a mark. */
static void count_marked(const pile *p, const layer *l, unsigned mark, uint32_t *seen)
{
    size_t cursor = l->first;
    seen[CALL_NONE] = seen[CALL_SAME] = seen[CALL_OTHER] = 0;
    for (const site *s = p->sites.at; s < END_OF(p->sites) && s->at < l->on_read.end; s++)
        if (s->marks & mark)
            seen[call_at(p, s, &cursor)]++;
}

/* In copies, where 1 is the usual depth. */
static float copies_with(const evidence *e, const site *s, call which)
{
    return allele_depth(s, which) / (float)(e->scale.copy_depth + 1);
}

/* Each allele of two copies has the depth of one copy, and each of two haplotypes has half. With
 * one haplotype, an allele need only be no rare variant. Agreement tells at an allele that only one
 * copy has; in a repeat, so does the rarer allele of a heterozygous site. */
static uint8_t marks_of_site(float own, float other)
{
    bool parts = MIN(own, other) >= RARE_VARIANT, tells = parts && own < 2 * ONE_OF_TWO;
    bool in_repeat = own + other >= 2 * ONE_OF_TWO;
    return (uint8_t)((parts * PARTS | tells * TELLS) << HAPLOID |
                     ((MIN(own, other) >= ONE_OF_TWO) * PARTS |
                      (tells && in_repeat && own * ONE_OF_TWO < other) * TELLS)
                         << DIPLOID);
}

/* Returns whether any site looks heterozygous. Within a repeat, such a site has the other copy on
 * the side of one allele. It shows once the partners that differ at most sites are left out. */
static bool mark_sites(const evidence *e, pile *p)
{
    bool heterozygous = false;
    for (site *s = p->sites.at; s < END_OF(p->sites); s++) {
        float own = copies_with(e, s, CALL_SAME), other = copies_with(e, s, CALL_OTHER);
        s->marks = marks_of_site(own, other);
        heterozygous |= s->marks && own + other < 2 * ONE_OF_TWO;
    }
    for (layer *l = p->layers.at; l < END_OF(p->layers); l++) {
        uint32_t seen[3];
        count_marked(p, l, PARTS << DIPLOID, seen);
        l->foreign = seen[CALL_OTHER] > seen[CALL_SAME];
    }
    count_calls(p);
    for (site *s = p->sites.at; s < END_OF(p->sites); s++) {
        float own = copies_with(e, s, CALL_SAME), other = copies_with(e, s, CALL_OTHER);
        if (other >= RARE_VARIANT / 2 && MIN(own, other) < ONE_OF_TWO)
            s->marks &= (uint8_t) ~(PARTS << DIPLOID);
    }
    return heterozygous;
}

static void count_sites(const comparison *c, const pile *p, const layer *l)
{
    for (unsigned ploidy = 0; ploidy < PLOIDIES; ploidy++) {
        uint32_t all[3], telling[3];
        count_marked(p, l, PARTS << ploidy, all);
        count_marked(p, l, TELLS << ploidy, telling);
        float by_error = p->error_rate * (float)(all[CALL_SAME] + all[CALL_OTHER]);
        raise_to(&c->counts[l->index][ploidy][0], telling[CALL_SAME]);
        if ((float)all[CALL_OTHER] > ERROR_MARGIN * by_error)
            raise_to(&c->counts[l->index][ploidy][1], all[CALL_OTHER]);
    }
}

static cln_status compare_clones(void *context, unsigned worker, size_t begin, size_t end)
{
    comparison *c = context;
    comparer *w = &c->workers[worker];
    for (uint32_t clone = (uint32_t)begin; clone < end; clone++) {
        cln_status status = pile_reads(c->evidence, c->store, clone, &w->pile);
        w->failure = status == CLN_IO_ERROR ? errno : 0;
        TRY(status);
        bool heterozygous = mark_sites(c->evidence, &w->pile);
        if (w->pile.layers.count &&
            pile_depth(c->evidence, clone) <= c->evidence->scale.copy_depth) {
            w->single++;
            w->heterozygous += heterozygous;
        }
        for (size_t i = 0; w->pile.sites.count && i < w->pile.layers.count; i++)
            count_sites(c, &w->pile, &w->pile.layers.at[i]);
    }
    uint64_t done = atomic_fetch_add(&c->done, end - begin);
    if (!worker)
        report_progress(&c->evidence->overlaps->read_with, "comparing the reads", done);
    return CLN_OK;
}

static cln_status compare_stored(cln_overlaps *o, const read_store *store, cln_error *error)
{
    SCRATCH(scratch);
    const unsigned threads = o->read_with.threads;
    evidence e;
    comparison c = {&e, .store = store};
    TRY(weigh_evidence(&scratch, o, threads, &e));
    ALLOC(&scratch, c.workers, threads);
    ALLOC(&scratch, c.counts, o->hits.count);
    cln_status status = parallel_for(threads, o->clones, CLONE_GRAIN, compare_clones, &c);
    uint64_t single = 0, heterozygous = 0;
    for (comparer *w = c.workers; w < c.workers + threads; w++) {
        arena_free(&w->pile.memory);
        single += w->single;
        heterozygous += w->heterozygous;
        if (w->failure)
            status = FAIL_IO(error, store->dir, "cannot read the temporary file of the reads",
                             w->failure);
    }
    TRY(status);
    const bool diploid = heterozygous * HETEROZYGOUS_SHARE > single;
    ALLOC(&o->memory, o->sites, o->hits.count);
    for (uint64_t i = 0; i < o->hits.count; i++)
        o->sites[i] = (site_counts){atomic_load(&c.counts[i][diploid][0]),
                                    atomic_load(&c.counts[i][diploid][1])};
    return CLN_OK;
}

cln_status compare_reads(cln_overlaps *o, path_list reads, cln_error *error)
{
    SCRATCH(scratch);
    read_store store;
    report_progress(&o->read_with, "storing the reads", 0);
    cln_status status = store_reads(&scratch, o, reads, &store, error);
    if (status == CLN_OK)
        status = compare_stored(o, &store, error);
    return close_store(&store, status, error);
}
