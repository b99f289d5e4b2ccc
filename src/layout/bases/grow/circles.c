#include "layout/bases/grow/circles.h"

#include "base/sort.h"

enum {
    /* At a blunt end, at least this share of the clones that reach a point end there. */
    BLUNT_SHARE = 3,
    /* Of the usual clone: the most by which ends may differ and still be one point. */
    WINDOW_SHARE = 8,
    /* Each costs a pass over the circle, and a molecule has one. */
    MOST_BLUNT_ENDS = 64
};

typedef struct {
    island_set *set;
    const uint32_t *clones;
    uint32_t count;
    int64_t circle, window;
    uint64_t *starts, *ends; /* within the first turn, sorted */
    uint64_t *before;        /* room for a value for each clone */
} ring;

/* How far before a blunt end the clones that pass it begin, if they too begin at one point and no
 * two come from further back; else -1. */
static int64_t terminal_repeat(const ring *r, int64_t end)
{
    uint32_t passing = 0;
    for (uint32_t i = 0; i < r->count; i++) {
        stretch at = stretch_of(r->set, r->clones[i]);
        int64_t before = wrap(end + r->window - at.start, r->circle);
        if (before + r->window < length_of(at))
            r->before[passing++] = (uint64_t)before;
    }
    if (passing <= BLUNT_END_CLONES)
        return -1;
    sort_keys(r->before, passing);
    int64_t furthest = (int64_t)r->before[passing - 2];
    size_t together =
        passing - lower_bound(r->before, passing, (uint64_t)MAX(furthest - r->window, 0));
    return together >= MAX(BLUNT_END_CLONES, passing / BLUNT_SHARE) ? furthest : -1;
}

static void open_at(const ring *r, int64_t start)
{
    island *i = &r->set->islands[r->set->poses[*r->clones].island];
    i->clones = 0;
    for (uint32_t k = 0; k < r->count; k++) {
        int64_t offset = stretch_of(r->set, r->clones[k]).start - start;
        r->set->poses[r->clones[k]].origin += wrap(offset, r->circle) - offset;
        add_clone(i, stretch_of(r->set, r->clones[k]));
    }
}

static void open_if_blunt(ring *r)
{
    int64_t depth = 0;
    for (uint32_t i = 0; i < r->count; i++) {
        stretch at = stretch_of(r->set, r->clones[i]);
        r->starts[i] = (uint64_t)wrap(at.start, r->circle);
        r->ends[i] = (uint64_t)wrap(at.end, r->circle);
        depth += ((int64_t)r->starts[i] + length_of(at)) / r->circle;
    }
    sort_keys(r->starts, r->count);
    sort_keys(r->ends, r->count);
    for (size_t i = 0, tried = 0; i < r->count && tried < MOST_BLUNT_ENDS; i++) {
        uint64_t last = r->ends[i] + (uint64_t)r->window, circle = (uint64_t)r->circle;
        if (last <= circle && i + BLUNT_END_CLONES <= r->count &&
            r->ends[i + BLUNT_END_CLONES - 1] >= last)
            continue; /* as nearly all do, which spares the searches */
        size_t ending = lower_bound(r->ends, r->count, last) - i +
                        (last > circle ? lower_bound(r->ends, r->count, last - circle) : 0);
        int64_t reaching =
            depth + (int64_t)lower_bound(r->starts, r->count, r->ends[i]) - (int64_t)i;
        if ((int64_t)ending < MAX(BLUNT_END_CLONES, reaching / BLUNT_SHARE))
            continue;
        int64_t end = (int64_t)r->ends[(i + ending - 1) % r->count],
                repeat = terminal_repeat(r, end);
        if (repeat >= 0) {
            open_at(r, end - repeat);
            return;
        }
        tried++;
        i += ending / 2;
    }
}

cln_status open_blunt_circles(island_set *set)
{
    SCRATCH(scratch);
    partition circles;
    ring r = {.set = set};
    TRY(list_members(&scratch, set, true, &circles));
    ALLOC(&scratch, r.starts, circles.first[circles.count]);
    ALLOC(&scratch, r.ends, circles.first[circles.count]);
    ALLOC(&scratch, r.before, circles.first[circles.count]);
    for (uint32_t g = 0; g < circles.count; g++) {
        r.clones = group_members(&circles, g);
        r.count = group_size(&circles, g);
        const island *i = &set->islands[set->poses[*r.clones].island];
        r.circle = i->circle;
        r.window =
            MIN(set->evidence->scale.slack, MIN(i->bases / i->clones, i->circle) / WINDOW_SHARE) +
            1;
        open_if_blunt(&r);
    }
    return CLN_OK;
}
