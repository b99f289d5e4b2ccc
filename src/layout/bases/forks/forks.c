#include "layout/bases/forks/forks.h"

#include <string.h>

#include "layout/bases/forks/branches.h"
#include "layout/bases/forks/cuts.h"
#include "layout/bases/grow/grow.h"

/* Each round passes over the hits, and takes one layer of branches. What is left is cut. */
enum { MOST_ROUNDS = 8 };

static cln_status set_branches_aside(island_set *set, track_set *tracks, const link_table *links,
                                     const rival_vec *rivals, bool *any)
{
    SCRATCH(scratch);
    const evidence *e = set->evidence;
    range *keep;
    ALLOC_UNSET(&scratch, keep, e->overlaps->clones);
    memcpy(keep, e->keep, e->overlaps->clones * sizeof *keep);
    for (const rival *r = rivals->at; r < END_OF(*rivals); r++)
        TRY(clip_lesser_branches(tracks, links, &r->link, keep));
    for (uint32_t c = 0; c < e->overlaps->clones; c++) {
        if (keep[c].end - keep[c].start == e->keep[c].end - e->keep[c].start)
            continue;
        *any = true;
        e->keep[c] = keep[c];
        if (keep[c].end <= keep[c].start)
            set->poses[c].island = NONE;
    }
    return *any ? split_loose_islands(set) : CLN_OK;
}

static cln_status grow_and_cut(island_set *set)
{
    for (unsigned round = 1;; round++) {
        SCRATCH(scratch);
        link_table links;
        track_set tracks;
        rival_vec rivals = {0};
        bool changed = false;
        TRY(grow_islands(&scratch, set, true, &links));
        TRY(track_set_init(&scratch, set, &tracks));
        TRY(find_rivals(&scratch, &tracks, &links, &rivals));
        if (round < MOST_ROUNDS)
            TRY(set_branches_aside(set, &tracks, &links, &rivals, &changed));
        if (!changed)
            return cut_islands(set, &tracks, &rivals);
    }
}

/* A clone that was clipped still holds its island together. But it has no vote in the review, where
 * it would draw the rest of its branch after it. */
cln_status settle_forks(island_set *set)
{
    SCRATCH(scratch);
    const evidence *whole = set->evidence;
    const uint32_t clones = whole->overlaps->clones;
    evidence clipped = *whole;
    ALLOC_UNSET(&scratch, clipped.keep, clones);
    memcpy(clipped.keep, whole->keep, clones * sizeof *clipped.keep);
    set->evidence = &clipped;
    cln_status status = grow_and_cut(set);
    set->evidence = whole;
    for (uint32_t c = 0; c < clones; c++)
        if (clipped.keep[c].start != whole->keep[c].start ||
            clipped.keep[c].end != whole->keep[c].end)
            set->poses[c].island = NONE;
    return status;
}
