#include "result/tally.h"

#include "base/sort.h"

static cln_status tally_layout(const cln_result *result, tally *t)
{
    SCRATCH(scratch);
    uint64_t *members;
    ALLOC(&scratch, members, result->contigs.count);
    for (size_t i = 0; i < result->layout.count; i++) {
        members[result->layout.at[i].contig]++;
        t->tiling += result->layout.at[i].tiling;
    }
    for (size_t c = 0; c < result->contigs.count; c++)
        t->singletons += members[c] == 1;
    return CLN_OK;
}

static cln_status tally_contigs(const cln_result *result, tally *t)
{
    SCRATCH(scratch);
    uint64_t *lengths;
    size_t count = result->contigs.count;
    ALLOC(&scratch, lengths, count);
    for (size_t c = 0; c < count; c++) {
        lengths[c] = (uint64_t)result->contigs.at[c].length;
        t->circular += result->contigs.at[c].circular;
        t->total_length += lengths[c];
        t->longest = MAX(t->longest, lengths[c]);
    }
    sort_keys(lengths, count);
    for (uint64_t sum = 0; count && sum < t->total_length - sum; sum += t->n50)
        t->n50 = lengths[--count];
    return CLN_OK;
}

static void tally_pairs(const pair_edit_list *edits, edit_kind kind, tally *t)
{
    t->edits[kind] = edits->count;
    for (size_t i = 0; i < edits->count; i++)
        t->by_reason[kind][pair_edit_at(edits, i).reason]++;
}

cln_status tally_result(const cln_result *result, tally *out)
{
    *out = (tally){.input = result->counts,
                   .clones = result->names.count,
                   .hits = result->hit_count,
                   .pairs = result->pair_count,
                   .placed = result->layout.count,
                   .contigs = result->contigs.count,
                   .refuted = count_refuted(result),
                   .restored = result->restored,
                   .cost = repair_cost(result),
                   .lower_bound = result->lower_bound,
                   .search_nodes = result->search_nodes,
                   .optimal = repair_cost(result) == result->lower_bound};
    out->edits[EDIT_OUTLIER] = result->outliers.count;
    for (size_t i = 0; i < result->outliers.count; i++)
        out->by_reason[EDIT_OUTLIER][result->outliers.at[i].reason]++;
    tally_pairs(&result->false_overlaps, EDIT_FALSE, out);
    tally_pairs(&result->missing_overlaps, EDIT_MISSING, out);
    TRY(tally_layout(result, out));
    return tally_contigs(result, out);
}
