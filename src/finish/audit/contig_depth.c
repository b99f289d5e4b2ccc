/* The depth of each contig, its weakest point and its deepest. */
#include "finish/audit/contig_audit.h"

#include <math.h>
#include <string.h>

#include "base/sort.h"

enum {
    /* A clone spans a point only if it goes on for this many bases on both sides. The clones on
     * either side of a misjoin reach a little past it, through chance matches and inexact places.
     */
    SPAN_MARGIN = 250,
    /* The margin is at most this share of a clone, so that short clones span something. */
    MARGIN_SHARE = 16
};

/* So many clones span each point from here to the next step. */
typedef struct {
    int64_t from;
    uint32_t clones;
} step;

typedef struct {
    arena memory;
    key_vec rises, falls;
    key_vec points;  /* by number of clones: how many points have it */
    VEC(step) steps; /* the last one only marks the end */
} depth_profile;

int64_t spanned_points(const placement *p, bool in_bases, int64_t *first)
{
    int64_t size = p->end - p->start, margin = MIN(SPAN_MARGIN, size / MARGIN_SHARE);
    *first = p->start + (in_bases ? margin : 1);
    return size - (in_bases ? 2 * margin : 1);
}

static void add_span(depth_profile *d, const placement *p, const contig *c, bool in_bases)
{
    int64_t from, size = spanned_points(p, in_bases, &from), to = from + size;
    if (from >= to)
        return;
    if (c->circular) {
        from = wrap(from, c->length);
        to = from + MIN(size, c->length);
        if (to > c->length) {
            d->rises.at[d->rises.count++] = 0;
            d->falls.at[d->falls.count++] = (uint64_t)(to - c->length);
        }
    }
    d->rises.at[d->rises.count++] = (uint64_t)MIN(from, c->length);
    d->falls.at[d->falls.count++] = (uint64_t)MIN(to, c->length);
}

static cln_status list_steps(depth_profile *d, int64_t length)
{
    size_t count = d->rises.count, risen = 0, fallen = 0;
    RESERVE(&d->memory, d->steps, 2 * count + 2);
    sort_keys(d->rises.at, count);
    sort_keys(d->falls.at, count);
    d->steps.count = 0;
    for (uint64_t at = 0; at < (uint64_t)length;) {
        while (risen < count && d->rises.at[risen] <= at)
            risen++;
        while (fallen < count && d->falls.at[fallen] <= at)
            fallen++;
        d->steps.at[d->steps.count++] = (step){(int64_t)at, (uint32_t)(risen - fallen)};
        at = fallen < count ? d->falls.at[fallen] : (uint64_t)length;
        if (risen < count)
            at = MIN(at, d->rises.at[risen]);
    }
    d->steps.at[d->steps.count++] = (step){length, 0};
    return CLN_OK;
}

static depth_at middle_of(const step *s)
{
    return (depth_at){s->clones, (s[0].from + s[1].from) / 2};
}

static cln_status find_median_and_peak(depth_profile *d, contig *c)
{
    const step *peak = d->steps.at, *end = d->steps.at + d->steps.count - 1;
    RESERVE(&d->memory, d->points, (size_t)c->depth.clones + 1);
    memset(d->points.at, 0, ((size_t)c->depth.clones + 1) * sizeof *d->points.at);
    for (const step *s = d->steps.at; s < end; s++) {
        d->points.at[s->clones] += (uint64_t)(s[1].from - s[0].from);
        if (s->clones > peak->clones)
            peak = s;
    }
    c->depth.deepest = middle_of(peak);
    for (uint64_t below = 0; (below += d->points.at[c->depth.median]) <= (uint64_t)c->length / 2;)
        c->depth.median++;
    return CLN_OK;
}

/* Every line thins out at its ends, which is no weakness. The taper is over where the depth reaches
 * the median, and at the latest after the length of a clone. */
static depth_at find_weakest(const depth_profile *d, const contig *c, int64_t taper)
{
    const step *first = d->steps.at, *last = d->steps.at + d->steps.count - 2;
    while (!c->circular && first->clones < c->depth.median && first->from < taper)
        first++;
    while (!c->circular && last->clones < c->depth.median && c->length - last[1].from < taper)
        last--;
    const step *weakest = first;
    for (const step *s = first; s <= last; s++)
        if (s->clones < weakest->clones)
            weakest = s;
    return middle_of(weakest);
}

static cln_status measure_contig(depth_profile *d, const cln_result *r, const uint32_t *rows,
                                 uint32_t count, contig *c)
{
    double bases = 0, squares = 0;
    RESERVE(&d->memory, d->rises, 2 * (size_t)count);
    RESERVE(&d->memory, d->falls, 2 * (size_t)count);
    d->rises.count = d->falls.count = 0;
    for (uint32_t i = 0; i < count; i++) {
        const placement *p = &r->layout.at[rows[i]];
        double size = (double)MAX(p->end - p->start, 0);
        bases += size;
        squares += size * size;
        add_span(d, p, c, r->in_bases);
    }
    c->depth.clones = count;
    c->depth.hundredths = (uint64_t)fmin(round(100 * bases / (double)c->length), 1e18);
    if (!d->rises.count) { /* a single rank, which all its clones share */
        c->depth.median = count;
        c->depth.weakest = c->depth.deepest = (depth_at){count, 0};
        return CLN_OK;
    }
    TRY(list_steps(d, c->length));
    TRY(find_median_and_peak(d, c));
    /* The length of the clone that a random base belongs to. */
    c->depth.weakest = find_weakest(d, c, (int64_t)(squares / bases));
    return CLN_OK;
}

static cln_status measure_all(depth_profile *d, cln_result *r)
{
    uint32_t *label, count = (uint32_t)r->layout.count;
    partition groups;
    ALLOC(&d->memory, label, count);
    for (uint32_t row = 0; row < count; row++)
        label[row] = r->layout.at[row].contig;
    TRY(partition_by(&d->memory, label, count, (uint32_t)r->contigs.count, &groups));
    for (size_t id = 0; id < r->contigs.count; id++)
        r->contigs.at[id].depth = (contig_depth){0};
    for (uint32_t g = 0; g < groups.count; g++) {
        const uint32_t *rows = groups.member + groups.first[g];
        contig *c = &r->contigs.at[label[*rows]];
        if (c->length)
            TRY(measure_contig(d, r, rows, groups.first[g + 1] - groups.first[g], c));
    }
    return CLN_OK;
}

cln_status measure_depths(cln_result *r)
{
    depth_profile d = {0};
    cln_status status = measure_all(&d, r);
    arena_free(&d.memory);
    return status;
}
