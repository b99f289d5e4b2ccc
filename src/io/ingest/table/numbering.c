/* Ids follow a search along the links of link_graph.h. */
#include "io/ingest/table/numbering.h"

#include <string.h>

#include "base/parallel.h"
#include "io/ingest/table/link_graph.h"

enum {
    /* Clones numbered by one breadth-first search. A false link opens a new front in a far place,
     * and a search without bound would soon be everywhere at once. */
    PATCH = 2048,
    WORD_BITS = 64
};

static inline bool is_new(uint64_t *seen, uint32_t v)
{
    uint64_t before = seen[v / WORD_BITS];
    return (seen[v / WORD_BITS] = before | UINT64_C(1) << v % WORD_BITS) != before;
}

/* Lists the vertices patch by patch. Each patch starts from the latest vertex that an earlier one
 * reached and did not expand. */
static cln_status search_in_patches(const graph *g, uint32_t *order)
{
    SCRATCH(scratch);
    uint64_t *seen; /* a bit for each vertex, which stays in the cache */
    id_vec seeds = {0};
    ALLOC(&scratch, seen, g->n / WORD_BITS + 1);
    for (uint32_t root = 0, count = 0; root < g->n; root++) {
        if (!is_new(seen, root))
            continue;
        order[count++] = root;
        PUSH(&scratch, seeds, root);
        while (seeds.count) {
            uint32_t start = count, next = count, fetched = count;
            for (uint32_t v = seeds.at[--seeds.count];; v = order[next++]) {
                for (; fetched < count; fetched++)
                    __builtin_prefetch(&g->adjacent[g->first[order[fetched]]]);
                FOR_NEIGHBOURS (u, g, v)
                    if (is_new(seen, u)) {
                        order[count++] = u;
                        __builtin_prefetch(&g->first[u]);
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
    TRY(link_clones(&scratch, raw, sorted, o->has_coordinates, &links));
    return search_in_patches(&links, rank);
}

typedef struct {
    const raw_overlaps *raw;
    uint32_t *old_id; /* by final id */
    uint32_t *final_id;
    cln_overlaps *out;
} renaming;

/* Leaves the room for each name in the offset of the next. */
static cln_status find_old_ids(void *context, unsigned worker, size_t begin, size_t end)
{
    (void)worker;
    const renaming *r = context;
    name_table *names = &r->out->names;
    for (size_t id = begin; id < end; id++) {
        r->old_id[id] = names->sorted[names->rank[id]];
        names->offset[id + 1] = name_length(&r->raw->names, r->old_id[id]) + 1;
    }
    return CLN_OK;
}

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
    renaming r = {raw, old_id, final_id, out};
    TRY(parallel_runs(raw->threads, n, find_old_ids, &r));
    for (size_t id = 0; id < n; id++)
        names->offset[id + 1] += names->offset[id];
    return parallel_runs(raw->threads, n, move_clones, &r);
}
