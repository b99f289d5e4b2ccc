#include "io/ingest/collector.h"

#include <inttypes.h>

#include "base/lanes.h"
#include "base/words.h"
#include "io/ingest/edge_signs.h"
#include "io/ingest/hit_chunks.h"
#include "io/ingest/hit_filters.h"
#include "io/ingest/meaning.h"
#include "io/ingest/reference.h"
#include "io/ingest/shared_markers.h"
#include "model/aligned_parts.h"

static cln_status start_names(collector *c, interner *names)
{
    TRY(interner_init(names, &c->fault));
    names->most_clones = c->options->limits.clones;
    return CLN_OK;
}

cln_status collector_init(collector *c, const cln_options *options)
{
    *c = (collector){.options = options,
                     .fault.lock = PTHREAD_MUTEX_INITIALIZER,
                     .on_reference = options->aligned_to == ALIGNED_TO_REFERENCE};
    ALLOC(&c->memory, c->workers, options->threads);
    TRY(start_names(c, &c->references));
    return start_names(c, &c->names);
}

void collector_free(collector *c)
{
    for (unsigned w = 0; c->workers && w < c->options->threads; w++) {
        drop_hits(&c->workers[w]);
        arena_free(&c->workers[w].memory);
    }
    interner_free(&c->names);
    interner_free(&c->references);
    arena_free(&c->kept);
    arena_free(&c->memory);
}

static bool names_a_reference(const collector *c, const record *r)
{
    return c->on_reference && r->b.name && r->match.a_end;
}

static bool is_filtered_out(const cln_options *options, const record *r, input_counts *counts)
{
    if (!(marks_of(r) & MARK_END))
        return !passes_filters(options, r, counts);
    record unmeasured = *r; /* a short end read may stand for a long insert */
    unmeasured.match.a_end = 0;
    return !passes_filters(options, &unmeasured, counts);
}

static cln_status keep_record(const collector *c, worker_hits *h, const record *r, uint32_t a,
                              uint32_t b)
{
    if (b == NONE) {
        h->counts.unmapped++;
        return note_role(h, a, ROLE_QUERY);
    }
    hit match = r->match;
    match.a = a;
    match.b = b;
    match.density = density_of(r);
    bool aligned = match.a_end;
    if (aligned)
        h->alignments++;
    else
        TRY(note_edge(h, &match));
    if (a == b && !names_a_reference(c, r)) {
        h->counts.self++;
        if (match.reverse && !(marks_of(r) & MARK_CIRCLE))
            PUSH(&h->memory, h->folds, match);
    } else if (aligned ? !is_filtered_out(c->options, r, &h->counts)
                       : passes_weight(c->options, &match, &h->counts)) {
        h->any_weighted |= r->weighted;
        return add_hit(h, &match, aligned ? marks_of(r) : marks_of_mapq(0));
    }
    TRY(note_role(h, a, ROLE_QUERY));
    return note_role(h, b, aligned ? ROLE_TARGET : ROLE_QUERY);
}

static bool same_mention(const mention *x, const mention *y)
{
    return x->size == y->size && x->length == y->length && same_bytes(x->name, y->name, x->size);
}

/* Overlappers write all hits of a query together, so it is looked up once. A target that is a
 * reference gets NONE. */
static cln_status name_clones(collector *c, const record *records, size_t count, uint32_t (*ids)[2])
{
    name_query queries[INTERN_BATCH + 1];
    uint32_t asked = 0, query = 0;
    const bool on_reference = c->on_reference;
    queries[INTERN_BATCH].id = NONE;
    for (size_t i = 0; i < count; i++) {
        const record *r = &records[i];
        if (!i || !same_mention(&r->a, &r[-1].a))
            queries[query = asked++] = (name_query){&r->a, r->place, NONE};
        ids[i][0] = query;
        ids[i][1] = INTERN_BATCH;
        if (r->b.name && !(on_reference && names_a_reference(c, r)))
            queries[ids[i][1] = asked++] = (name_query){&r->b, r->place, NONE};
    }
    TRY(intern_names(&c->names, queries, asked));
    for (size_t i = 0; i < count; i++)
        for (unsigned side = 0; side < 2; side++)
            ids[i][side] = queries[ids[i][side]].id;
    return CLN_OK;
}

/* keep_record() for the records that come next, as long as each only adds a hit to the last chunk.
 * Returns how many those are. */
