#include "layout/bases/mappings.h"

#include <stdlib.h>

#include "base/sort.h"
#include "layout/bases/junction.h"

static bool pose_less(const pose *a, const pose *b)
{
    if (a->island != b->island)
        return a->island < b->island;
    return a->sign != b->sign ? a->sign < b->sign : a->origin < b->origin;
}

DEFINE_SORT(sort_votes, vote, pose_less(&a->pose, &b->pose))
DEFINE_SORT(sort_mappings, mapping,
            a->merit != b->merit ? a->merit > b->merit : pose_less(&a->pose, &b->pose))

cln_status mapping_finders_new(arena *owner, const evidence *e, mapping_finder **finders)
{
    ALLOC(owner, *finders, e->threads);
    for (unsigned worker = 0; worker < e->threads; worker++) {
        mapping_finder *f = &(*finders)[worker];
        f->hits = hit_scratch(e, worker);
        ALLOC(owner, f->votes, hit_scratch_stride(e));
        ALLOC(owner, f->mappings, hit_scratch_stride(e));
    }
    return CLN_OK;
}

/* The merit of a mapping is what it covers of the clone, once and twice, and a share of the total:
 * so reaching past a repeat counts for more than the depth of a copy, which is capped at the usual
 * one because clones of all copies may have gathered there. The sum is scaled by the quality
 * of the hits. */
enum { COVER_WEIGHT = 4, DEPTH_DISCOUNT = 8 };

/* The core leaves out up to two outermost hits that are not proper, one for every so many. */
enum { RANKS = 3, HITS_TO_A_STRAY = 12 };

/* Keeps the least starts and the greatest ends, in order. */
static inline void note_outermost(range *outermost, range r)
{
#pragma GCC unroll 3
    for (range *o = outermost; o < outermost + RANKS; o++) {
        range inner = {MAX(o->start, r.start), MIN(o->end, r.end)};
        *o = (range){MIN(o->start, r.start), MAX(o->end, r.end)};
        r = inner;
    }
}

/* One stray partner among many that run out there is itself the likelier chimera. */
static bool breaks_off(const evidence *e, range core, unsigned side, const hit *hits,
                       const vote *votes, uint32_t count)
{
    uint32_t going_on = 0, running_out = 0;
    for (const vote *v = votes; v < votes + count; v++) {
        const hit *x = &hits[v->hit];
        int32_t short_by = MAX(side ? core.end - x->a_end : x->a_start - core.start, 0);
        if (partner_overhang(e, x, side) - short_by > e->scale.part)
            going_on++;
        else
            running_out += short_by <= e->scale.slack;
    }
    return 2 * going_on > running_out || going_on + running_out >= BLUNT_END_CLONES;
}

/* All that a mapping needs if it is the only one. */
static mapping count_votes(const hit *hits, const vote *votes, uint32_t count)
{
    pose first = votes[0].pose;
    range cover = {INT32_MAX, 0};
    stretch span = {INT64_MAX, INT64_MIN};
    int64_t bases = 0;
    double shift = 0;
    for (const vote *v = votes; v < votes + count; v++) {
        const hit *x = &hits[v->hit];
        int32_t length = x->a_end - x->a_start;
        int64_t half = (x->b_end - x->b_start) >> 1;
        int64_t middle = locate(v->pose, x->a_start + (length >> 1));
        bases += length;
        shift += (double)(v->pose.origin - first.origin) * length;
        span = hull(span, (stretch){middle - half, middle + half});
        cover = (range){MIN(cover.start, x->a_start), MAX(cover.end, x->a_end)};
    }
    first.origin += (int64_t)(shift / (double)bases);
    return (mapping){first, cover, cover, span, bases, .merit = 1, .hits = count};
}

