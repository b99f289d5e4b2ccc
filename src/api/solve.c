/* From overlaps to an engine, and from its repair to a result. */
#include "engine/solve.h"

#include "finish/layout.h"

static solve_request request_of(const cln_options *options)
{
    static const problem problems[] = {
        [FIX_OUTLIERS] = DELETE_VERTICES, [FIX_FALSE] = DELETE_EDGES, [FIX_MISSING] = ADD_EDGES};
    static const engine engines[] = {
        [USE_AUTO] = ENGINE_AUTO, [USE_FPT] = ENGINE_FPT, [USE_APPROX] = ENGINE_APPROX};
    return (solve_request){
        .problem = problems[options->fix],
        .engine = engines[options->engine],
        .most = options->k,
        .seconds = options->time_limit == NONE ? 0 : (double)options->time_limit / MILLISECONDS,
        .interrupt = options->interrupt,
        .threads = options->threads,
        .circular = options->circular};
}

/* Places the clones of a repaired graph, in which vertex i is clones[i] (or i, for NULL). */
static cln_status place_repaired(const graph *g, const uint32_t *clones, bool circular, layout *l)
{
    SCRATCH(scratch);
    RECOGNIZER(r);
    interval_model model;
    cln_status status = recognize(&r, g, &scratch, &model, NULL);
    if (status == CLN_OK)
        layout_place_model(l, &model, clones, g->n);
    if (status != CLN_NO)
        return status;
    return circular ? layout_place_rings(l, g, clones) : CLN_INTERNAL_ERROR;
}

static cln_status lay_out_without_clones(arena *owner, const cln_overlaps *o, const graph *g,
                                         const key_vec *edits, bool circular, layout *l)
{
    SCRATCH(scratch);
    id_vec kept = {0};
    uint32_t *local;
    graph rest;
    size_t next = 0;
    for (uint32_t c = 0; c < g->n; c++) {
        if (next < edits->count && edits->at[next] == vertex_edit(c)) {
            next++;
            PUSH(owner, l->outliers,
                 (outlier){.clone = c,
                           .length = o->length[c],
                           .reason = REASON_CONFLICT,
                           .decided_by = BY_ENGINE});
        } else {
            PUSH(&scratch, kept, c);
        }
    }
    ALLOC_NONE(&scratch, local, g->n);
    TRY(graph_induce(&scratch, g, kept.at, (uint32_t)kept.count, local, &rest));
    return place_repaired(&rest, kept.at, circular, l);
}

static cln_status lay_out_with_pairs_toggled(const graph *g, const key_vec *edits, bool circular,
                                             layout *l)
{
    SCRATCH(scratch);
    graph toggled;
    TRY(graph_toggle(&scratch, g, edits->at, edits->count, &toggled));
    return place_repaired(&toggled, NULL, circular, l);
}

/* The ledger is derived from the model alone, so this checks the engine from outside. A completion
 * may add a pair that the reads refuted. The input has that pair, so it is only counted. */
static cln_status check_ledger(const cln_overlaps *o, const repair *found, cln_result *r)
{
    SCRATCH(scratch);
    const key_vec *edits = &found->edits;
    const pair_edit_list *pairs =
        r->options.fix == FIX_FALSE ? &r->false_overlaps : &r->missing_overlaps;
    key_vec listed = {0};
    RESERVE(&scratch, listed, edits->count);
    for (size_t i = 0; i < r->outliers.count; i++)
        PUSH(&scratch, listed, vertex_edit(r->outliers.at[i].clone));
    for (size_t i = 0; i < pairs->count; i++)
        if (!pair_edit_at(pairs, i).sites)
            PUSH(&scratch, listed, pair_key(pair_edit_at(pairs, i).a, pair_edit_at(pairs, i).b));
    for (size_t i = 0; o->sites && r->options.fix == FIX_MISSING && i < edits->count; i++)
        if (first_hit(o, key_high(edits->at[i]), key_low(edits->at[i])) != NO_HIT) {
            PUSH(&scratch, listed, edits->at[i]);
            r->restored++;
        }
    size_t count = listed.count;
    if (count != edits->count || count != repair_cost(r) || count < found->lower_bound ||
        (r->options.k != NONE && count > r->options.k))
        return CLN_INTERNAL_ERROR;
    sort_keys(listed.at, count);
    for (size_t i = 0; i < count; i++)
        if (listed.at[i] != edits->at[i])
            return CLN_INTERNAL_ERROR;
    return CLN_OK;
}

static cln_status solve(const cln_overlaps *o, const cln_options *options, cln_result **out)
{
    SCRATCH(scratch);
    graph g;
    repair found = {0};
    layout l;
    solve_request request = request_of(options);
    report_progress(options, "solving", 0);
    TRY(overlap_graph(&scratch, o, &g, NULL));
    TRY(solve_graph(&scratch, &g, &request, &found));

    report_progress(options, "making the model", 0);
    TRY(layout_init(&scratch, g.n, options->circular ? g.n : 1, &l));
    for (uint32_t c = 0; c < g.n; c++)
        l.by_engine[c] = true;
    TRY(request.problem == DELETE_VERTICES
            ? lay_out_without_clones(&scratch, o, &g, &found.edits, options->circular, &l)
            : lay_out_with_pairs_toggled(&g, &found.edits, options->circular, &l));
    TRY(finish_layout(NULL, o, options, "solve", &l, out));
    (*out)->lower_bound = found.lower_bound;
    (*out)->search_nodes = found.nodes;
    (*out)->stopped = found.stopped;
    return check_ledger(o, &found, *out);
}

cln_status cln_solve(const cln_overlaps *o, const cln_options *given, cln_result **out,
                     cln_error *error)
{
    *out = NULL;
    cln_options options = options_or_defaults(given);
    TRY(check_solve_options(&options, error));
    cln_status status = solve(o, &options, out);
    if (status != CLN_OK) {
        cln_result_free(*out);
        *out = NULL;
    }
    return explain_status(status, error);
}
