#include "support.h"

#include "graph/decompose/modules.h"

enum { SMALL = 10 }; /* every subset of so many vertices can be tried */

static bool is_module(const uint32_t *row, uint32_t n, uint32_t set)
{
    for (uint32_t v = 0; v < n; v++)
        if (!(set >> v & 1) && (row[v] & set) && (row[v] & set) != set)
            return false;
    return true;
}

/* Labels each vertex with the largest proper module that holds it and overlaps no other module. */
static void strong_modules_by_definition(const graph *g, uint32_t *label)
{
    uint32_t row[SMALL] = {0}, modules[1 << SMALL], count = 0;
    for (uint32_t v = 0; v < g->n; v++)
        FOR_NEIGHBOURS (u, g, v)
            row[v] |= 1U << u;
    for (uint32_t set = 1; set + 1 < 1U << g->n; set++)
        if (is_module(row, g->n, set))
            modules[count++] = set;
    for (uint32_t i = 0; i < count; i++) {
        bool strong = true;
        for (uint32_t j = 0; j < count && strong; j++) {
            uint32_t shared = modules[i] & modules[j];
            strong = !shared || shared == modules[i] || shared == modules[j];
        }
        for (uint32_t v = 0; strong && v < g->n; v++)
            if (modules[i] >> v & 1)
                label[v] = modules[i]; /* supersets come later */
    }
}

static void assert_non_edges(const graph *g, const partition *modules)
{
    for (uint32_t module = 0; module < modules->count; module++) {
        uint64_t size = group_size(modules, module), arcs = 0;
        for (uint32_t i = 0; i < size; i++)
            FOR_NEIGHBOURS (u, g, group_members(modules, module)[i])
                arcs += modules->group_of[u] == module;
        uint32_t pair[2];
        bool found = find_non_edge(g, group_members(modules, module), (uint32_t)size, pair);
        assert_int_equal(found, arcs < size * (size - 1));
        if (!found)
            continue;
        assert_true(pair[0] != pair[1] && !has_edge(g, pair[0], pair[1]));
        assert_true(modules->group_of[pair[0]] == module && modules->group_of[pair[1]] == module);
    }
}

static void assert_quotient(const graph *g, const modular_split *split)
{
    const partition *modules = &split->modules;
    uint64_t arcs = 0, complete = (uint64_t)modules->count * (modules->count - 1);
    for (uint32_t a = 0; a < modules->count; a++)
        FOR_NEIGHBOURS (u, g, *group_members(modules, a)) {
            uint32_t b = modules->group_of[u];
            if (b == a || u != *group_members(modules, b))
                continue;
            arcs++;
            assert_true(split->kind != QUOTIENT_PRIME || has_edge(&split->quotient, a, b));
        }
    assert_int_equal(split->kind == QUOTIENT_EDGELESS, arcs == 0);
    assert_int_equal(split->kind == QUOTIENT_CLIQUE, arcs == complete);
    if (split->kind == QUOTIENT_PRIME) {
        assert_int_equal(split->quotient.n, modules->count);
        assert_int_equal(2 * edge_count(&split->quotient), arcs);
    }
}

/* The modules must be the classes of `label`. Returns whether the graph itself is prime. */
static bool assert_split(const graph *g, const uint32_t *label, uint32_t limit)
{
    SCRATCH(scratch);
    partition expected;
    modular_split split;
    assert_ok(partition_by(&scratch, label, g->n, limit, &expected));
    assert_ok(split_modules(&scratch, g, &split));
    assert_int_equal(split.modules.count, expected.count);
    assert_memory_equal(split.modules.group_of, expected.group_of, g->n * sizeof(uint32_t));
    assert_quotient(g, &split);
    assert_non_edges(g, &split.modules);
    return split.kind == QUOTIENT_PRIME && split.modules.count == g->n;
}

static bool assert_split_by_definition(const graph *g)
{
    uint32_t label[SMALL];
    strong_modules_by_definition(g, label);
    return assert_split(g, label, 1U << g->n);
}

static graph random_graph(arena *owner, uint32_t n, uint64_t *seed)
{
    key_vec pairs = {0};
    uint32_t density = draw(seed, 11);
    for (uint32_t a = 0; a < n; a++)
        for (uint32_t b = 0; b < a; b++)
            if (draw(seed, 10) < density)
                add_pair(owner, &pairs, a, b);
    return graph_of_pairs(owner, n, &pairs);
}

/* Replaces each vertex of `outer` by a random graph. The n new vertices come in random order, and
 * `label` gets the vertex of `outer` that each came from. */
