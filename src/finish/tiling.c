#include "finish/tiling.h"

#include "base/sort.h"

/* On a circle, index i + count is row i one turn later, and paths start in the second of three. */
typedef struct {
    placement *rows;
    uint32_t count;
    int64_t circle;
    uint64_t *starts;
    uint32_t *farthest;       /* among the indices up to this one, the one that ends last */
    uint32_t *farthest_sound; /* the same among sound rows, or NONE */
    uint32_t total;
    int64_t overlap;
} tiler;

static int64_t end_of(const tiler *t, uint32_t i)
{
    return t->rows[i % t->count].end + i / t->count * t->circle;
}

/* The clone that follows one that ends at `end`, or NONE at the end of the contig. */
static uint32_t successor(const tiler *t, int64_t end)
{
    size_t usable = lower_bound(t->starts, t->total, (uint64_t)MAX(end - t->overlap + 1, 1));
    uint32_t sound = t->farthest_sound[usable - 1];
    if (sound != NONE && end_of(t, sound) > end)
        return sound;
    for (size_t i = usable - 1; i < t->total && (int64_t)t->starts[i] < end; i++)
        if (end_of(t, t->farthest[i]) > end)
            return t->farthest[i];
    return NONE;
}

/* Greedy steps from `first` until the path comes round to it; returns how many clones it takes. */
static uint32_t go_round(const tiler *t, uint32_t first, bool mark)
{
    int64_t again = (int64_t)t->starts[first] + t->circle;
    uint32_t taken = 0;
    for (uint32_t i = first; i != NONE; i = successor(t, end_of(t, i))) {
        if (i == first + t->count)
            break;
        t->rows[i % t->count].tiling |= mark;
        taken++;
        if (end_of(t, i) >= again + t->overlap)
            break;
    }
    return taken;
}

/* Some clone of a least cover ends between a clone's end and its successor's, and greedy steps from
 * it are as good. Taking the stride with the fewest such clones keeps the trials linear. */
static void tile_circle(const tiler *t)
{
    uint32_t from =
        t->farthest_sound[t->count] != NONE ? t->farthest_sound[t->count] : t->farthest[t->count];
    uint32_t fewest = t->count, least = NONE, best = from;
    for (uint32_t i = from, next; i < 2 * t->count; i = next) {
        next = successor(t, end_of(t, i));
        if (next - i < fewest) {
            fewest = next - i;
            from = i;
        }
    }
    for (uint32_t i = from; i <= from + fewest; i++) {
        uint32_t first = t->count + i % t->count;
        if (i > from && t->farthest_sound[first] != first)
            continue;
        uint32_t taken = go_round(t, first, false);
        if (taken < least) {
            least = taken;
            best = first;
        }
    }
    go_round(t, best, true);
}

cln_status mark_tiling_path(placement *rows, uint32_t count, const contig *c, int64_t overlap,
                            const bool *poor)
{
    if (count == 1) {
        rows->tiling = true;
        return CLN_OK;
    }
    SCRATCH(scratch);
    tiler t = {rows, count, c->circular ? c->length : 0, .total = c->circular ? 3 * count : count,
               .overlap = overlap};
    ALLOC(&scratch, t.starts, t.total);
    ALLOC(&scratch, t.farthest, t.total);
    ALLOC(&scratch, t.farthest_sound, t.total);
    for (uint32_t i = 0, sound = NONE; i < t.total; i++) {
        if (!poor[rows[i % count].clone] && (sound == NONE || end_of(&t, i) > end_of(&t, sound)))
            sound = i;
        t.farthest_sound[i] = sound;
        t.starts[i] = (uint64_t)(rows[i % count].start + i / count * t.circle);
        t.farthest[i] = i && end_of(&t, t.farthest[i - 1]) >= end_of(&t, i) ? t.farthest[i - 1] : i;
    }
    if (c->circular) {
        tile_circle(&t);
        return CLN_OK;
    }
    uint32_t first = t.farthest[lower_bound(t.starts, count, 1) - 1];
    for (uint32_t i = first; i != NONE; i = successor(&t, rows[i].end))
        rows[i].tiling = true;
    return CLN_OK;
}

/* The share of a poor clone's overlaps that are missing is above a tenth, and twice the usual. */
static cln_status find_poor_clones(const cln_overlaps *o, const cln_result *r, bool *poor)
{
    SCRATCH(scratch);
    uint32_t *missing;
    const pair_edit_list *edits = &r->missing_overlaps;
    ALLOC(&scratch, missing, o->clones);
    for (size_t i = 0; i < edits->count; i++) {
        missing[pair_edit_at(edits, i).a]++;
        missing[pair_edit_at(edits, i).b]++;
    }
    double allowed = MAX(0.1, 2 * (double)edits->count / (double)(edits->count + o->pair_count));
    for (uint32_t c = 0; c < o->clones; c++) {
        uint64_t hits = o->hits_of[c];
        poor[c] = missing[c] > allowed * (double)(missing[c] + hits);
    }
    return CLN_OK;
}

cln_status mark_tiling_paths(const cln_overlaps *o, const bool *suspect, cln_result *r)
{
    SCRATCH(scratch);
    bool *poor;
    ALLOC(&scratch, poor, o->clones);
    if (r->in_bases)
        TRY(find_poor_clones(o, r, poor));
    for (uint32_t c = 0; c < o->clones; c++)
        poor[c] |= suspect[c];
    placement *rows = r->layout.at;
    for (uint32_t begin = 0, end; begin < r->layout.count; begin = end) {
        for (end = begin; end < r->layout.count && rows[end].contig == rows[begin].contig;)
            end++;
        TRY(mark_tiling_path(rows + begin, end - begin, &r->contigs.at[rows[begin].contig],
                             r->min_overlap, poor));
    }
    return CLN_OK;
}
