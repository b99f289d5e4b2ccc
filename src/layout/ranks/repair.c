/* A model for a graph with errors of all three kinds. */
#include "layout/ranks/lay_out.h"

#include "layout/ranks/fit.h"
#include "layout/ranks/forest.h"
#include "layout/ranks/sites.h"

enum { HUB_FACTOR = 32 }; /* a hub has this many times the partners that its partners have */

/* Single links are trusted if fewer than this many are expected to join two ends by chance. */
static const double TOLERATED_MISJOINS = 0.1;

typedef enum {
    KEPT,
    SUSPECT, /* its partners fall apart; it waits for a first model */
    BRIDGE,  /* it alone joins the ends of two contigs */
    CHIMERA,
    HUB
} clone_role;

typedef struct {
    const graph *g;
    const float *weights;
    unsigned threads;
    layout *layout;
    uint8_t *role;  /* by clone */
    bool *interior; /* by clone: far from the ends of its contig */
    bool *dropped;  /* by arc */
    bool trust_single_links;
    uint64_t stray_links; /* chimeras and lone overlaps between interior clones */
} repair_state;

static bool is_hub(const graph *g, uint32_t v)
{
    uint64_t onward = 0, count = degree(g, v);
    FOR_NEIGHBOURS (u, g, v)
        onward += degree(g, u);
    return count && count > HUB_FACTOR * (onward / count + 1);
}

/* The graph in which only the kept clones have overlaps. */
static cln_status kept_graph(arena *owner, const repair_state *q, graph *out, float **weights)
{
    const graph *g = q->g;
    uint64_t count = 0;
    out->n = g->n;
    *weights = NULL;
    ALLOC(owner, out->first, (size_t)g->n + 1);
    ALLOC(owner, out->adjacent, g->first[g->n]);
    if (q->weights)
        ALLOC(owner, *weights, g->first[g->n]);
    for (uint32_t v = 0; v < g->n; v++) {
        for (uint64_t arc = g->first[v]; q->role[v] == KEPT && arc < g->first[v + 1]; arc++) {
            if (q->role[g->adjacent[arc]] != KEPT || q->dropped[arc])
                continue;
            if (q->weights)
                (*weights)[count] = q->weights[arc];
            out->adjacent[count++] = g->adjacent[arc];
        }
        out->first[v + 1] = count;
    }
    return CLN_OK;
}

static cln_status set_suspects_aside(repair_state *q)
{
    SCRATCH(scratch);
    graph kept;
    float *weights;
    bool *split;
    for (uint32_t v = 0; v < q->g->n; v++)
        q->role[v] = is_hub(q->g, v) ? HUB : KEPT;
    ALLOC(&scratch, split, q->g->n);
    TRY(kept_graph(&scratch, q, &kept, &weights));
    TRY(find_split_clones(&kept, q->threads, split));
    for (uint32_t v = 0; v < q->g->n; v++)
        if (split[v])
            q->role[v] = SUSPECT;
    return CLN_OK;
}

/* Orders the kept clones. */
static cln_status model_kept(repair_state *q, bool first)
{
    SCRATCH(scratch);
    graph kept;
    float *weights;
    support s;
    forest f;
    TRY(kept_graph(&scratch, q, &kept, &weights));
    TRY(weigh_overlaps(&scratch, &kept, weights, q->threads, &s));
    TRY(grow_forest(&scratch, &s, q->trust_single_links, &f));
    TRY(order_trees(&f, q->layout));
    for (uint32_t v = 0; v < kept.n; v++) {
        if (q->role[v] != KEPT)
            q->layout->places[v].contig = NONE;
        else if (first)
            q->interior[v] = q->layout->circle[q->layout->places[v].contig] || is_interior(&f, v);
        for (uint64_t arc = kept.first[v]; first && arc < kept.first[v + 1]; arc++)
            q->stray_links += s.lone[arc] && kept.adjacent[arc] < v && q->interior[v] &&
                              q->interior[kept.adjacent[arc]];
    }
    partition contigs;
    TRY(group_by_contig(&scratch, q->layout, kept.n, &contigs));
    TRY(fit_intervals(&kept, &contigs, q->layout));
    if (first)
        return CLN_OK;
    TRY(settle_conflicts(&kept, &contigs, q->layout));
    return cut_open_repeats(&s, q->threads, q->layout);
}

