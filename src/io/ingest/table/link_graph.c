#include "io/ingest/table/link_graph.h"

#include "base/parallel.h"
#include "base/sort.h"
#include "hits/hit_block.h"

/* With coordinates, a clone links to its heaviest partner past each of its ends. Without, to the
 * heaviest in each of four arbitrary classes, which take two records. */
enum { END_LINKS = 2, CLASS_LINKS = 4 };

/* All that a hit needs of a clone, in one place, since provisional ids are in no useful order. A
 * link is key_of(weight, rank of the partner), or 0. The greatest wins, in any order of offers. */
typedef struct {
    uint32_t rank;
    int32_t length;
    uint64_t link[END_LINKS];
} linked_clone;

typedef struct {
    const raw_overlaps *raw;
    unsigned workers;
    size_t records;                  /* to a clone */
    linked_clone *found[MAX_SLICES]; /* by worker and provisional id */
    uint64_t *pairs;                 /* a clone's rank and a partner's; 0 where there is no link */
    size_t pair_count;
    graph *out;
    uint32_t *rank; /* by provisional id */
} linking;

/* Bits that order as the weight does, and are never 0. */
static inline uint32_t weight_bits(float weight)
{
    uint32_t bits;
    memcpy(&bits, &weight, sizeof bits);
    return bits ^ (-(bits >> 31) | 1U << 31);
}

static inline void offer(uint64_t *best, uint64_t link)
{
    *best = MAX(*best, link);
}

/* Fetches the clones of the next block meanwhile. */
static inline void offer_ends(linked_clone *clones, const hit_block *k, const hit_block *next)
{
    uint64_t to_b[END_LINKS][BLOCK_HITS], to_a[END_LINKS][BLOCK_HITS];
    FOR_LANES (i, k->count) {
        hit h = hit_in(k, i);
        uint32_t weight = weight_bits(mean_span(&h));
        int32_t a_after = clones[h.a].length - h.a_end, b_after = clones[h.b].length - h.b_end;
        uint64_t a = key_of(weight, clones[h.a].rank), b = key_of(weight, clones[h.b].rank);
        to_b[0][i] = b & -(uint64_t)(either32(h.reverse, b_after, h.b_start) >= h.a_start);
        to_b[1][i] = b & -(uint64_t)(either32(h.reverse, h.b_start, b_after) >= a_after);
        to_a[0][i] = a & -(uint64_t)(either32(h.reverse, a_after, h.a_start) >= h.b_start);
        to_a[1][i] = a & -(uint64_t)(either32(h.reverse, h.a_start, a_after) >= b_after);
    }
    for (size_t i = 0, count = k->count, last = next->count - 1; i < count; i++) {
        const linked_clone *ahead = &clones[next->b[MIN(i, last)]];
        __builtin_prefetch(ahead);
        __builtin_prefetch(&ahead->link[1]);
        linked_clone *a = &clones[k->a[i]], *b = &clones[k->b[i]];
        offer(&a->link[0], to_b[0][i]);
        offer(&a->link[1], to_b[1][i]);
        offer(&b->link[0], to_a[0][i]);
        offer(&b->link[1], to_a[1][i]);
    }
}

static inline void offer_classes(linked_clone *clones, const hit_block *k)
{
    enum { RECORDS = CLASS_LINKS / END_LINKS };
    for (size_t i = 0; i < k->count; i++) {
        hit h = hit_in(k, i);
        uint32_t weight = weight_bits(hit_weight(&h));
        linked_clone *ends[] = {&clones[(size_t)h.a * RECORDS], &clones[(size_t)h.b * RECORDS]};
        for (unsigned side = 0; side < 2; side++) {
            uint32_t rank = ends[!side]->rank;
            offer(&ends[side][rank / END_LINKS % RECORDS].link[rank % END_LINKS],
                  key_of(weight, rank));
        }
    }
}

WIDE static cln_status offer_chunk(void *context, unsigned worker, size_t index, size_t end)
{
    (void)end;
    const linking *l = context;
    const hit_table *hits = &l->raw->chunks->at[index].hits;
    hit_block blocks[2], *k = blocks, *next = blocks + 1;
    bool more = unpack_table(hits, 0, hits->count, k);
    for (uint64_t at = BLOCK_HITS; more; at += BLOCK_HITS) {
        more = unpack_table(hits, at, hits->count, next);
        if (l->records == 1)
            offer_ends(l->found[worker], k, more ? next : k);
        else
            offer_classes(l->found[worker], k);
        SWAP(hit_block *, k, next);
    }
    return CLN_OK;
}

