#include "engine/exact/rules.h"
#include "engine/exact/triangulation.h"
#include "repairs.h"

/* Vertex v gets a twin, adjacent to it or not. */
static graph with_twin(arena *a, const graph *g, uint32_t v, bool adjacent)
{
    key_vec pairs = {0};
    for (uint32_t x = 0; x < g->n; x++)
        FOR_NEIGHBOURS (u, g, x) {
            add_pair(a, &pairs, u, x);
            add_pair(a, &pairs, u, x == v ? g->n : x);
        }
    add_pair(a, &pairs, v, adjacent ? g->n : v);
    return graph_of_pairs(a, g->n + 1, &pairs);
}

static graph random_small_graph(arena *a, uint64_t *seed)
{
    graph g;
    switch (draw(seed, 5)) {
    case 0:
        g = cycle_graph(a, 4 + draw(seed, 5));
        break;
    case 1:
    case 2:
        g = dagger_graph(a, 1 + draw(seed, 2), 3);
        break;
    case 3:
        g = random_chordal_graph(a, 10, seed);
        break;
    default:
        g = graph_of_bits(a, 8, draw(seed, 1U << 28));
    }
    while (g.n < 11 && draw(seed, 3)) {
        uint32_t v = draw(seed, g.n);
        g = with_twin(a, &g, v, draw(seed, 2));
        g = with_random_toggles(a, &g, draw(seed, 4) == 0, seed);
    }
    return shuffled(a, &g, seed);
}

static void engines_agree_with_brute_force(void **state)
{
    uint64_t seed = 1, uses[RULES] = {0};
    for (int round = 0; round < 1500; round++) {
        SCRATCH(scratch);
        graph g = random_small_graph(&scratch, &seed);
        solve_request request = {round % 3, round % 2 ? ENGINE_FPT : ENGINE_AUTO, NONE,
                                 .threads = 1};
        uint32_t optimum = brute_force_optimum(request.problem, &g);
        repair found;
        assert_ok(solve_graph(&scratch, &g, &request, &found));
        assert_repairs(request.problem, &g, &found.edits);
        assert_int_equal(found.edits.count, optimum);
        assert_int_equal(found.lower_bound, optimum);
        for (int r = 0; r < RULES; r++)
            uses[r] += found.uses[r];
        request.most = optimum;
        assert_ok(solve_graph(&scratch, &g, &request, &found));
        assert_int_equal(found.edits.count, optimum);
        if (request.most--)
            assert_int_equal(solve_graph(&scratch, &g, &request, &found), CLN_NO);
    }
    assert_true(uses[RULE_SMALL_WITNESS] && uses[RULE_FILL_HOLE] && uses[RULE_FRAME]);
}

/* Recognition must meet the long hole first, or the hole of 4 is branched on as a small witness. */
static void finds_a_hole_through_a_module(void **state)
{
    uint64_t seed = 4, uses = 0;
    for (int round = 0; round < 200; round++) {
        SCRATCH(scratch);
        graph g = cycle_graph(&scratch, 10);
        g = with_twin(&scratch, &g, 0, false);
        g = shuffled(&scratch, &g, &seed);
        solve_request request = {round % 2, ENGINE_FPT, NONE, .threads = 1};
        repair found;
        assert_ok(solve_graph(&scratch, &g, &request, &found));
        assert_repairs(request.problem, &g, &found.edits);
        assert_int_equal(found.edits.count, request.problem == DELETE_VERTICES ? 1 : 2);
        uses += found.uses[RULE_MODULE_HOLE];
    }
    assert_true(uses > 0);
}

/* Each dagger has all the earlier ones as its shallow terminal. */
static graph nested_daggers(arena *a, uint32_t depth)
{
    key_vec pairs = {0};
    uint32_t n = 1;
    for (; depth--; n += 8) {
        for (uint32_t v = 0; v < n + 6; v++) {
            if (v >= n)
                add_pair(a, &pairs, v, v + 1);
            if (v != n)
                add_pair(a, &pairs, v, n + 7);
        }
    }
    return graph_of_pairs(a, n, &pairs);
}

static void nodes_do_not_grow_with_the_depth_of_nesting(void **state)
{
    for (problem p = 0; p < 3; p++)
        for (uint32_t depth = 10; depth <= 40; depth *= 2) {
            SCRATCH(scratch);
            graph g = nested_daggers(&scratch, depth);
            repair found;
            solve_request request = {p, ENGINE_FPT, .most = 3, .threads = 1};
            assert_int_equal(solve_graph(&scratch, &g, &request, &found), CLN_NO);
            assert_in_range(found.nodes, 1, 7);
        }
}

