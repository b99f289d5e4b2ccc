#include "layout/bases/place/profile.h"

enum { BINS_TO_A_CLONE = 32 };

static uint64_t bin_of(const profile *p, uint32_t id, int64_t x)
{
    stretch extent = p->set->islands[id].extent;
    return p->first[id] +
           (uint64_t)((MAX(extent.start, MIN(x, extent.end)) - extent.start) / p->step);
}

/* On a circle, the same stretch where the island's extent holds most of it. */
static stretch on_first_turn(const island *i, stretch s)
{
    int64_t off = (s.start + s.end - i->extent.start - i->extent.end) / 2;
    int64_t shift = short_way(off, i->circle) - off;
    return (stretch){s.start + shift, s.end + shift};
}

cln_status measure_profile(arena *owner, const island_set *set, const judgement *judgements,
                           profile *p)
{
    int64_t total = 0;
    for (uint32_t id = 0; id < set->count; id++)
        total += set->islands[id].extent.end - set->islands[id].extent.start;
    /* The usual length is from a sample, and may have missed a giant. */
    int64_t length = MAX(set->evidence->scale.length, total / set->evidence->overlaps->clones);
    *p = (profile){.set = set, .step = length > 0 ? length / BINS_TO_A_CLONE + 1 : 1};
    ALLOC(owner, p->first, (size_t)set->count + 1);
    for (uint32_t id = 0; id < set->count; id++)
        p->first[id + 1] = bin_of(p, id, set->islands[id].extent.end) + 2;
    ALLOC(owner, p->before, p->first[set->count]);
    for (uint32_t c = 0; c < set->evidence->overlaps->clones; c++) {
        uint32_t id = judgements[c].pose.island;
        if (id == NONE || judgements[c].is_outlier)
            continue;
        stretch at = on_first_turn(&set->islands[id], placed_stretch(set, &judgements[c]));
        p->before[bin_of(p, id, at.start) + 1]++;
        p->before[bin_of(p, id, at.end) + 1]--;
    }
    int64_t depth = 0, sum = 0; /* the depth is 0 again at the end of each island */
    for (uint64_t bin = 0; bin < p->first[set->count]; bin++) {
        depth += p->before[bin];
        p->before[bin] = sum += depth;
    }
    return CLN_OK;
}

int64_t bases_within(const profile *p, uint32_t id, stretch s)
{
    const island *i = &p->set->islands[id];
    int64_t bins = 0;
    s = on_first_turn(i, s);
    for (int turn = -!!i->circle; turn <= !!i->circle; turn++)
        bins += p->before[bin_of(p, id, s.end + turn * i->circle)] -
                p->before[bin_of(p, id, s.start + turn * i->circle)];
    return bins * p->step;
}
