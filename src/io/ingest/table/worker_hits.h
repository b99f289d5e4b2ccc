/* What one worker has collected. */
#ifndef IO_INGEST_TABLE_WORKER_HITS_H
#define IO_INGEST_TABLE_WORKER_HITS_H

#include "base/parallel.h"
#include "io/formats/alignment.h"
#include "io/ingest/table/hit_chunks.h"

/* The marks of the hits from the one with this number on. An overlapper gives all its hits the same
 * marks, so they take no room. */
typedef struct {
    uint64_t first;
    unsigned marks;
} mark_run;

/* How a name was used. Both names of an edge are queries, in its first and second column. */
enum { ROLE_QUERY = 1, ROLE_TARGET = 2, ROLE_FIRST = 8, ROLE_SECOND = 16 };

/* Pairs without coordinates, and how many have a weight in each range. */
typedef struct {
    uint64_t pairs, small, large, beyond_one;
} edge_tally;

typedef struct {
    arena memory;
    chunk_vec chunks;
    VEC(mark_run) runs;
    char_vec roles; /* by id, as far as there are any: from edges, and records that left no hit */
    VEC(hit) folds;
    key_vec holdings; /* key_of(marker, clone) */
    uint64_t hits;
    uint64_t alignments; /* records with coordinates and a target */
    input_counts counts;
    edge_tally edges;
    bool any_bare, any_weighted; /* hits without coordinates; hits with a weight of either kind */
    char padding[CACHE_LINE];
} worker_hits;

/* Starts as all zeros but for `from`. */
typedef struct {
    const worker_hits *from;
    size_t chunk, index, run;
    uint64_t number;
} hit_cursor;

/* False past the last hit. */
static inline bool next_alignment(hit_cursor *at, alignment *out)
{
    const worker_hits *h = at->from;
    if (at->number == h->hits)
        return false;
    while (at->index == h->chunks.at[at->chunk].hits.count) {
        at->chunk++;
        at->index = 0;
    }
    at->run += at->run + 1 < h->runs.count && h->runs.at[at->run + 1].first == at->number;
    at->number++;
    *out =
        (alignment){hit_at(&h->chunks.at[at->chunk].hits, at->index++), h->runs.at[at->run].marks};
    return true;
}

static inline bool fits_last_chunk(const chunk_vec *chunks, const hit *h)
{
    const hit_chunk *last = chunks->count ? &chunks->at[chunks->count - 1] : NULL;
    return last && (h->a | h->b) <= last->hits.packing.id_mask &&
           position_bits_of(h) <= last->hits.packing.position_mask &&
           has_room(last, last->hits.packing.size);
}

static inline cln_status add_hit(worker_hits *h, const hit *match, unsigned marks)
{
    if (!h->runs.count || h->runs.at[h->runs.count - 1].marks != marks)
        PUSH(&h->memory, h->runs, (mark_run){h->hits, marks});
    if (!fits_last_chunk(&h->chunks, match))
        TRY(add_chunk(&h->memory, &h->chunks, match));
    hit_table *last = &h->chunks.at[h->chunks.count - 1].hits;
    pack_hit(last->packing, match, bytes_of_hit(last, last->count++));
    h->hits++;
    h->any_bare |= !match->a_end;
    return CLN_OK;
}

cln_status note_role(worker_hits *, uint32_t id, char role);

/* Frees the hits. All else stays. */
void drop_hits(worker_hits *);

#endif
