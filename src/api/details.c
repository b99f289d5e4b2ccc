/* The details of an edit, and the table of contigs, as the public header gives them. */
#include "result/result.h"

cln_status cln_result_edit_length(const cln_result *result, size_t index, int64_t *length)
{
    size_t first_false = result->outliers.count;
    size_t first_missing = first_false + result->false_overlaps.count;
    if (index >= edit_count(result))
        return CLN_NO;
    if (index >= first_missing)
        *length = pair_edit_at(&result->missing_overlaps, index - first_missing).amount;
    else if (index >= first_false)
        *length = pair_edit_at(&result->false_overlaps, index - first_false).amount;
    else
        *length = result->outliers.at[index].length;
    return CLN_OK;
}

cln_status cln_result_edit_sites(const cln_result *result, size_t index, int *sites)
{
    size_t among_false = index - result->outliers.count;
    if (index >= edit_count(result))
        return CLN_NO;
    *sites = among_false < result->false_overlaps.count
                 ? pair_edit_at(&result->false_overlaps, among_false).sites
                 : 0;
    return CLN_OK;
}

cln_status cln_result_edit_break(const cln_result *result, size_t index, size_t nth, int64_t *start,
                                 int64_t *end)
{
    if (index >= result->outliers.count || nth >= result->outliers.at[index].break_count)
        return CLN_NO;
    *start = result->outliers.at[index].breaks[nth].start;
    *end = result->outliers.at[index].breaks[nth].end;
    return CLN_OK;
}

static const char *known_cause(end_cause why)
{
    return why == END_UNKNOWN ? NULL : end_cause_name(why);
}

cln_status cln_result_contig(const cln_result *result, size_t index, cln_contig *out)
{
    if (index >= result->contigs.count)
        return CLN_NO;
    const contig *c = &result->contigs.at[index];
    *out = (cln_contig){.name = c->name,
                        .length = c->length,
                        .circular = c->circular,
                        .clones = c->depth.clones,
                        .depth = (double)c->depth.hundredths / 100,
                        .weakest = c->depth.weakest.clones,
                        .deepest = c->depth.deepest.clones,
                        .weakest_at = c->depth.weakest.at,
                        .deepest_at = c->depth.deepest.at,
                        .left = known_cause(c->ends[0]),
                        .right = known_cause(c->ends[1]),
                        .pairs = c->neighbours.pairs,
                        .discordant = c->neighbours.discordant};
    return CLN_OK;
}

cln_status cln_result_contig_warning(const cln_result *result, size_t index, size_t nth,
                                     const char **out)
{
    if (index >= result->contigs.count)
        return CLN_NO;
    for (unsigned which = 0; which < CONCERNS; which++)
        if (has_concern(&result->contigs.at[index], which) && nth-- == 0) {
            *out = concern_name(which);
            return CLN_OK;
        }
    return CLN_NO;
}

cln_status cln_result_link(const cln_result *result, size_t index, cln_link *out)
{
    if (index >= result->links.count)
        return CLN_NO;
    const contig_link *l = &result->links.at[index];
    *out = (cln_link){.from = l->from.contig,
                      .to = l->to.contig,
                      .from_end = l->from.side,
                      .to_end = l->to.side,
                      .overlap = l->overlap,
                      .hits = l->hits};
    return CLN_OK;
}
