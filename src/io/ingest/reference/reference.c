#include "io/ingest/reference/reference.h"

#include <string.h>

#include "io/ingest/reference/shared_positions.h"
#include "io/ingest/table/hit_filters.h"

typedef struct {
    const cln_options *options;
    worker_hits *into;
} derivation;

static cln_status keep_only_clones(arena *owner, raw_overlaps *raw, const bool *is_reference,
                                   uint32_t *new_id)
{
    const name_table all = raw->names;
    const int32_t *length = raw->length;
    ALLOC(owner, raw->length, all.count);
    name_table *kept = &raw->names;
    *kept = (name_table){0};
    ALLOC(owner, kept->text, all.offset[all.count]);
    ALLOC(owner, kept->offset, (size_t)all.count + 1);
    for (uint32_t id = 0; id < all.count; id++) {
        if (is_reference && is_reference[id])
            continue;
        uint32_t clone = new_id[id] = kept->count++;
        size_t size = name_length(&all, id) + 1;
        memcpy(kept->text + kept->offset[clone], name_of(&all, id), size);
        kept->offset[clone + 1] = kept->offset[clone] + size;
        raw->length[clone] = length[id];
    }
    return CLN_OK;
}

static cln_status keep_hit(void *context, const hit *match)
{
    const derivation *d = context;
    worker_hits *h = d->into;
    if (match->a == match->b) {
        PUSH(&h->memory, h->folds, *match);
    } else if (passes_filters(d->options, &(record){.match = *match}, &h->counts)) {
        TRY(add_hit(h, match, 0));
    }
    return CLN_OK;
}

/* Empties the hits of a worker of all but the pairs from edge lists. */
static cln_status take_places(arena *owner, const cln_options *options, worker_hits *h,
                              const uint32_t *new_id, alignment_vec *places)
{
    SCRATCH(scratch);
    VEC(hit) edges = {0};
    alignment found;
    for (hit_cursor at = {.from = h}; next_alignment(&at, &found);) {
        found.match.a = new_id[found.match.a];
        if (!found.match.a_end) {
            found.match.b = new_id[found.match.b];
            PUSH(&scratch, edges, found.match);
        } else if (found.marks & MARK_SECONDARY) {
            h->counts.secondary++;
        } else if (passes_mapq(options, mapq_of(found.marks), &h->counts)) {
            found.marks &= MARK_END | MARK_LAST_END | MARK_PROPER | MARK_CIRCLE | MARK_PIECE;
            PUSH(owner, *places, found);
        }
    }
    h->counts.on_reference = h->alignments;
    drop_hits(h);
    for (size_t i = 0; i < edges.count; i++)
        TRY(keep_hit(&(derivation){options, h}, &edges.at[i]));
    return CLN_OK;
}

/* Cuts each place that runs past the end of its circle into one for each turn. */
static cln_status cut_at_origins(arena *owner, alignment_vec *places, const target_table *targets)
{
    for (size_t i = 0, count = places->count; i < count; i++) {
        const alignment whole = places->at[i];
        if (!(whole.marks & MARK_CIRCLE))
            continue;
        int64_t length = targets->length[whole.match.b], end = whole.match.b_end;
        for (int64_t origin = 0; origin < end; origin += length) {
            int64_t from = MAX(origin, whole.match.b_start), to = MIN(origin + length, end);
            alignment turn = {part_of_place(&whole.match, from, to), whole.marks};
            turn.match.b_start = (int32_t)(from - origin);
            turn.match.b_end = (to - origin);
            if (origin)
                PUSH(owner, *places, turn);
            else
                places->at[i] = turn;
        }
    }
    return CLN_OK;
}

static cln_status list_parts(arena *owner, const alignment_vec *places, aligned_part_vec *out)
{
    RESERVE(owner, *out, places->count);
    for (size_t i = 0; i < places->count; i++) {
        const hit *h = &places->at[i].match;
        out->at[out->count++] = (aligned_part){h->a, h->a_start, h->a_end};
    }
    return CLN_OK;
}

cln_status derive_hits(arena *owner, arena *kept, const cln_options *options, worker_hits *workers,
                       raw_overlaps *raw, const target_table *targets, const bool *is_reference,
                       aligned_part_vec *parts, cln_error *cause)
{
    SCRATCH(scratch);
    uint32_t *new_id;
    ALLOC(&scratch, new_id, raw->names.count);
    TRY(keep_only_clones(owner, raw, is_reference, new_id));
    alignment_vec places = {0};
    RESERVE(&scratch, places, 1);
    for (unsigned w = 0; w < raw->threads; w++)
        TRY(take_places(&scratch, options, &workers[w], new_id, &places));
    TRY(join_clone_ends(&places, &raw->names, raw->length, targets, &workers->counts.duplicates,
                        cause));
    TRY(join_clone_pieces(&places, &raw->names, raw->length, targets, cause));
    TRY(list_parts(kept, &places, parts));
    TRY(cut_at_origins(&scratch, &places, targets));
    TRY(sort_and_check_places(&places, &targets->names, &options->limits, cause));
    return find_shared_positions(&places, &raw->names, keep_hit, &(derivation){options, workers});
}