static bool is_site_interior(const repair_state *q, const site_finder *f, uint32_t v, uint32_t at)
{
    uint32_t inside = 0;
    FOR_NEIGHBOURS (u, q->g, v)
        inside += f->site_of[u] == at && q->interior[u];
    return 2 * inside > f->sites[at].size;
}

/* A clone whose partners agree is kept, whether or not it was a suspect. */
static void judge_clone(repair_state *q, site_finder *f, uint32_t v)
{
    find_sites(f, v);
    uint32_t foreign = foreign_site(f);
    if (foreign == NONE) {
        q->role[v] = KEPT;
        return;
    }
    int inside = is_site_interior(q, f, v, f->primary) + is_site_interior(q, f, v, foreign);
    q->role[v] = inside ? CHIMERA : BRIDGE;
    q->stray_links += inside == 2;
}

/* Stray links fall anywhere. From those that fell between interior clones follows how many fell on
 * two ends, where they cannot be told from true ones. */
static bool are_single_links_safe(const repair_state *q)
{
    double weight[2] = {0, 1};
    for (uint32_t v = 0; v < q->g->n; v++)
        if (q->layout->places[v].contig != NONE)
            weight[q->interior[v]] += degree(q->g, v);
    double odds = weight[0] / weight[1];
    return (double)q->stray_links * odds * odds < TOLERATED_MISJOINS;
}

static void confine_to_primary_site(repair_state *q, site_finder *f, uint32_t v)
{
    const graph *g = q->g;
    find_sites(f, v);
    for (uint64_t arc = g->first[v]; arc < g->first[v + 1]; arc++)
        if (f->site_of[g->adjacent[arc]] != f->primary)
            q->dropped[arc] = q->dropped[find_arc(g, g->adjacent[arc], v)] = true;
}

static cln_status review_clones(repair_state *q)
{
    SCRATCH(scratch);
    site_finder f;
    TRY(site_finder_init(&scratch, q->g, q->layout, &f));
    for (uint32_t v = 0; v < q->g->n; v++)
        if (q->role[v] != HUB)
            judge_clone(q, &f, v);
    q->trust_single_links = are_single_links_safe(q);
    for (uint32_t v = 0; v < q->g->n; v++)
        if (q->role[v] == BRIDGE) {
            q->role[v] = KEPT;
            if (!q->trust_single_links)
                confine_to_primary_site(q, &f, v);
        }
    return CLN_OK;
}

static outlier outlier_of(const repair_state *q, uint32_t v)
{
    if (q->layout->by_engine[v])
        return (outlier){.clone = v, .reason = REASON_CONFLICT, .decided_by = BY_ENGINE};
    return (outlier){.clone = v,
                     .reason = q->role[v] == CHIMERA ? REASON_CHIMERA : REASON_UNPLACED,
                     .decided_by = BY_EVIDENCE};
}

cln_status model_with_errors(arena *owner, const graph *g, const float *weights,
                             const cln_options *options, layout *d)
{
    SCRATCH(scratch);
    repair_state q = {.g = g, .weights = weights, .threads = options->threads, .layout = d};
    ALLOC(&scratch, q.role, g->n);
    ALLOC(&scratch, q.interior, g->n);
    ALLOC(&scratch, q.dropped, g->first[g->n]);
    report_progress(options, "looking for chimeras", 0);
    TRY(set_suspects_aside(&q));
    TRY(model_kept(&q, true));
    TRY(review_clones(&q));
    report_progress(options, "ordering", 0);
    TRY(model_kept(&q, false));
    for (uint32_t v = 0; v < g->n; v++)
        if (d->places[v].contig == NONE)
            PUSH(owner, d->outliers, outlier_of(&q, v));
    return CLN_OK;
}
