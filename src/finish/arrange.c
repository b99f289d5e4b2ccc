/* The rows of a result: sorted, cut into contigs, and numbered. */
#include "finish/layout.h"

#include <stdio.h>
#include <string.h>

#include "base/parallel.h"
#include "base/sort.h"
#include "result/circle.h"

/* A run of the rows that holds together: a contig to be. */
typedef struct {
    uint32_t begin, end;
    int64_t length;
    bool circular;
    uint32_t first_name; /* the least rank of a name in it */
} row_run;

typedef VEC(row_run) row_run_vec;

DEFINE_SORT(sort_runs, row_run,
            a->length != b->length ? a->length > b->length : a->first_name < b->first_name)

/* While rows are sorted, `clone` holds the rank of the name. */
static bool row_less(const placement *a, const placement *b)
{
    if (a->start != b->start)
        return a->start < b->start;
    return a->end != b->end ? a->end < b->end : a->clone < b->clone;
}

DEFINE_SORT(sort_few_rows, placement, row_less(a, b))

typedef struct {
    const placement *from;
    placement *to;
    uint32_t *order; /* of the rows, bin by bin */
    uint32_t *first; /* by bin: its first place in that order */
} binning;

static cln_status sort_bins(void *context, unsigned worker, size_t begin, size_t end)
{
    (void)worker;
    const binning *b = context;
    for (uint32_t i = b->first[begin]; i < b->first[end]; i++)
        b->to[i] = b->from[b->order[i]];
    for (size_t bin = begin; bin < end; bin++)
        if (b->first[bin + 1] - b->first[bin] > 1)
            sort_few_rows(b->to + b->first[bin], b->first[bin + 1] - b->first[bin]);
    return CLN_OK;
}

/* Many rows are first dealt into bins by their starts. */
static cln_status sort_rows(const placement *rows, size_t count, unsigned threads, placement *out)
{
    enum { MANY = 256 };
    if (count < MANY) {
        sort_few_rows(memcpy(out, rows, count * sizeof *rows), count);
        return CLN_OK;
    }
    SCRATCH(scratch);
    int64_t low = INT64_MAX, high = INT64_MIN;
    for (size_t i = 0; i < count; i++) {
        low = MIN(low, rows[i].start);
        high = MAX(high, rows[i].start);
    }
    binning b = {rows, out, NULL, NULL};
    int shift = 64 - __builtin_clzll((uint64_t)(high - low) / count | 1);
    ALLOC(&scratch, b.first, count + 2);
    ALLOC_UNSET(&scratch, b.order, count);
    for (size_t i = 0; i < count; i++)
        b.first[((rows[i].start - low) >> shift) + 2]++;
    for (size_t bin = 0; bin < count; bin++)
        b.first[bin + 2] += b.first[bin + 1];
    for (size_t i = 0; i < count; i++)
        b.order[b.first[((rows[i].start - low) >> shift) + 1]++] = (uint32_t)i;
    return parallel_runs(threads, count, sort_bins, &b);
}

static void shift_rows(placement *rows, size_t count, int64_t by, int64_t circle)
{
    for (placement *p = rows; p < rows + count; p++) {
        int64_t start = wrap(p->start + by, circle);
        p->end += start - p->start;
        p->start = start;
    }
}

/* A circle begins with its surest long clone, and so not in a repeat. */
static int64_t origin_of_circle(const placement *rows, size_t count)
{
    const placement *best = rows;
    for (const placement *p = rows; p < rows + count; p++) {
        int64_t lead = p->score * (p->end - p->start) - best->score * (best->end - best->start);
        if (lead > 0 || (!lead && p->clone < best->clone))
            best = p;
    }
    return best->start;
}

/* A point of the circle that no row passes, or -1. The rows are sorted. */
static int64_t gap_in_circle(const placement *rows, size_t count, int64_t circle)
{
    int64_t reach = 0;
    for (size_t i = 0; i < count; i++)
        reach = MAX(reach, rows[i].end - circle);
    for (size_t i = 0; i < count; i++) {
        if (rows[i].start >= reach)
            return rows[i].start;
        reach = MAX(reach, rows[i].end);
    }
    return -1;
}

