#include "layout/bases/islands/island_set.h"

cln_status island_set_init(arena *owner, const evidence *e, island_set *set)
{
    *set = (island_set){.evidence = e, .count = e->overlaps->clones};
    ALLOC_UNSET(owner, set->poses, set->count);
    ALLOC_UNSET(owner, set->islands, set->count);
    ALLOC_UNSET(owner, set->drift, set->count);
    TRY(find_junctions(owner, e, &set->junctions));
    for (uint32_t c = 0; c < set->count; c++) {
        int32_t length = e->keep[c].end - e->keep[c].start; /* long clones stretch more */
        set->drift[c] = MIN(e->scale.drift + length / 16, length / DRIFT_SHARE);
        set->poses[c] = (pose){0, set->junctions.valley[c].end || !e->keep[c].end ? NONE : c, 1};
    }
    return CLN_OK;
}

__attribute__((flatten)) cln_status move_islands(island_set *set, pose *moved)
{
    SCRATCH(scratch);
    uint32_t *renamed, before = set->count;
    ALLOC_NONE(&scratch, renamed, before);
    set->count = 0;
    for (uint32_t c = 0; c < set->evidence->overlaps->clones; c++) {
        pose *p = &set->poses[c];
        if (p->island == NONE)
            continue;
        *p = moved ? compose(*p, moved[p->island]) : *p;
        if (renamed[p->island] == NONE) {
            set->islands[set->count].clones = 0;
            renamed[p->island] = set->count++;
        }
        p->island = renamed[p->island];
        add_clone(&set->islands[p->island], stretch_of(set, c));
    }
    for (uint32_t id = 0; moved && id < before; id++)
        moved[id].island = renamed[moved[id].island];
    return CLN_OK;
}

cln_status list_members(arena *owner, const island_set *set, bool only_circles, partition *out)
{
    SCRATCH(scratch);
    uint32_t clones = set->evidence->overlaps->clones, *label;
    ALLOC_UNSET(&scratch, label, clones);
    for (uint32_t c = 0; c < clones; c++) {
        uint32_t id = set->poses[c].island;
        label[c] = only_circles && id != NONE && !set->islands[id].circle ? NONE : id;
    }
    return partition_by(owner, label, clones, set->count, out);
}
