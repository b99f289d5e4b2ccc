#include "layout/ranks/fit.h"

#include "base/sort.h"
#include "result/circle.h"

enum {
    FITTING_ROUNDS = 8, /* even, so that the contig ends up facing as it did */
    DENSE_RATIO = 8     /* a sweep beats a sort if one value in so many is present */
};

/* One end of a clone. Ends sort by position, then by `tie`. */
typedef struct {
    int64_t position, tie;
    uint32_t clone;
} clone_end;

DEFINE_SORT(sort_ends, clone_end,
            a->position != b->position ? a->position < b->position
            : a->tie != b->tie         ? a->tie < b->tie
                                       : a->clone < b->clone)

typedef struct {
    const graph *g;
    placement *places;
    const uint32_t *members;
    uint32_t count;
    int64_t circle;
    double false_cost;
    clone_end *starts, *ends;
    uint32_t *rank; /* by clone: of its start */
    uint32_t *ahead;
    bool *present; /* by distance ahead; all false between clones */
} fitting;

static void rank_starts(fitting *f)
{
    for (uint32_t i = 0; i < f->count; i++) {
        const placement *p = &f->places[f->members[i]];
        f->starts[i] = (clone_end){wrap(p->start, f->circle), p->end - p->start, f->members[i]};
    }
    sort_ends(f->starts, f->count);
    for (uint32_t i = 0; i < f->count; i++)
        f->rank[f->starts[i].clone] = i;
}

/* The distances are distinct, and mostly leave few gaps. */
static void sort_ahead(const fitting *f, uint32_t count, uint32_t farthest)
{
    if (farthest / DENSE_RATIO > count) {
        sort_ids(f->ahead, count);
        return;
    }
    for (uint32_t i = 0; i < count; i++)
        f->present[f->ahead[i]] = true;
    for (uint32_t ahead = 1, i = 0; i < count; ahead++) {
        f->ahead[i] = ahead;
        i += f->present[ahead];
        f->present[ahead] = false;
    }
}

/* How many of the following starts the clone should pass. */
static uint32_t best_reach(const fitting *f, uint32_t v)
{
    uint32_t count = 0, reach = 0, farthest = 0;
    FOR_NEIGHBOURS (u, f->g, v) {
        if (f->places[u].contig != f->places[v].contig)
            continue;
        int64_t ahead = short_way((int64_t)f->rank[u] - f->rank[v], f->circle / 2);
        if (ahead > 0) {
            f->ahead[count++] = (uint32_t)ahead;
            farthest = MAX(farthest, (uint32_t)ahead);
        }
    }
    sort_ahead(f, count, farthest);
    double best = 0;
    for (int64_t met = 1; met <= count; met++) {
        double gain = f->false_cost * (double)met - (double)(f->ahead[met - 1] - met);
        if (gain > best) {
            best = gain;
            reach = f->ahead[met - 1];
        }
    }
    return reach;
}

/* With the starts fixed, the best end of each clone does not depend on the other ends. This sets
 * them all, and mirrors the contig so that the next round moves the starts. */
static void fit_ends_and_mirror(fitting *f)
{
    rank_starts(f);
    for (uint32_t i = 0; i < f->count; i++) {
        const clone_end *start = &f->starts[i];
        int64_t last = (int64_t)i + best_reach(f, start->clone), turns = last / f->count;
        f->ends[i] = (clone_end){last % f->count, start->position + start->tie - turns * f->circle,
                                 start->clone};
    }
    sort_ends(f->ends, f->count);
    int64_t position = 2 * (int64_t)f->count;
    for (uint32_t i = 0, next = 0; i < f->count; i++) {
        f->places[f->starts[i].clone].end = --position;
        for (; next < f->count && f->ends[next].position == i; next++)
            f->places[f->ends[next].clone].start = --position;
    }
    for (uint32_t i = 0; i < f->count; i++) {
        placement *p = &f->places[f->members[i]];
        p->end += p->end < p->start ? f->circle : 0;
    }
}

cln_status group_by_contig(arena *owner, const layout *d, uint32_t clones, partition *out)
{
    SCRATCH(scratch);
    uint32_t *label;
    ALLOC(&scratch, label, clones);
    for (uint32_t v = 0; v < clones; v++)
        label[v] = d->places[v].contig;
    return partition_by(owner, label, clones, d->contigs, out);
}