static graph substitute(arena *owner, const graph *outer, uint32_t n, uint32_t *label,
                        uint64_t *seed)
{
    for (uint32_t v = 0; v < n; v++) {
        uint32_t other = draw(seed, v + 1);
        label[v] = v < outer->n ? v : draw(seed, 1 + draw(seed, outer->n));
        SWAP(uint32_t, label[v], label[other]);
    }
    graph inner = random_graph(owner, n, seed);
    key_vec pairs = {0};
    for (uint32_t a = 0; a < n; a++)
        for (uint32_t b = 0; b < a; b++)
            if (label[a] == label[b] ? has_edge(&inner, a, b) : has_edge(outer, label[a], label[b]))
                add_pair(owner, &pairs, a, b);
    return graph_of_pairs(owner, n, &pairs);
}

static void agrees_with_the_definition_on_every_small_graph(void **state)
{
    for (uint32_t n = 2; n <= 6; n++) {
        uint32_t prime = 0;
        for (uint64_t bits = 0; bits < 1ULL << (n * (n - 1) / 2); bits++) {
            SCRATCH(scratch);
            graph g = graph_of_bits(&scratch, n, bits);
            prime += assert_split_by_definition(&g);
        }
        /* The path of four; then the path, the house, the bull and the hole of five. */
        if (n == 4 || n == 5)
            assert_int_equal(prime, n == 4 ? 12 : 60 + 60 + 60 + 12);
    }
}

static void agrees_with_the_definition_on_nested_modules(void **state)
{
    uint64_t seed = 1;
    for (int round = 0; round < 10000; round++) {
        SCRATCH(scratch);
        uint32_t label[SMALL];
        graph g = random_graph(&scratch, 4 + draw(&seed, 4), &seed);
        while (g.n < SMALL) {
            g = substitute(&scratch, &g, g.n + 1 + draw(&seed, SMALL - g.n), label, &seed);
            assert_split_by_definition(&g);
        }
    }
}

static graph complement(arena *owner, const graph *g)
{
    key_vec pairs = {0};
    for (uint32_t a = 0; a < g->n; a++)
        for (uint32_t b = 0; b < a; b++)
            if (!has_edge(g, a, b))
                add_pair(owner, &pairs, a, b);
    return graph_of_pairs(owner, g->n, &pairs);
}

/* Whether the least module of every pair of vertices is the whole graph. */
static bool is_prime_by_closure(const graph *g)
{
    for (uint32_t a = 0; a < g->n; a++)
        for (uint32_t b = 0; b < a; b++) {
            uint32_t member[64] = {a, b}, count = 2;
            uint64_t inside = 1ULL << a | 1ULL << b;
            for (uint32_t i = 1; i < count; i++)
                for (uint32_t u = 0; u < g->n; u++)
                    if (!(inside >> u & 1) && has_edge(g, u, a) != has_edge(g, u, member[i])) {
                        inside |= 1ULL << u;
                        member[count++] = u;
                    }
            if (count < g->n)
                return false;
        }
    return true;
}

static void recovers_the_graphs_put_into_a_prime_one(void **state)
{
    uint64_t seed = 2;
    for (int round = 0; round < 1000;) {
        SCRATCH(scratch);
        uint32_t size = 5 + draw(&seed, 20), label[128];
        graph outer = cycle_graph(&scratch, size);
        outer = with_random_toggles(&scratch, &outer, draw(&seed, 2 * size), &seed);
        if (!is_prime_by_closure(&outer))
            continue;
        if (round++ % 2)
            outer = complement(&scratch, &outer);
        graph g = substitute(&scratch, &outer, size + draw(&seed, 100), label, &seed);
        assert_split(&g, label, size);
    }
}

static void splits_a_long_path_of_twins(void **state)
{
    SCRATCH(scratch);
    enum { N = 400000 };
    uint32_t *label = must_alloc(&scratch, N, sizeof *label);
    key_vec pairs = {0};
    for (uint32_t v = 0; v < N; v++) {
        label[v] = v / 2;
        for (uint32_t u = v < 2 ? 0 : v / 2 * 2 - 2; u < v; u++)
            add_pair(&scratch, &pairs, u, v);
    }
    graph g = graph_of_pairs(&scratch, N, &pairs);
    assert_split(&g, label, N);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(agrees_with_the_definition_on_every_small_graph),
        cmocka_unit_test(agrees_with_the_definition_on_nested_modules),
        cmocka_unit_test(recovers_the_graphs_put_into_a_prime_one),
        cmocka_unit_test(splits_a_long_path_of_twins),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
