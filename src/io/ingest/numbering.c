/* Each clone keeps links to a few partners, and ids follow a search along the links. */
#include "io/ingest/numbering.h"

#include <stdatomic.h>
#include <string.h>

#include "base/parallel.h"
#include "base/sort.h"

enum {
    /* With coordinates, a clone links to its heaviest partner past each of its ends, which keeps a
     * contig connected. Without, to the heaviest in each of four arbitrary classes. */
    END_LINKS = 2,
    CLASS_LINKS = 4,
    /* Clones numbered by one breadth-first search. A false link opens a new front in a far place,
     * and a search without bound would soon be everywhere at once. */
    PATCH = 2048,
    LOOKAHEAD = 16,
    GRAIN = 1 << 14
};

/* A link is key_of(weight, rank of the partner), or 0. The greatest wins, in any order of offers.
 */
typedef struct {
    uint32_t rank;
    int32_t length;
    _Atomic uint64_t link[];
} linked_clone;

typedef struct {
    const chunk_vec *chunks;
    char *clones; /* by provisional id */
    unsigned links;
} linking;

static inline size_t clone_bytes(const linking *l)
{
    return sizeof(linked_clone) + l->links * sizeof(uint64_t);
}

static inline linked_clone *clone_at(const linking *l, uint32_t id)
{
    return (linked_clone *)(l->clones + id * clone_bytes(l));
}

/* Bits that order as the weight does, and are never 0. */
static inline uint32_t weight_bits(float weight)
{
    uint32_t bits;
    memcpy(&bits, &weight, sizeof bits);
    return bits >> 31 ? ~bits : bits | 1U << 31;
}

static inline void offer(linked_clone *c, unsigned which, uint64_t link)
{
    uint64_t held = atomic_load_explicit(&c->link[which], memory_order_relaxed);
    while (link > held && !atomic_compare_exchange_weak(&c->link[which], &held, link))
        ;
}

static inline void offer_ends(const hit *h, uint32_t weight, linked_clone *a, linked_clone *b)
{
    int32_t a_rest[] = {h->a_start, a->length - h->a_end};
    int32_t b_rest[] = {h->b_start, b->length - h->b_end};
#pragma GCC unroll 2
    for (unsigned a_side = 0; a_side < END_LINKS; a_side++) {
        unsigned b_side = a_side ^ h->reverse;
        /* Masks, as a branch here would be a coin toss. */
        offer(a, a_side, key_of(weight, b->rank) & -(uint64_t)(b_rest[b_side] >= a_rest[a_side]));
        offer(b, b_side, key_of(weight, a->rank) & -(uint64_t)(a_rest[a_side] >= b_rest[b_side]));
    }
}

static cln_status offer_chunk(void *context, unsigned worker, size_t index, size_t end)
{
    (void)worker, (void)end;
    const linking l = *(linking *)context;
    const hit_table hits = l.chunks->at[index].hits;
    for (size_t i = 0; i < hits.count; i++) {
        const hit found = hit_at(&hits, i), *h = &found;
        if (i + LOOKAHEAD < hits.count) {
            const linked_clone *ahead = clone_at(&l, clone_of_hit(&hits, i + LOOKAHEAD, 1));
            __builtin_prefetch(clone_at(&l, clone_of_hit(&hits, i + LOOKAHEAD, 0)));
            __builtin_prefetch(ahead);
            __builtin_prefetch(&ahead->link[l.links - 1]);
        }
        linked_clone *a = clone_at(&l, h->a), *b = clone_at(&l, h->b);
        uint32_t weight = weight_bits(hit_weight(h));
        if (l.links == END_LINKS) {
            offer_ends(h, weight, a, b);
        } else {
            offer(a, b->rank % CLASS_LINKS, key_of(weight, b->rank));
            offer(b, a->rank % CLASS_LINKS, key_of(weight, a->rank));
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
    linking l = {.chunks = raw->chunks, .links = links};
    l.clones = arena_alloc(&scratch, n, clone_bytes(&l));
    if (!l.clones)
        return CLN_NO_MEMORY;
    for (uint32_t rank = 0; rank < n; rank++) {
        clone_at(&l, sorted[rank])->rank = rank;
        clone_at(&l, sorted[rank])->length = raw->length[sorted[rank]];
    }
    TRY(parallel_for(raw->threads, raw->chunks->count, 1, offer_chunk, &l));
    uint64_t *pairs;
    size_t count = 0;
    ALLOC(&scratch, pairs, (size_t)n * links);
    for (uint32_t id = 0; id < n; id++) {
        linked_clone *c = clone_at(&l, id);
        for (unsigned i = 0; i < links; i++) {
            uint64_t link = atomic_load_explicit(&c->link[i], memory_order_relaxed);
            if (link)
                pairs[count++] = pair_key(c->rank, key_low(link));
        }
    }
    arena_release(&scratch, l.clones);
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
    ALLOC(&out->memory, names->text, raw->names.offset[n]);
    ALLOC(&out->memory, names->offset, n + 1);
    ALLOC(&out->memory, out->length, n);
    for (size_t id = 0; id < n; id++)
        old_id[id] = names->sorted[names->rank[id]];
    for (size_t id = 0; id < n; id++)
        names->offset[id + 1] = names->offset[id] + name_length(&raw->names, old_id[id]) + 1;
    return parallel_for(raw->threads, n, GRAIN, move_clones,
                        &(renaming){raw, old_id, final_id, out});
}
