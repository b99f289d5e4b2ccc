/* The ledger: the difference between the input graph and the graph of the model. */
#include "model/layout.h"

#include "base/parallel.h"
#include "base/sort.h"
#include "model/circle.h"

enum { ROW_GRAIN = 1024 };

typedef struct {
    arena memory;
    pair_edit_vec false_overlaps, missing_overlaps;
    uint32_t *partner_of; /* by clone: the last row that it was seen to have a hit with */
    char padding[CACHE_LINE];
} worker_edits;

typedef struct {
    int64_t start, end;
    uint32_t contig;
} spot;

typedef struct {
    const cln_overlaps *overlaps;
    const cln_result *result;
    const bool *by_engine;
    spot *spots;         /* by clone */
    uint32_t *first_row; /* by contig */
    worker_edits *workers;
} ledger;

/* Less than nothing by the gap between two clones that share nothing. */
static int64_t shared_length(const ledger *l, spot a, spot b)
{
    if (a.contig != b.contig)
        return INT64_MIN;
    return shared_stretch(a.start, a.end, b.start, b.end,
                          circle_of(&l->result->contigs.at[a.contig]));
}

static pair_edit edit_of(const ledger *l, uint32_t a, uint32_t b, int64_t amount, reason why)
{
    const uint32_t *rank = l->overlaps->names.rank;
    return (pair_edit){MIN(rank[a], rank[b]), MAX(rank[a], rank[b]), (uint32_t)amount, why,
                       l->by_engine[a] || l->by_engine[b] ? BY_ENGINE : BY_EVIDENCE};
}

static cln_status list_false(const ledger *l, worker_edits *k, uint32_t clone)
{
    const cln_overlaps *o = l->overlaps;
    const hit *h = o->hits + o->upper[clone], *end = o->hits + o->upper[clone + 1];
    while (h < end) {
        uint32_t other = h->b;
        int32_t span = 0;
        for (; h < end && h->b == other; h++)
            if (h->a_end)
                span = MAX(span, hit_span(h));
        if (l->spots[other].contig == NONE)
            continue;
        /* Clones that only just fail to meet are no sign of a repeat. */
        int64_t shared = shared_length(l, l->spots[clone], l->spots[other]);
        bool far = l->result->in_bases && shared < -l->result->min_overlap;
        if (shared <= 0)
            PUSH(&k->memory, k->false_overlaps,
                 edit_of(l, clone, other, span, far ? REASON_REPEAT : REASON_CONFLICT));
    }
    return CLN_OK;
}

/* Looks at the clones that start within this row. On a small circle a pair may be met from both. */
static cln_status list_missing(const ledger *l, worker_edits *k, uint32_t row)
{
    const cln_overlaps *o = l->overlaps;
    const cln_result *r = l->result;
    const placement *p = &r->layout.at[row];
    for (uint64_t i = o->upper[p->clone]; i < o->upper[p->clone + 1]; i++)
        k->partner_of[o->hits[i].b] = row + 1;
    for (uint64_t i = o->lower[p->clone]; i < o->lower[p->clone + 1]; i++)
        k->partner_of[o->hits[o->mirror[i]].a] = row + 1;
    int64_t turn = 0;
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
        if (k->partner_of[q->clone] != row + 1 && q->end - q->start >= r->min_overlap)
            PUSH(&k->memory, k->missing_overlaps,
                 edit_of(l, p->clone, q->clone,
                         shared_length(l, l->spots[p->clone], l->spots[q->clone]), REASON_IMPLIED));
    }
}

static cln_status audit_rows(void *context, unsigned worker, size_t begin, size_t end)
{
    const ledger *l = context;
    worker_edits *k = &l->workers[worker];
    if (!k->partner_of)
        ALLOC(&k->memory, k->partner_of, l->overlaps->clones);
    for (size_t row = begin; row < end; row++) {
        TRY(list_false(l, k, l->result->layout.at[row].clone));
        TRY(list_missing(l, k, (uint32_t)row));
    }
    return CLN_OK;
}

DEFINE_SORT(sort_by_second, pair_edit, a->b < b->b)

/* Merges the workers' edits, which name clones by rank, into one sorted list of distinct pairs. */
static cln_status collect(const ledger *l, bool missing, cln_result *r)
{
    SCRATCH(scratch);
    pair_edit_vec *out = missing ? &r->missing_overlaps : &r->false_overlaps;
    uint64_t *first;
    uint32_t clones = r->names.count;
    ALLOC(&scratch, first, (size_t)clones + 2);
    for (int pass = 0; pass < 2; pass++) {
        for (const worker_edits *k = l->workers; k < l->workers + r->options.threads; k++) {
            const pair_edit_vec *edits = missing ? &k->missing_overlaps : &k->false_overlaps;
            for (size_t i = 0; i < edits->count; i++)
                if (pass)
                    out->at[first[edits->at[i].a + 1]++] = edits->at[i];
                else
                    first[edits->at[i].a + 2]++;
        }
        for (uint32_t c = 0; !pass && c < clones; c++)
            first[c + 2] += first[c + 1];
        RESERVE(&r->memory, *out, first[clones + 1]);
    }
    for (uint32_t c = 0; c < clones; c++) {
        sort_by_second(out->at + first[c], first[c + 1] - first[c]);
        uint32_t previous = NONE;
        for (uint64_t i = first[c]; i < first[c + 1]; i++) {
            pair_edit edit = out->at[i];
            if (edit.b == previous)
                continue;
            previous = edit.b;
            edit.a = r->names.sorted[edit.a];
            edit.b = r->names.sorted[edit.b];
            out->at[out->count++] = edit;
        }
    }
    return CLN_OK;
}

cln_status derive_ledger(const cln_overlaps *o, const bool *by_engine, cln_result *r)
{
    SCRATCH(scratch);
    ledger l = {.overlaps = o, .result = r, .by_engine = by_engine};
    ALLOC(&scratch, l.spots, o->clones);
    ALLOC(&scratch, l.first_row, r->contigs.count + 1);
    ALLOC(&scratch, l.workers, r->options.threads);
    for (uint32_t c = 0; c < o->clones; c++)
        l.spots[c].contig = NONE;
    for (uint32_t row = 0; row < r->layout.count; row++) {
        const placement *p = &r->layout.at[row];
        l.spots[p->clone] = (spot){p->start, p->end, p->contig};
        l.first_row[p->contig + 1] = row + 1;
    }
    cln_status status =
        parallel_for(r->options.threads, r->layout.count, ROW_GRAIN, audit_rows, &l);
    for (unsigned worker = 0; worker < r->options.threads; worker++)
        arena_adopt(&scratch, &l.workers[worker].memory);
    TRY(status);
    TRY(collect(&l, false, r));
    return collect(&l, true, r);
}
