/* The ledger: the difference between the input graph and the graph of the model. Its edits are
 * counted by their first name, and then derived again straight into their places. */
#include "finish/layout.h"

#include "base/parallel.h"
#include "result/circle.h"

enum { NAME_GRAIN = 256, EDIT_BATCH = 128, LOOKAHEAD = 24 };

typedef struct {
    size_t count;
    pair_edit at[EDIT_BATCH];
} edit_batch;

typedef struct {
    int64_t start, end;
    uint32_t contig;
    uint32_t rank : 31, by_engine : 1;
} spot;

/* One thread's part. Until they are sorted, edits name clones by rank. */
typedef struct {
    arena memory;
    uint32_t *next; /* by rank: a count of edits, and then where they go among that name's */
    uint32_t most;  /* of their amounts */
    VEC(pair_edit) missing;
    uint32_t *partner_of; /* by clone: the last clone that it was seen to have a hit with */
    char padding[CACHE_LINE];
} slice;

typedef struct {
    const cln_overlaps *overlaps;
    const hit_index *strong; /* all zeros if there is none */
    cln_result *result;
    spot *spots;         /* by clone */
    bool *has_false;     /* by clone, as a */
    uint32_t *row_of;    /* by clone, or NONE */
    uint32_t *first_row; /* by contig */
    unsigned count;      /* of slices */
    slice slices[MAX_SLICES];
    uint32_t start[MAX_SLICES + 1]; /* the first clone of each */
    uint64_t *first;                /* by rank: its first edit in the list */
    pair_edit_list *list;           /* NULL while edits are counted */
} ledger;

/* Less than nothing by the gap between two clones that share nothing. */
static inline int64_t shared_length(const ledger *l, const spot *a, const spot *b)
{
    if (a->contig != b->contig)
        return INT64_MIN;
    return shared_stretch(a->start, a->end, b->start, b->end,
                          circle_of(&l->result->contigs.at[a->contig]));
}

static inline pair_edit edit_of(const spot *a, const spot *b, int64_t amount, reason why)
{
    return (pair_edit){MIN(a->rank, b->rank),
                       MAX(a->rank, b->rank),
                       (uint32_t)amount,
                       why,
                       a->by_engine | b->by_engine ? BY_ENGINE : BY_EVIDENCE,
                       0};
}

/* Edits go to places all over the list, which are fetched for many at once. */
static void enter_all(const ledger *l, slice *s, const pair_edit *edits, size_t count)
{
    uint64_t place[EDIT_BATCH];
    for (size_t i = 0; i < count; i++)
        place[i] = s->next[edits[i].a]++;
    if (!l->list)
        return;
    const pair_edit_list list = *l->list;
    for (size_t i = 0; i < count; i++) {
        place[i] += l->first[edits[i].a];
        __builtin_prefetch(&list.words[list.id_bits ? place[i] : 2 * place[i]], 1);
    }
    for (size_t i = 0; i < count; i++)
        set_pair_edit(&list, place[i], edits[i]);
}

/* Returns whether there are any. */
static inline bool enter_false_of(const ledger *l, slice *s, uint32_t clone, edit_batch *batch)
{
    const hit_table hits = l->overlaps->hits;
    const spot *spots = l->spots, own = spots[clone];
    bool any = false;
    for (uint32_t i = l->overlaps->upper[clone], end = l->overlaps->upper[clone + 1]; i < end;) {
        __builtin_prefetch(
            &spots[clone_of_hit(&hits, MIN((uint64_t)i + LOOKAHEAD, hits.count - 1), 1)]);
        uint32_t partner = clone_of_hit(&hits, i, 1), begin = i++;
        const spot *other = &spots[partner];
        if (other->contig == own.contig && MIN(own.end, other->end) > MAX(own.start, other->start))
            continue;
        while (i < end && clone_of_hit(&hits, i, 1) == partner)
            i++;
        int64_t shared = shared_length(l, &own, other);
        if (shared > 0 || other->contig == NONE)
            continue;
        int32_t span = 0;
        uint8_t sites = l->list ? refuting_sites(l->overlaps, begin) : 0;
        for (; l->list && begin < i; begin++) {
            hit h = hit_at(&hits, begin);
            span = h.a_end ? MAX(span, hit_span(&h)) : span;
        }
        /* Clones that only just fail to meet are no sign of a repeat. */
        bool far = l->result->in_bases && shared < -l->result->min_overlap;
        pair_edit e = edit_of(&own, other, span, far || sites ? REASON_REPEAT : REASON_CONFLICT);
        e.sites = sites;
        e.decided_by = sites ? BY_EVIDENCE : e.decided_by;
        batch->at[batch->count++] = e;
        if (batch->count == EDIT_BATCH) {
            enter_all(l, s, batch->at, batch->count);
            batch->count = 0;
        }
        any = true;
    }
    return any;
}

