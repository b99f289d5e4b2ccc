#include "engine/heuristic/forest_order.h"

#include "base/sets.h"
#include "engine/heuristic/sweep.h"

enum {
    SAMPLE = 128,    /* most neighbours looked at for one edge */
    SCALE = 1024,    /* fractions are whole multiples of 1 / SCALE */
    STRAY_SHARE = 8, /* one neighbour in this many may be apart from the rest */
    BRANCH = 4,      /* a subtree of this many times its root's degree is a line of its own */
};

/* Fills in the arcs of v, and unites those of its neighbours that are adjacent. `slot` numbers the
 * neighbours from 0, and is NONE for all other vertices. */
static void compare_neighbours(const graph *g, uint32_t v, const uint32_t *slot, uint32_t *parent,
                               uint32_t *shared)
{
    FOR_NEIGHBOURS (u, g, v) {
        uint32_t stride = degree(g, u) / SAMPLE + 1, count = 0, root = set_find(parent, slot[u]);
        for (uint64_t i = g->first[u] + v % stride; i < g->first[u + 1]; i += stride) {
            uint32_t other = slot[g->adjacent[i]];
            count += other != NONE;
            if (other != NONE && parent[other] != root && set_unite(parent, root, other))
                root = set_find(parent, root);
        }
        shared[g->first[v] + slot[u]] =
            MIN(count * stride + 1, MIN(degree(g, u), degree(g, v))) + 1;
    }
}

static bool falls_apart(uint32_t *parent, uint32_t *size, uint32_t count)
{
    uint32_t largest = 0;
    for (uint32_t i = 0; i < count; i++) {
        size[i] = 0;
        uint32_t grown = ++size[set_find(parent, i)];
        largest = MAX(largest, grown);
    }
    return count - largest > 1 + count / STRAY_SHARE;
}

cln_status count_common_neighbours(arena *owner, const graph *g, const limit *l,
                                   common_neighbours *out)
{
    SCRATCH(scratch);
    uint32_t *slot, *parent, *size;
    ALLOC_NONE(&scratch, slot, g->n);
    ALLOC(&scratch, parent, g->n);
    ALLOC(&scratch, size, g->n);
    ALLOC(owner, out->shared, g->first[g->n]);
    ALLOC(owner, out->split, g->n);
    for (uint32_t v = 0; v < g->n && !is_out_of_time(l); v++) {
        uint32_t count = 0;
        FOR_NEIGHBOURS (u, g, v) {
            slot[u] = parent[count] = count;
            count++;
        }
        compare_neighbours(g, v, slot, parent, out->shared);
        out->split[v] = falls_apart(parent, size, count);
        FOR_NEIGHBOURS (u, g, v)
            slot[u] = NONE;
    }
    return CLN_OK;
}

static cln_status similar_forest(arena *owner, const graph *g, const common_neighbours *s,
                                 similarity kind, graph *out)
{
    SCRATCH(scratch);
    keyed_id *ranked;
    uint64_t *pairs;
    uint32_t *parent, count = 0;
    key_vec chosen = {0};
    /* Edges beyond the reach of a 32-bit id are left out, which only makes the order worse. */
    size_t most = MIN(edge_count(g), NONE);
    ALLOC(&scratch, ranked, most);
    ALLOC(&scratch, pairs, most);
    for (uint32_t v = 0; v < g->n; v++)
        for (uint64_t arc = g->first[v]; arc < g->first[v + 1] && count < most; arc++) {
            uint64_t u = g->adjacent[arc], both = s->shared[arc];
            if (u < v)
                continue;
            uint64_t fraction = both * SCALE / (2 + degree(g, v) - both + degree(g, (uint32_t)u));
            uint64_t score = kind == SHARED_COUNT ? both * fraction : fraction;
            ranked[count] =
                (keyed_id){score + ((uint64_t)(!s->split[v] + !s->split[u]) << 48), count};
            pairs[count++] = key_of(v, (uint32_t)u);
        }
    TRY(sort_keyed(ranked, count));
    TRY(identity_new(&scratch, g->n, &parent));
    while (count--) {
        uint64_t pair = pairs[ranked[count].id];
        if (set_unite(parent, key_high(pair), key_low(pair)))
            PUSH(&scratch, chosen, pair);
    }
    return graph_from_pairs(owner, g->n, chosen.at, chosen.count, out);
}

cln_status forest_order(const graph *g, const common_neighbours *s, similarity kind,
                        uint32_t *order)
{
    SCRATCH(scratch);
    graph forest;
    uint32_t *downward, *size, *place;
    uint64_t *children;
    TRY(similar_forest(&scratch, g, s, kind, &forest));
    TRY(far_end_order(&scratch, &forest, &downward));
    ALLOC(&scratch, size, g->n);
    ALLOC(&scratch, children, g->n);
    ALLOC_NONE(&scratch, place, g->n);
    for (uint32_t i = g->n; i--;) {
        size[downward[i]] = 1;
        FOR_NEIGHBOURS (u, &forest, downward[i])
            size[downward[i]] += size[u]; /* still 0 for the parent */
    }
    for (uint32_t i = 0; i < g->n; i++) {
        uint32_t v = downward[i], count = 0;
        if (place[v] == NONE)
            place[v] = i;
        order[place[v]] = v;
        FOR_NEIGHBOURS (u, &forest, v)
            if (place[u] == NONE)
                children[count++] = key_of(size[u], u);
        sort_keys(children, count);
        /* The main line goes on unbroken, and other lines follow it. */
        for (uint32_t j = count;
             j > 1 && key_high(children[j - 2]) > BRANCH * (uint64_t)degree(g, v); j--)
            SWAP(uint64_t, children[j - 1], children[j - 2]);
        for (uint32_t j = 0, next = place[v] + 1; j < count; next += key_high(children[j++]))
            place[key_low(children[j])] = next;
    }
    return CLN_OK;
}
