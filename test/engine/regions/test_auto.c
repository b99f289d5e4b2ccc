#include "engine/common/lists.h"
#include "engine/exact/packing.h"
#include "engine/regions/conflicts.h"
#include "engine/regions/cover.h"
#include "repairs.h"

/* Each vertex meets the next `depth` / 2 to 3 `depth` / 2, round the end if it is a ring. */
static key_vec band(arena *a, uint32_t n, uint32_t depth, bool ring, uint64_t *seed)
{
    key_vec pairs = {0};
    for (uint32_t v = 0; v < n; v++)
        for (uint32_t u = v + depth / 2 + draw(seed, depth + 1); u > v; u--)
            if (u < n || ring)
                add_pair(a, &pairs, v, u % n);
    return pairs;
}

/* On a line, `errors` edits of the problem's kind repair it. */
static graph with_errors(arena *a, problem p, uint32_t n, key_vec pairs, uint32_t errors,
                         uint64_t *seed)
{
    uint32_t clones = n;
    for (uint32_t i = 0; i < errors; i++) {
        uint32_t u = draw(seed, clones - 8), v = draw(seed, clones - 8);
        if (p == ADD_EDGES) {
            size_t lost = draw(seed, (uint32_t)pairs.count);
            pairs.at[lost] = pairs.at[--pairs.count];
        } else if (p == DELETE_EDGES) {
            add_pair(a, &pairs, u, u == v ? v + 1 : v);
        } else {
            for (uint32_t along = 0; along < 4; along++) {
                add_pair(a, &pairs, n, u + along);
                add_pair(a, &pairs, n, v + along);
            }
            n++;
        }
    }
    graph g = graph_of_pairs(a, n, &pairs);
    return shuffled(a, &g, seed);
}

static graph planted_graph(arena *a, problem p, uint32_t n, uint32_t errors, uint64_t *seed)
{
    return with_errors(a, p, n, band(a, n, 4 + draw(seed, 8), false, seed), errors, seed);
}

static repair solved(arena *a, const graph *g, solve_request request)
{
    repair found;
    assert_ok(solve_graph(a, g, &request, &found));
    assert_repairs(request.problem, g, &found.edits);
    assert_true(found.lower_bound <= found.edits.count);
    return found;
}

static uint32_t proven_minimum(arena *a, problem p, engine e, const graph *g)
{
    repair found = solved(a, g, (solve_request){p, e, NONE, .threads = 2});
    assert_int_equal(found.lower_bound, found.edits.count);
    return (uint32_t)found.edits.count;
}

static graph tangled_graph(arena *a, uint64_t *seed)
{
    graph g = random_interval_graph(a, 11, 5, seed);
    return with_random_toggles(a, &g, 2 + draw(seed, 10), seed);
}

/* solve_graph() would make one region of so small a graph; here they are found and merged. */
static void regions_agree_with_brute_force(void **state)
{
    uint64_t seed = 1, merges = 0;
    for (int round = 0; round < 600; round++) {
        SCRATCH(scratch);
        CONFLICTS(c);
        problem p = round % 3;
        graph g = tangled_graph(&scratch, &seed);
        limit l = limit_new(0, NULL);
        key_vec edits = {0};
        assert_ok(conflicts_init(&c, p, false, &g, 1));
        assert_ok(resolve_conflicts(&c, &l, UINT64_MAX));
        assert_ok(list_region_edits(&c, &scratch, &edits));
        sort_keys(edits.at, edits.count);
        assert_repairs(p, &g, &edits);
        assert_int_equal(edits.count, brute_force_optimum(p, &g));
        assert_int_equal(c.bound, edits.count);
        for (size_t i = 0; i < c.regions.count; i++)
            merges += c.regions.at[i].state == REGION_MERGED;
    }
    assert_true(merges > 0);
}