typedef struct {
    const layout *layout;
    cln_result *result; /* whose rows hold the unsorted ones at first */
    partition groups;   /* the clones by their contigs in the layout */
    placement *sorted;
    row_run_vec runs;
} arranging;

static cln_status take_rows(void *context, unsigned worker, size_t begin, size_t end)
{
    (void)worker;
    const arranging *a = context;
    placement *rows = a->result->layout.at;
    for (size_t i = begin; i < end; i++) {
        rows[i] = a->layout->places[a->groups.member[i]];
        rows[i].clone = a->result->names.rank[a->groups.member[i]];
    }
    return CLN_OK;
}

/* Sorts the rows of one contig of the layout, and cuts it wherever no clone spans. */
static cln_status cut_into_runs(arena *owner, arranging *a, uint32_t begin, uint32_t end)
{
    placement *rows = a->result->layout.at + begin, *all = a->sorted;
    unsigned threads = a->result->options.threads;
    int64_t circle = a->layout->circle[rows->contig];
    if (circle)
        shift_rows(rows, end - begin, -origin_of_circle(rows, end - begin), circle);
    TRY(sort_rows(rows, end - begin, threads, all + begin));
    int64_t gap = circle ? gap_in_circle(all + begin, end - begin, circle) : -1;
    if (gap >= 0) {
        shift_rows(rows, end - begin, -gap, circle);
        TRY(sort_rows(rows, end - begin, threads, all + begin));
        circle = 0;
    }
    for (uint32_t stop; begin < end; begin = stop) {
        int64_t origin = circle ? 0 : all[begin].start, reach = all[begin].end;
        uint32_t first_name = NONE;
        for (stop = begin; stop < end && (circle || all[stop].start < reach); stop++) {
            reach = MAX(reach, all[stop].end);
            first_name = MIN(first_name, all[stop].clone);
        }
        PUSH(owner, a->runs,
             (row_run){begin, stop, circle ? circle : reach - origin, circle != 0, first_name});
    }
    return CLN_OK;
}

/* Appends the rows of a run to the result, as those of its last contig. */
static cln_status append_rows(void *context, unsigned worker, size_t begin, size_t end)
{
    (void)worker;
    const arranging *a = context;
    const cln_result *r = a->result;
    const uint32_t id = (uint32_t)r->contigs.count - 1;
    const placement *from = a->sorted + a->runs.at[id].begin;
    const int64_t origin = a->runs.at[id].circular ? 0 : from->start;
    for (size_t i = begin; i < end; i++) {
        placement *p = &r->layout.at[r->layout.count + i];
        *p = from[i];
        p->clone = r->names.sorted[p->clone];
        p->contig = id;
        p->start -= origin;
        p->end -= origin;
        p->tiling = false;
    }
    return CLN_OK;
}

cln_status arrange_contigs(const layout *l, cln_result *r)
{
    SCRATCH(scratch);
    uint32_t clones = r->names.count, *label;
    arranging a = {l, r, .sorted = NULL};
    ALLOC_UNSET(&scratch, label, clones);
    for (uint32_t c = 0; c < clones; c++)
        label[c] = l->places[c].contig;
    TRY(partition_by(&scratch, label, clones, l->contigs, &a.groups));
    uint32_t placed = a.groups.first[a.groups.count];
    ALLOC_UNSET(&scratch, a.sorted, placed);
    RESERVE(&r->memory, r->layout, placed);
    TRY(parallel_runs(r->options.threads, placed, take_rows, &a));
    for (uint32_t g = 0; g < a.groups.count; g++)
        TRY(cut_into_runs(&scratch, &a, a.groups.first[g], a.groups.first[g + 1]));
    sort_runs(a.runs.at, a.runs.count);

    RESERVE(&r->memory, r->contigs, a.runs.count);
    for (uint32_t id = 0; id < a.runs.count; id++) {
        const row_run *p = &a.runs.at[id];
        contig *c = &r->contigs.at[r->contigs.count++];
        *c = (contig){.length = p->length, .circular = p->circular};
        if (snprintf(c->name, sizeof c->name, "ctg%u", id + 1) < 0)
            return CLN_INTERNAL_ERROR;
        TRY(parallel_runs(r->options.threads, p->end - p->begin, append_rows, &a));
        r->layout.count += p->end - p->begin;
    }
    return CLN_OK;
}
