/* A junction is a valley of the pile-up at which partners stop although they go on, or all end at
 * once. A valley at which they run out one by one is thin coverage. */
#include "layout/bases/islands/junction.h"

#include <string.h>

enum {
    MAX_BINS = 256,
    LEAST_BIN_SHIFT = 6,
    /* A valley is this many times lower than the pile-up on both sides, and than the usual one, so
     * that the stretch between two repeats is none. */
    BELOW_SIDES = 4,
    BELOW_USUAL = 7,
    /* Other foldbacks that turn nearby span a fold, once on each strand. */
    FOLD_BELOW_SIDES = 2,
    LEAST_STOPPERS = 2
};

typedef struct {
    int32_t start, bins;
    int shift;
    int32_t depth[MAX_BINS + 1];
    int32_t sides[MAX_BINS + 1]; /* the lower of the peaks before and after */
} pile;

/* Leaves in `depth` the step from each bin to the next. */
static void pile_up(const evidence *e, uint32_t clone, pile *p)
{
    const hit_index strong = e->strong;
    const range keep = e->keep[clone];
    hit h;
    p->start = keep.start;
    for (p->shift = LEAST_BIN_SHIFT; (keep.end - keep.start) >> p->shift >= MAX_BINS;)
        p->shift++;
    p->bins = (keep.end - keep.start) >> p->shift;
    memset(p->depth, 0, (size_t)(p->bins + 1) * sizeof *p->depth);
    const int shift = p->shift;
    FOR_HITS (h, &strong, clone) {
        int64_t first = ((h.a_start + (OVERSHOOT - (int64_t)keep.start)) >> shift) + 1;
        int64_t end = (h.a_end - (OVERSHOOT + (int64_t)keep.start)) >> shift;
        if (first < end) {
            p->depth[first]++;
            p->depth[end]--;
        }
    }
}

/* Most clones have one hill, which this tells sooner than `sides` would. */
static bool has_valley(const pile *p, int32_t floor)
{
    int32_t depth = 0, behind = 0, bin = 0;
    for (; bin < p->bins && behind <= floor * BELOW_SIDES && depth * BELOW_SIDES >= behind; bin++) {
        depth += p->depth[bin];
        behind = MAX(behind, depth);
    }
    /* From such a height on, any depth down to the floor is low enough. */
    if (behind > floor * BELOW_SIDES) {
#pragma GCC unroll 8
        while (depth > floor) /* the last step leads back to 0 */
            depth += p->depth[bin++];
    }
    for (int32_t lowest = depth; bin < p->bins; bin++) {
        depth += p->depth[bin];
        if (depth > lowest * BELOW_SIDES)
            return true;
        lowest = MIN(lowest, depth);
    }
    return false;
}

static void sum_steps(pile *p)
{
    for (int32_t bin = 0, depth = 0, behind = 0; bin <= p->bins; bin++) {
        p->depth[bin] = depth += p->depth[bin];
        p->sides[bin] = behind = MAX(behind, depth);
    }
    for (int32_t bin = p->bins, ahead = 0; bin--;) {
        ahead = MAX(ahead, p->depth[bin]);
        p->sides[bin] = MIN(p->sides[bin], ahead);
    }
}

static int32_t start_of_bin(const pile *p, int32_t bin)
{
    return p->start + (bin << p->shift);
}

static bool is_low(const pile *p, int32_t bin, int64_t times)
{
    return p->depth[bin] * times < p->sides[bin];
}

static bool partners_stop(const evidence *e, range valley, bool spanned, const hit *hits,
                          uint32_t count)
{
    uint32_t stop[2] = {0}, end[2] = {0};
    int64_t from = (int64_t)valley.start - e->scale.slack,
            to = (int64_t)valley.end + e->scale.slack;
    for (const hit *h = hits; h < hits + count; h++) {
        bool left = h->a_start < valley.start && h->a_end >= from && h->a_end <= valley.end;
        bool right = h->a_end > valley.end && h->a_start <= to && h->a_start >= valley.start;
        if (left || right) {
            end[right]++;
            stop[right] += partner_overhang(e, h, left) > e->scale.slack;
        }
    }
    for (unsigned side = 0; side < 2; side++)
        stop[side] = end[side] >= BLUNT_END_CLONES ? end[side] : stop[side];
    return (spanned ? MIN(stop[0], stop[1]) : stop[0] + stop[1]) >= LEAST_STOPPERS;
}