static void packings_never_exceed_the_minimum(void **state)
{
    uint64_t seed = 2, tight_holes = 0, tight_witnesses = 0;
    RECOGNIZER(r);
    for (int round = 0; round < 600; round++) {
        SCRATCH(scratch);
        problem p = round % 3;
        graph g = tangled_graph(&scratch, &seed);
        uint32_t optimum = brute_force_optimum(p, &g);
        limit l = limit_new(0, NULL);
        key_vec holes = {0};
        assert_ok(pack_holes(&scratch, p, &g, &l, &holes));
        assert_true(holes.count <= optimum);
        assert_ok(pack_witnesses(&r, p, &g, optimum, &l));
        if (optimum > 1) {
            tight_holes += holes.count == optimum;
            tight_witnesses += pack_witnesses(&r, p, &g, optimum - 1, &l) == CLN_NO;
        }
    }
    assert_true(tight_holes > 0 && tight_witnesses > 0);
}

static void the_fractional_packing_agrees_with_brute_force(void **state)
{
    uint64_t seed = 9, branched = 0;
    for (int round = 0; round < 400; round++) {
        SCRATCH(scratch);
        SEARCH(s, DELETE_VERTICES, .limit = limit_new(0, NULL));
        graph g = random_interval_graph(&scratch, 14, 5, &seed), core;
        g = with_random_toggles(&scratch, &g, 4 + draw(&seed, 30), &seed);
        instance whole;
        cover found = {0};
        key_vec edits = {0};
        assert_ok(instance_whole(&scratch, &g, &whole));
        assert_ok(cover_witnesses(&s, &scratch, &whole, &found));
        for (size_t i = 0; i < found.deleted.count; i++)
            assert_ok(append_edits(&scratch, &edits,
                                   &(key_vec){&(uint64_t){vertex_edit(found.deleted.at[i])}, 1}));
        assert_repairs(DELETE_VERTICES, &g, &edits);
        assert_int_equal(edits.count, brute_force_optimum(DELETE_VERTICES, &g));
        assert_ok(
            induce(&s.recognizer, &scratch, &g, found.core.at, (uint32_t)found.core.count, &core));
        assert_int_equal(found.bound, brute_force_optimum(DELETE_VERTICES, &core));
        branched += s.nodes > 1;
    }
    assert_true(branched > 20);
}

static void agrees_with_fpt_on_lines_and_rings(void **state)
{
    uint64_t seed = 3;
    for (int round = 0; round < 150; round++) {
        SCRATCH(scratch);
        problem p = round % 3;
        bool ring = p != ADD_EDGES && round % 2;
        uint32_t n = 40 + draw(&seed, 60);
        graph g = with_errors(&scratch, p, n, band(&scratch, n, ring ? 2 : 4, ring, &seed),
                              ring ? 1 : 3, &seed);
        assert_int_equal(proven_minimum(&scratch, p, ENGINE_AUTO, &g),
                         proven_minimum(&scratch, p, ENGINE_FPT, &g));
    }
}

static void cuts_a_thick_ring_by_the_ring_rule(void **state)
{
    uint64_t seed = 4;
    for (int round = 0; round < 2; round++) {
        SCRATCH(scratch);
        key_vec pairs = band(&scratch, 600, 8, true, &seed);
        graph g = graph_of_pairs(&scratch, 600, &pairs);
        repair found =
            solved(&scratch, &g, (solve_request){round, ENGINE_AUTO, NONE, .threads = 1});
        assert_int_equal(found.lower_bound, proven_minimum(&scratch, round, ENGINE_FPT, &g));
        assert_int_equal(found.edits.count, found.lower_bound);
        assert_true(found.uses[RULE_RING_CUT] > 0);
    }
}

static void proves_many_planted_errors(void **state)
{
    uint64_t seed = 5;
    for (int round = 0; round < 6; round++) {
        SCRATCH(scratch);
        problem p = round % 3;
        graph g = planted_graph(&scratch, p, 4000, 60, &seed);
        uint32_t minimum = proven_minimum(&scratch, p, ENGINE_AUTO, &g);
        assert_in_range(minimum, 25, 60);
        /* A decision is not cut short by the effort. */
        solve_request request = {p, ENGINE_AUTO, minimum, .threads = 2, .effort = 100000};
        repair found = solved(&scratch, &g, request);
        assert_int_equal(found.edits.count, minimum);
        request.most--;
        assert_int_equal(solve_graph(&scratch, &g, &request, &found), CLN_NO);
    }
}

