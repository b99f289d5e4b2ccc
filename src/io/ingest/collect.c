/* From records to the hits of one worker. */
#include "io/ingest/collector.h"

#include <inttypes.h>

#include "base/lanes.h"
#include "base/sort.h"
#include "base/words.h"
#include "io/ingest/edge_signs.h"
#include "io/ingest/table/hit_filters.h"

/* For records whose second name is a marker that the first holds. */
static cln_status collect_markers(collector *c, worker_hits *h, const record *records, size_t count)
{
    for (const record *r = records; r < records + count; r++) {
        if (r->b.name && r->weighted) {
            cln_error cause;
            describe(&cause, "--markers takes a clone and a marker, with no weight or coordinates");
            fault_note(&c->fault, r->place, CLN_BAD_INPUT, &cause);
            break;
        }
        name_query clone = {&r->a, r->place, NONE}, marker = {&r->b, r->place, NONE};
        TRY(intern_names(&c->names, &clone, 1));
        if (r->b.name) {
            TRY(intern_names(&c->references, &marker, 1));
            PUSH(&h->memory, h->holdings, key_of(marker.id, clone.id));
        } else {
            h->counts.unmapped++;
        }
    }
    atomic_fetch_add(&c->records, count);
    return CLN_OK;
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
