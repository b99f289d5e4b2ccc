#include "io/ingest/reference/meaning.h"

#include <string.h>

enum {
    /* Of two clones either is as likely to be the query, so at most half of the hits between clones
     * have a target that is longer at all. */
    LONGER = 2,
    /* Shards of one set of clones differ by less than this factor in number, and no clone is so
     * many times longer than every other. */
    FAR_MORE = 10,
    ROLE_RATED = 4 /* the target of an alignment with a known mapping quality above 0 */
};

typedef struct {
    char *role; /* by id */
    /* Counts of the alignments that are chosen. */
    uint64_t chosen, rated, on_longer;
    uint64_t telling; /* end reads and wraps, which only a reference has */
    uint64_t covered; /* bases of the queries, by all that are not secondary */
} name_uses;

static void count_alignment(name_uses *s, const alignment *found, const int32_t *length)
{
    const hit *h = &found->match;
    s->role[h->a] |= ROLE_QUERY;
    s->role[h->b] |= h->a_end ? ROLE_TARGET : ROLE_QUERY;
    if (h->a_end && !(found->marks & MARK_SECONDARY))
        s->covered += (uint64_t)(h->a_end - h->a_start);
    if (!is_chosen(found->marks))
        return;
    s->chosen++;
    s->telling += (found->marks & (MARK_END | MARK_CIRCLE)) != 0;
    s->on_longer += length[h->b] > LONGER * (int64_t)length[h->a];
    if (mapq_of(found->marks) != UNKNOWN_MAPQ) {
        s->rated++;
        s->role[h->b] |= ROLE_RATED;
    }
}

static void count_worker_hits(name_uses *s, const worker_hits *h, const int32_t *length)
{
    for (size_t id = 0; id < h->roles.count; id++)
        s->role[id] = (char)(s->role[id] | h->roles.at[id]);
    alignment found;
    for (hit_cursor at = {.from = h}; next_alignment(&at, &found);)
        count_alignment(s, &found, length);
}

/* For input in which some targets are clones. */
static cln_status refuse_mixture(const name_uses *s, const raw_overlaps *raw, int64_t longest_query,
                                 cln_error *cause)
{
    const char *first = NULL;
    for (uint32_t id = 0; id < raw->names.count; id++)
        if (s->role[id] == (ROLE_TARGET | ROLE_RATED) &&
            (s->telling || raw->length[id] > FAR_MORE * longest_query) &&
            (!first || strcmp(name_of(&raw->names, id), first) < 0))
            first = name_of(&raw->names, id);
    if (!first)
        return CLN_OK;
    return FAIL(cause, CLN_BAD_INPUT,
                "'%s' looks like a reference, but other targets are clones; give one kind of "
                "alignment, or choose with --aligned-to",
                first);
}

cln_status find_references(arena *owner, const worker_hits *workers, const raw_overlaps *raw,
                           bool **is_reference, cln_error *cause)
{
    *is_reference = NULL;
    SCRATCH(scratch);
    name_uses s = {0};
    ALLOC(&scratch, s.role, raw->names.count);
    for (unsigned w = 0; w < raw->threads; w++)
        count_worker_hits(&s, &workers[w], raw->length);
    uint64_t queries = 0, targets = 0, both = 0, query_bases = 0;
    int32_t longest_query = 0;
    for (uint32_t id = 0; id < raw->names.count; id++) {
        bool query = s.role[id] & ROLE_QUERY, target = s.role[id] & ROLE_TARGET;
        queries += query;
        targets += target;
        both += query && target;
        query_bases += query ? (uint64_t)raw->length[id] : 0;
        longest_query = MAX(longest_query, query ? raw->length[id] : 0);
    }
    if (both)
        return refuse_mixture(&s, raw, longest_query, cause);

    /* An aligner puts each base of a query in one place, and an overlapper in as many as it can. */
    bool placed_once = s.covered <= LONGER * query_bases;
    bool long_targets = s.on_longer > s.chosen / 2 && queries > targets;
    bool few_targets = s.rated > s.chosen / 2 && queries >= FAR_MORE * targets && placed_once;
    if (!s.telling && !long_targets && !few_targets)
        return CLN_OK;
    ALLOC(owner, *is_reference, raw->names.count);
    for (uint32_t id = 0; id < raw->names.count; id++)
        (*is_reference)[id] = s.role[id] & ROLE_TARGET;
    return CLN_OK;
}