static size_t keep_plain_records(worker_hits *h, const record *records, size_t count,
                                 uint32_t (*ids)[2])
{
    if (!h->chunks.count || !h->any_weighted)
        return 0;
    hit_chunk *last = &h->chunks.at[h->chunks.count - 1];
    const hit_packing p = last->hits.packing;
    const unsigned marks = h->runs.at[h->runs.count - 1].marks;
    if (!has_room(last, count * p.size))
        return 0;
    uint8_t *to = bytes_of_hit(&last->hits, last->hits.count);
    size_t kept = 0;
    for (const record *r = records; kept < count; kept++, r++, to += p.size) {
        hit match = r->match;
        match.a = ids[kept][0];
        match.b = ids[kept][1];
        if (match.a == match.b || (match.a | match.b) > p.id_mask || !match.a_end ||
            position_bits_of(&match) > p.position_mask || marks_of(r) != marks)
            break;
        match.density = density_of(r);
        pack_hit(p, &match, to);
    }
    last->hits.count += kept;
    h->hits += kept;
    h->alignments += kept;
    return kept;
}

WIDE static cln_status keep_records(collector *c, worker_hits *h, const record *records,
                                    size_t count)
{
    uint32_t ids[RECORD_BATCH][2];
    bool unfiltered = !c->options->min_span && !c->options->min_identity;
    TRY(name_clones(c, records, count, ids));
    for (size_t i = 0; i < count; i++) {
        if (unfiltered && (i += keep_plain_records(h, records + i, count - i, ids + i)) == count)
            break;
        const record *r = &records[i];
        name_query target = {&r->b, r->place, ids[i][1]};
        if (names_a_reference(c, r))
            TRY(intern_names(&c->references, &target, 1));
        TRY(keep_record(c, h, r, ids[i][0], target.id));
    }
    return CLN_OK;
}

cln_status collect(collector *c, unsigned worker, const record *records, size_t count)
{
    worker_hits *h = &c->workers[worker];
    if (!count)
        return CLN_OK;
    if (c->options->markers)
        return collect_markers(c, h, records, count);
    uint64_t before = h->hits;
    TRY(keep_records(c, h, records, count));
    uint64_t added = h->hits - before;
    atomic_fetch_add(&c->records, count);
    uint64_t most_hits = limit_or(c->options->limits.hits, MAX_HITS);
    if (atomic_fetch_add(&c->hits, added) + added > most_hits) {
        cln_error cause;
        describe(&cause, "the input is past the limit of %" PRIu64 " hits", most_hits);
        fault_note(&c->fault, records[count - 1].place, CLN_BAD_INPUT, &cause);
    }
    return CLN_OK;
}

/* Moves the chunks of all workers to the first, and their folds and counts to `out`. */
static cln_status merge_workers(collector *c, cln_overlaps *out)
{
    worker_hits *first = c->workers;
    size_t folds = 0;
    for (unsigned w = 0; w < c->options->threads; w++)
        folds += c->workers[w].folds.count;
    ALLOC(&out->memory, out->folds, folds);
    out->counts.records = atomic_load(&c->records);
    out->has_coordinates = true;
    out->signs = c->signs;
    for (worker_hits *h = first; h < first + c->options->threads; h++) {
        for (size_t i = 0; h != first && i < h->chunks.count; i++) {
            PUSH(&first->memory, first->chunks, h->chunks.at[i]);
            h->chunks.at[i] = (hit_chunk){0};
        }
        for (size_t i = 0; i < h->folds.count; i++)
            out->folds[out->fold_count++] = h->folds.at[i];
        add_counts(&out->counts, &h->counts);
        out->has_coordinates &= !h->any_bare;
        out->has_weights |= h->any_weighted;
    }
    return CLN_OK;
}

/* Whether some hit has marks that pass the test. */
static bool any_marked(const collector *c, bool (*test)(unsigned marks))
{
    for (const worker_hits *h = c->workers; h < c->workers + c->options->threads; h++)
        for (size_t i = 0; i < h->runs.count; i++)
            if (test(h->runs.at[i].marks))
                return true;
    return false;
}

static bool is_end_read(unsigned marks)
{
    return marks & MARK_END;
}

static bool is_on_circle(unsigned marks)
{
    return marks & MARK_CIRCLE;
}

/* Each name keeps its id, since ids are given in order of arrival. */
static cln_status replace_names(collector *c, const raw_overlaps *raw)
{
    interner_free(&c->names);
    TRY(start_names(c, &c->names));
    for (uint32_t id = 0; id < raw->names.count; id++) {
        mention clone = {name_of(&raw->names, id), (uint32_t)name_length(&raw->names, id),
                         raw->length[id]};
        TRY(intern_names(&c->names, &(name_query){&clone, 0, NONE}, 1));
    }
    return CLN_OK;
}

