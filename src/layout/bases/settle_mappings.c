/* The mappings of a clone lie along one path. Each is three vertices: the partners on the left, the
 * clones there that it has no hit with, and the partners on the right. So the clone closes a hole
 * within each mapping and between any two. The engine may call a mapping's overlaps false, the
 * absent ones missing, or the clone an outlier. Costs are in bases of overlap, as if each mapping
 * had the usual depth, since a deep copy of a repeat is no likelier than a thin one. */
#include "layout/bases/profile.h"

#include "layout/bases/gadget.h"

enum {
    MOST_MAPPINGS = 4,
    /* A clone is an outlier when another mapping has a part of it at this share of the usual depth.
     */
    PART_DEPTH_DIVISOR = 6
};

typedef struct {
    island_set *set;
    judgement *judgements;
    const id_vec *open;
    outlier *outliers; /* like `open` */
    const profile *profile;
    mapping_finder *finders;
} settler;

/* Of the overlap that a mapping implies, the share that its hits bear out. */
static double share_found(const settler *s, uint32_t clone, const mapping *h, bool is_best)
{
    const island_set *set = s->set;
    range keep = set->evidence->keep[clone];
    stretch at = locate_range(h->pose, keep.start, keep.end);
    double implied = (double)bases_within(s->profile, h->pose.island, at),
           own = keep.end - keep.start;
    if (!is_best) /* count the clone itself everywhere, which damps thin mappings */
        implied += own;
    return MIN(1, (double)h->bases / MAX(implied, own));
}

static cln_status settle_clone(const settler *s, recognizer *r, const mapping_finder *f,
                               size_t index)
{
    island_set *set = s->set;
    const scales *scale = &set->evidence->scale;
    uint32_t clone = s->open->at[index], count = find_mappings(set, clone, f), drawn = 0;
    range keep = set->evidence->keep[clone];
    double whole = (double)(keep.end - keep.start) * (scale->depth + 1);
    const mapping *mappings[MOST_MAPPINGS], *foreign = NULL;
    int64_t shared_cost = 0, most_overrun = 0;
    gadget p = {.vertices = 2};
    for (uint32_t i = 0, last = 1; i < count && drawn < MOST_MAPPINGS; i++) {
        const mapping *h = &f->mappings[i];
        int64_t overrun = i ? overrun_bases(set, clone, f->mappings, h) : 0;
        if (i && !overrun && !is_close_rival(set, f->mappings, h))
            continue;
        double found = share_found(s, clone, h, !i);
        int64_t half = (int64_t)(whole * found / 2), missing = (int64_t)(whole * (1 - found) / 8);
        uint32_t left = gadget_extend(&p, last), absent = gadget_extend(&p, left);
        uint32_t right = gadget_extend(&p, absent);
        last = gadget_extend(&p, right);
        gadget_edge(&p, 0, left);
        gadget_edge(&p, 0, right);
        gadget_allow(&p, 0, left, half + overrun);
        gadget_allow(&p, 0, right, half + 1);
        gadget_allow(&p, 0, absent, MIN(missing, half));
        shared_cost += i ? 2 * half + 1 : MIN(missing, half);
        if (overrun > most_overrun) {
            most_overrun = overrun;
            foreign = h;
        }
        mappings[drawn++] = h;
    }
    /* As an outlier the clone loses what a place would lose to repeats, and a part's worth more. */
    uint32_t drop = gadget_allow(
        &p, 0, 0, shared_cost + (int64_t)scale->part * (scale->depth + 1) / PART_DEPTH_DIVISOR);
    TRY(solve_gadget(r, &p, UINT64_MAX));
    set->by_engine[clone] = true;
    if (p.chosen[drop] && foreign) {
        s->judgements[clone].is_outlier = true;
        s->outliers[index] = overrun_outlier(set, clone, f->mappings, foreign);
        return CLN_OK;
    }
    for (uint32_t i = 1; i < drawn; i++)
        if (!p.chosen[3 * i + 1] && is_close_rival(set, f->mappings, mappings[i]))
            s->judgements[clone] = (judgement){
                .pose = mappings[i]->pose, .keep = mappings[i]->cover, .span = mappings[i]->span};
    return CLN_OK;
}

static cln_status settle_range(void *context, unsigned worker, size_t begin, size_t end)
{
    const settler *s = context;
    RECOGNIZER(r);
    for (size_t i = begin; i < end; i++)
        TRY(settle_clone(s, &r, &s->finders[worker], i));
    return CLN_OK;
}

cln_status settle_mappings(arena *owner, island_set *set, const profile *depths,
                           judgement *judgements, outlier_vec *outliers)
{
    enum { GRAIN = 16 };
    SCRATCH(scratch);
    id_vec open = {0};
    for (uint32_t c = 0; c < set->evidence->overlaps->clones; c++)
        if (judgements[c].open && !judgements[c].is_outlier)
            PUSH(&scratch, open, c);
    if (!open.count)
        return CLN_OK;
    settler s = {set, judgements, &open, .profile = depths};
    ALLOC(&scratch, s.outliers, open.count);
    TRY(mapping_finders_new(&scratch, set->evidence, &s.finders));
    TRY(parallel_for(set->evidence->threads, open.count, GRAIN, settle_range, &s));
    for (size_t i = 0; i < open.count; i++)
        if (judgements[open.at[i]].is_outlier)
            PUSH(owner, *outliers, s.outliers[i]);
    return CLN_OK;
}
