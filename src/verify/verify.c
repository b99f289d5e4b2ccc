#include "verify/verify.h"

#include "base/sort.h"
#include "io/store/summary.h"
#include "verify/audit.h"

DEFINE_SORT(sort_stretches, laid_span,
            a->contig != b->contig ? a->contig < b->contig : a->start < b->start)

cln_status list_stretches(const audit *a, arena *owner, row_filter *wanted, const int *turns,
                          size_t count, laid_span_vec *out)
{
    for (uint32_t clone = 0; clone < a->input->clones; clone++) {
        const placement *p = a->place[clone];
        if (!p || !wanted(a->result, p))
            continue;
        const contig *ctg = &a->result->contigs.at[p->contig];
        PUSH(owner, *out, (laid_span){p->start, p->end, p->contig, clone});
        for (size_t i = 0; ctg->circular && i < count; i++) {
            int64_t shift = turns[i] * ctg->length;
            PUSH(owner, *out, (laid_span){p->start + shift, p->end + shift, p->contig, clone});
        }
    }
    sort_stretches(out->at, out->count);
    return CLN_OK;
}

/* The lower bound is taken on trust: the files do not hold its proof. */
static void audit_repair(const audit *a, const tally *stated, const tally *found)
{
    const cln_options *options = &a->result->options;
    edit_kind allowed = kind_to_fix(options->fix);
    for (int kind = 0; kind < EDIT_KINDS; kind++)
        if (kind != (int)allowed && found->edits[kind] > (kind == EDIT_FALSE ? found->refuted : 0))
            DISCREPANCY(a, "the option fix allows only %s edits, but the ledger has %s edits",
                        edit_kind_name(allowed), edit_kind_name(kind));
    if (options->k != NONE && found->cost > options->k)
        DISCREPANCY(a, "the cost, %" PRIu64 ", is above the option k, %u", found->cost, options->k);
    if (stated->lower_bound > found->cost)
        DISCREPANCY(a, "the lower bound, %" PRIu64 ", is above the cost, %" PRIu64,
                    stated->lower_bound, found->cost);
    if (stated->optimal != (stated->lower_bound == found->cost))
        DISCREPANCY(a, "the summary gives optimal as %s, but the lower bound %s the cost",
                    stated->optimal ? "true" : "false", stated->optimal ? "is not" : "is");
    if (found->circular && !options->circular)
        DISCREPANCY(a, "solve works on a line, but a contig is circular");
}

static cln_status audit_summary(const audit *a, const tally *stated)
{
    tally found;
    TRY(tally_result(a->result, &found));
    found.input = a->input->counts;
    found.input.only_listed += a->verdict->on_trust;
    found.clones = a->input->clones + a->verdict->on_trust;
    found.hits = a->input->hits.count;
    found.pairs = a->input->pair_count;
    for (const figure *f = summary_figures; f->group; f++)
        if (has_figure(a->result, f) && figure_value(stated, f) != figure_value(&found, f))
            DISCREPANCY(a, "the summary gives %s%s%s as %" PRIu64 ", but it is %" PRIu64,
                        FIGURE_NAME(f), figure_value(stated, f), figure_value(&found, f));
    if (a->result->options.linear && found.circular)
        DISCREPANCY(a, "the summary has the option linear, but a contig is circular");
    if (found.restored && !(a->result->options.has_reads && is_solved(a->result) &&
                            a->result->options.fix == FIX_MISSING))
        DISCREPANCY(a,
                    "the summary has restored overlaps, which only a completion with reads makes");
    if (is_solved(a->result))
        audit_repair(a, stated, &found);
    return CLN_OK;
}

static cln_status run_audits(audit *a, const tally *stated)
{
    TRY(audit_clones(a));
    TRY(audit_pairs(a));
    TRY(audit_tiling(a));
    TRY(audit_summary(a, stated));
    TRY(audit_depths(a));
    TRY(audit_markers(a));
    if (a->verdict->count)
        return CLN_NO;
    return a->result->in_bases && a->input->has_coordinates ? audit_geometry(a) : CLN_OK;
}

cln_status verify_result(const cln_result *result, const tally *stated, const cln_overlaps *input,
                         verdict *out)
{
    *out = (verdict){0};
    audit a = {.result = result, .input = input, .verdict = out};
    if (result->options.has_clone_list && !input->counts.only_listed)
        a.unlisted = stated->input.only_listed;
    cln_status status = run_audits(&a, stated);
    arena_free(&a.memory);
    return status;
}
