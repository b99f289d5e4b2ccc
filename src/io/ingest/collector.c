#include "io/ingest/collector.h"

#include "hits/aligned_parts.h"
#include "io/ingest/edge_signs.h"
#include "io/ingest/markers/shared_markers.h"
#include "io/ingest/reference/meaning.h"
#include "io/ingest/reference/reference.h"
#include "io/ingest/table/hit_chunks.h"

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
        return settle_markers(&(marker_input){c->options, c->workers, &c->references,
                                              c->names.count, atomic_load(&c->records), &c->kept},
                              &c->markers, cause);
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
