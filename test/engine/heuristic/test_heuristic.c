#include "base/sets.h"
#include "engine/heuristic/heuristic.h"
#include "engine/heuristic/sift.h"
#include "engine/heuristic/sweep.h"
#include "repairs.h"

static key_vec checked_repair(arena *owner, problem p, const graph *g, bool stopped)
{
    atomic_bool stop = stopped;
    limit l = limit_new(0, &stop);
    key_vec edits = {0};
    assert_ok(heuristic_repair(owner, p, g, &l, &edits));
    assert_repairs(p, g, &edits);
    for (size_t i = 1; i < edits.count; i++)
        assert_true(edits.at[i - 1] < edits.at[i]);
    return edits;
}

static graph noisy_graph(arena *owner, uint64_t *seed)
{
    uint32_t n = 4 + draw(seed, 120);
    graph g = random_interval_graph(owner, n, 1 + draw(seed, 20), seed);
    return with_random_toggles(owner, &g, draw(seed, 2 * n), seed);
}

static void repairs_are_valid_and_repeatable(void **state)
{
    uint64_t seed = 1;
    for (int round = 0; round < 300; round++) {
        SCRATCH(scratch);
        graph g = noisy_graph(&scratch, &seed);
        key_vec first = checked_repair(&scratch, round % 3, &g, false);
        key_vec again = checked_repair(&scratch, round % 3, &g, false);
        assert_int_equal(first.count, again.count);
        for (size_t i = 0; i < first.count; i++)
            assert_int_equal(first.at[i], again.at[i]);
        checked_repair(&scratch, round % 3, &g, true);
    }
}

static void interval_graphs_need_no_edit(void **state)
{
    uint64_t seed = 2;
    for (uint32_t n = 1; n < 100; n++) {
        SCRATCH(scratch);
        graph g = random_interval_graph(&scratch, n, 9, &seed);
        assert_int_equal(checked_repair(&scratch, n % 3, &g, n % 2).count, 0);
    }
}

static void a_long_hole_gets_its_minimum(void **state)
{
    SCRATCH(scratch);
    uint64_t seed = 3;
    graph g = cycle_graph(&scratch, 200);
    g = shuffled(&scratch, &g, &seed);
    assert_int_equal(checked_repair(&scratch, DELETE_VERTICES, &g, false).count, 1);
    assert_int_equal(checked_repair(&scratch, DELETE_EDGES, &g, false).count, 1);
    assert_int_equal(checked_repair(&scratch, ADD_EDGES, &g, false).count, 197);
}

static void stray_edges_cost_about_one_edit_each(void **state)
{
    SCRATCH(scratch);
    uint64_t seed = 4;
    graph g = random_interval_graph(&scratch, 2000, 40, &seed);
    g = with_random_toggles(&scratch, &g, 40, &seed);
    g = shuffled(&scratch, &g, &seed);
    assert_in_range(checked_repair(&scratch, DELETE_VERTICES, &g, false).count, 1, 50);
    assert_in_range(checked_repair(&scratch, DELETE_EDGES, &g, false).count, 1, 80);
}

static void sifting_never_makes_an_order_worse(void **state)
{
    uint64_t seed = 5, saved = 0, before, after;
    limit l = limit_new(0, NULL);
    for (int round = 0; round < 200; round++) {
        SCRATCH(scratch);
        problem p = round % 2 ? ADD_EDGES : DELETE_EDGES;
        graph g = noisy_graph(&scratch, &seed);
        uint32_t *order;
        assert_ok(far_end_order(&scratch, &g, &order));
        assert_ok(repair_along(NULL, p, &g, order, &before, NULL));
        assert_ok(sift_order(p, &g, &l, order));
        assert_ok(repair_along(NULL, p, &g, order, &after, NULL));
        assert_true(after <= before);
        saved += before - after;
    }
    assert_true(saved > 0);
}

static void approximation_puts_back_all_that_fits_in_long_graphs(void **state)
{
    uint64_t seed = 6;
    RECOGNIZER(r);
    for (int round = 0; round < 60; round++) {
        SCRATCH(scratch);
        graph g = noisy_graph(&scratch, &seed);
        solve_request request = {DELETE_VERTICES, ENGINE_APPROX, NONE, .threads = 1};
        repair found;
        instance whole = {g}, rest;
        uint32_t *label;
        assert_ok(identity_new(&scratch, g.n, &label));
        whole.label = label;
        assert_ok(solve_graph(&scratch, &g, &request, &found));
        assert_repairs(DELETE_VERTICES, &g, &found.edits);
        assert_true(found.edits.count <= 8 * found.lower_bound);
        assert_true(found.lower_bound <=
                    checked_repair(&scratch, DELETE_VERTICES, &g, false).count);
        for (size_t i = 0; i < found.edits.count; i++) {
            SWAP(uint64_t, found.edits.at[0], found.edits.at[i]);
            assert_ok(instance_edited(&r, &scratch, DELETE_VERTICES, &whole, found.edits.at + 1,
                                      found.edits.count - 1, &rest));
            assert_int_equal(recognize(&r, &rest.graph, NULL, NULL, NULL), CLN_NO);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(repairs_are_valid_and_repeatable),
        cmocka_unit_test(interval_graphs_need_no_edit),
        cmocka_unit_test(a_long_hole_gets_its_minimum),
        cmocka_unit_test(stray_edges_cost_about_one_edit_each),
        cmocka_unit_test(sifting_never_makes_an_order_worse),
        cmocka_unit_test(approximation_puts_back_all_that_fits_in_long_graphs),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
