/* The rows of a result: sorted, cut into contigs, and numbered. */
#include "model/layout.h"

#include <stdio.h>

#include "base/sort.h"
#include "model/circle.h"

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

/* Many rows are first dealt into bins by their starts. `spare` has room for them all. */
static cln_status sort_rows(placement *rows, size_t count, placement *spare)
{
    enum { MANY = 256 };
    if (count < MANY) {
        sort_few_rows(rows, count);
        return CLN_OK;
    }
    SCRATCH(scratch);
    int64_t low = INT64_MAX, high = INT64_MIN;
    for (size_t i = 0; i < count; i++) {
        spare[i] = rows[i];
        low = MIN(low, rows[i].start);
        high = MAX(high, rows[i].start);
    }
    uint32_t *next;
    int shift = 64 - __builtin_clzll((uint64_t)(high - low) / count | 1);
    ALLOC(&scratch, next, count + 1);
    for (size_t i = 0; i < count; i++)
        next[((spare[i].start - low) >> shift) + 1]++;
    for (size_t bin = 1; bin < count; bin++)
        next[bin] += next[bin - 1];
    for (size_t i = 0; i < count; i++)
        rows[next[(spare[i].start - low) >> shift]++] = spare[i];
    for (size_t bin = 0, begin = 0; begin < count; begin = next[bin++])
        if (next[bin] - begin > 1)
            sort_few_rows(rows + begin, next[bin] - begin);
    return CLN_OK;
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

/* Sorts the rows of one contig of the layout, and cuts it wherever no clone spans. */
static cln_status cut_into_runs(arena *owner, placement *all, uint32_t begin, uint32_t end,
                                int64_t circle, placement *spare, row_run_vec *runs)
{
    placement *rows = all + begin;
    if (circle)
        shift_rows(rows, end - begin, -origin_of_circle(rows, end - begin), circle);
    TRY(sort_rows(rows, end - begin, spare));
    int64_t gap = circle ? gap_in_circle(rows, end - begin, circle) : -1;
    if (gap >= 0) {
        shift_rows(rows, end - begin, -gap, circle);
        TRY(sort_rows(rows, end - begin, spare));
        circle = 0;
    }
    for (uint32_t stop; begin < end; begin = stop) {
        int64_t origin = circle ? 0 : all[begin].start, reach = all[begin].end;
        uint32_t first_name = NONE;
        for (stop = begin; stop < end && (circle || all[stop].start < reach); stop++) {
            reach = MAX(reach, all[stop].end);
            first_name = MIN(first_name, all[stop].clone);
        }
        shift_rows(all + begin, stop - begin, -origin, 0);
        PUSH(owner, *runs,
             (row_run){begin, stop, circle ? circle : reach - origin, circle != 0, first_name});
    }
    return CLN_OK;
}

cln_status arrange_contigs(const layout *l, cln_result *r)
{
    SCRATCH(scratch);
    uint32_t clones = r->names.count, *label;
    partition groups;
    placement *rows;
    row_run_vec runs = {0};
    ALLOC_UNSET(&scratch, label, clones);
    for (uint32_t c = 0; c < clones; c++)
        label[c] = l->places[c].contig;
    TRY(partition_by(&scratch, label, clones, l->contigs, &groups));
    uint32_t placed = groups.first[groups.count];
    ALLOC_UNSET(&scratch, rows, placed);
    RESERVE(&r->memory, r->layout, placed);
    for (uint32_t i = 0; i < placed; i++) {
        rows[i] = l->places[groups.member[i]];
        rows[i].clone = r->names.rank[groups.member[i]];
    }
    for (uint32_t g = 0; g < groups.count; g++)
        TRY(cut_into_runs(&scratch, rows, groups.first[g], groups.first[g + 1],
                          l->circle[rows[groups.first[g]].contig], r->layout.at, &runs));
    sort_runs(runs.at, runs.count);

    RESERVE(&r->memory, r->contigs, runs.count);
    for (uint32_t id = 0; id < runs.count; id++) {
        const row_run *p = &runs.at[id];
        contig *c = &r->contigs.at[r->contigs.count++];
        *c = (contig){.length = p->length, .circular = p->circular};
        if (snprintf(c->name, sizeof c->name, "ctg%u", id + 1) < 0)
            return CLN_INTERNAL_ERROR;
        for (uint32_t i = p->begin; i < p->end; i++) {
            rows[i].clone = r->names.sorted[rows[i].clone];
            rows[i].contig = id;
            rows[i].tiling = false;
            r->layout.at[r->layout.count++] = rows[i];
        }
    }
    return CLN_OK;
}