static cln_status settle_on_clones(const collector *c, cln_error *cause)
{
    bool paired = any_marked(c, is_end_read);
    if (!paired && !any_marked(c, is_on_circle))
        return CLN_OK;
    return FAIL(cause, CLN_BAD_INPUT,
                "%s can only be used as alignments to a reference; see --aligned-to",
                paired ? "paired end reads" : "records that run past the end of a circle");
}

/* BED is on a reference whatever the options say, so any other alignments must be too. */
static cln_status find_given_meaning(const collector *c, unsigned *given, cln_error *cause)
{
    *given = c->options->aligned_to;
    if (!c->placed || *given == ALIGNED_TO_REFERENCE)
        return CLN_OK;
    if (*given == ALIGNED_TO_CLONES)
        return FAIL(cause, CLN_BAD_INPUT,
                    "BED gives places on a reference, and does not go with --aligned-to clones");
    uint64_t alignments = 0;
    for (unsigned w = 0; w < c->options->threads; w++)
        alignments += c->workers[w].alignments;
    if (alignments > c->placed)
        return FAIL(cause, CLN_BAD_INPUT,
                    "BED mixes with other alignments only if they are on the same reference; if "
                    "they are, give --aligned-to reference");
    *given = ALIGNED_TO_REFERENCE;
    return CLN_OK;
}

cln_status collector_settle(collector *c, cln_error *cause)
{
    if (c->options->markers)
        return settle_markers(c, cause);
    c->signs = read_edge_signs(c->workers, c->options->threads, c->names.count);
    unsigned given;
    TRY(find_given_meaning(c, &given, cause));
    if (given == ALIGNED_TO_CLONES || (given == ALIGNED_AUTO && !any_marked(c, is_chosen)))
        return settle_on_clones(c, cause);
    SCRATCH(scratch);
    raw_overlaps raw = {.threads = c->options->threads};
    TRY(interner_export(&c->names, &scratch, &raw.names, &raw.length));
    target_table targets = {raw.names, raw.length};
    bool *is_reference = NULL;
    if (given == ALIGNED_TO_REFERENCE) {
        TRY(interner_export(&c->references, &scratch, &targets.names, &targets.length));
    } else {
        TRY(find_references(&scratch, c->workers, &raw, &is_reference, cause));
        if (!is_reference)
            return settle_on_clones(c, cause);
    }
    TRY(derive_hits(&scratch, &c->kept, c->options, c->workers, &raw, &targets, is_reference,
                    &c->aligned, cause));
    return replace_names(c, &raw);
}

/* Moves what is known of the clones beside their hits to `out`, under their final ids. */
static void hand_over(collector *c, const uint32_t *final_id, cln_overlaps *out)
{
    arena_adopt(&out->memory, &c->kept);
    marker_table *t = &out->markers;
    *t = c->markers;
    for (uint64_t i = 0; t->first && i < t->first[t->names.count]; i++)
        t->holder[i] = final_id[t->holder[i]];
    out->aligned = c->aligned;
    for (size_t i = 0; i < out->aligned.count; i++)
        out->aligned.at[i].clone = final_id[out->aligned.at[i].clone];
    sort_aligned_parts(out->aligned);
}

cln_status collector_finish(collector *c, cln_overlaps *out)
{
    SCRATCH(scratch);
    for (unsigned w = 0; w < c->options->threads; w++)
        trim_chunks(&c->workers[w].chunks);
    raw_overlaps raw = {.chunks = &c->workers->chunks, .threads = c->options->threads};
    /* What stays is allocated first, so that what goes leaves no hole in the heap. */
    ALLOC(&out->memory, out->names.text, c->names.text_size);
    TRY(interner_export(&c->names, &scratch, &raw.names, &raw.length));
    interner_free(&c->names);
    TRY(merge_workers(c, out));
    uint64_t hits = 0;
    for (unsigned w = 0; w < raw.threads; w++)
        hits += c->workers[w].hits;
    if (!hits)
        return CLN_NO;
    SCRATCH(ids);
    uint32_t *final_id;
    ALLOC(&ids, final_id, raw.names.count);
    TRY(number_clones(&raw, final_id, out));
    hand_over(c, final_id, out);
    arena_free(&scratch);
    uint64_t repeated_places = out->counts.duplicates;
    TRY(sort_hits(raw.chunks, final_id, raw.threads, out));
    out->counts.duplicates += repeated_places;
    return CLN_OK;
}
