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

static cln_status vote_table_new(arena *owner, size_t rows, vote_table *t)
{
    ALLOC(owner, t->origin, rows);
    ALLOC(owner, t->island, rows);
    ALLOC(owner, t->matches, rows);
    ALLOC(owner, t->pull, rows);
    int32_t **columns[] = {&t->sign,      &t->start, &t->end,       &t->half_span,
                           &t->is_proper, &t->stays, &t->beyond[0], &t->beyond[1]};
    for (size_t i = 0; i < COUNT_OF(columns); i++)
        ALLOC(owner, *columns[i], rows);
    return CLN_OK;
}

/* All but the island and the sign, which the votes of one mapping share. */
static inline void copy_vote(const vote_table *t, uint32_t to, uint32_t from)
{
    t->origin[to] = t->origin[from];
    t->start[to] = t->start[from];
    t->end[to] = t->end[from];
    t->half_span[to] = t->half_span[from];
    t->matches[to] = t->matches[from];
    t->is_proper[to] = t->is_proper[from];
    t->beyond[0][to] = t->beyond[0][from];
    t->beyond[1][to] = t->beyond[1][from];
}

cln_status mapping_finders_new(arena *owner, const evidence *e, mapping_finder **finders)
{
    ALLOC(owner, *finders, e->threads);
    for (unsigned worker = 0; worker < e->threads; worker++) {
        mapping_finder *f = &(*finders)[worker];
        f->hits = hit_scratch(e, worker);
        TRY(vote_table_new(owner, 2 * hit_scratch_stride(e) + CACHE_LINE, &f->votes));
        ALLOC(owner, f->leaving, hit_scratch_stride(e));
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

/* The rows [begin, end) of a vote table, which agree on about this pose. */
typedef struct {
    pose pose;
    size_t begin, end;
} vote_group;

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

/* All that a mapping needs if it is the only one. */
static mapping count_votes(const vote_table *t, vote_group g)
{
    range cover = {INT32_MAX, 0};
    stretch span = {INT64_MAX, INT64_MIN};
    int64_t bases = 0;
    double shift = 0;
    INDEPENDENT for (size_t i = g.begin; i < g.end; i++)
    {
        int32_t start = t->start[i], end = t->end[i], length = end - start;
        int64_t middle = t->origin[i] + (int64_t)(g.pose.sign * (start + (length >> 1)));
        bases += length;
        t->pull[i] = to_double(t->origin[i] - g.pose.origin) * length;
        span = hull(span, (stretch){middle - t->half_span[i], middle + t->half_span[i]});
        cover = (range){MIN(cover.start, start), MAX(cover.end, end)};
    }
#pragma GCC unroll 4
    for (size_t i = g.begin; i < g.end; i++) /* in order, so that it rounds alike everywhere */
        shift += t->pull[i];
    g.pose.origin += (int64_t)(shift / (double)bases);
    return (mapping){g.pose, cover, cover, span, bases, .merit = 1, .hits = g.end - g.begin};
}

/* With what it takes to compare the mapping with others. */
static mapping weigh_votes(const island_set *set, uint32_t clone, const vote_table *t, vote_group g)
{
    const evidence *e = set->evidence;
    mapping h = count_votes(t, g);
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
    h.core = outermost[MIN(h.hits / HITS_TO_A_STRAY, RANKS - 1)];
    h.core = (range){MIN(h.core.start, proper.start), MAX(h.core.end, proper.end)};
    h.core = h.core.start < h.core.end ? h.core : h.cover;
    int64_t once = h.cover.end - h.cover.start;
    h.merit = COVER_WEIGHT * once + MAX(0, (int64_t)twice.end - twice.start) +
              MIN(h.bases, once * (e->scale.depth + 1)) / DEPTH_DISCOUNT;
    h.merit = 1 + (int64_t)((double)h.merit * MIN(quality / (double)h.bases, 2));
    if (set->islands[h.pose.island].clones < INDEPENDENT_CLONES)
        h.merit = (h.merit + 1) / 2;
    range keep = e->keep[clone];
    if (h.core.start - keep.start < e->scale.part && keep.end - h.core.end < e->scale.part)
        return h;
    for (unsigned side = 0; side < 2; side++)
        h.breaks_off[side] = breaks_off(&e->scale, h.core, side, t, g);
    return h;
}

/* The votes for where a clone stands: how many, and how far from it they lie. */
typedef struct {
    uint32_t count;
    range spread;
} staying_votes;

static inline bool is_staying(pose p, pose own, int64_t drift)
{
    int64_t off = p.origin - own.origin;
    return on_one_strand(p, own) & (off <= 2 * drift) & (off >= -2 * drift) & (own.island != NONE);
}

static inline void note_staying(staying_votes *s, bool stays, int32_t off)
{
    int32_t low = either32(stays, off, INT32_MAX), high = either32(stays, off, INT32_MIN);
    *s = (staying_votes){s->count + stays, {MIN(s->spread.start, low), MAX(s->spread.end, high)}};
}

/* Fills the table with a row for each hit, as far as count_votes() reads it. */
static staying_votes cast_votes(const island_set *set, uint32_t clone, const vote_table *table,
                                hit_block *k)
{
    const hit_index *strong = &set->evidence->strong;
    const vote_table t = *table;
    const pose *poses = set->poses, own = pose_at(poses, clone);
    const int64_t drift = set->drift[clone];
    staying_votes s = {0, {INT32_MAX, INT32_MIN}};
    for (size_t at = 0; unpack_clone(strong, clone, at, k); at += BLOCK_HITS) {
        const int32_t count = (int32_t)k->count;
        FOR_LANES (i, count) {
            hit h = hit_in(k, i);
            pose p = pose_through(&h, pose_at(poses, h.b));
            bool stays = is_staying(p, own, drift) & ((int32_t)i < count);
            t.origin[at + i] = p.origin;
            t.island[at + i] = p.island;
            t.sign[at + i] = p.sign;
            t.start[at + i] = h.a_start;
            t.end[at + i] = h.a_end;
            t.half_span[at + i] = (h.b_end - h.b_start) >> 1;
            t.stays[at + i] = stays;
            note_staying(&s, stays, (int32_t)(p.origin - own.origin));
        }
    }
    return s;
}

/* Fills the other columns. The block is as cast_votes() left it. */
static void describe_votes(const evidence *given, uint32_t clone, const vote_table *table,
                           hit_block *k)
{
    const evidence e = *given;
    const vote_table t = *table;
    bool whole = count_chosen(&e.strong, clone) <= BLOCK_HITS;
    for (size_t at = 0; whole ? !at : unpack_clone(&given->strong, clone, at, k); at += BLOCK_HITS)
        FOR_LANES (i, k->count) {
            hit h = hit_in(k, i);
            h.a = clone; /* as it is, but now the same in all lanes */
            t.matches[at + i] = hit_quality(&e.quality, &h) * (double)(h.a_end - h.a_start);
            t.is_proper[at + i] = is_proper(&e, &h);
            t.beyond[0][at + i] = partner_overhang(&e, &h, 0);
            t.beyond[1][at + i] = partner_overhang(&e, &h, 1);
        }
}

/* Lists the votes for other places, and returns how many. On a circle, a vote is first moved to the
 * nearest turn, where it may be one to stay after all. */
static uint32_t list_leaving(const island_set *set, uint32_t clone, uint32_t rows,
                             mapping_finder *f, staying_votes *s)
{
    const vote_table *t = &f->votes;
    const pose own = set->poses[clone];
    uint32_t count = 0;
    for (uint32_t i = 0, left = rows - s->count; left; i++, left--) {
        while (t->stays[i])
            i++;
        if (t->island[i] == NONE)
            continue;
        int64_t off = short_way(t->origin[i] - own.origin, set->islands[t->island[i]].circle);
        pose p = {t->origin[i] = own.origin + off, t->island[i], t->sign[i]};
        t->stays[i] = is_staying(p, own, set->drift[clone]);
        note_staying(s, t->stays[i], (int32_t)off);
        if (!t->stays[i])
            f->leaving[count++] = (vote){p, i};
    }
    return count;
}

/* Brings the votes that stay to the first rows. */
static vote_group group_staying(const vote_table *t, pose own, uint32_t rows, uint32_t staying)
{
    uint32_t first = 0;
    while (!t->stays[first])
        first++;
    own.origin = t->origin[first];
    for (uint32_t i = 0; rows > staying; i++) {
        while (t->stays[i])
            i++;
        while (--rows > i && !t->stays[rows])
            ;
        copy_vote(t, i, rows);
    }
    return (vote_group){own, 0, staying};
}

/* Votes for where the clone stands need no sorting if they lie close together. */
WIDE static uint32_t map_clone(const island_set *set, uint32_t clone, mapping_finder *f)
{
    const vote_table *t = &f->votes;
    const pose own = set->poses[clone];
    const int64_t drift = set->drift[clone];
    hit_block k;
    staying_votes s = cast_votes(set, clone, t, &k);
    uint32_t rows = count_chosen(&set->evidence->strong, clone), mappings = 0;
    uint32_t leaving = list_leaving(set, clone, rows, f, &s);
    bool close = s.count && (int64_t)s.spread.end - s.spread.start <= drift;
    if (close && !leaving) {
        f->mappings[0] = count_votes(t, group_staying(t, own, rows, s.count));
        return 1;
    }
    vote *votes = f->leaving;
    for (uint32_t i = 0; !close && i < rows; i++)
        if (t->stays[i])
            votes[leaving++] = (vote){{t->origin[i], own.island, own.sign}, i};
    if (!leaving)
        return 0;
    describe_votes(set->evidence, clone, t, &k);
    sort_votes(votes, leaving);
    for (uint32_t i = 0; i < leaving; i++)
        copy_vote(t, rows + i, votes[i].row);
    if (close)
        f->mappings[mappings++] = weigh_votes(set, clone, t, group_staying(t, own, rows, s.count));
    for (uint32_t begin = 0, end; begin < leaving; begin = end) {
        pose first = votes[begin].pose;
        for (end = begin + 1; end < leaving && votes[end].pose.island == first.island &&
                              votes[end].pose.sign == first.sign &&
                              votes[end].pose.origin - votes[end - 1].pose.origin <= drift;)
            end++;
        f->mappings[mappings++] =
            weigh_votes(set, clone, t, (vote_group){first, rows + begin, rows + end});
    }
    sort_mappings(f->mappings, mappings);
    return MIN(mappings, MOST_MAPPINGS_WEIGHED);
}

uint32_t find_mappings(const island_set *set, uint32_t clone, mapping_finder *f)
{
    return map_clone(set, clone, f);
}