static void bounds_hold_at_any_effort(void **state)
{
    uint64_t seed = 6, unproven = 0;
    for (int round = 0; round < 6; round++) {
        SCRATCH(scratch);
        problem p = round % 3;
        graph g = planted_graph(&scratch, p, 300, 10, &seed);
        uint32_t minimum = proven_minimum(&scratch, p, ENGINE_AUTO, &g);
        solve_request request = {p, ENGINE_AUTO, NONE, .threads = 2};
        for (request.effort = 1; request.effort < 1000000; request.effort *= 7) {
            repair found = solved(&scratch, &g, request);
            assert_in_range(minimum, found.lower_bound, found.edits.count);
            assert_false(found.stopped);
            unproven += found.lower_bound < minimum;
        }
        /* A time limit lets it go on past its effort. */
        request = (solve_request){p, ENGINE_AUTO, NONE, 3600, .threads = 2, .effort = 1000};
        assert_int_equal(solved(&scratch, &g, request).lower_bound, minimum);
    }
    assert_true(unproven > 0);
}

static void unsolved_regions_still_get_the_bound_of_approx(void **state)
{
    SCRATCH(scratch);
    uint64_t seed = 9;
    graph g = planted_graph(&scratch, DELETE_VERTICES, 400, 60, &seed);
    solve_request request = {DELETE_VERTICES, ENGINE_APPROX, NONE, .threads = 1, .effort = 1};
    uint64_t least = solved(&scratch, &g, request).lower_bound;
    assert_in_range(least, 20, 60);
    request.engine = ENGINE_AUTO;
    assert_in_range(solved(&scratch, &g, request).lower_bound, least, 60);
}

static void threads_do_not_change_the_result(void **state)
{
    uint64_t seed = 7;
    for (int round = 0; round < 6; round++) {
        SCRATCH(scratch);
        graph g = planted_graph(&scratch, round % 3, 800, round < 3 ? 20 : 200, &seed);
        solve_request request = {round % 3, ENGINE_AUTO, NONE, .threads = 1, .effort = 3000000};
        repair alone = solved(&scratch, &g, request);
        request.threads = 4;
        repair shared = solved(&scratch, &g, request);
        assert_int_equal(alone.lower_bound, shared.lower_bound);
        assert_int_equal(alone.nodes, shared.nodes);
        assert_int_equal(alone.edits.count, shared.edits.count);
        assert_memory_equal(alone.edits.at, shared.edits.at, alone.edits.count * sizeof(uint64_t));
    }
}

static void a_universal_vertex_changes_nothing(void **state)
{
    uint64_t seed = 8;
    for (int round = 0; round < 3; round++) {
        SCRATCH(scratch);
        graph g = planted_graph(&scratch, round, 500, 10, &seed);
        key_vec pairs = {0};
        for (uint32_t v = 0; v < g.n; v++) {
            add_pair(&scratch, &pairs, v, g.n);
            FOR_NEIGHBOURS (u, &g, v)
                add_pair(&scratch, &pairs, u, v);
        }
        graph with_hub = graph_of_pairs(&scratch, g.n + 1, &pairs);
        assert_int_equal(proven_minimum(&scratch, round, ENGINE_AUTO, &with_hub),
                         proven_minimum(&scratch, round, ENGINE_AUTO, &g));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(regions_agree_with_brute_force),
        cmocka_unit_test(packings_never_exceed_the_minimum),
        cmocka_unit_test(the_fractional_packing_agrees_with_brute_force),
        cmocka_unit_test(agrees_with_fpt_on_lines_and_rings),
        cmocka_unit_test(cuts_a_thick_ring_by_the_ring_rule),
        cmocka_unit_test(proves_many_planted_errors),
        cmocka_unit_test(bounds_hold_at_any_effort),
        cmocka_unit_test(unsolved_regions_still_get_the_bound_of_approx),
        cmocka_unit_test(threads_do_not_change_the_result),
        cmocka_unit_test(a_universal_vertex_changes_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
