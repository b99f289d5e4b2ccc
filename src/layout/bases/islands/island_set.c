#include "layout/bases/islands/island_set.h"

void add_clone(island *i, stretch s, int32_t slack)
{
    int32_t length = (int32_t)(s.end - s.start);
    if (!i->clones++) {
        /* A lone clone counts as solid, except near its ends. */
        int64_t doubt = MIN(2 * (int64_t)slack, (s.end - s.start) / 4);
        *i = (island){s, {s.start + doubt, s.end - doubt}, 0, length, 1, {length, length}};
        return;
    }
    i->bases += length;
    if (s.start < i->extent.start)
        i->outermost[0] = length;
    if (s.end > i->extent.end)
        i->outermost[1] = length;
    stretch inner = {MAX(s.start, i->extent.start), MIN(s.end, i->extent.end)};
    i->solid = i->clones == 2
                   ? inner
                   : (stretch){MIN(i->solid.start, inner.start), MAX(i->solid.end, inner.end)};
    i->extent = (stretch){MIN(s.start, i->extent.start), MAX(s.end, i->extent.end)};
}

static void add_to_island(island_set *set, uint32_t clone)
{
    add_clone(&set->islands[set->poses[clone].island], stretch_of(set, clone),
              set->evidence->scale.slack);
}

cln_status island_set_init(arena *owner, const evidence *e, island_set *set)
{
    *set = (island_set){.evidence = e, .count = e->overlaps->clones};
    ALLOC_UNSET(owner, set->poses, set->count);
    ALLOC_UNSET(owner, set->islands, set->count);
    ALLOC(owner, set->by_engine, set->count);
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
        add_to_island(set, c);
    }
    for (uint32_t id = 0; moved && id < before; id++)
        moved[id].island = renamed[moved[id].island];
    return CLN_OK;
}
