#include "layout/bases/place/review.h"

#include "layout/bases/grow/grow.h"
#include "layout/bases/islands/junction.h"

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
        int32_t beyond = side ? h->core.end - covered.end : covered.start - h->core.start;
        int32_t within = h->core.end - h->core.start - beyond;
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

/* A stretch without hits may be junk, which stands for anything from nothing to twice its length.
 */
static bool is_bad_patch(const island_set *set, uint32_t clone, const mapping *a, const mapping *b,
                         int32_t patch)
{
    return a->pose.sign == b->pose.sign &&
           jump_at(set, a, b, 0) <= (int64_t)MAX(patch, 0) + set->drift[clone];
}

/* Indels are common, so one more clone is enough to show one, and any other junction takes two.
 * But amplification makes so many foldbacks that several may turn at one place; an inverted repeat
 * has a good part of the depth. */
static bool is_shared(const island_set *set, uint32_t clone, const mapping_finder *f, range r,
                      bool folds, bool near)
{
    const evidence *e = set->evidence;
    uint32_t needed = folds ? (uint32_t)MAX(2, e->scale.depth / 4) : near ? 1 : 2;
    uint32_t hits = gather_hits(&e->strong, clone, f->hits);
    return count_sharing(e, &set->junctions, r, f->hits, hits) >= needed;
}

/* Whether the step from one part to the next, on one side of the clone, is this clone's fault. */
static bool is_artefact(const island_set *set, uint32_t clone, const mapping_finder *f,
                        const mapping *current, const mapping *next, unsigned side, range between,
                        int32_t gap)
{
    const evidence *e = set->evidence;
    bool near = is_near(set, current, next, between.start);
    bool folds = near && current->pose.sign != next->pose.sign;
    /* At low depth, a long stretch without hits may well be genome, and end at a repeat. */
    if (e->scale.depth < INDEPENDENT_CLONES && next->core.end - next->core.start < gap)
        return false;
    /* Where either place peters out, the clone may be the one that carries it on. */
    if (!folds && (!current->breaks_off[side] || !next->breaks_off[!side]))
        return false;
    return !is_shared(set, clone, f, between, folds, near);
}

/* Follows the clone from its best mapping to one end, part by part. */
static void follow_parts(const island_set *set, const mapping_finder *f, uint32_t count,
                         unsigned side, judgement *v, outlier *why)
{
    const scales *s = &set->evidence->scale;
    const mapping *current = f->mappings, *next;
    for (range covered = current->core; (next = next_part(s, covered, side, f->mappings, count));
         current = next) {
        int32_t *edge = side ? &covered.end : &covered.start;
        int32_t leave = *edge, enter = side ? next->core.start : next->core.end;
        int32_t gap = side ? enter - leave : leave - enter;
        *edge = side ? next->core.end : next->core.start;
        if (is_bad_patch(set, why->clone, current, next, gap)) {
            if (!v->is_outlier) {
                *(side ? &v->keep.end : &v->keep.start) =
                    side ? MAX(*edge, v->keep.end) : MIN(*edge, v->keep.start);
                v->span = hull(v->span, next->span);
            }
            continue;
        }
        bool folds = current->pose.sign != next->pose.sign && is_near(set, current, next, leave);
        range between = {MIN(leave, enter), MAX(leave, enter)};
        if (!is_artefact(set, why->clone, f, current, next, side, between, gap))
            return;
        if (!v->is_outlier || !folds)
            why->reason = folds ? REASON_FOLDBACK : REASON_CHIMERA;
        v->is_outlier = true;
        add_break(why, side, leave, enter);
    }
}

static bool is_elsewhere(const island_set *set, const mapping *best, const mapping *h)
{
    return h->pose.sign != best->pose.sign ||
           jump_at(set, best, h, 0) > set->evidence->scale.length / 2;
}

