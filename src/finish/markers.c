#include "finish/markers.h"

#include "base/sort.h"
#include "result/circle.h"

DEFINE_SORT(sort_by_start, marker_place,
            a->contig != b->contig ? a->contig < b->contig : a->start < b->start)

static bool place_precedes(const marker_place *a, const marker_place *b)
{
    if (a->contig != b->contig)
        return a->contig < b->contig;
    if (a->start + a->end != b->start + b->end)
        return a->start + a->end < b->start + b->end;
    return a->start != b->start ? a->start < b->start : a->marker < b->marker;
}

DEFINE_SORT(sort_by_middle, marker_place, place_precedes(a, b))

/* Cuts a circle before the first interval that none reaches from across the origin, by moving the
 * intervals before that one to the next turn. They are sorted by start, and stay so. */
static void unroll_circle(marker_place *held, size_t count, int64_t circle)
{
    int64_t reach = 0;
    for (size_t i = 0; i < count; i++)
        reach = MAX(reach, held[i].end - circle);
    for (size_t i = 0; i < count && held[i].start < reach; i++) {
        held[i].start += circle;
        held[i].end += circle;
    }
    sort_by_start(held, count);
}

/* For the intervals of one marker's clones on one contig, sorted by start. Each place takes
 * intervals for as long as they all share a point, which on a line gives the fewest places. */
static cln_status add_places(arena *owner, marker_place *held, size_t count, int64_t circle,
                             marker_place_vec *out)
{
    if (circle)
        unroll_circle(held, count, circle);
    for (size_t i = 0; i < count;) {
        marker_place shared = held[i++];
        for (; i < count && held[i].start < shared.end; i++) {
            shared.start = held[i].start;
            shared.end = MIN(shared.end, held[i].end);
            shared.clones++;
        }
        int64_t turns = shared.start - wrap(shared.start, circle);
        shared.start -= turns;
        shared.end -= turns;
        PUSH(owner, *out, shared);
    }
    return CLN_OK;
}

cln_status place_markers(arena *owner, const marker_table *table, const placement *const *rows,
                         const contig *contigs, marker_place_vec *out)
{
    SCRATCH(scratch);
    marker_place_vec held = {0};
    *out = (marker_place_vec){0};
    for (uint32_t m = 0; m < table->names.count; m++) {
        held.count = 0;
        for (uint64_t i = table->first[m]; i < table->first[m + 1]; i++) {
            const placement *p = rows[table->holder[i]];
            if (p)
                PUSH(&scratch, held, (marker_place){m, p->contig, 1, p->start, p->end});
        }
        if (!held.count)
            PUSH(owner, *out, (marker_place){.marker = m, .contig = NONE});
        sort_by_start(held.at, held.count);
        for (size_t i = 0, end = 0; i < held.count; i = end) {
            uint32_t id = held.at[i].contig;
            while (end < held.count && held.at[end].contig == id)
                end++;
            TRY(add_places(owner, held.at + i, end - i, circle_of(&contigs[id]), out));
        }
    }
    sort_by_middle(out->at, out->count);
    return CLN_OK;
}

cln_status map_markers(const marker_table *table, cln_result *r)
{
    if (!table->names.count)
        return CLN_OK;
    SCRATCH(scratch);
    const placement **rows;
    ALLOC(&scratch, rows, r->names.count); // NOLINT(bugprone-sizeof-expression)
    for (size_t i = 0; i < r->layout.count; i++)
        rows[r->layout.at[i].clone] = &r->layout.at[i];
    TRY(names_copy(&r->memory, &table->names, &r->marker_names));
    return place_markers(&r->memory, table, rows, r->contigs.at, &r->markers);
}
