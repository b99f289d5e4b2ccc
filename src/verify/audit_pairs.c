/* The false and missing overlaps: all that are listed belong, and all that belong are listed. */
#include "base/sort.h"
#include "result/circle.h"
#include "verify/audit.h"

/* What two laid-out clones share, by the input's ids; 0 if nothing. */
static int64_t shared_length(const audit *a, uint32_t u, uint32_t v)
{
    const placement *x = a->place[u], *y = a->place[v];
    if (x->contig != y->contig)
        return 0;
    int64_t circle = circle_of(&a->result->contigs.at[x->contig]);
    return MAX(0, shared_stretch(x->start, x->end, y->start, y->end, circle));
}

/* A hit has a length on each clone. The span of the longest may be either, or between them. */
static bool span_fits(const cln_overlaps *input, uint64_t first, int64_t span)
{
    int64_t least = 0, most = 0;
    hit pair = hit_at(&input->hits, first);
    for (uint64_t i = first; i < input->upper[pair.a + 1]; i++) {
        hit h = hit_at(&input->hits, i);
        if (h.b != pair.b)
            break;
        if (!h.a_end)
            continue;
        int64_t on_a = h.a_end - h.a_start, on_b = h.b_end - h.b_start;
        least = MAX(least, MIN(on_a, on_b));
        most = MAX(most, MAX(on_a, on_b));
    }
    return least <= span && span <= most;
}

/* Why a pair should not be listed as it is, or NULL. */
static const char *objection(const audit *a, edit_kind kind, uint32_t u, uint32_t v, int64_t amount)
{
    if (u == v)
        return "names one clone twice";
    if (!a->place[u] || !a->place[v])
        return "has a clone with no place in the layout";
    uint64_t first = first_hit(a->input, u, v);
    bool found = first != NO_HIT;
    int64_t shared = shared_length(a, u, v);
    if (kind == EDIT_FALSE)
        return !found                                          ? "is not in the input"
               : shared                                        ? "does overlap in the layout"
               : amount && !span_fits(a->input, first, amount) ? "has the wrong span"
                                                               : NULL;
    return found                             ? "is in the input"
           : shared < a->result->min_overlap ? "shares less than min_overlap in the layout"
           : amount && amount != shared      ? "has the wrong shared length"
                                             : NULL;
}

static void report_pair(const audit *a, edit_kind kind, uint64_t pair, const char *problem)
{
    const name_table *names = &a->input->names;
    uint32_t u = key_high(pair), v = key_low(pair);
    if (names->rank[u] > names->rank[v])
        SWAP(uint32_t, u, v);
    DISCREPANCY(a, "the %s overlap of %s and %s %s", edit_kind_name(kind), name_of(names, u),
                name_of(names, v), problem);
}

/* Also gives the listed pairs as sorted keys of the input's ids. */
static cln_status audit_listed(const audit *a, arena *owner, edit_kind kind,
                               const pair_edit_list *edits, key_vec *listed)
{
    RESERVE(owner, *listed, edits->count);
    for (size_t i = 0; i < edits->count; i++) {
        uint32_t u = a->input_id[pair_edit_at(edits, i).a],
                 v = a->input_id[pair_edit_at(edits, i).b];
        if (u == NONE || v == NONE || a->verdict->more)
            continue;
        const char *problem = objection(a, kind, u, v, pair_edit_at(edits, i).amount);
        if (!problem && pair_edit_at(edits, i).sites && !a->result->options.has_reads)
            problem = "has sites, but the summary says that no reads were given";
        if (problem)
            report_pair(a, kind, pair_key(u, v), problem);
        listed->at[listed->count++] = pair_key(u, v);
    }
    sort_keys(listed->at, listed->count);
    for (size_t i = 1; i < listed->count; i++)
        if (listed->at[i] == listed->at[i - 1])
            report_pair(a, kind, listed->at[i], "is listed twice");
    return CLN_OK;
}

static bool is_listed(const key_vec *listed, uint64_t pair)
{
    size_t at = lower_bound(listed->at, listed->count, pair);
    return at < listed->count && listed->at[at] == pair;
}

static void find_unlisted_false(const audit *a, const key_vec *listed)
{
    uint64_t previous = UINT64_MAX;
    for (uint64_t i = 0; i < a->input->hits.count && !a->verdict->more; i++) {
        hit h = hit_at(&a->input->hits, i);
        uint64_t pair = pair_key(h.a, h.b);
        if (pair != previous && a->place[h.a] && a->place[h.b] && !shared_length(a, h.a, h.b) &&
            !is_listed(listed, pair))
            report_pair(a, EDIT_FALSE, pair, "is not listed");
        previous = pair;
    }
}

static bool can_share_enough(const cln_result *result, const placement *p)
{
    return p->end - p->start >= result->min_overlap;
}

/* Every step of the sweep meets a pair of the input, a listed pair or a discrepancy, and no pair
 * more than four times. So it is short even if a damaged layout piles all clones on one spot. */
static cln_status find_unlisted_missing(const audit *a, const key_vec *listed)
{
    SCRATCH(scratch);
    laid_span_vec all = {0};
    key_vec named = {0};
    RESERVE(&scratch, named, MOST_DISCREPANCIES);
    TRY(list_stretches(a, &scratch, can_share_enough, (const int[]){1}, 1, &all));
    for (size_t i = 0; i < all.count; i++) {
        const laid_span *x = &all.at[i];
        for (const laid_span *y = x + 1; y < END_OF(all) && !a->verdict->more; y++) {
            if (y->contig != x->contig || y->start > x->end - a->result->min_overlap)
                break;
            uint64_t pair = pair_key(x->clone, y->clone);
            if (x->clone == y->clone || first_hit(a->input, x->clone, y->clone) != NO_HIT ||
                is_listed(listed, pair) || is_listed(&named, pair))
                continue;
            report_pair(a, EDIT_MISSING, pair, "is not listed");
            PUSH(&scratch, named, pair);
            sort_keys(named.at, named.count);
        }
    }
    return CLN_OK;
}

cln_status audit_pairs(const audit *a)
{
    SCRATCH(scratch);
    key_vec said_false = {0}, said_missing = {0};
    TRY(audit_listed(a, &scratch, EDIT_FALSE, &a->result->false_overlaps, &said_false));
    find_unlisted_false(a, &said_false);
    TRY(audit_listed(a, &scratch, EDIT_MISSING, &a->result->missing_overlaps, &said_missing));
    return find_unlisted_missing(a, &said_missing);
}