static void approximation_is_minimal_and_within_eight(void **state)
{
    uint64_t seed = 2;
    for (int round = 0; round < 500; round++) {
        SCRATCH(scratch);
        graph g = random_small_graph(&scratch, &seed);
        solve_request request = {DELETE_VERTICES, ENGINE_APPROX, NONE, .threads = 1};
        repair found;
        assert_ok(solve_graph(&scratch, &g, &request, &found));
        assert_repairs(DELETE_VERTICES, &g, &found.edits);
        assert_true(found.lower_bound <= brute_force_optimum(DELETE_VERTICES, &g));
        assert_true(found.edits.count <= 8 * found.lower_bound);
        uint64_t gone = 0;
        for (size_t i = 0; i < found.edits.count; i++)
            gone |= 1ULL << key_low(found.edits.at[i]);
        for (size_t i = 0; i < found.edits.count; i++)
            assert_false(is_interval_by_definition(&g, ~gone | 1ULL << key_low(found.edits.at[i])));
    }
}

static void a_stopped_search_still_repairs(void **state)
{
    uint64_t seed = 3;
    atomic_bool stop = true;
    for (int round = 0; round < 70; round++) {
        SCRATCH(scratch);
        graph g = random_interval_graph(&scratch, 80, 6, &seed);
        g = with_random_toggles(&scratch, &g, 20, &seed);
        solve_request request = {round % 7 % 3, round % 7 / 3, NONE, .interrupt = &stop,
                                 .threads = 1};
        repair found;
        assert_ok(solve_graph(&scratch, &g, &request, &found));
        assert_repairs(request.problem, &g, &found.edits);
        assert_true(found.stopped);
        assert_in_range(found.lower_bound, 1, found.edits.count - 1);
        request.most = (uint32_t)found.lower_bound;
        assert_int_equal(solve_graph(&scratch, &g, &request, &found), CLN_UNDECIDED);
    }
}

/* No set of edits that avoids the branches may repair the witness. */
static void small_branchings_leave_no_way_out(void **state)
{
    SCRATCH(scratch);
    RECOGNIZER(r);
    graph shapes[] = {dagger_graph(&scratch, 1, 2), dagger_graph(&scratch, 2, 1),
                      dagger_graph(&scratch, 2, 2), graph_of(&scratch, "ab ac ad be cf dg"),
                      graph_of(&scratch, "ab ac ad ae af bc cd de ef dg")};
    for (size_t i = 0; i < 2 * COUNT_OF(shapes); i++) {
        const graph *g = &shapes[i / 2];
        problem p = i % 2 ? ADD_EDGES : DELETE_EDGES;
        witness w;
        branches b = {0};
        assert_int_equal(recognize(&r, g, &scratch, NULL, &w), CLN_NO);
        assert_ok(branch_on_witness(&scratch, p, &w, &b));
        assert_in_range(b.ends.count, 3, p == ADD_EDGES ? 6 : 7);
        uint64_t edges = 0, free_pairs = 0, bit = 1;
        for (uint32_t v = 0; v < g->n; v++)
            for (uint32_t u = 0; u < v; u++, bit <<= 1) {
                bool branched = false;
                for (size_t k = 0; k < b.edits.count; k++)
                    branched |= b.edits.at[k] == pair_key(u, v);
                edges |= has_edge(g, u, v) ? bit : 0;
                free_pairs |= !branched && has_edge(g, u, v) == (p == DELETE_EDGES) ? bit : 0;
            }
        for (uint64_t flip = free_pairs; flip; flip = (flip - 1) & free_pairs) {
            graph changed = graph_of_bits(&scratch, g->n, edges ^ flip);
            assert_false(is_interval_by_definition(&changed, ~0ULL));
        }
    }
}

static void fillings_are_counted_by_catalan_numbers(void **state)
{
    SCRATCH(scratch);
    uint32_t cycle[] = {0, 1, 2, 3, 4, 5, 6, 7, 8}, expected[] = {2, 5, 14, 42, 132, 429};
    for (uint32_t length = 4; length <= COUNT_OF(cycle); length++) {
        witness hole = {HOLE, length, cycle};
        triangulation t;
        uint64_t seen[512] = {0}, count = 0;
        assert_ok(first_triangulation(&scratch, &hole, &t));
        do {
            for (uint32_t i = 0; i < length - 3; i++) {
                uint32_t high = key_low(t.chords[i]);
                seen[count] |= 1ULL << (high * (high - 1) / 2 + key_high(t.chords[i]));
            }
            assert_int_equal(__builtin_popcountll(seen[count++]), length - 3);
        } while (next_triangulation(&t));
        assert_int_equal(count, expected[length - 4]);
        assert_int_equal(sort_unique_keys(seen, count), count);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(small_branchings_leave_no_way_out),
        cmocka_unit_test(fillings_are_counted_by_catalan_numbers),
        cmocka_unit_test(engines_agree_with_brute_force),
        cmocka_unit_test(finds_a_hole_through_a_module),
        cmocka_unit_test(nodes_do_not_grow_with_the_depth_of_nesting),
        cmocka_unit_test(approximation_is_minimal_and_within_eight),
        cmocka_unit_test(a_stopped_search_still_repairs),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