/* The merit of the second best mapping, as if it covered all of the repeat that the others mark. */
static int64_t runner_up_merit(const island_set *set, const mapping *mappings, uint32_t count)
{
    const mapping *second = NULL;
    range repeat = {0};
    for (const mapping *h = mappings + 1; h < mappings + count; h++) {
        if (!is_elsewhere(set, mappings, h))
            continue;
        if (!second) {
            second = h;
            repeat = h->cover;
        } else if (h->cover.start < repeat.end && repeat.start < h->cover.end) {
            repeat = (range){MIN(repeat.start, h->cover.start), MAX(repeat.end, h->cover.end)};
        }
    }
    if (!second)
        return 0;
    return (int64_t)((double)second->merit * (repeat.end - repeat.start) /
                     (second->cover.end - second->cover.start));
}

/* Confidence grows with the hits for the best mapping, and falls to 0 as the runner-up matches it.
 */
static uint8_t confidence(const island_set *set, const mapping *mappings, uint32_t count)
{
    enum { SURE_HITS = 4, CLEAR_LEAD_PERCENT = 50 };
    int64_t second = runner_up_merit(set, mappings, count);
    if (second >= mappings->merit)
        return 0;
    int64_t lead = MIN(100 * (mappings->merit - second) / mappings->merit, CLEAR_LEAD_PERCENT);
    return (uint8_t)(MAX_SCORE * lead * MIN(mappings->hits, SURE_HITS) /
                     ((int64_t)CLEAR_LEAD_PERCENT * SURE_HITS));
}

/* If the clone is split, `why` gets the reason and the breakpoints. */
static judgement judge_clone(const island_set *set, uint32_t clone, mapping_finder *f, outlier *why)
{
    uint32_t count = find_mappings(set, clone, f);
    const mapping *mappings = f->mappings;
    *why = (outlier){.clone = clone, .length = set->evidence->overlaps->length[clone]};
    if (!count)
        return (judgement){.pose.island = NONE};
    judgement v = {.pose = mappings->pose,
                   .keep = mappings->cover,
                   .span = mappings->span,
                   .bases = mappings->bases,
                   .score = confidence(set, mappings, count)};
    for (unsigned side = 0; count > 1 && side < 2; side++)
        follow_parts(set, f, count, side, &v, why);
    range fold = set->junctions.valley[clone];
    if (!v.is_outlier && set->junctions.folded[clone] &&
        !is_shared(set, clone, f, fold, true, true)) {
        v.is_outlier = true;
        why->reason = REASON_FOLDBACK;
        add_break(why, 1, fold.start, fold.end);
    }
    int64_t circle = set->islands[v.pose.island].circle;
    if (circle && v.keep.end - v.keep.start > circle) { /* a concatemer keeps its middle turn */
        v.keep.start += (int32_t)((v.keep.end - v.keep.start - circle) / 2);
        v.keep.end = v.keep.start + (int32_t)circle;
    }
    return v;
}

typedef struct {
    arena memory;
    outlier_vec split;
    char padding[CACHE_LINE];
} reviewer;

typedef struct {
    const island_set *set;
    mapping_finder *finders;
    reviewer *reviewers;
    judgement *judgements;
} review;

static cln_status review_range(void *context, unsigned worker, size_t begin, size_t end)
{
    const review *r = context;
    reviewer *own = &r->reviewers[worker];
    outlier why;
    for (uint32_t c = (uint32_t)begin; c < end; c++) {
        r->judgements[c] = judge_clone(r->set, c, &r->finders[worker], &why);
        if (r->judgements[c].is_outlier)
            PUSH(&own->memory, own->split, why);
    }
    return CLN_OK;
}

cln_status review_clones(arena *owner, const island_set *set, judgement *judgements,
                         outlier_vec *split)
{
    SCRATCH(scratch);
    const evidence *e = set->evidence;
    review r = {set, .judgements = judgements};
    TRY(mapping_finders_new(&scratch, e, &r.finders));
    ALLOC(&scratch, r.reviewers, e->threads);
    cln_status status = parallel_runs(e->threads, e->overlaps->clones, review_range, &r);
    for (unsigned w = 0; w < e->threads; w++)
        arena_adopt(&scratch, &r.reviewers[w].memory);
    TRY(status);
    for (unsigned w = 0; split && w < e->threads; w++)
        for (size_t i = 0; i < r.reviewers[w].split.count; i++)
            PUSH(owner, *split, r.reviewers[w].split.at[i]);
    return CLN_OK;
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
