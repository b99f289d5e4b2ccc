#include "layout/bases/lay_out.h"

#include "hits/aligned_parts.h"
#include "layout/bases/forks/forks.h"
#include "layout/bases/grow/circles.h"
#include "layout/bases/grow/grow.h"
#include "layout/bases/place/profile.h"

static void place(const island_set *set, uint32_t clone, const judgement *v, layout *l)
{
    stretch at = placed_stretch(set, v);
    int64_t circle = set->islands[v->pose.island].circle;
    range keep = widen_to_alignments(set->evidence->overlaps, clone, v->keep);
    if (circle && keep.end - keep.start > circle) /* a concatemer keeps one turn */
        keep = v->keep;
    int32_t before = v->keep.start - keep.start, after = keep.end - v->keep.end;
    at.start -= v->pose.sign > 0 ? before : after;
    at.end += v->pose.sign > 0 ? after : before;
    /* A stray hit past a junction may have kept a foreign tail on the clone. */
    range valley = set->junctions.valley[clone];
    l->suspect[clone] = valley.end && keep.start < valley.start && valley.end < keep.end;
    l->places[clone] = (placement){.contig = v->pose.island,
                                   .start = at.start,
                                   .end = circle ? MIN(at.end, at.start + circle) : at.end,
                                   .keep_start = keep.start,
                                   .keep_end = keep.end,
                                   .score = v->score,
                                   .strand = v->pose.sign > 0 ? '+' : '-'};
}

static void place_alone(const cln_overlaps *o, uint32_t clone, uint32_t id, layout *l)
{
    int32_t length = MAX(o->length[clone], 1);
    l->places[clone] = (placement){.contig = id, .end = length, .keep_end = length, .strand = '+'};
}

typedef struct {
    const island_set *set;
    const judgement *judgements;
    layout *layout;
    arena *owner, *scratch; /* of the layout, and of the depths */
    profile depths;
} placing;

static cln_status start_layout(void *context)
{
    const placing *p = context;
    uint32_t clones = p->set->evidence->overlaps->clones;
    return layout_init(p->owner, clones, p->set->count + clones, p->layout);
}

static cln_status measure_islands(void *context)
{
    placing *p = context;
    return measure_profile(p->scratch, p->set, p->judgements, &p->depths);
}

/* A place that implies vastly more overlap than the clone has is no place. Such clones hang on one
 * partner with very many others, and would make the ledger quadratic. */
static bool is_supported(const placing *p, const judgement *v)
{
    enum { LEAST_ALLOWED = 64, TIMES_DEPTH = 4 };
    double allowed = LEAST_ALLOWED + TIMES_DEPTH * (double)p->set->evidence->scale.depth;
    return (double)bases_within(&p->depths, v->pose.island, placed_stretch(p->set, v)) <=
           allowed * (double)v->bases;
}

static cln_status place_clones(void *context, unsigned worker, size_t begin, size_t end)
{
    (void)worker;
    const placing *p = context;
    for (uint32_t c = (uint32_t)begin; c < end; c++) {
        const judgement *v = &p->judgements[c];
        if (v->pose.island == NONE)
            place_alone(p->set->evidence->overlaps, c, p->set->count + c, p->layout);
        else if (!v->is_outlier && is_supported(p, v))
            place(p->set, c, v, p->layout);
    }
    return CLN_OK;
}

/* `outliers` are the split clones. */
static cln_status fill_layout(arena *owner, const island_set *set, const judgement *judgements,
                              outlier_vec outliers, layout *l)
{
    SCRATCH(scratch);
    const cln_overlaps *o = set->evidence->overlaps;
    placing p = {set, judgements, l, owner, .scratch = &scratch};
    TRY(run_beside(set->evidence->threads, measure_islands, start_layout, &p));
    l->in_bases = true;
    l->min_overlap = MIN_MISSING_OVERLAP;
    l->outliers = outliers;
    for (uint32_t id = 0; id < set->count; id++)
        l->circle[id] = set->islands[id].circle;
    TRY(parallel_runs(set->evidence->threads, o->clones, place_clones, &p));
    for (uint32_t c = 0; c < o->clones; c++)
        if (l->places[c].contig == NONE && !judgements[c].is_outlier)
            PUSH(owner, l->outliers,
                 (outlier){.clone = c, .length = o->length[c], .reason = REASON_UNPLACED});
    return CLN_OK;
}

cln_status lay_out_in_bases(arena *owner, const cln_overlaps *o, const cln_options *options,
                            layout *out)
{
    SCRATCH(scratch);
    evidence e, for_audit;
    island_set set;
    judgement *judgements;

    report_progress(options, "weighing the evidence", 0);
    TRY(weigh_evidence(owner, o, options->threads, &for_audit));
    e = for_audit;
    TRY(measure_slack(&e, true));

    report_progress(options, "growing islands", 0);
    TRY(island_set_init(&scratch, &e, &set));
    TRY(seed_islands(&set));
    TRY(grow_islands(&scratch, &set, true, NULL));
    ALLOC_UNSET(&scratch, judgements, o->clones);
    TRY(review_clones(owner, &set, judgements, NULL));
    TRY(tidy_islands(&set, judgements));
    TRY(settle_forks(&set));
    for (uint32_t id = 0; options->linear && id < set.count; id++)
        set.islands[id].circle = 0;
    TRY(open_blunt_circles(&set));

    report_progress(options, "placing clones", 0);
    outlier_vec outliers = {0};
    TRY(review_clones(owner, &set, judgements, &outliers));
    TRY(fill_layout(owner, &set, judgements, outliers, out));
    out->evidence = for_audit;
    return CLN_OK;
}
