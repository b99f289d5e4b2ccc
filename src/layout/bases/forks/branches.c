#include "layout/bases/forks/branches.h"

#include <stdlib.h>

/* Two ways that are as deep as each other seldom differ this many times in their clones. */
enum { THIN_SHARE = 4 };

/* One island's way on from a boundary. */
typedef struct {
    const track *track; /* which leads from the link over the boundary */
    stretch shared;     /* the link, on that track */
    uint32_t leaving;   /* clones that cross the boundary */
    bool goes_far;      /* at about the depth with which it leaves */
    size_t clones;      /* those, and all after them */
} branch;

static cln_status branch_of(track_set *tracks, const link *l, unsigned side, branch *b)
{
    const int32_t slack = tracks->set->evidence->scale.slack;
    TRY(track_of(tracks, l->from, !side, &b->track));
    b->shared = on_track(b->track, l->own);
    b->leaving = count_spanning(b->track, b->shared.end, b->shared.end + slack);
    b->goes_far = reach_from(b->track, INT64_MAX) >
                      b->shared.end + CLEARLY * (int64_t)tracks->set->evidence->scale.length &&
                  (float)b->leaving * THIN_SHARE > depth_of(&tracks->set->islands[l->from]) &&
                  !b->track->circle;
    b->clones = b->leaving + b->track->count - rows_before(b->track, b->shared.end);
    return CLN_OK;
}

/* Of the clones that meet a stretch of the track, each keeps what it has on one side of `lost`. */
static void clip_clones(const island_set *set, const track *t, stretch met, stretch lost,
                        range *keep)
{
    for (size_t i = rows_before(t, met.end); i-- && t->rows[i].reach > met.start;) {
        const track_row *row = &t->rows[i];
        const range whole = set->evidence->keep[row->clone];
        int64_t before = lost.start - row->at.start, after = row->at.end - lost.end;
        int32_t kept = (int32_t)MIN(MAX(MAX(before, after), 0), length_of(row->at));
        bool forward = (set->poses[row->clone].sign > 0) != t->leftwards;
        range *k = &keep[row->clone];
        if (row->at.end <= met.start)
            continue;
        if ((before > after) == forward)
            k->end = MIN(k->end, whole.start + kept);
        else
            k->start = MAX(k->start, whole.end - kept);
    }
}

/* Whether another link takes the branch on, and what lies between the two can be an allele. That is
 * less than nothing where they share a repeat, as with a tandem array of two lengths.
 * Each of two alleles has half the depth of what leads to it, and each of two
 * loci has all of it. Up to a clone's length the depth says little, and little is lost. */
static bool comes_back(const scales *s, const branch *b, stretch link_at, double trunk,
                       stretch *allele)
{
    stretch later = on_track(b->track, link_at);
    int64_t turn = later.start < b->shared.start ? b->track->circle : 0;
    *allele = (stretch){b->shared.end, later.start + turn};
    if (allele->end <= b->shared.start - s->slack || later.end + turn <= allele->start + s->slack)
        return false;
    return length_of(*allele) <= s->length || depth_within(b->track, *allele) < ONE_OF_TWO * trunk;
}

static stretch trunk_of(const branch *b)
{
    return (stretch){b->track->rows->at.start, b->shared.end};
}

/* Two branches are alleles if they meet again. Finds the shortest such pair. */
static bool find_alleles(const island_set *set, const link_table *links, const link *fork,
                         unsigned side, const branch *ways, stretch *alleles)
{
    const scales *s = &set->evidence->scale;
    const branch *longer = &ways[length_of(trunk_of(&ways[1])) > length_of(trunk_of(&ways[0]))];
    const double trunk = MIN(depth_within(longer->track, trunk_of(longer)), s->copy_depth);
    int64_t shortest = INT64_MAX;
    FOR_LINKS (l, links, fork->from) {
        if (!on_one_strand(l->to_other, fork->to_other) || !is_sure(l))
            continue;
        overhangs o = overhangs_on_islands(set, l);
        stretch own, other;
        if (!is_boundary(set, &o, !side) || !comes_back(s, &ways[0], l->own, trunk, &own) ||
            !comes_back(s, &ways[1], l->other, trunk, &other))
            continue;
        int64_t size = llabs(length_of(own)) + llabs(length_of(other));
        if (size < shortest) {
            shortest = size;
            alleles[0] = own;
            alleles[1] = other;
        }
    }
    return shortest < INT64_MAX;
}

/* Clones of the allele that have no hit with the other stay, as an island of their own. */
static void clip_allele(const island_set *set, const link_table *links, const link *fork,
                        const branch *b, stretch allele, range *keep)
{
    const int32_t slack = set->evidence->scale.slack;
    allele = (stretch){MIN(allele.start, allele.end), MAX(allele.start, allele.end)};
    FOR_LINKS (l, links, fork->from) {
        stretch shared = on_track(b->track, l->own);
        if (l->to_other.island == fork->to_other.island)
            clip_clones(set, b->track,
                        (stretch){MAX(shared.start, allele.start + slack / 2),
                                  MIN(shared.end, allele.end - slack / 2)},
                        allele, keep);
    }
}

/* A branch that keeps its depth for a long way is a molecule of its own, however rare. */
static bool is_thin(const branch *b, const branch *than)
{
    return b->leaving * THIN_SHARE <= than->leaving && than->clones >= INDEPENDENT_CLONES &&
           !b->goes_far;
}

static bool is_lesser(const branch *b, const branch *than)
{
    return is_thin(b, than) || b->clones < MIN(than->clones, INDEPENDENT_CLONES);
}

cln_status clip_lesser_branches(track_set *tracks, const link_table *links, const link *l,
                                range *keep)
{
    const island_set *set = tracks->set;
    const overhangs o = overhangs_on_islands(set, l);
    const link back = reversed_link(l);
    for (unsigned side = 0; side < 2; side++) {
        branch ways[2];
        stretch alleles[2];
        if (!is_boundary(set, &o, side) || !is_sure(l))
            continue;
        TRY(branch_of(tracks, l, side, &ways[0]));
        TRY(branch_of(tracks, &back, side ^ (l->to_other.sign < 0), &ways[1]));
        if (is_lesser(&ways[0], &ways[1])) {
            int64_t boundary = ways->shared.end, slack = set->evidence->scale.slack;
            clip_clones(set, ways->track, (stretch){boundary + slack, boundary},
                        (stretch){boundary, INT64_MAX / 2}, keep);
        } else if (!is_lesser(&ways[1], &ways[0]) && !is_boundary(set, &o, !side) &&
                   find_alleles(set, links, l, side, ways, alleles)) {
            int64_t longer_by = length_of(alleles[0]) - length_of(alleles[1]);
            if (longer_by ? longer_by < 0 : l->from > back.from)
                clip_allele(set, links, l, &ways[0], alleles[0], keep);
        }
    }
    return CLN_OK;
}
