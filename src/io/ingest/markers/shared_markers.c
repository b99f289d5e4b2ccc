#include "io/ingest/markers/shared_markers.h"

#include <inttypes.h>

#include "base/sort.h"
#include "io/ingest/table/hit_filters.h"

/* The pairs of a marker grow as the square of its clones, while what each tells shrinks. So one
 * that would be at more than MOST_PLACES places makes none. The bounds are in clones: up to the
 * first the pairs cost little, and no library is as deep as the second. */
enum { MOST_PLACES = 10, ALWAYS_PAIRED = 100, NEVER_PAIRED = 1000 };

/* What a marker adds to the weight of each pair of its clones. One place gives a marker up to
 * `usual` clones, so one on more is probably at several, and two of its clones are at the same
 * place with about this chance. It must be above 0. */
static double marker_weight(uint64_t clones, uint64_t usual)
{
    return clones <= usual ? 1 : (double)usual / (double)clones;
}

/* Numbers the markers by name, so that weights are summed in one order whatever that of the
 * input. `new_id` is by provisional id. */
static cln_status number_markers(arena *owner, const name_table *found, uint32_t *new_id,
                                 name_table *out)
{
    uint32_t count = out->count = found->count;
    ALLOC(owner, out->text, found->offset[count]);
    ALLOC(owner, out->offset, (size_t)count + 1);
    ALLOC(owner, out->sorted, count);
    ALLOC(owner, out->rank, count);
    TRY(sort_names(found, out->sorted));
    for (uint32_t m = 0; m < count; m++) {
        uint32_t old = out->sorted[m];
        size_t size = name_length(found, old) + 1;
        memcpy(out->text + out->offset[m], name_of(found, old), size);
        out->offset[m + 1] = out->offset[m] + size;
        new_id[old] = out->sorted[m] = out->rank[m] = m;
    }
    return CLN_OK;
}

static cln_status fill_table(const marker_input *in, marker_table *t)
{
    SCRATCH(scratch);
    arena *owner = in->kept;
    name_table found;
    int32_t *lengths;
    uint32_t *new_id;
    TRY(interner_export(in->names, &scratch, &found, &lengths));
    ALLOC(&scratch, new_id, found.count);
    TRY(number_markers(owner, &found, new_id, &t->names));
    key_vec all = {0};
    RESERVE(&scratch, all, 1);
    for (worker_hits *h = in->workers; h < in->workers + in->options->threads; h++)
        for (size_t i = 0; i < h->holdings.count; i++)
            PUSH(&scratch, all,
                 key_of(new_id[key_high(h->holdings.at[i])], key_low(h->holdings.at[i])));
    size_t distinct = sort_unique_keys(all.at, all.count);
    in->workers->counts.duplicates += all.count - distinct;
    ALLOC(owner, t->first, (size_t)found.count + 1);
    ALLOC(owner, t->holder, distinct);
    for (size_t i = 0; i < distinct; i++) {
        t->first[key_high(all.at[i]) + 1]++;
        t->holder[i] = key_low(all.at[i]);
    }
    for (uint32_t m = 0; m < found.count; m++)
        t->first[m + 1] += t->first[m];
    return CLN_OK;
}

/* The usual number of clones is the upper quartile over the markers that make a pair: depth varies
 * along a map and screens miss clones, so the median would discount sound markers. */
static cln_status measure_markers(marker_table *t)
{
    SCRATCH(scratch);
    id_vec sizes = {0};
    for (uint32_t m = 0; m < t->names.count; m++)
        if (holder_count(t, m) > 1)
            PUSH(&scratch, sizes, holder_count(t, m));
    sort_ids(sizes.at, sizes.count);
    t->usual = sizes.count ? sizes.at[(sizes.count - 1) * 3 / 4] : 0;
    t->most = (uint32_t)MIN(MAX((uint64_t)MOST_PLACES * t->usual, ALWAYS_PAIRED), NEVER_PAIRED);
    for (size_t i = 0; i < sizes.count; i++)
        t->unpaired += sizes.at[i] > t->most;
    return CLN_OK;
}

typedef struct {
    arena *owner;
    double *weight;  /* by clone: of its pair with the clone at hand; 0 if they share nothing */
    id_vec partners; /* those with a weight */
} pairing;

static cln_status add_marker(pairing *p, const marker_table *t, uint32_t marker, uint32_t clone)
{
    double weight = marker_weight(holder_count(t, marker), t->usual);
    for (uint64_t i = t->first[marker]; t->holder[i] < clone; i++) {
        uint32_t other = t->holder[i];
        if (p->weight[other] == 0)
            PUSH(p->owner, p->partners, other);
        p->weight[other] += weight;
    }
    return CLN_OK;
}

static cln_status keep_pairs(const marker_input *in, pairing *p, uint32_t clone, cln_error *cause)
{
    worker_hits *h = in->workers;
    while (p->partners.count) {
        uint32_t other = p->partners.at[--p->partners.count];
        hit pair = {.a = clone, .b = other, .weight = (float)p->weight[other]};
        p->weight[other] = 0;
        if (passes_weight(in->options, &pair, &h->counts)) {
            TRY(add_hit(h, &pair, 0));
        }
    }
    uint64_t most = limit_or(in->options->limits.hits, MAX_HITS);
    if (h->hits <= most)
        return CLN_OK;
    return FAIL(cause, CLN_BAD_INPUT, "shared markers make more pairs than the limit of %" PRIu64,
                most);
}

/* Sums the pairs of one clone at a time, so that a pair is held once however much it shares. */
static cln_status pair_clones(const marker_input *in, const marker_table *t, cln_error *cause)
{
    SCRATCH(scratch);
    key_vec by_clone = {0};
    for (uint32_t m = 0; m < t->names.count; m++)
        for (uint64_t i = t->first[m]; holder_count(t, m) <= t->most && i < t->first[m + 1]; i++)
            PUSH(&scratch, by_clone, key_of(t->holder[i], m));
    sort_keys(by_clone.at, by_clone.count);
    pairing p = {.owner = &scratch};
    ALLOC(&scratch, p.weight, in->clones);
    for (size_t i = 0; i < by_clone.count;) {
        uint32_t clone = key_high(by_clone.at[i]);
        for (; i < by_clone.count && key_high(by_clone.at[i]) == clone; i++)
            TRY(add_marker(&p, t, key_low(by_clone.at[i]), clone));
        TRY(keep_pairs(in, &p, clone, cause));
    }
    return CLN_OK;
}

cln_status settle_markers(const marker_input *in, marker_table *t, cln_error *cause)
{
    TRY(fill_table(in, t));
    TRY(measure_markers(t));
    TRY(pair_clones(in, t, cause));
    worker_hits *h = in->workers;
    h->any_weighted = true;
    if (h->hits || h->counts.below_weight || !in->records)
        return CLN_OK;
    if (t->unpaired)
        return FAIL(cause, CLN_BAD_INPUT,
                    "no overlaps: every shared marker is on more than %u clones; are the clones "
                    "in the first column?",
                    t->most);
    return FAIL(cause, CLN_BAD_INPUT, "no overlaps: no two clones share a marker");
}