cln_status fit_intervals(const graph *g, const partition *contigs, double false_cost, layout *d)
{
    SCRATCH(scratch);
    fitting f = {.g = g, .places = d->places, .false_cost = false_cost};
    ALLOC(&scratch, f.starts, g->n);
    ALLOC(&scratch, f.ends, g->n);
    ALLOC(&scratch, f.rank, g->n);
    ALLOC(&scratch, f.ahead, g->n);
    ALLOC(&scratch, f.present, g->n);
    for (uint32_t c = 0; c < contigs->count; c++) {
        f.members = group_members(contigs, c);
        f.count = group_size(contigs, c);
        f.circle = d->circle[d->places[f.members[0]].contig];
        for (int round = 0; round < FITTING_ROUNDS; round++)
            fit_ends_and_mirror(&f);
    }
    return CLN_OK;
}

static cln_status open_circle(const uint32_t *members, uint32_t count, int64_t circle,
                              placement *places)
{
    SCRATCH(scratch);
    int64_t *change, crossing = 0, fewest = INT64_MAX, cut = 0;
    ALLOC(&scratch, change, (size_t)circle);
    for (const uint32_t *v = members; v < members + count; v++) {
        change[wrap(places[*v].start + 1, circle)]++;
        change[wrap(places[*v].end, circle)]--;
    }
    for (int64_t at = 0; at < circle; at++) {
        crossing += change[at];
        if (crossing < fewest) {
            fewest = crossing;
            cut = at;
        }
    }
    for (const uint32_t *v = members; v < members + count; v++) {
        placement *p = &places[*v];
        int64_t start = wrap(p->start - cut, circle), end = start + p->end - p->start;
        bool wraps = end - circle > circle - start;
        p->start = wraps ? 0 : start;
        p->end = wraps ? end - circle : MIN(end, circle);
    }
    return CLN_OK;
}

cln_status open_circles(uint32_t clones, layout *d)
{
    SCRATCH(scratch);
    partition contigs;
    TRY(group_by_contig(&scratch, d, clones, &contigs));
    for (uint32_t c = 0; c < contigs.count; c++) {
        const uint32_t *members = group_members(&contigs, c);
        int64_t *circle = &d->circle[d->places[members[0]].contig];
        if (*circle)
            TRY(open_circle(members, group_size(&contigs, c), *circle, d->places));
        *circle = 0;
    }
    return CLN_OK;
}

/* The starts and ends are distinct, so each pair that meets has one start within the other clone.
 */
cln_status count_meetings(const layout *d, const uint32_t *members, uint32_t count,
                          uint64_t *meetings)
{
    SCRATCH(scratch);
    int64_t circle = d->circle[d->places[*members].contig], origin = INT64_MAX;
    uint64_t *starts;
    ALLOC(&scratch, starts, 2 * (size_t)count);
    for (uint32_t i = 0; i < count; i++)
        origin = MIN(origin, d->places[members[i]].start);
    for (uint32_t i = 0; i < count; i++) {
        starts[i] = (uint64_t)wrap(d->places[members[i]].start - origin, circle);
        starts[count + i] = circle ? starts[i] + (uint64_t)circle : UINT64_MAX;
    }
    sort_keys(starts, 2 * (size_t)count);
    *meetings = 0;
    for (const uint32_t *v = members; v < members + count; v++) {
        int64_t start = wrap(d->places[*v].start - origin, circle);
        int64_t end = start + d->places[*v].end - d->places[*v].start;
        *meetings += lower_bound(starts, 2 * (size_t)count, (uint64_t)end) -
                     lower_bound(starts, 2 * (size_t)count, (uint64_t)start + 1);
    }
    return CLN_OK;
}

cln_status price_edits(const graph *g, const partition *contigs, const layout *d,
                       double *false_cost)
{
    uint64_t meetings = 0, kept = 0, more;
    for (uint32_t c = 0; c < contigs->count; c++) {
        TRY(count_meetings(d, group_members(contigs, c), group_size(contigs, c), &more));
        meetings += more;
    }
    for (uint32_t v = 0; v < g->n; v++)
        FOR_NEIGHBOURS (u, g, v)
            kept +=
                u < v && places_meet(&d->places[v], &d->places[u], d->circle[d->places[v].contig]);
    double odds = (double)(meetings - kept + 1) / (double)(edge_count(g) - kept + 1);
    if (meetings - kept > kept) /* the graph has no order, and says nothing of its errors */
        odds = 0;
    *false_cost = MAX(LEAST_FALSE_COST, MIN(odds, MOST_FALSE_COST));
    return CLN_OK;
}