/* With what it takes to compare the mapping with others. */
static mapping weigh_votes(const island_set *set, const hit *hits, const vote *votes,
                           uint32_t count)
{
    const evidence *e = set->evidence;
    mapping h = count_votes(hits, votes, count);
    range proper = {INT32_MAX, 0}, outermost[RANKS] = {proper, proper, proper};
    double quality = 0;
    for (const vote *v = votes; v < votes + count; v++) {
        const hit *x = &hits[v->hit];
        quality += hit_quality(&e->quality, x) * (double)(x->a_end - x->a_start);
        bool fits = is_proper(e, x);
        int32_t start = (int32_t)either(fits, x->a_start, INT32_MAX), end = fits * x->a_end;
        proper = (range){MIN(proper.start, start), MAX(proper.end, end)};
        note_outermost(outermost, (range){x->a_start, x->a_end});
    }
    range twice = outermost[1];
    h.core = outermost[MIN(count / HITS_TO_A_STRAY, RANKS - 1)];
    h.core = (range){MIN(h.core.start, proper.start), MAX(h.core.end, proper.end)};
    h.core = h.core.start < h.core.end ? h.core : h.cover;
    int64_t once = h.cover.end - h.cover.start;
    h.merit = COVER_WEIGHT * once + MAX(0, (int64_t)twice.end - twice.start) +
              MIN(h.bases, once * (e->scale.depth + 1)) / DEPTH_DISCOUNT;
    h.merit = 1 + (int64_t)((double)h.merit * MIN(quality / (double)h.bases, 2));
    if (set->islands[h.pose.island].clones < INDEPENDENT_CLONES)
        h.merit = (h.merit + 1) / 2;
    range keep = e->keep[hits->a];
    if (h.core.start - keep.start < e->scale.part && keep.end - h.core.end < e->scale.part)
        return h;
    for (unsigned side = 0; side < 2; side++)
        h.breaks_off[side] = breaks_off(e, h.core, side, hits, votes, count);
    return h;
}

uint32_t find_mappings(const island_set *set, uint32_t clone, mapping_finder *f)
{
    uint32_t count = gather_hits(&set->evidence->strong, clone, f->hits), mappings = 0;
    int64_t drift = set->drift[clone];
    vote *votes = f->votes;
    pose own = set->poses[clone];
    f->hit_count = count;
    /* Votes for where the clone stands go first, and need no sorting if they lie close together. */
    uint32_t staying = 0, leaving = count;
    stretch spread = {INT64_MAX, INT64_MIN};
    const hit *hits = f->hits;
    for (uint32_t i = 0; i < count; i++) {
        pose p = pose_through(&hits[i], set->poses[hits[i].b]);
        if (p.island == NONE)
            continue;
        int64_t off = short_way(p.origin - own.origin, set->islands[p.island].circle);
        p.origin = own.origin + off;
        if (p.island == own.island && p.sign == own.sign && llabs(off) <= 2 * drift) {
            spread = hull(spread, (stretch){p.origin, p.origin});
            votes[staying++] = (vote){p, i};
        } else {
            votes[--leaving] = (vote){p, i};
        }
    }
    if (staying && leaving == count && length_of(spread) <= drift) {
        f->mappings[0] = count_votes(hits, votes, staying);
        return 1;
    }
    while (staying && length_of(spread) > drift)
        votes[--leaving] = votes[--staying];
    if (staying)
        f->mappings[mappings++] = weigh_votes(set, hits, votes, staying);
    sort_votes(votes + leaving, count - leaving);
    for (uint32_t begin = leaving, end; begin < count; begin = end) {
        pose first = votes[begin].pose;
        for (end = begin + 1; end < count && votes[end].pose.island == first.island &&
                              votes[end].pose.sign == first.sign &&
                              votes[end].pose.origin - votes[end - 1].pose.origin <= drift;)
            end++;
        f->mappings[mappings++] = weigh_votes(set, hits, votes + begin, end - begin);
    }
    sort_mappings(f->mappings, mappings);
    return MIN(mappings, MOST_MAPPINGS_WEIGHED);
}
