/* A junction is a valley of the pile-up at which partners stop although they go on. A valley at
 * which they merely run out is thin coverage. */
#include <string.h>

#include "layout/bases/evidence.h"

enum {
    MAX_BINS = 256,
    LEAST_BIN_SHIFT = 6,
    /* A valley is this many times lower than the pile-up on both sides, and than the usual one, so
     * that the stretch between two repeats is none. */
    BELOW_SIDES = 4,
    BELOW_USUAL = 7,
    LEAST_STOPPERS = 2
};

static bool partners_stop(const evidence *e, range valley, bool spanned, const hit *hits,
                          uint32_t count)
{
    uint32_t left = 0, right = 0;
    int64_t from = (int64_t)valley.start - e->scale.slack,
            to = (int64_t)valley.end + e->scale.slack;
    for (const hit *h = hits; h < hits + count; h++) {
        left += h->a_start < valley.start && h->a_end >= from && h->a_end <= valley.end &&
                partner_overhang(e, h, 1) > e->scale.slack;
        right += h->a_end > valley.end && h->a_start <= to && h->a_start >= valley.start &&
                 partner_overhang(e, h, 0) > e->scale.slack;
    }
    return (spanned ? MIN(left, right) : left + right) >= LEAST_STOPPERS;
}

bool has_junction(const evidence *e, range keep, const hit *hits, uint32_t count)
{
    int shift = LEAST_BIN_SHIFT;
    while ((keep.end - keep.start) >> shift >= MAX_BINS)
        shift++;
    int32_t bins = (keep.end - keep.start) >> shift, depth[MAX_BINS + 1], ahead[MAX_BINS + 1];
    memset(depth, 0, (size_t)(bins + 1) * sizeof *depth);
    for (const hit *h = hits; h < hits + count; h++) {
        if (h->a_end - h->a_start <= 2 * OVERSHOOT)
            continue;
        int32_t first = ((h->a_start - keep.start + OVERSHOOT) >> shift) + 1;
        int32_t end = (h->a_end - keep.start - OVERSHOOT) >> shift;
        if (first < end) {
            depth[first]++;
            depth[end]--;
        }
    }
    for (int32_t bin = 1; bin <= bins; bin++)
        depth[bin] += depth[bin - 1];
    ahead[bins] = 0;
    for (int32_t bin = bins; bin--;)
        ahead[bin] = MAX(ahead[bin + 1], depth[bin]);

    int32_t behind = 0, opened = -1, lowest = 0, floor = e->scale.depth / BELOW_USUAL;
    for (int32_t bin = 0; bin < bins; bin++) {
        int32_t sides = MIN(behind, ahead[bin]);
        behind = MAX(behind, depth[bin]);
        if (depth[bin] <= floor && depth[bin] * (int64_t)BELOW_SIDES < sides) {
            lowest = opened < 0 ? depth[bin] : MIN(lowest, depth[bin]);
            opened = opened < 0 ? bin : opened;
        } else if (opened >= 0) {
            range valley = {keep.start + (opened << shift), keep.start + (bin << shift)};
            if (partners_stop(e, valley, lowest > 0, hits, count))
                return true;
            opened = -1;
        }
    }
    return false;
}