WIDE static cln_status enter_false(void *context, unsigned worker, size_t index, size_t end)
{
    (void)worker, (void)end;
    ledger *l = context;
    slice *s = &l->slices[index];
    edit_batch batch = {0};
    s->most = l->overlaps->hits.packing.position_mask;
    for (uint32_t c = l->start[index]; c < l->start[index + 1]; c++)
        if (l->list ? l->has_false[c] : l->spots[c].contig != NONE)
            l->has_false[c] = enter_false_of(l, s, c, &batch);
    enter_all(l, s, batch.at, batch.count);
    return CLN_OK;
}

/* Nearly all neighbours have a strong hit, which spares the search for any. */
static void mark_strong_partners(const hit_index *x, uint32_t clone, uint32_t *partner_of)
{
    const hit_table hits = x->table;
    for (unsigned side = 0; x->count && side < 2; side++)
        for (uint32_t i = x->first[side][clone], end = x->first[side][clone + 1]; i < end; i++)
            partner_of[clone_of_hit(&hits, x->at[side][i], !side)] = clone;
}

/* Looks at the clones that start within this row. */
static cln_status list_missing(const ledger *l, slice *s, uint32_t row, uint32_t *partner_of)
{
    const cln_result *r = l->result;
    const placement *p = &r->layout.at[row];
    int64_t turn = 0;
    mark_strong_partners(l->strong, p->clone, partner_of);
    for (uint32_t next = row + 1;; next++) {
        if (next == l->first_row[p->contig + 1]) {
            if (!r->contigs.at[p->contig].circular)
                return CLN_OK;
            next = l->first_row[p->contig];
            turn = r->contigs.at[p->contig].length;
        }
        const placement *q = &r->layout.at[next];
        if (next == row || q->start + turn > p->end - r->min_overlap)
            return CLN_OK;
        /* On a small circle, the earlier row may have met this one already. */
        bool met =
            turn && p->start <= q->end - r->min_overlap && p->end - p->start >= r->min_overlap;
        if (partner_of[q->clone] == p->clone || q->end - q->start < r->min_overlap || met ||
            first_hit(l->overlaps, p->clone, q->clone) != NO_HIT)
            continue;
        const spot *a = &l->spots[p->clone], *b = &l->spots[q->clone];
        PUSH(&s->memory, s->missing, edit_of(a, b, shared_length(l, a, b), REASON_IMPLIED));
    }
}

/* In the order of the hits, which take the most room. Each worker fills a slice. */
WIDE static cln_status find_missing(void *context, unsigned worker, size_t begin, size_t end)
{
    ledger *l = context;
    slice *s = &l->slices[worker];
    if (!s->partner_of)
        ALLOC_NONE(&s->memory, s->partner_of, l->overlaps->clones);
    for (size_t c = begin; c < end; c++)
        if (l->row_of[c] != NONE)
            TRY(list_missing(l, s, l->row_of[c], s->partner_of));
    return CLN_OK;
}

