/* A model for a graph with errors of all three kinds. */
#include "layout/ranks/lay_out.h"

#include "engine/heuristic/forest.h"
#include "layout/ranks/exact.h"
#include "layout/ranks/fit.h"
#include "layout/ranks/sites.h"
#include "layout/ranks/trust.h"
#include "result/circle.h"

enum { HUB_FACTOR = 32 }; /* a hub has this many times the partners that its partners have */

/* Single links are trusted if fewer than this many are expected to join two ends by chance. */
static const double TOLERATED_MISJOINS = 0.1;
/* From so many missing overlaps to a false one, a side branch is likelier a gap than a repeat. */
static const double LENIENT_COST = 4;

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
    pair_trust trust;
    forest_rules rules;
    bool with_engine;
    double false_cost;    /* in missing overlaps */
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
            if (q->role[g->adjacent[arc]] != KEPT || q->dropped[arc] || q->trust.weak[arc])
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
    TRY(grow_forest(&scratch, &s, q->rules, &f));
    rough_lines lines;
    TRY(order_trees(&scratch, &f, &lines));
    for (uint32_t v = 0; v < kept.n; v++) {
        q->layout->places[v] =
            (placement){.contig = lines.line[v], .start = lines.start[v], .end = lines.end[v]};
        q->layout->circle[v] = lines.circle[v];
    }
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
    TRY(fit_intervals(&kept, &contigs, q->false_cost, q->layout));
    if (first)
        return price_edits(&kept, &contigs, q->layout, &q->false_cost);
    if (!q->rules.lenient)
        TRY(cut_open_repeats(&s, q->threads, q->layout));
    return q->with_engine ? complete_contigs(&kept, q->threads, q->layout) : CLN_OK;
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
    graph trusted = {.n = q->g->n};
    ALLOC(&scratch, trusted.first, (size_t)trusted.n + 1);
    ALLOC(&scratch, trusted.adjacent, q->g->first[trusted.n]);
    for (uint32_t v = 0; v < trusted.n; v++) {
        trusted.first[v + 1] = trusted.first[v];
        for (uint64_t arc = q->g->first[v]; arc < q->g->first[v + 1]; arc++)
            if (!q->trust.weak[arc])
                trusted.adjacent[trusted.first[v + 1]++] = q->g->adjacent[arc];
    }
    TRY(site_finder_init(&scratch, &trusted, q->layout, &f));
    for (uint32_t v = 0; v < q->g->n; v++)
        if (q->role[v] != HUB)
            judge_clone(q, &f, v);
    q->rules.trust_lone = q->rules.lenient || are_single_links_safe(q);
    for (uint32_t v = 0; v < q->g->n; v++)
        if (q->role[v] == BRIDGE) {
            q->role[v] = KEPT;
            if (!q->rules.trust_lone)
                confine_to_primary_site(q, &f, v);
        }
    return CLN_OK;
}

static outlier outlier_of(const repair_state *q, uint32_t v)
{
    return (outlier){.clone = v,
                     .reason = q->role[v] == CHIMERA ? REASON_CHIMERA : REASON_UNPLACED,
                     .decided_by = BY_EVIDENCE};
}

static cln_status make_first_model(repair_state *q, bool lenient)
{
    q->rules.lenient = lenient;
    q->false_cost = lenient ? LENIENT_COST : LEAST_FALSE_COST;
    q->stray_links = 0;
    TRY(set_suspects_aside(q));
    return model_kept(q, true);
}

/* A first model supposes that missing overlaps are the commoner error, and shows whether they are.
 * Clones that overlap need share no marker, so there they always are; and so they are among the
 * pairs that weights set apart from chance. */
static cln_status learn_errors(repair_state *q, bool by_markers)
{
    TRY(make_first_model(q, true));
    q->false_cost = MAX(q->false_cost, by_markers || q->trust.much_chance ? LENIENT_COST : 0);
    if (q->false_cost >= LENIENT_COST)
        return CLN_OK;
    /* Repeats make the false overlaps, and weights do not tell those. */
    trust_first_pairs(&q->trust, q->trust.count);
    return make_first_model(q, false);
}

cln_status model_with_errors(arena *owner, const weighted_graph *in, const cln_options *options,
                             layout *d)
{
    SCRATCH(scratch);
    const graph *g = &in->graph;
    repair_state q = {.g = g, .weights = in->weights, .threads = options->threads, .layout = d};
    ALLOC(&scratch, q.role, g->n);
    ALLOC(&scratch, q.interior, g->n);
    ALLOC(&scratch, q.dropped, g->first[g->n]);
    TRY(trust_usable_pairs(&scratch, in, q.threads, &q.trust));
    report_progress(options, "looking for chimeras", 0);
    TRY(learn_errors(&q, in->by_markers));
    TRY(review_clones(&q));
    report_progress(options, "ordering", 0);
    /* Chance makes misjoins well before it is common among the pairs. */
    if (q.trust.usable < q.trust.count)
        trust_first_pairs(&q.trust, q.trust.usable * 2 / 3);
    while (q.trust.tried < q.trust.usable) {
        TRY(model_kept(&q, false));
        TRY(admit_weak_pairs(&q.trust, d));
    }
    q.with_engine = !options->evidence_only;
    TRY(model_kept(&q, false));
    for (uint32_t v = 0; v < g->n; v++)
        if (d->places[v].contig == NONE)
            PUSH(owner, d->outliers, outlier_of(&q, v));
    return CLN_OK;
}
