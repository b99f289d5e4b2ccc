#include "result/result.h"

#include <stdlib.h>
#include <string.h>

#include "base/sort.h"

const char *reason_name(reason why)
{
    static const char *const names[REASONS] = {
        [REASON_CHIMERA] = "chimera",   [REASON_FOLDBACK] = "foldback",
        [REASON_CONFLICT] = "conflict", [REASON_UNPLACED] = "unplaced",
        [REASON_REPEAT] = "repeat",     [REASON_IMPLIED] = "implied"};
    return names[why];
}

const char *decider_name(decider who)
{
    return who == BY_ENGINE ? "engine" : "evidence";
}

const char *edit_kind_name(edit_kind kind)
{
    static const char *const names[EDIT_KINDS] = {"outlier", "false", "missing"};
    return names[kind];
}

const char *end_cause_name(end_cause why)
{
    static const char *const names[END_CAUSES] = {".", "molecule", "coverage", "repeat", "fork"};
    return names[why];
}

const char *concern_name(concern which)
{
    static const char *const names[CONCERNS] = {"deep", "discordant", "thin"};
    return names[which];
}

const char *side_name(unsigned side)
{
    return side ? "right" : "left";
}

static uint64_t key_of_end(contig_end end)
{
    return key_of(end.contig, end.side);
}

DEFINE_SORT(sort_by_ends, contig_link,
            is_same_end(a->from, b->from) ? key_of_end(a->to) < key_of_end(b->to)
                                          : key_of_end(a->from) < key_of_end(b->from))

void sort_links(link_list links)
{
    sort_by_ends(links.at, links.count);
}

cln_status links_both_ways(arena *owner, const cln_result *result, link_list *out)
{
    *out = (link_list){0};
    for (size_t i = 0; i < result->links.count; i++) {
        contig_link l = result->links.at[i];
        PUSH(owner, *out, l);
        SWAP(contig_end, l.from, l.to);
        if (!is_same_end(l.from, l.to))
            PUSH(owner, *out, l);
    }
    sort_links(*out);
    return CLN_OK;
}

bool reason_fits(edit_kind kind, reason why)
{
    if (kind == EDIT_OUTLIER)
        return why <= REASON_UNPLACED;
    if (kind == EDIT_FALSE)
        return why == REASON_CONFLICT || why == REASON_REPEAT;
    return why == REASON_IMPLIED;
}

edit_kind kind_to_fix(unsigned fix)
{
    if (fix == FIX_OUTLIERS)
        return EDIT_OUTLIER;
    return fix == FIX_FALSE ? EDIT_FALSE : EDIT_MISSING;
}

bool is_solved(const cln_result *result)
{
    return !strcmp(result->command, "solve");
}

uint64_t count_refuted(const cln_result *result)
{
    uint64_t count = 0;
    for (size_t i = 0; result->options.has_reads && i < result->false_overlaps.count; i++)
        count += pair_edit_at(&result->false_overlaps, i).sites > 0;
    return count;
}

cln_status cln_result_cost(const cln_result *result, uint64_t *cost, uint64_t *lower_bound)
{
    if (!is_solved(result))
        return CLN_NO;
    *cost = repair_cost(result);
    *lower_bound = result->lower_bound;
    return CLN_OK;
}

void cln_result_free(cln_result *result)
{
    if (!result)
        return;
    arena_free(&result->memory);
    free(result);
}

cln_status cln_result_placement(const cln_result *result, size_t index, cln_placement *out)
{
    if (index >= result->layout.count)
        return CLN_NO;
    const placement *p = &result->layout.at[index];
    const contig *ctg = &result->contigs.at[p->contig];
    *out = (cln_placement){.clone = name_of(&result->names, p->clone),
                           .contig = ctg->name,
                           .start = p->start,
                           .end = p->end,
                           .keep_start = p->keep_start,
                           .keep_end = p->keep_end,
                           .contig_length = ctg->length,
                           .circular = ctg->circular,
                           .score = p->score,
                           .tiling = p->tiling,
                           .strand = p->strand};
    return CLN_OK;
}

static cln_edit edit_of_pair(const name_table *names, edit_kind kind, pair_edit e)
{
    return (cln_edit){edit_kind_name(kind), name_of(names, e.a), name_of(names, e.b),
                      reason_name(e.reason), decider_name(e.decided_by)};
}

cln_status cln_result_edit(const cln_result *result, size_t index, cln_edit *out)
{
    const name_table *names = &result->names;
    size_t first_false = result->outliers.count;
    size_t first_missing = first_false + result->false_overlaps.count;
    if (index >= edit_count(result))
        return CLN_NO;
    if (index >= first_missing) {
        *out = edit_of_pair(names, EDIT_MISSING,
                            pair_edit_at(&result->missing_overlaps, index - first_missing));
    } else if (index >= first_false) {
        *out = edit_of_pair(names, EDIT_FALSE,
                            pair_edit_at(&result->false_overlaps, index - first_false));
    } else {
        const outlier *o = &result->outliers.at[index];
        *out = (cln_edit){edit_kind_name(EDIT_OUTLIER), name_of(names, o->clone), NULL,
                          reason_name(o->reason), decider_name(o->decided_by)};
    }
    return CLN_OK;
}
