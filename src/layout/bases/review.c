#include "layout/bases/review.h"

#include "layout/bases/islands.h"

/* How far apart two mappings put one point of the clone; INT64_MAX on different islands. */
static int64_t jump_at(const island_set *set, const mapping *a, const mapping *b, int32_t point)
{
    if (a->pose.island != b->pose.island)
        return INT64_MAX;
    int64_t jump = short_way(locate(a->pose, point) - locate(b->pose, point),
                             set->islands[a->pose.island].circle);
    return MAX(jump, -jump);
}

static bool is_near(const island_set *set, const mapping *a, const mapping *b, int32_t point)
{
    return jump_at(set, a, b, point) <= 2 * (int64_t)set->evidence->scale.length;
}

/* The best mapping that takes over where `covered` ends on one side. */
static const mapping *next_part(const scales *s, range covered, unsigned side,
                                const mapping *mappings, uint32_t count)
{
    for (const mapping *h = mappings; h < mappings + count; h++) {
        int32_t beyond = side ? h->cover.end - covered.end : covered.start - h->cover.start;
        int32_t within = h->cover.end - h->cover.start - beyond;
        if (MIN(beyond, beyond + within) >= s->part && within <= MAX(beyond, s->slack))
            return h;
    }
    return NULL;
}

static void add_break(outlier *why, unsigned side, int32_t a, int32_t b)
{
    range gap = {MIN(a, b), MAX(a, b) + (a == b)};
    uint8_t count = why->break_count;
    if (count == MAX_BREAKS ||
        (count && (side ? gap.start < why->breaks[count - 1].end : gap.end > why->breaks[0].start)))
        return;
    for (uint8_t i = count; i && !side; i--)
        why->breaks[i] = why->breaks[i - 1];
    why->breaks[side ? count : 0] = gap;
    why->break_count++;
}

/* Follows the clone from its best mapping to one end, part by part. */
static void follow_parts(const island_set *set, const mapping *mappings, uint32_t count,
                         unsigned side, judgement *v, outlier *why)
{
    const scales *s = &set->evidence->scale;
    const mapping *current = mappings, *next;
    for (range covered = mappings->cover; (next = next_part(s, covered, side, mappings, count));
         current = next) {
        int32_t *edge = side ? &covered.end : &covered.start;
        int32_t leave = *edge, enter = side ? next->cover.start : next->cover.end;
        bool near = is_near(set, current, next, leave);
        *edge = side ? next->cover.end : next->cover.start;
        if (near && current->pose.sign == next->pose.sign) { /* a bad patch, or a tandem repeat */
            if (!v->is_outlier) {
                *(side ? &v->keep.end : &v->keep.start) = *edge;
                v->span = hull(v->span, next->span);
            }
            continue;
        }
        /* Where either place ends, the clone may be the one that carries it on through a repeat. */
        if (!near && (!current->stops[side] || !next->stops[!side]))
            return;
        if (!v->is_outlier || !near)
            why->reason = near ? REASON_FOLDBACK : REASON_CHIMERA;
        v->is_outlier = true;
        add_break(why, side, leave, enter);
    }
}

static int32_t middle_of(range r)
{
    return r.start + (r.end - r.start) / 2;
}

/* The depth of the best mapping just before and just after another's cover. */
static uint32_t depth_beside(const island_set *set, const mapping *best, const mapping *h,
                             unsigned side)
{
    int32_t slack = set->evidence->scale.slack;
    return depth_at(best, side ? h->cover.end + MIN(slack, INT32_MAX - h->cover.end)
                               : h->cover.start - slack);
}

int64_t overrun_bases(const island_set *set, uint32_t clone, const mapping *best, const mapping *h)
{
    enum { DEEPER = 2, BELOW_SIDE = 3 };
    int32_t middle = middle_of(h->cover), length = h->cover.end - h->cover.start;
    if (!set->evidence->broken[clone] || length < set->evidence->scale.part ||
        middle < best->cover.start || middle >= best->cover.end ||
        (h->pose.sign == best->pose.sign && is_near(set, best, h, middle)))
        return 0;
    int64_t own = depth_at(best, middle), excess = depth_at(h, middle) - DEEPER * own;
    int64_t before = depth_beside(set, best, h, 0), after = depth_beside(set, best, h, 1);
    bool falls_off = own * BELOW_SIDE < MAX(before, after) && MIN(before, after) <= own;
    return falls_off ? MAX(excess, 0) * length : 0;
}

outlier overrun_outlier(const island_set *set, uint32_t clone, const mapping *best,
                        const mapping *h)
{
    bool on_right = depth_beside(set, best, h, 0) > depth_beside(set, best, h, 1);
    int32_t at = on_right ? h->cover.start : h->cover.end - 1;
    return (outlier){.clone = clone,
                     .length = set->evidence->overlaps->length[clone],
                     .reason = is_near(set, best, h, at) ? REASON_FOLDBACK : REASON_CHIMERA,
                     .decided_by = BY_ENGINE,
                     .break_count = 1,
                     .breaks = {{at, at + 1}}};
}

