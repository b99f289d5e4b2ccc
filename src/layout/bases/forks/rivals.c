#include "layout/bases/forks/rivals.h"

#include <stdlib.h>

overhangs overhangs_on_islands(const island_set *set, const link *l)
{
    const stretch endless = {INT64_MIN / 4, INT64_MAX / 4};
    const island *own = &set->islands[l->from], *other = &set->islands[l->to_other.island];
    return overhangs_of(l, own->circle ? endless : own->extent,
                        other->circle ? endless : other->extent);
}

static bool shifts_along_itself(const link *l)
{
    return l->from == l->to_other.island && l->to_other.sign > 0;
}

bool is_tandem(const island_set *set, const link *l)
{
    int64_t between = length_of(hull(l->own, l->other)) - length_of(l->own) - length_of(l->other);
    return shifts_along_itself(l) && between <= set->evidence->scale.slack;
}

stretch repeat_of(const island_set *set, const link *l)
{
    return is_tandem(set, l) ? hull(l->own, l->other) : l->own;
}

float weight_to_beat(const island_set *set, const link *l)
{
    float flank = (float)least_flank(set), clearly = CLEARLY * l->heaviest;
    float unit = is_tandem(set, l) ? (float)llabs(l->to_other.origin) : 0;
    return l->heaviest > l->spanned + flank ? clearly : MIN(l->heaviest + unit + flank, clearly);
}

/* What a walk through a repeat must do. */
typedef struct {
    int64_t goal;
    float weight; /* that each overlap on the way must beat */
} passage;

/* Where the other island runs out, the repeat may go on. So the walk must get clearly further than
 * that island did, and as far as any link with the same boundary. It may stop sooner at a way out:
 * the boundary of an island that starts within the repeat, and leaves it. */
static passage open_passage(const island_set *set, const link_table *links, const track *t,
                            const link *open)
{
    const int32_t slack = set->evidence->scale.slack;
    const stretch repeat = on_track(t, repeat_of(set, open));
    passage p = {repeat.start + CLEARLY * length_of(repeat), weight_to_beat(set, open)};
    int64_t way_out = INT64_MAX;
    FOR_LINKS (l, links, t->island) {
        const stretch at = on_track(t, l->own);
        if (at.start < repeat.start - slack ||
            at.start > repeat.start + CLEARLY * length_of(repeat) || at.end < repeat.end - slack ||
            set->islands[l->to_other.island].clones < INDEPENDENT_CLONES)
            continue;
        const overhangs o = overhangs_on_islands(set, l);
        if (o.other[t->leftwards] <= slack && is_boundary(set, &o, !t->leftwards))
            way_out = MIN(way_out, at.end);
        else if (at.start <= repeat.start + slack && is_sure(l) && is_sure(open))
            p = (passage){MAX(p.goal, at.end), MAX(p.weight, weight_to_beat(set, l))};
    }
    p.goal = MIN(p.goal, way_out);
    return p;
}

/* Walks from a boundary through the repeat, and sets the weak point that it meets. */
static bool gets_through(const island_set *set, const link_table *links, const track *t, bool open,
                         rival *r)
{
    const stretch repeat = on_track(t, repeat_of(set, &r->link));
    const passage p = open ? open_passage(set, links, t, &r->link)
                           : (passage){repeat.end, weight_to_beat(set, &r->link)};
    const int64_t start = repeat.start - least_flank(set), goal = p.goal + least_flank(set);
    int64_t weak = first_weak_point(set, t, start, goal, p.weight);
    if (t->circle &&
        length_of(repeat) + set->evidence->scale.slack > t->circle) /* it is all repeat */
        weak = reach_from(t, start);
    r->weak[t->leftwards] = weak;
    /* A flank of a few clones, and lighter than the link, may be a bad tail. */
    bool has_flank =
        rows_before(t, repeat.start - set->evidence->scale.slack) >= INDEPENDENT_CLONES ||
        (float)(repeat.start - t->rows->at.start) > r->link.heaviest;
    return weak == INT64_MAX && has_flank && reach_from(t, INT64_MAX) > goal;
}

/* Sets the weak points of the island that the link is from, and tells whether it holds. */
static cln_status try_to_hold(track_set *tracks, const link_table *links, rival *r, bool *holds)
{
    const island_set *set = tracks->set;
    const overhangs o = overhangs_on_islands(set, &r->link);
    r->weak[0] = r->weak[1] = INT64_MAX;
    *holds = MIN(o.own[0], o.own[1]) > set->evidence->scale.slack;
    if (!*holds) /* it ends in the repeat, and has no join to lose */
        return CLN_OK;
    for (unsigned side = 0; side < 2; side++) {
        const track *t;
        if (!is_boundary(set, &o, side))
            continue;
        TRY(track_of(tracks, r->link.from, side, &t));
        const bool open = !is_boundary(set, &o, !side);
        const stretch repeat = on_track(t, repeat_of(set, &r->link));
        *holds &= gets_through(set, links, t, open, r);
        if (*holds && !open &&
            reach_from(t, repeat.start - least_flank(set)) > repeat.end + least_flank(set))
            break; /* a clone spans it, and the walk back would need another track */
    }
    return CLN_OK;
}

static bool goes_round(const island_set *set, const link *l)
{
    int64_t circle = set->islands[l->from].circle;
    return circle && shifts_along_itself(l) &&
           is_within(short_way(l->to_other.origin, circle), 3 * island_drift(set, l->from));
}

/* One clone with a fault has about as many hits as the depth, and two copies have its square. */
static bool is_stray(const island_set *set, const link *l)
{
    overhangs o = overhangs_on_islands(set, l);
    float depth =
        MIN(depth_of(&set->islands[l->from]), depth_of(&set->islands[l->to_other.island]));
    return is_boundary(set, &o, 0) && is_boundary(set, &o, 1) &&
           l->sure < depth * MIN(l->heaviest, (float)set->evidence->scale.length);
}

cln_status find_rivals(arena *owner, track_set *tracks, const link_table *links, rival_vec *out)
{
    const island_set *set = tracks->set;
    for (const link *l = links->at; l < links->at + links->first[set->count]; l++) {
        rival own = {.link = *l}, other = {.link = reversed_link(l)};
        bool holds = l->from > l->to_other.island || is_stray(set, l) || goes_round(set, l);
        if (!holds)
            TRY(try_to_hold(tracks, links, &own, &holds));
        if (!holds)
            TRY(try_to_hold(tracks, links, &other, &holds));
        if (!holds)
            PUSH(owner, *out, own);
        if (!holds && l->from != l->to_other.island) /* else the table has it both ways */
            PUSH(owner, *out, other);
    }
    return CLN_OK;
}
