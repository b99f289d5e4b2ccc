#include "finish/layout.h"

#include <stdlib.h>

#include "base/sort.h"
#include "finish/audit/contig_audit.h"
#include "finish/markers.h"
#include "finish/tiling.h"
#include "graph/rings.h"

cln_status layout_init(arena *owner, uint32_t clones, uint32_t contigs, layout *l)
{
    *l = (layout){.min_overlap = 1, .contigs = contigs};
    ALLOC(owner, l->circle, contigs);
    ALLOC(owner, l->places, clones);
    ALLOC(owner, l->by_engine, clones);
    ALLOC(owner, l->suspect, clones);
    for (uint32_t c = 0; c < clones; c++)
        l->places[c].contig = NONE;
    return CLN_OK;
}

void layout_place_model(layout *l, const interval_model *model, const uint32_t *clones,
                        uint32_t count)
{
    for (uint32_t i = 0; i < count; i++)
        l->places[clones ? clones[i] : i] = (placement){.start = model->left[i],
                                                        .end = (int64_t)model->right[i] + 1,
                                                        .score = MAX_SCORE,
                                                        .strand = '.'};
}

cln_status layout_place_rings(layout *l, const graph *g, const uint32_t *clones)
{
    SCRATCH(scratch);
    ring_model m;
    TRY(model_rings(&scratch, g, &m));
    for (uint32_t part = 0; part < m.components.count; part++)
        l->circle[part] = m.circle[part];
    for (uint32_t v = 0; v < g->n; v++)
        l->places[clones ? clones[v] : v] = (placement){.contig = m.components.group_of[v],
                                                        .start = m.start[v],
                                                        .end = m.end[v],
                                                        .score = MAX_SCORE,
                                                        .strand = '.'};
    return CLN_OK;
}

static cln_status list_outliers(const layout *l, cln_result *r)
{
    SCRATCH(scratch);
    uint64_t *by_name;
    ALLOC(&scratch, by_name, l->outliers.count);
    for (uint32_t i = 0; i < l->outliers.count; i++) {
        if (l->places[l->outliers.at[i].clone].contig != NONE)
            return CLN_INTERNAL_ERROR;
        by_name[i] = key_of(r->names.rank[l->outliers.at[i].clone], i);
    }
    sort_keys(by_name, l->outliers.count);
    for (size_t i = 0; i < l->outliers.count; i++)
        PUSH(&r->memory, r->outliers, l->outliers.at[key_low(by_name[i])]);
    return r->layout.count + r->outliers.count == r->names.count ? CLN_OK : CLN_INTERNAL_ERROR;
}

typedef struct {
    const cln_overlaps *overlaps;
    const layout *layout;
    cln_result *result;
} finishing;

static cln_status list_edits(void *context)
{
    const finishing *f = context;
    return derive_ledger(f->overlaps, f->layout, f->result);
}

static cln_status measure_contigs(void *context)
{
    return measure_depths(((finishing *)context)->result);
}

static cln_status audit_contigs(void *context)
{
    const finishing *f = context;
    return f->layout->evidence.overlaps ? audit_against_hits(&f->layout->evidence, f->result)
                                        : CLN_OK;
}

static cln_status tile_contigs(void *context)
{
    const finishing *f = context;
    return mark_tiling_paths(f->overlaps, f->layout->suspect, f->result);
}

/* Steps that run beside each other set different fields, and only one takes memory for the result.
 */
static cln_status fill_result(arena *spent, const cln_overlaps *o, const layout *l, cln_result *r)
{
    CREW(helpers);
    finishing f = {o, l, r};
    r->names = o->names; /* copied last, into the room that the other steps leave */
    TRY(arrange_contigs(l, r));
    TRY(list_outliers(l, r));
    TRY(run_beside(r->options.threads, list_edits, measure_contigs, &f));
    TRY(run_beside(r->options.threads, audit_contigs, tile_contigs, &f));
    TRY(map_markers(&o->markers, r));
    raise_concerns(r);
    if (spent)
        arena_free(spent);
    return names_copy(&r->memory, &o->names, &r->names);
}

cln_status finish_layout(arena *spent, const cln_overlaps *o, const cln_options *options,
                         const char *command, const layout *l, cln_result **out)
{
    cln_result *r = *out = malloc(sizeof *r);
    if (!r)
        return CLN_NO_MEMORY;
    *r = (cln_result){.command = command,
                      .options = *options,
                      .counts = o->counts,
                      .hit_count = o->hits.count,
                      .pair_count = o->pair_count,
                      .in_bases = l->in_bases,
                      .min_overlap = l->min_overlap};
    /* The filters that count are those that the input was read with. */
    copy_filters(&r->options, &o->read_with);
    r->options.has_clone_list = o->read_with.has_clone_list;
    r->options.has_reads = o->sites;
    cln_status status = fill_result(spent, o, l, r);
    if (status != CLN_OK) {
        cln_result_free(r);
        *out = NULL;
    }
    return status;
}