static bool is_elsewhere(const island_set *set, const mapping *best, const mapping *h)
{
    return h->pose.sign != best->pose.sign ||
           jump_at(set, best, h, 0) > set->evidence->scale.length / 2;
}

bool is_close_rival(const island_set *set, const mapping *best, const mapping *h)
{
    enum { WITHIN_PERCENT = 80 };
    int32_t slack = set->evidence->scale.slack;
    return 100 * h->merit >= WITHIN_PERCENT * best->merit && is_elsewhere(set, best, h) &&
           h->cover.start - best->cover.start <= slack && best->cover.end - h->cover.end <= slack;
}

/* The merit of the best rival mapping, as if it covered all of the repeat that the rivals mark. */
static int64_t rival_merit(const island_set *set, const mapping *mappings, uint32_t count)
{
    const mapping *rival = NULL;
    range repeat = {0};
    for (const mapping *h = mappings + 1; h < mappings + count; h++) {
        if (!is_elsewhere(set, mappings, h))
            continue;
        if (!rival) {
            rival = h;
            repeat = h->cover;
        } else if (h->cover.start < repeat.end && repeat.start < h->cover.end) {
            repeat = (range){MIN(repeat.start, h->cover.start), MAX(repeat.end, h->cover.end)};
        }
    }
    if (!rival)
        return 0;
    return (int64_t)((double)rival->merit * (repeat.end - repeat.start) /
                     (rival->cover.end - rival->cover.start));
}

/* Confidence grows with the hits for the best mapping, and falls to 0 as a rival matches its merit.
 */
static uint8_t confidence(const island_set *set, const mapping *mappings, uint32_t count)
{
    enum { SURE_HITS = 4, CLEAR_LEAD_PERCENT = 50 };
    int64_t rival = rival_merit(set, mappings, count);
    if (rival >= mappings->merit)
        return 0;
    int64_t lead = MIN(100 * (mappings->merit - rival) / mappings->merit, CLEAR_LEAD_PERCENT);
    return (uint8_t)(MAX_SCORE * lead * MIN(mappings->hits, SURE_HITS) /
                     ((int64_t)CLEAR_LEAD_PERCENT * SURE_HITS));
}

judgement judge_clone(const island_set *set, uint32_t clone, const mapping *mappings,
                      uint32_t count, outlier *why)
{
    *why = (outlier){.clone = clone, .length = set->evidence->overlaps->length[clone]};
    if (!count)
        return (judgement){.pose.island = NONE};
    judgement v = {.pose = mappings->pose,
                   .keep = mappings->cover,
                   .span = mappings->span,
                   .bases = mappings->bases,
                   .score = confidence(set, mappings, count)};
    for (unsigned side = 0; side < 2; side++)
        follow_parts(set, mappings, count, side, &v, why);
    for (const mapping *h = mappings + 1; h < mappings + count && !v.is_outlier && !v.open; h++)
        v.open = is_close_rival(set, mappings, h) || overrun_bases(set, clone, mappings, h);
    return v;
}

typedef struct {
    const island_set *set;
    mapping_finder *finders;
    judgement *judgements;
} review;

static cln_status review_range(void *context, unsigned worker, size_t begin, size_t end)
{
    const review *r = context;
    const mapping_finder *f = &r->finders[worker];
    outlier why;
    for (uint32_t c = (uint32_t)begin; c < end; c++)
        r->judgements[c] = judge_clone(r->set, c, f->mappings, find_mappings(r->set, c, f), &why);
    return CLN_OK;
}

cln_status review_clones(const island_set *set, judgement *judgements)
{
    SCRATCH(scratch);
    const evidence *e = set->evidence;
    review r = {set, NULL, judgements};
    TRY(mapping_finders_new(&scratch, e, &r.finders));
    return parallel_for(e->threads, e->overlaps->clones, CLONE_GRAIN, review_range, &r);
}

cln_status tidy_islands(island_set *set, const judgement *judgements)
{
    const evidence *e = set->evidence;
    for (uint32_t c = 0; c < e->overlaps->clones; c++) {
        const judgement *v = &judgements[c];
        pose *p = &set->poses[c];
        if (v->is_outlier) {
            p->island = NONE;
        } else if (v->pose.island != NONE) {
            stretch at = locate_range(v->pose, e->keep[c].start, e->keep[c].end);
            const island *to = &set->islands[v->pose.island];
            /* A tail that the new mapping does not explain would bring its hits along, as false
             * support for a join. */
            bool fits = at.start >= to->extent.start && at.end <= to->extent.end &&
                        v->keep.start - e->keep[c].start <= e->scale.slack &&
                        e->keep[c].end - v->keep.end <= e->scale.slack;
            if (fits || stands_at(set, c, v->pose))
                *p = v->pose;
            else if (p->island == NONE) /* alone: no island has this id */
                *p = (pose){0, NONE - 1 - c, 1};
        }
    }
    return split_loose_islands(set);
}