static range find_junction(const evidence *e, const pile *p, const hit *hits, uint32_t count)
{
    int32_t opened = -1, lowest = 0, floor = e->scale.depth / BELOW_USUAL;
    for (int32_t bin = 0; bin < p->bins; bin++) {
        if (p->depth[bin] <= floor && is_low(p, bin, BELOW_SIDES)) {
            lowest = opened < 0 ? p->depth[bin] : MIN(lowest, p->depth[bin]);
            opened = opened < 0 ? bin : opened;
        } else if (opened >= 0) {
            range valley = {start_of_bin(p, opened), start_of_bin(p, bin)};
            if (partners_stop(e, valley, lowest > 0, hits, count))
                return valley;
            opened = -1;
        }
    }
    return (range){0};
}

/* A read that turns back matches its own reverse strand up to one of its ends. So does one that
 * ends in an inverted repeat, but there the partners span the turn and leave no valley. */
static range find_fold(const evidence *e, const pile *p, const hit *self)
{
    range hull = {MIN(self->a_start, self->b_start), MAX(self->a_end, self->b_end)};
    range keep = e->keep[self->a], fold = {0};
    if (MIN(hull.start - keep.start, keep.end - hull.end) > e->scale.slack)
        return fold;
    for (int32_t bin = 0, lowest = INT32_MAX; bin < p->bins; bin++) {
        range at = {start_of_bin(p, bin), start_of_bin(p, bin + 1)};
        if (at.start - hull.start < e->scale.part || hull.end - at.end < e->scale.part ||
            !is_low(p, bin, FOLD_BELOW_SIDES))
            continue;
        if (p->depth[bin] < lowest)
            fold = at;
        else if (p->depth[bin] == lowest && fold.end == at.start)
            fold.end = at.end;
        lowest = MIN(lowest, p->depth[bin]);
    }
    return fold;
}

static const hit *first_fold_from(const cln_overlaps *o, size_t clone)
{
    uint64_t low = 0;
    for (uint64_t high = o->fold_count; low < high;) {
        uint64_t middle = low + (high - low) / 2;
        if (o->folds[middle].a < clone)
            low = middle + 1;
        else
            high = middle;
    }
    return o->folds + low;
}

typedef struct {
    const evidence *evidence;
    junctions *out;
} junction_pass;

WIDE static cln_status examine_clones(void *context, unsigned worker, size_t begin, size_t end)
{
    const evidence *e = ((junction_pass *)context)->evidence;
    const junctions *out = ((junction_pass *)context)->out;
    const cln_overlaps *o = e->overlaps;
    hit *hits = hit_scratch(e, worker);
    const hit *self = first_fold_from(o, begin);
    for (uint32_t c = (uint32_t)begin; c < end; c++) {
        pile p;
        pile_up(e, c, &p);
        if (!(self < o->folds + o->fold_count && self->a == c) &&
            !has_valley(&p, e->scale.depth / BELOW_USUAL))
            continue;
        sum_steps(&p);
        for (; self < o->folds + o->fold_count && self->a == c; self++)
            if (!out->valley[c].end)
                out->valley[c] = find_fold(e, &p, self);
        out->folded[c] = out->valley[c].end;
        if (!out->folded[c])
            out->valley[c] = find_junction(e, &p, hits, gather_hits(&e->strong, c, hits));
    }
    return CLN_OK;
}

cln_status find_junctions(arena *owner, const evidence *e, junctions *out)
{
    ALLOC(owner, out->valley, e->overlaps->clones);
    ALLOC(owner, out->folded, e->overlaps->clones);
    return parallel_runs(e->threads, e->overlaps->clones, examine_clones, &(junction_pass){e, out});
}

static bool shares_an_end(const evidence *e, const hit *h)
{
    return MAX(own_overhang(e, h, 0), partner_overhang(e, h, 0)) <= e->scale.slack ||
           MAX(own_overhang(e, h, 1), partner_overhang(e, h, 1)) <= e->scale.slack;
}

static bool breaks_elsewhere(const evidence *e, range valley, const hit *h, range r)
{
    if (valley.start <= h->b_start || valley.end >= h->b_end)
        return false;
    double scale = (double)(h->a_end - h->a_start) / (h->b_end - h->b_start);
    int32_t into = h->reverse ? h->b_end - valley.end : valley.start - h->b_start;
    double start = h->a_start + scale * into, end = start + scale * (valley.end - valley.start);
    return MAX(start - r.end, r.start - end) > e->scale.slack;
}

uint32_t count_sharing(const evidence *e, const junctions *j, range r, const hit *hits,
                       uint32_t count)
{
    uint32_t partners = 0, last = NONE;
    for (const hit *h = hits; h < hits + count; h++)
        if (h->b != last && MIN(r.start - h->a_start, h->a_end - r.end) >= e->scale.part &&
            is_proper(e, h) && !shares_an_end(e, h) &&
            !breaks_elsewhere(e, j->valley[h->b], h, r)) {
            last = h->b;
            partners++;
        }
    return partners;
}