static cln_status start_links(void *context, unsigned worker, size_t index, size_t end)
{
    (void)worker, (void)end;
    const linking *l = context;
    linked_clone *next = l->found[index];
    for (size_t id = 0; id < l->raw->names.count; id++)
        for (size_t k = 0; k < l->records; k++)
            *next++ = (linked_clone){l->rank[id], l->raw->length[id], {0}};
    return CLN_OK;
}

static cln_status merge_links(void *context, unsigned worker, size_t begin, size_t end)
{
    (void)worker;
    const linking *l = context;
    for (size_t i = begin; i < end; i++)
        for (unsigned k = 0; k < END_LINKS; k++) {
            uint64_t best = 0;
            for (unsigned w = 0; w < l->workers; w++)
                offer(&best, l->found[w][i].link[k]);
            l->pairs[i * END_LINKS + k] = best ? key_of(l->found[0][i].rank, key_low(best)) : 0;
        }
    return CLN_OK;
}

/* Counts the arcs of the vertices [begin, end) in first[v + 2], or once there is room for them,
 * puts them in through first[v + 1]. They are picked out first, so that no branch holds up the
 * loads. */
static cln_status fill_rows(void *context, unsigned worker, size_t begin, size_t end)
{
    (void)worker;
    enum { BATCH = 256 };
    const linking *l = context;
    const graph g = *l->out;
    uint64_t arcs[2 * BATCH];
    for (size_t at = 0; at < l->pair_count; at += BATCH) {
        size_t count = 0;
        for (size_t i = at, stop = MIN(at + BATCH, l->pair_count); i < stop; i++) {
            uint64_t pair = l->pairs[i];
            arcs[count] = pair;
            count += (pair != 0) & (key_high(pair) - begin < end - begin);
            arcs[count] = key_of(key_low(pair), key_high(pair));
            count += (pair != 0) & (key_low(pair) - begin < end - begin);
        }
        for (size_t i = 0; !g.adjacent && i < count; i++)
            g.first[(size_t)key_high(arcs[i]) + 2]++;
        if (!g.adjacent)
            continue;
        uint64_t place[2 * BATCH];
        for (size_t i = 0; i < count; i++)
            __builtin_prefetch(&g.adjacent[place[i] = g.first[(size_t)key_high(arcs[i]) + 1]++]);
        for (size_t i = 0; i < count; i++)
            g.adjacent[place[i]] = key_low(arcs[i]);
    }
    return CLN_OK;
}

static cln_status sort_rows(void *context, unsigned worker, size_t begin, size_t end)
{
    (void)worker;
    const graph *g = context;
    for (size_t v = begin; v < end; v++)
        sort_ids(g->adjacent + g->first[v], g->first[v + 1] - g->first[v]);
    return CLN_OK;
}

static cln_status find_pairs(arena *owner, linking *l, const uint32_t *sorted)
{
    SCRATCH(scratch);
    const raw_overlaps *raw = l->raw;
    size_t size = raw->names.count * l->records;
    ALLOC_UNSET(&scratch, l->rank, raw->names.count);
    for (uint32_t i = 0; i < raw->names.count; i++)
        l->rank[sorted[i]] = i;
    for (unsigned w = 0; w < l->workers; w++)
        ALLOC_UNSET(&scratch, l->found[w], size);
    TRY(parallel_for(l->workers, l->workers, 1, start_links, l));
    TRY(parallel_for(l->workers, raw->chunks->count, 1, offer_chunk, l));
    l->pair_count = size * END_LINKS;
    ALLOC_UNSET(owner, l->pairs, l->pair_count);
    return parallel_runs(raw->threads, size, merge_links, l);
}

cln_status link_clones(arena *owner, const raw_overlaps *raw, const uint32_t *sorted,
                       bool has_coordinates, graph *out)
{
    SCRATCH(scratch);
    uint32_t n = raw->names.count;
    linking l = {raw, MIN(raw->threads, MAX_SLICES), has_coordinates ? 1 : CLASS_LINKS / END_LINKS,
                 .out = out};
    TRY(find_pairs(&scratch, &l, sorted));
    *out = (graph){.n = n};
    ALLOC(owner, out->first, (size_t)n + 2);
    TRY(parallel_for(l.workers, n, n / l.workers + 1, fill_rows, &l));
    for (size_t v = 0; v < n; v++)
        out->first[v + 2] += out->first[v + 1];
    ALLOC_UNSET(owner, out->adjacent, out->first[(size_t)n + 1]);
    TRY(parallel_for(l.workers, n, n / l.workers + 1, fill_rows, &l));
    return parallel_runs(raw->threads, n, sort_rows, out);
}
