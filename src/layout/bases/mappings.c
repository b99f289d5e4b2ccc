#include "layout/bases/mappings.h"

#include "base/sort.h"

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
        ALLOC(owner, f->votes, hit_scratch_stride(e->overlaps));
        ALLOC(owner, f->mappings, hit_scratch_stride(e->overlaps));
    }
    return CLN_OK;
}

/* The merit of a mapping is what it covers of the clone, once and twice, and a share of the total:
 * so reaching past a repeat counts for more than the depth of a copy, which is capped at the usual
 * one because clones of all copies may have gathered there. */
enum { COVER_WEIGHT = 4, DEPTH_DISCOUNT = 8 };

static mapping count_votes(const island_set *set, const hit *hits, const vote *votes,
                           uint32_t count)
{
    const evidence *e = set->evidence;
    mapping h = {.pose = votes[0].pose,
                 .votes = votes,
                 .cover = {INT32_MAX, 0},
                 .span = {INT64_MAX, INT64_MIN},
                 .hits = count};
    range twice = h.cover;
    double shift = 0;
    for (const vote *v = votes; v < votes + count; v++) {
        const hit *x = &hits[v->hit];
        h.bases += x->a_end - x->a_start;
        shift += (double)(v->pose.origin - h.pose.origin) * (x->a_end - x->a_start);
        int64_t half = ((int64_t)x->b_end - x->b_start) / 2;
        int64_t middle = locate(v->pose, x->a_start + (x->a_end - x->a_start) / 2);
        h.span = hull(h.span, (stretch){middle - half, middle + half});
        twice.start = MIN(twice.start, MAX(h.cover.start, x->a_start));
        twice.end = MAX(twice.end, MIN(h.cover.end, x->a_end));
        h.cover.start = MIN(h.cover.start, x->a_start);
        h.cover.end = MAX(h.cover.end, x->a_end);
    }
    h.pose.origin += (int64_t)(shift / (double)h.bases);
    int64_t once = h.cover.end - h.cover.start;
    h.merit = COVER_WEIGHT * once + MAX(0, twice.end - twice.start) +
              MIN(h.bases, once * (e->scale.depth + 1)) / DEPTH_DISCOUNT;
    if (set->islands[h.pose.island].clones < INDEPENDENT_CLONES)
        h.merit = (h.merit + 1) / 2;
    range keep = e->keep[hits->a];
    if (h.cover.start == keep.start && h.cover.end == keep.end)
        return h;
    for (const vote *v = votes; v < votes + count; v++) {
        const hit *x = &hits[v->hit];
        h.stops[0] += partner_overhang(e, x, 0) - (x->a_start - h.cover.start) > e->scale.part;
        h.stops[1] += partner_overhang(e, x, 1) - (h.cover.end - x->a_end) > e->scale.part;
    }
    return h;
}

uint32_t depth_at(const mapping *h, int32_t point)
{
    uint32_t depth = 0;
    for (const vote *v = h->votes; v < h->votes + h->hits; v++)
        depth += v->cover.start <= point && point < v->cover.end;
    return depth;
}

uint32_t find_mappings(const island_set *set, uint32_t clone, const mapping_finder *f)
{
    uint32_t count = gather_hits(set->evidence->overlaps, clone, f->hits), mappings = 0;
    int64_t drift = allowed_drift(set->evidence, clone);
    vote *votes = f->votes;
    pose own = set->poses[clone];
    /* Votes for where the clone stands go first and need no sorting; they are nearly all. */
    uint32_t staying = 0, leaving = count;
    for (uint32_t i = 0; i < count; i++) {
        pose p = pose_through(&f->hits[i], set->poses[f->hits[i].b]);
        if (p.island == NONE)
            continue;
        p.origin = own.origin + short_way(p.origin - own.origin, set->islands[p.island].circle);
        vote *to = stands_at(set, clone, p) ? &votes[staying++] : &votes[--leaving];
        *to = (vote){p, {f->hits[i].a_start, f->hits[i].a_end}, i};
    }
    if (staying)
        f->mappings[mappings++] = count_votes(set, f->hits, votes, staying);
    sort_votes(votes + leaving, count - leaving);
    for (uint32_t begin = leaving, end; begin < count; begin = end) {
        pose first = votes[begin].pose;
        for (end = begin + 1; end < count && votes[end].pose.island == first.island &&
                              votes[end].pose.sign == first.sign &&
                              votes[end].pose.origin - votes[end - 1].pose.origin <= drift;)
            end++;
        f->mappings[mappings++] = count_votes(set, f->hits, votes + begin, end - begin);
    }
    sort_mappings(f->mappings, mappings);
    return MIN(mappings, MOST_MAPPINGS_WEIGHED);
}
