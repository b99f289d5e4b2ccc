/* A junction is a valley of the pile-up at which partners stop although they go on, or all end at
 * once. A valley at which they run out one by one is thin coverage. */
#include "layout/bases/junction.h"

#include <string.h>

enum {
    MAX_BINS = 256,
    LEAST_BIN_SHIFT = 6,
    /* A valley is this many times lower than the pile-up on both sides, and than the usual one, so
     * that the stretch between two repeats is none. */
    BELOW_SIDES = 4,
    BELOW_USUAL = 7,
    LEAST_STOPPERS = 2
};

typedef struct {
    int32_t start, bins;
    int shift;
    int32_t depth[MAX_BINS + 1];
    int32_t sides[MAX_BINS + 1]; /* the lower of the peaks before and after */
} pile;

static void pile_up(range keep, const hit *hits, uint32_t count, pile *p)
{
    p->start = keep.start;
    for (p->shift = LEAST_BIN_SHIFT; (keep.end - keep.start) >> p->shift >= MAX_BINS;)
        p->shift++;
    p->bins = (keep.end - keep.start) >> p->shift;
    memset(p->depth, 0, (size_t)(p->bins + 1) * sizeof *p->depth);
    for (const hit *h = hits; h < hits + count; h++) {
        if (h->a_end - h->a_start <= 2 * OVERSHOOT)
            continue;
        int32_t first = ((h->a_start - keep.start + OVERSHOOT) >> p->shift) + 1;
        int32_t end = (h->a_end - keep.start - OVERSHOOT) >> p->shift;
        if (first < end) {
            p->depth[first]++;
            p->depth[end]--;
        }
    }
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

static bool is_low(const pile *p, int32_t bin)
{
    return p->depth[bin] * (int64_t)BELOW_SIDES < p->sides[bin];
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

static bool has_junction(const evidence *e, const pile *p, const hit *hits, uint32_t count)
{
    int32_t opened = -1, lowest = 0, floor = e->scale.depth / BELOW_USUAL;
    for (int32_t bin = 0; bin < p->bins; bin++) {
        if (p->depth[bin] <= floor && is_low(p, bin)) {
            lowest = opened < 0 ? p->depth[bin] : MIN(lowest, p->depth[bin]);
            opened = opened < 0 ? bin : opened;
        } else if (opened >= 0) {
            range valley = {start_of_bin(p, opened), start_of_bin(p, bin)};
            if (partners_stop(e, valley, lowest > 0, hits, count))
                return true;
            opened = -1;
        }
    }
    return false;
}

/* A read that turns back matches its own reverse strand up to one of its ends. So does one that
 * ends in an inverted repeat, but there the partners span the turn and leave no valley. */
static range find_fold(const evidence *e, const pile *p, const hit *self)
{
    range hull = {MIN(self->a_start, self->b_start), MAX(self->a_end, (int32_t)self->b_end)};
    range keep = e->keep[self->a], fold = {0};
    if (MIN(hull.start - keep.start, keep.end - hull.end) > e->scale.slack)
        return fold;
    for (int32_t bin = 0, lowest = INT32_MAX; bin < p->bins; bin++) {
        range at = {start_of_bin(p, bin), start_of_bin(p, bin + 1)};
        if (at.start - hull.start < e->scale.part || hull.end - at.end < e->scale.part ||
            !is_low(p, bin))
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

static bool spans(const evidence *e, const hit *h, range r)
{
    return r.start - h->a_start >= e->scale.part && h->a_end - r.end >= e->scale.part &&
           is_proper(e, h);
}

/* Only another such read can match an artefact across its turn. */
static bool is_spanned_straight(const evidence *e, range r, const hit *hits, uint32_t count)
{
    const cln_overlaps *o = e->overlaps;
    for (const hit *h = hits; h < hits + count; h++) {
        if (!spans(e, h, r))
            continue;
        const hit *self = first_fold_from(o, h->b);
        if (self == o->folds + o->fold_count || self->a != h->b)
            return true;
    }
    return false;
}

typedef struct {
    const evidence *evidence;
    junctions *out;
} junction_pass;

static cln_status examine_clones(void *context, unsigned worker, size_t begin, size_t end)
{
    const evidence *e = ((junction_pass *)context)->evidence;
    const junctions *out = ((junction_pass *)context)->out;
    const cln_overlaps *o = e->overlaps;
    hit *hits = hit_scratch(e, worker);
    const hit *self = first_fold_from(o, begin);
    for (uint32_t c = (uint32_t)begin; c < end; c++) {
        pile p;
        uint32_t count = gather_hits(o, c, hits);
        pile_up(e->keep[c], hits, count, &p);
        for (; self < o->folds + o->fold_count && self->a == c; self++) {
            range fold = out->fold[c].end ? (range){0} : find_fold(e, &p, self);
            if (fold.end && !is_spanned_straight(e, fold, hits, count))
                out->fold[c] = fold;
        }
        out->broken[c] = out->fold[c].end || has_junction(e, &p, hits, count);
    }
    return CLN_OK;
}

cln_status find_junctions(arena *owner, const evidence *e, junctions *out)
{
    ALLOC(owner, out->broken, e->overlaps->clones);
    ALLOC(owner, out->fold, e->overlaps->clones);
    return parallel_for(e->threads, e->overlaps->clones, CLONE_GRAIN, examine_clones,
                        &(junction_pass){e, out});
}

static bool shares_an_end(const evidence *e, const hit *h)
{
    return MAX(own_overhang(e, h, 0), partner_overhang(e, h, 0)) <= e->scale.slack ||
           MAX(own_overhang(e, h, 1), partner_overhang(e, h, 1)) <= e->scale.slack;
}

bool is_shared(const evidence *e, range r, const hit *hits, uint32_t count)
{
    for (const hit *h = hits; h < hits + count; h++)
        if (spans(e, h, r) && !shares_an_end(e, h))
            return true;
    return false;
}
