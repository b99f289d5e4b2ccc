/* Each clone keeps links to a few partners, and ids follow a search along the links. */
#include "io/ingest/numbering.h"

#include <string.h>

#include "base/parallel.h"
#include "base/sort.h"
#include "model/hit_block.h"

enum {
    /* With coordinates, a clone links to its heaviest partner past each of its ends, which keeps a
     * contig connected. Without, to the heaviest in each of four arbitrary classes. */
    END_LINKS = 2,
    CLASS_LINKS = 4,
    /* Clones numbered by one breadth-first search. A false link opens a new front in a far place,
     * and a search without bound would soon be everywhere at once. */
    PATCH = 2048,
    GRAIN = 1 << 14
};

/* A link is key_of(weight, rank of the partner), or 0. The greatest wins, in any order of offers.
 */
typedef struct {
    const raw_overlaps *raw;
    uint32_t *rank;             /* by provisional id */
    unsigned links;             /* to a clone */
    uint64_t *best[MAX_SLICES]; /* by provisional id and link, as each worker has found them */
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

static inline void offer_ends(const linking *l, const hit_block *k, uint64_t *best)
{
    const int32_t *length = l->raw->length;
    const uint32_t *rank = l->rank;
    uint64_t to_b[END_LINKS][BLOCK_HITS], to_a[END_LINKS][BLOCK_HITS];
    for (size_t i = 0; i < k->count; i++)
        __builtin_prefetch(&best[(size_t)k->b[i] * END_LINKS], 1);
    FOR_LANES (i, k->count) {
        hit h = hit_in(k, i);
        uint32_t weight = weight_bits(mean_span(&h));
        int32_t a_after = length[h.a] - h.a_end, b_after = length[h.b] - h.b_end;
        uint64_t a = key_of(weight, rank[h.a]), b = key_of(weight, rank[h.b]);
        to_b[0][i] = b & -(uint64_t)(either32(h.reverse, b_after, h.b_start) >= h.a_start);
        to_b[1][i] = b & -(uint64_t)(either32(h.reverse, h.b_start, b_after) >= a_after);
        to_a[0][i] = a & -(uint64_t)(either32(h.reverse, a_after, h.a_start) >= h.b_start);
        to_a[1][i] = a & -(uint64_t)(either32(h.reverse, h.a_start, a_after) >= b_after);
    }
    for (size_t i = 0; i < k->count; i++) {
        uint64_t *a = best + (size_t)k->a[i] * END_LINKS, *b = best + (size_t)k->b[i] * END_LINKS;
        offer(a, to_b[0][i]);
        offer(a + 1, to_b[1][i]);
        offer(b, to_a[0][i]);
        offer(b + 1, to_a[1][i]);
    }
}

static inline void offer_classes(const uint32_t *rank, const hit *h, uint64_t *best)
{
    uint32_t weight = weight_bits(hit_weight(h)), a = rank[h->a], b = rank[h->b];
    offer(&best[(size_t)h->a * CLASS_LINKS + b % CLASS_LINKS], key_of(weight, b));
    offer(&best[(size_t)h->b * CLASS_LINKS + a % CLASS_LINKS], key_of(weight, a));
}

WIDE static cln_status offer_chunk(void *context, unsigned worker, size_t index, size_t end)
{
    (void)end;
    const linking *l = context;
    const hit_table *hits = &l->raw->chunks->at[index].hits;
    hit_block k;
    for (uint64_t at = 0; unpack_table(hits, at, hits->count, &k); at += k.count) {
        if (l->links == END_LINKS)
            offer_ends(l, &k, l->best[worker]);
        for (size_t i = 0; l->links == CLASS_LINKS && i < k.count; i++) {
            hit h = hit_in(&k, i);
            offer_classes(l->rank, &h, l->best[worker]);
        }
    }
    return CLN_OK;
}

/* The graph of the links, with name ranks as vertices. */
static cln_status link_clones(arena *owner, const raw_overlaps *raw, const uint32_t *sorted,
                              unsigned links, graph *out)
{
    SCRATCH(scratch);
    uint32_t n = raw->names.count;
    unsigned workers = MIN(raw->threads, MAX_SLICES);
    linking l = {raw, .links = links};
    ALLOC(&scratch, l.rank, n);
    for (uint32_t rank = 0; rank < n; rank++)
        l.rank[sorted[rank]] = rank;
    for (unsigned w = 0; w < workers; w++)
        ALLOC(&scratch, l.best[w], (size_t)n * links);
    TRY(parallel_for(workers, raw->chunks->count, 1, offer_chunk, &l));
    for (unsigned w = 1; w < workers; w++) {
        for (size_t i = 0; i < (size_t)n * links; i++)
            offer(&l.best[0][i], l.best[w][i]);
        arena_release(&scratch, l.best[w]);
    }
    uint64_t *pairs = l.best[0]; /* which never overtake the links that they are made from */
    size_t count = 0;
    for (size_t id = 0; id < n; id++)
        for (size_t i = id * links; i < (id + 1) * links; i++)
            if (l.best[0][i])
                pairs[count++] = pair_key(l.rank[id], key_low(l.best[0][i]));
    return graph_from_pairs(owner, n, pairs, count, out);
}

/* Lists the vertices patch by patch. Each patch starts from the latest vertex that an earlier one
 * reached and did not expand. */
static cln_status search_in_patches(const graph *g, uint32_t *order)
{
    SCRATCH(scratch);
    bool *seen;
    id_vec seeds = {0};
    ALLOC(&scratch, seen, g->n);
    for (uint32_t root = 0, count = 0; root < g->n; root++) {
        if (seen[root])
            continue;
        seen[root] = true;
        order[count++] = root;
        PUSH(&scratch, seeds, root);
        while (seeds.count) {
            uint32_t start = count, next = count;
            for (uint32_t v = seeds.at[--seeds.count];; v = order[next++]) {
                FOR_NEIGHBOURS (u, g, v) {
                    if (!seen[u])
                        order[count++] = u;
                    seen[u] = true;
                }
                if (next == count || count - start >= PATCH)
                    break;
            }
            while (next < count)
                PUSH(&scratch, seeds, order[next++]);
        }
    }
    return CLN_OK;
}

/* Fills `rank`, by final id. */
static cln_status order_ranks(const raw_overlaps *raw, const uint32_t *sorted,
                              const cln_overlaps *o, uint32_t *rank)
{
    SCRATCH(scratch);
    graph links;
    TRY(link_clones(&scratch, raw, sorted, o->has_coordinates ? END_LINKS : CLASS_LINKS, &links));
    return search_in_patches(&links, rank);
}

typedef struct {
    const raw_overlaps *raw;
    const uint32_t *old_id; /* by final id */
    uint32_t *final_id;
    cln_overlaps *out;
} renaming;

static cln_status move_clones(void *context, unsigned worker, size_t begin, size_t end)
{
    (void)worker;
    const renaming *r = context;
    name_table *names = &r->out->names;
    for (uint32_t id = (uint32_t)begin; id < end; id++) {
        uint32_t old = r->old_id[id];
        r->final_id[old] = names->sorted[names->rank[id]] = id;
        r->out->length[id] = r->raw->length[old];
        memcpy(names->text + names->offset[id], name_of(&r->raw->names, old),
               name_length(names, id));
    }
    return CLN_OK;
}

cln_status number_clones(const raw_overlaps *raw, uint32_t *final_id, cln_overlaps *out)
{
    SCRATCH(scratch);
    name_table *names = &out->names;
    size_t n = out->clones = names->count = raw->names.count;
    ALLOC(&out->memory, names->sorted, n);
    ALLOC(&out->memory, names->rank, n);
    TRY(sort_names(&raw->names, names->sorted));
    TRY(order_ranks(raw, names->sorted, out, names->rank));

    uint32_t *old_id;
    ALLOC(&scratch, old_id, n);
    ALLOC(&out->memory, names->offset, n + 1);
    ALLOC(&out->memory, out->length, n);
    for (size_t id = 0; id < n; id++)
        old_id[id] = names->sorted[names->rank[id]];
    for (size_t id = 0; id < n; id++)
        names->offset[id + 1] = names->offset[id] + name_length(&raw->names, old_id[id]) + 1;
    return parallel_for(raw->threads, n, GRAIN, move_clones,
                        &(renaming){raw, old_id, final_id, out});
}
