#include "layout/bases/forks/cuts.h"

#include "layout/bases/grow/grow.h"

typedef struct {
    uint32_t track; /* twice the island, plus 1 for leftwards */
    int64_t at;     /* clones that end beyond this go to the next piece */
} cut;

typedef VEC(cut) cut_vec;

DEFINE_SORT(sort_cuts, cut, a->track != b->track ? a->track < b->track : a->at < b->at)

static size_t cuts_before(const cut_vec *cuts, cut c)
{
    size_t low = 0;
    for (size_t high = cuts->count; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (sort_cuts_less(&cuts->at[middle], &c))
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* How many cuts a walk passes up to a position. On a circle it counts from position 0 on, so a
 * whole turn further on there are as many more as the circle has. */
static int64_t cuts_passed(const cut_vec *cuts, uint32_t id, int64_t position, int64_t circle)
{
    size_t first = cuts_before(cuts, (cut){id, INT64_MIN});
    int64_t within = circle ? wrap(position, circle) : position;
    size_t all = cuts_before(cuts, (cut){id + 1, INT64_MIN}) - first;
    return (int64_t)(cuts_before(cuts, (cut){id, within}) - first) +
           (circle ? (position - within) / circle * (int64_t)all : 0);
}

/* Moves the clone to its piece. The pieces of an island have numbers of their own. */
static void cut_clone(island_set *set, const cut_vec *cuts, uint32_t clone)
{
    pose *p = &set->poses[clone];
    const stretch at = stretch_of(set, clone);
    const int64_t circle = set->islands[p->island].circle;
    const uint32_t id = 2 * p->island;
    const size_t first = cuts_before(cuts, (cut){id, INT64_MIN}),
                 middle = cuts_before(cuts, (cut){id + 1, INT64_MIN}),
                 end = cuts_before(cuts, (cut){id + 2, INT64_MIN});
    int64_t piece = cuts_passed(cuts, id, at.end, circle) + (int64_t)(end - middle) -
                    cuts_passed(cuts, id + 1, -at.start, circle);
    if (circle && end > first) {
        int64_t count = (int64_t)(end - first), within = wrap(piece, count);
        p->origin -= (piece - within) / count * circle;
        piece = within;
    }
    p->island += (uint32_t)first + (uint32_t)piece;
}

static cln_status list_cuts(arena *owner, track_set *tracks, const rival *r, unsigned side,
                            cut_vec *cuts)
{
    const island_set *set = tracks->set;
    const track *t;
    TRY(track_of(tracks, r->link.from, side, &t));
    const int64_t end = on_track(t, repeat_of(set, &r->link)).end;
    for (int64_t at = r->weak[side]; at != INT64_MAX;) {
        PUSH(owner, *cuts, (cut){2 * t->island + side, t->circle ? wrap(at, t->circle) : at});
        at = is_tandem(set, &r->link)
                 ? next_weak_point(set, t, at, end, weight_to_beat(set, &r->link))
                 : INT64_MAX;
    }
    return CLN_OK;
}

static bool is_cut(const cut_vec *cuts, uint32_t id)
{
    return cuts_before(cuts, (cut){2 * id, INT64_MIN}) <
           cuts_before(cuts, (cut){2 * id + 2, INT64_MIN});
}

cln_status cut_islands(island_set *set, track_set *tracks, const rival_vec *rivals)
{
    SCRATCH(scratch);
    const uint32_t clones = set->evidence->overlaps->clones;
    cut_vec cuts = {0};
    int64_t *circle; /* by clone: the length of its circle, which moving the islands forgets */
    for (const rival *r = rivals->at; r < END_OF(*rivals); r++)
        for (unsigned side = 0; side < 2; side++)
            if (r->weak[side] != INT64_MAX)
                TRY(list_cuts(&scratch, tracks, r, side, &cuts));
    if (!cuts.count)
        return CLN_OK;
    sort_cuts(cuts.at, cuts.count);
    ALLOC(&scratch, circle, clones);
    for (uint32_t c = 0; c < clones; c++) {
        uint32_t id = set->poses[c].island;
        if (id == NONE)
            continue;
        circle[c] = is_cut(&cuts, id) ? 0 : set->islands[id].circle;
        cut_clone(set, &cuts, c);
    }
    TRY(split_loose_islands(set));
    TRY(grow_islands(&scratch, set, false, NULL));
    for (uint32_t c = 0; c < clones; c++)
        if (circle[c])
            set->islands[set->poses[c].island].circle = circle[c];
    return CLN_OK;
}