static cln_status enter_missing(void *context, unsigned worker, size_t index, size_t end)
{
    (void)worker, (void)end;
    ledger *l = context;
    slice *s = &l->slices[index];
    for (size_t i = 0; i < s->missing.count; i++)
        s->most = MAX(s->most, s->missing.at[i].amount);
    for (size_t i = 0; i < s->missing.count; i += EDIT_BATCH)
        enter_all(l, s, s->missing.at + i, MIN(s->missing.count - i, EDIT_BATCH));
    return CLN_OK;
}

static cln_status sort_by_names(void *context, unsigned worker, size_t begin, size_t end)
{
    (void)worker;
    const ledger *l = context;
    const pair_edit_list list = *l->list;
    const uint32_t *sorted = l->result->names.sorted;
    for (size_t rank = begin; rank < end; rank++)
        sort_pair_edits(&list, l->first[rank], l->first[rank + 1]);
    for (uint64_t i = l->first[begin]; i < l->first[end]; i++) {
        pair_edit e = pair_edit_at(&list, i);
        e.a = sorted[e.a];
        e.b = sorted[e.b];
        set_pair_edit(&list, i, e);
    }
    return CLN_OK;
}

static cln_status fill_list(ledger *l, range_task *enter_slice, pair_edit_list *list)
{
    uint32_t clones = l->overlaps->clones, most = 0;
    l->list = NULL;
    for (slice *s = l->slices; s < l->slices + l->count; s++) {
        memset(s->next, 0, clones * sizeof *s->next);
        s->most = 0;
    }
    TRY(parallel_for(l->count, l->count, 1, enter_slice, l));
    for (uint32_t rank = 0; rank < clones; rank++) {
        uint32_t total = 0;
        for (slice *s = l->slices; s < l->slices + l->count; s++) {
            uint32_t count = s->next[rank];
            s->next[rank] = total;
            total += count;
            most = MAX(most, s->most);
        }
        l->first[rank + 1] = l->first[rank] + total;
    }
    TRY(pair_edits_new(&l->result->memory, l->first[clones], clones, most, l->overlaps->sites,
                       list));
    if (!list->count)
        return CLN_OK;
    l->list = list;
    TRY(parallel_for(l->count, l->count, 1, enter_slice, l));
    return parallel_for(l->result->options.threads, clones, NAME_GRAIN, sort_by_names, l);
}

cln_status derive_ledger(const cln_overlaps *o, const layout *model, cln_result *r)
{
    SCRATCH(scratch);
    ledger l = {o, &model->evidence.strong, r, .count = MIN(r->options.threads, MAX_SLICES)};
    ALLOC(&scratch, l.spots, o->clones);
    ALLOC(&scratch, l.has_false, o->clones);
    ALLOC_NONE(&scratch, l.row_of, o->clones);
    ALLOC(&scratch, l.first, (size_t)o->clones + 1);
    ALLOC(&scratch, l.first_row, r->contigs.count + 1);
    for (unsigned i = 0; i < l.count; i++)
        ALLOC(&scratch, l.slices[i].next, o->clones);
    cut_into_slices(o, l.count, l.start);
    for (uint32_t c = 0; c < o->clones; c++)
        l.spots[c].contig = NONE;
    for (uint32_t row = 0; row < r->layout.count; row++) {
        const placement *p = &r->layout.at[row];
        l.spots[p->clone] = (spot){p->start, p->end, p->contig, o->names.rank[p->clone] & INT32_MAX,
                                   model->by_engine[p->clone]};
        l.row_of[p->clone] = row;
        l.first_row[p->contig + 1] = row + 1;
    }
    cln_status status = parallel_runs(l.count, o->clones, find_missing, &l);
    if (status == CLN_OK)
        status = fill_list(&l, enter_missing, &r->missing_overlaps);
    for (unsigned i = 0; i < l.count; i++)
        arena_free(&l.slices[i].memory);
    TRY(status);
    return fill_list(&l, enter_false, &r->false_overlaps);
}
