#include "layout/bases/forks/tracks.h"

/* The track of a circle goes on for so many clone lengths beyond its turn, both ways. */
enum { ROUND_LENGTHS = 64 };

cln_status track_set_init(arena *owner, const island_set *set, track_set *t)
{
    *t = (track_set){owner, .set = set};
    ALLOC(owner, t->tracks, set->count);
    ALLOC(owner, t->group, set->count);
    TRY(list_members(owner, set, false, &t->members));
    for (uint32_t g = 0; g < t->members.count; g++)
        t->group[set->poses[*group_members(&t->members, g)].island] = g;
    return CLN_OK;
}

stretch on_track(const track *t, stretch s)
{
    int64_t start = t->leftwards ? -s.end : s.start;
    start = t->circle ? wrap(start, t->circle) : start;
    return (stretch){start, start + length_of(s)};
}

static cln_status lay_track(track_set *all, track *t)
{
    SCRATCH(scratch);
    const island_set *set = all->set;
    const uint32_t *clones = group_members(&all->members, all->group[t->island]);
    const size_t count = set->islands[t->island].clones;
    const int64_t origin = t->circle ? 0 : on_track(t, set->islands[t->island].extent).start;
    keyed_id *order;
    ALLOC_UNSET(&scratch, order, count);
    for (size_t i = 0; i < count; i++)
        order[i] = (keyed_id){(uint64_t)(on_track(t, stretch_of(set, clones[i])).start - origin),
                              clones[i]};
    TRY(sort_keyed(order, count));
    const int64_t margin = MIN(t->circle, ROUND_LENGTHS * (int64_t)set->evidence->scale.length);
    size_t before = 0, after = 0; /* rows of the turns on either side */
    for (size_t i = 0; t->circle && i < count; i++) {
        before += (int64_t)order[i].key >= t->circle - margin;
        after += (int64_t)order[i].key < margin;
    }
    t->count = before + count + after;
    ALLOC_UNSET(all->owner, t->rows, t->count);
    track_row row = {.reach = INT64_MIN};
    for (size_t i = 0, k = count - before; i < t->count; i++, k++) {
        const int64_t turn = (k >= count) + (k >= 2 * count) - 1;
        const keyed_id *next = &order[k - (size_t)(turn + 1) * count];
        range keep = set->evidence->keep[next->id];
        int64_t start = origin + (int64_t)next->key + turn * t->circle;
        stretch at = {start, start + keep.end - keep.start};
        t->rows[i] = row =
            (track_row){at, MAX(row.reach, at.end), row.bases + length_of(at), next->id, -1};
    }
    return CLN_OK;
}

cln_status track_of(track_set *all, uint32_t id, unsigned leftwards, const track **out)
{
    track *t = &all->tracks[id][leftwards];
    *out = t;
    if (t->rows)
        return CLN_OK;
    *t = (track){.island = id, .leftwards = leftwards, .circle = all->set->islands[id].circle};
    return lay_track(all, t);
}

size_t rows_before(const track *t, int64_t position)
{
    size_t low = 0;
    for (size_t high = t->count; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (t->rows[middle].at.start < position)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

int64_t reach_from(const track *t, int64_t position)
{
    size_t count = rows_before(t, position);
    return count ? t->rows[count - 1].reach : INT64_MIN;
}

uint32_t count_spanning(const track *t, int64_t start, int64_t end)
{
    uint32_t count = 0;
    for (size_t i = rows_before(t, start); i-- && t->rows[i].reach > end;)
        count += t->rows[i].at.end > end;
    return count;
}

double depth_within(const track *t, stretch s)
{
    size_t first = rows_before(t, s.start), end = rows_before(t, s.end);
    int64_t bases = (end ? t->rows[end - 1].bases : 0) - (first ? t->rows[first - 1].bases : 0);
    return (double)bases / (double)MAX(length_of(s), 1);
}

/* The heaviest explained hit of a row with a clone that goes on past a point. */
static float heaviest_past(const island_set *set, const track *t, const track_row *row,
                           int64_t point)
{
    const evidence *e = set->evidence;
    const pose own = set->poses[row->clone];
    const unsigned side = (own.sign > 0) != t->leftwards;
    float heaviest = 0;
    hit h;
    FOR_HITS (h, &e->strong, row->clone) {
        pose asked = pose_through(&h, set->poses[h.b]);
        int64_t end = row->at.end - own_overhang(e, &h, side) + partner_overhang(e, &h, side);
        if (end > point + e->scale.slack / 4 && on_one_strand(own, asked) &&
            is_within(short_way(asked.origin - own.origin, t->circle),
                      set->drift[h.a] + set->drift[h.b]))
            heaviest = MAX(heaviest, weigh_hit(e, &h, *h_at));
    }
    return heaviest;
}

/* The heaviest overlap between the clones that end by the reach of a row and those that go on. */
static float weight_onward(const island_set *set, const track *t, size_t index)
{
    track_row *row = &t->rows[index];
    if (row->onward >= 0)
        return row->onward;
    row->onward = 0;
    for (size_t i = index + 1; i-- && t->rows[i].reach > row->reach - set->evidence->scale.length;)
        row->onward = MAX(row->onward, heaviest_past(set, t, &t->rows[i], row->reach));
    return row->onward;
}

static int64_t weak_point_from(const island_set *set, const track *t, size_t row, int64_t goal,
                               float weight)
{
    const int64_t last = t->rows[t->count - 1].reach - set->evidence->scale.slack - 1;
    for (; row < t->count && t->rows[row].reach <= MIN(goal, last); row++)
        if (t->rows[row + 1].reach > t->rows[row].reach && weight_onward(set, t, row) <= weight)
            return t->rows[row].reach;
    return INT64_MAX;
}

int64_t first_weak_point(const island_set *set, const track *t, int64_t start, int64_t goal,
                         float weight)
{
    return weak_point_from(set, t, MAX(rows_before(t, start), 1) - 1, goal, weight);
}

int64_t next_weak_point(const island_set *set, const track *t, int64_t point, int64_t goal,
                        float weight)
{
    size_t row = rows_before(t, point);
    while (row && t->rows[row - 1].reach > point)
        row--;
    return weak_point_from(set, t, row, goal, weight);
}
