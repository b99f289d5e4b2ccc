/* The rows of the layout and the outliers, each by itself. */
#include <string.h>

#include "verify/audit.h"

typedef enum { UNSEEN, LAID_OUT, FLAGGED } fate;

/* Marks the clones that the result names just once, in a row that is alone on its contig. */
static cln_status find_loners(const cln_result *r, arena *owner, bool **out)
{
    uint64_t *members, *mentions;
    ALLOC(owner, members, r->contigs.count);
    ALLOC(owner, mentions, r->names.count);
    ALLOC(owner, *out, r->names.count);
    for (size_t i = 0; i < r->layout.count; i++) {
        members[r->layout.at[i].contig]++;
        mentions[r->layout.at[i].clone]++;
    }
    for (size_t i = 0; i < r->outliers.count; i++)
        mentions[r->outliers.at[i].clone]++;
    const pair_edit_list *ledgers[] = {&r->false_overlaps, &r->missing_overlaps};
    for (size_t kind = 0; kind < COUNT_OF(ledgers); kind++) {
        for (size_t i = 0; i < ledgers[kind]->count; i++) {
            mentions[pair_edit_at(ledgers[kind], i).a]++;
            mentions[pair_edit_at(ledgers[kind], i).b]++;
        }
    }
    for (size_t i = 0; i < r->layout.count; i++) {
        const placement *p = &r->layout.at[i];
        (*out)[p->clone] = members[p->contig] == 1 && mentions[p->clone] == 1;
    }
    return CLN_OK;
}

static cln_status match_names(audit *a)
{
    SCRATCH(scratch);
    bool *alone;
    TRY(find_loners(a->result, &scratch, &alone));
    const name_table *ours = &a->result->names, *theirs = &a->input->names;
    ALLOC_NONE(&a->memory, a->input_id, ours->count);
    for (uint32_t i = 0, j = 0; i < ours->count; i++) {
        uint32_t clone = ours->sorted[i];
        const char *name = name_of(ours, clone);
        int order = -1;
        while (j < theirs->count && (order = strcmp(name_of(theirs, theirs->sorted[j]), name)) < 0)
            j++;
        if (!order)
            a->input_id[clone] = theirs->sorted[j++];
        else if (alone[clone] && a->verdict->on_trust < a->unlisted)
            a->verdict->on_trust++;
        else
            DISCREPANCY(a, "clone %s is not in the input", name);
    }
    return CLN_OK;
}

/* The clone's id in the input if this is its first row, else NONE. */
static uint32_t claim(const audit *a, uint8_t *fates, uint32_t clone, fate now)
{
    uint32_t id = a->input_id[clone];
    if (id == NONE)
        return NONE;
    if (fates[id] == UNSEEN) {
        fates[id] = now;
        return id;
    }
    DISCREPANCY(a, "clone %s is %s", clone_name(a, clone),
                fates[id] != now  ? "both laid out and an outlier"
                : now == LAID_OUT ? "laid out twice"
                                  : "an outlier twice");
    return NONE;
}

static bool audit_interval(const audit *a, const placement *p)
{
    const contig *ctg = &a->result->contigs.at[p->contig];
    if (p->start < p->end && (ctg->circular ? p->start < ctg->length : p->end <= ctg->length))
        return true;
    DISCREPANCY(a, "clone %s lies at %" PRId64 "-%" PRId64 ", which is %s %s of length %" PRId64,
                clone_name(a, p->clone), p->start, p->end,
                p->start < p->end ? "beyond" : "no interval on", ctg->name, ctg->length);
    return false;
}

static void audit_kept(const audit *a, const placement *p, int32_t length)
{
    if (p->keep_start >= p->keep_end)
        DISCREPANCY(a, "clone %s keeps %d-%d, which is empty", clone_name(a, p->clone),
                    p->keep_start, p->keep_end);
    else if (length && p->keep_end > length)
        DISCREPANCY(a, "clone %s keeps %d-%d, beyond its length of %d", clone_name(a, p->clone),
                    p->keep_start, p->keep_end, length);
}

static cln_status audit_layout(audit *a, uint8_t *fates)
{
    SCRATCH(scratch);
    const cln_result *r = a->result;
    bool *used;
    ALLOC(&scratch, used, r->contigs.count);
    ALLOC(&a->memory, a->place, a->input->clones);
    for (size_t i = 0; i < r->layout.count; i++) {
        const placement *p = &r->layout.at[i];
        used[p->contig] = true;
        if (i && (p[-1].contig != p->contig ? p[-1].contig > p->contig : p[-1].start > p->start))
            DISCREPANCY(a, "the layout is not sorted: %s comes after %s", clone_name(a, p->clone),
                        clone_name(a, p[-1].clone));
        uint32_t id = claim(a, fates, p->clone, LAID_OUT);
        if (audit_interval(a, p) && id != NONE)
            a->place[id] = p;
        if (r->in_bases)
            audit_kept(a, p, id == NONE ? 0 : a->input->length[id]);
    }
    for (size_t c = 0; c < r->contigs.count; c++)
        if (!used[c])
            DISCREPANCY(a, "contig %s has no clone", r->contigs.at[c].name);
    return CLN_OK;
}

static void audit_outlier(const audit *a, const outlier *o, int32_t length)
{
    const char *name = clone_name(a, o->clone);
    if (o->length && length && o->length != length)
        DISCREPANCY(a, "outlier %s has length=%d, but %d in the input", name, o->length, length);
    for (unsigned i = 0; i < o->break_count; i++) {
        range gap = o->breaks[i];
        if (gap.start >= gap.end || (i && gap.start < o->breaks[i - 1].end))
            DISCREPANCY(a, "outlier %s breaks at %d-%d, which is empty or out of order", name,
                        gap.start, gap.end);
        else if (length && gap.end > length)
            DISCREPANCY(a, "outlier %s breaks at %d-%d, beyond its length of %d", name, gap.start,
                        gap.end, length);
    }
}

cln_status audit_clones(audit *a)
{
    SCRATCH(scratch);
    uint8_t *fates;
    ALLOC(&scratch, fates, a->input->clones);
    TRY(match_names(a));
    TRY(audit_layout(a, fates));
    for (size_t i = 0; i < a->result->outliers.count; i++) {
        const outlier *o = &a->result->outliers.at[i];
        uint32_t id = claim(a, fates, o->clone, FLAGGED);
        if (id != NONE)
            audit_outlier(a, o, a->input->length[id]);
    }
    const name_table *names = &a->input->names;
    for (uint32_t rank = 0; rank < names->count; rank++)
        if (fates[names->sorted[rank]] == UNSEEN)
            DISCREPANCY(a, "clone %s is neither laid out nor an outlier",
                        name_of(names, names->sorted[rank]));
    return CLN_OK;
}
