#include "layout/bases/place/mappings.h"

#include "base/sort.h"
#include "layout/bases/islands/junction.h"

DEFINE_SORT(sort_mappings, mapping,
            a->merit != b->merit ? a->merit > b->merit : pose_less(&a->pose, &b->pose))

cln_status mapping_finders_new(arena *owner, const evidence *e, mapping_finder **finders)
{
    ALLOC(owner, *finders, e->threads);
    for (unsigned worker = 0; worker < e->threads; worker++) {
        mapping_finder *f = &(*finders)[worker];
        f->hits = hit_scratch(e, worker);
        TRY(vote_table_new(owner, e, &f->votes));
        ALLOC(owner, f->mappings, hit_scratch_stride(e));
    }
    return CLN_OK;
}

/* The merit of a mapping is what it covers of the clone, once and twice, and a share of the total:
 * so reaching past a repeat counts for more than the depth of a copy, which is capped at the usual
 * one because clones of all copies may have gathered there. The sum is scaled by the root of
 * what a base of its hits weighs, and halved on an island of too few clones to be a locus. */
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
static bool breaks_off(const scales *s, range core, unsigned side, const vote_table *t,
                       vote_group g)
{
    uint32_t going_on = 0, running_out = 0;
    for (size_t i = g.begin; i < g.end; i++) {
        int32_t short_by = MAX(side ? core.end - t->end[i] : t->start[i] - core.start, 0);
        bool goes_on = t->beyond[side][i] - short_by > s->part;
        going_on += goes_on;
        running_out += !goes_on & (short_by <= s->slack);
    }
    return 2 * going_on > running_out || going_on + running_out >= BLUNT_END_CLONES;
}

/* All that a mapping needs if it is the only one. Its pose is the mean of the votes by their
 * lengths, unless clones of gigabases overflow that sum. */
static void count_votes(const vote_table *t, const vote_group *g, mapping *out)
{
    const int64_t first = g->pose.origin;
    const int32_t sign = g->pose.sign;
    range cover = {INT32_MAX, 0};
    stretch span = {INT64_MAX, INT64_MIN};
    int64_t bases = 0;
    uint64_t pull = 0;
    for (size_t i = g->begin; i < g->end; i++) {
        int32_t start = t->start[i], end = t->end[i], length = end - start;
        int64_t middle = t->origin[i] + (int64_t)(sign * (start + (length >> 1)));
        bases += length;
        pull += (uint64_t)(t->origin[i] - first) * (uint32_t)length;
        span = hull(span, (stretch){middle - t->half_span[i], middle + t->half_span[i]});
        cover = (range){MIN(cover.start, start), MAX(cover.end, end)};
    }
    bool fits = bases && (double)(length_of(span) + cover.end) * (double)bases <= 0x1p62;
    *out = (mapping){{first + (fits ? (int64_t)pull / bases : 0), g->pose.island, sign},
                     cover,
                     cover,
                     span,
                     bases,
                     .merit = 1,
                     .hits = (uint32_t)(g->end - g->begin)};
}

/* Adds what it takes to compare the mapping with others. */
static void weigh_votes(const island_set *set, uint32_t clone, const vote_table *t, vote_group g,
                        mapping *h)
{
    const evidence *e = set->evidence;
    range proper = {INT32_MAX, 0}, outermost[RANKS] = {proper, proper, proper};
    double quality = 0;
    for (size_t i = g.begin; i < g.end; i++) {
        int32_t start = either32(t->is_proper[i], t->start[i], INT32_MAX);
        int32_t end = either32(t->is_proper[i], t->end[i], 0);
        proper = (range){MIN(proper.start, start), MAX(proper.end, end)};
    }
    for (size_t i = g.begin; i < g.end; i++) {
        quality += t->matches[i];
        note_outermost(outermost, (range){t->start[i], t->end[i]});
    }
    range twice = outermost[1];
    h->core = outermost[MIN(h->hits / HITS_TO_A_STRAY, RANKS - 1)];
    h->core = (range){MIN(h->core.start, proper.start), MAX(h->core.end, proper.end)};
    h->core = h->core.start < h->core.end ? h->core : h->cover;
    int64_t once = h->cover.end - h->cover.start;
    h->merit = COVER_WEIGHT * once + MAX(0, (int64_t)twice.end - twice.start) +
               MIN(h->bases, once * (e->scale.depth + 1)) / DEPTH_DISCOUNT;
    h->merit = 1 + (int64_t)((double)h->merit * sqrt(quality / (double)h->bases));
    if (set->islands[h->pose.island].clones < (uint32_t)MIN(INDEPENDENT_CLONES, e->scale.depth + 1))
        h->merit = (h->merit + 1) / 2;
    range keep = e->keep[clone];
    if (h->core.start - keep.start < e->scale.part && keep.end - h->core.end < e->scale.part)
        return;
    for (unsigned side = 0; side < 2; side++)
        h->breaks_off[side] = breaks_off(&e->scale, h->core, side, t, g);
}

WIDE static void weigh_groups(const island_set *set, uint32_t clone, uint32_t count,
                              mapping_finder *f)
{
    for (uint32_t i = 0; i < count; i++) {
        count_votes(&f->votes, &f->votes.groups[i], &f->mappings[i]);
        if (count > 1)
            weigh_votes(set, clone, &f->votes, f->votes.groups[i], &f->mappings[i]);
    }
    if (count > 1)
        sort_mappings(f->mappings, count);
}

uint32_t find_mappings(const island_set *set, uint32_t clone, mapping_finder *f)
{
    uint32_t count = group_votes(set, clone, &f->votes);
    weigh_groups(set, clone, count, f);
    return MIN(count, MOST_MAPPINGS_WEIGHED);
}
