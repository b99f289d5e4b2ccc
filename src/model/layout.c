#include "model/layout.h"

#include <stdio.h>
#include <stdlib.h>

#include "base/sort.h"
#include "graph/rings.h"
#include "model/contig_audit.h"
#include "model/markers.h"
#include "model/tiling.h"

cln_status layout_init(arena *owner, uint32_t clones, uint32_t contigs, layout *l)
{
    *l = (layout){.min_overlap = 1, .contigs = contigs};
    ALLOC(owner, l->circle, contigs);
    ALLOC(owner, l->places, clones);
    ALLOC(owner, l->by_engine, clones);
    for (uint32_t c = 0; c < clones; c++)
        l->places[c].contig = NONE;
    return CLN_OK;
}

void layout_place_model(layout *l, const interval_model *model, const uint32_t *clones,
                        uint32_t count)
{
    for (uint32_t i = 0; i < count; i++)
        l->places[clones ? clones[i] : i] = (placement){.start = model->left[i],
                                                        .end = (int64_t)model->right[i] + 1,
                                                        .score = MAX_SCORE,
                                                        .strand = '.'};
}

cln_status layout_place_rings(layout *l, const graph *g, const uint32_t *clones)
{
    SCRATCH(scratch);
    ring_model m;
    TRY(model_rings(&scratch, g, &m));
    for (uint32_t part = 0; part < m.components.count; part++)
        l->circle[part] = m.circle[part];
    for (uint32_t v = 0; v < g->n; v++)
        l->places[clones ? clones[v] : v] = (placement){.contig = m.components.group_of[v],
                                                        .start = m.start[v],
                                                        .end = m.end[v],
                                                        .score = MAX_SCORE,
                                                        .strand = '.'};
    return CLN_OK;
}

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

static cln_status arrange_contigs(const layout *l, cln_result *r)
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

static cln_status list_outliers(const layout *l, cln_result *r)
{
    SCRATCH(scratch);
    uint64_t *by_name;
    ALLOC(&scratch, by_name, l->outliers.count);
    for (uint32_t i = 0; i < l->outliers.count; i++) {
        if (l->places[l->outliers.at[i].clone].contig != NONE)
            return CLN_INTERNAL_ERROR;
        by_name[i] = key_of(r->names.rank[l->outliers.at[i].clone], i);
    }
    sort_keys(by_name, l->outliers.count);
    for (size_t i = 0; i < l->outliers.count; i++)
        PUSH(&r->memory, r->outliers, l->outliers.at[key_low(by_name[i])]);
    return r->layout.count + r->outliers.count == r->names.count ? CLN_OK : CLN_INTERNAL_ERROR;
}

typedef struct {
    const cln_overlaps *overlaps;
    const layout *layout;
    cln_result *result;
} finishing;

static cln_status list_edits(void *context)
{
    const finishing *f = context;
    return derive_ledger(f->overlaps, f->layout, f->result);
}

static cln_status measure_contigs(void *context)
{
    return measure_depths(((finishing *)context)->result);
}

static cln_status audit_contigs(void *context)
{
    const finishing *f = context;
    return f->layout->evidence.overlaps ? audit_against_hits(&f->layout->evidence, f->result)
                                        : CLN_OK;
}

static cln_status tile_contigs(void *context)
{
    const finishing *f = context;
    return mark_tiling_paths(f->overlaps, f->result);
}

/* Steps that run beside each other set different fields, and only one takes memory for the result.
 */
static cln_status fill_result(arena *spent, const cln_overlaps *o, const layout *l, cln_result *r)
{
    finishing f = {o, l, r};
    r->names = o->names; /* copied last, into the room that the other steps leave */
    TRY(arrange_contigs(l, r));
    TRY(list_outliers(l, r));
    TRY(run_beside(r->options.threads, list_edits, measure_contigs, &f));
    TRY(run_beside(r->options.threads, audit_contigs, tile_contigs, &f));
    TRY(map_markers(&o->markers, r));
    raise_concerns(r);
    if (spent)
        arena_free(spent);
    return names_copy(&r->memory, &o->names, &r->names);
}

cln_status finish_layout(arena *spent, const cln_overlaps *o, const cln_options *options,
                         const char *command, const layout *l, cln_result **out)
{
    cln_result *r = *out = malloc(sizeof *r);
    if (!r)
        return CLN_NO_MEMORY;
    *r = (cln_result){.command = command,
                      .options = *options,
                      .counts = o->counts,
                      .hit_count = o->hits.count,
                      .pair_count = o->pair_count,
                      .in_bases = l->in_bases,
                      .min_overlap = l->min_overlap};
    /* The filters that count are those that the input was read with. */
    copy_filters(&r->options, &o->read_with);
    r->options.has_clone_list = o->read_with.has_clone_list;
    cln_status status = fill_result(spent, o, l, r);
    if (status != CLN_OK) {
        cln_result_free(r);
        *out = NULL;
    }
    return status;
}
