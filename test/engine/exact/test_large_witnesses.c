/* The rules for large witnesses and long holes, against a search that has no such rules. */
#include "repairs.h"
#include "tracks.h"

#ifndef ROUNDS
#define ROUNDS 120
#endif

/* Adds the pairs between a vertex and those of a path that are not edges yet. */
static void add_non_edges(arena *a, const graph *g, uint32_t v, const uint32_t *path,
                          uint32_t count, key_vec *edits)
{
    for (uint32_t i = 0; i < count; i++)
        if (!has_edge(g, v, path[i]))
            add_pair(a, edits, v, path[i]);
}

/* Edits of which every repair has one. In a supergraph, some terminal of an asteroidal triple meets
 * the path between the other two. */
static key_vec ways_out(arena *a, problem p, const graph *g, const witness *w)
{
    key_vec edits = {0};
    const uint32_t *v = w->vertex, n = w->count;
    if (p == DELETE_VERTICES) {
        edits.at = must_alloc(a, n, sizeof *edits.at);
        for (; edits.count < n; edits.count++)
            edits.at[edits.count] = vertex_edit(v[edits.count]);
    } else if (p == ADD_EDGES && is_large(w)) {
        uint32_t l = w->kind == DAGGER ? 2 : 3;
        add_non_edges(a, g, v[0], v + l, n - l, &edits);
        add_non_edges(a, g, v[l], (uint32_t[]){v[l - 1], v[n - 2], v[n - 1]}, 3, &edits);
        add_non_edges(a, g, v[n - 1], (uint32_t[]){v[1], v[l + 1]}, 2, &edits);
    } else {
        for (uint32_t i = 0; i < n; i++)
            for (uint32_t j = 0; j < i; j++)
                if (has_edge(g, v[i], v[j]) == (p == DELETE_EDGES))
                    add_pair(a, &edits, v[i], v[j]);
    }
    return edits;
}

/* A deleted vertex stays behind without edges. */
static graph edited(arena *a, const graph *g, uint64_t edit)
{
    key_vec pairs = {0};
    add_pair(a, &pairs, key_high(edit), key_low(edit));
    if (!pairs.count)
        FOR_NEIGHBOURS (u, g, key_low(edit))
            add_pair(a, &pairs, u, key_low(edit));
    graph out;
    assert_ok(graph_toggle(a, g, pairs.at, pairs.count, &out));
    return out;
}

/* `barred` flags, by pair, the edits that have failed in an earlier branch. */
static bool plain_search(recognizer *r, problem p, const graph *g, uint32_t budget, bool *barred)
{
    SCRATCH(scratch);
    witness w;
    if (recognize(r, g, &scratch, NULL, budget ? &w : NULL) == CLN_OK)
        return true;
    if (!budget || (p == ADD_EDGES && w.kind == HOLE && w.count - 3 > budget))
        return false;
    key_vec edits = ways_out(&scratch, p, g, &w);
    size_t *failed = must_alloc(&scratch, edits.count, sizeof *failed), count = 0;
    bool found = false;
    for (size_t i = 0; i < edits.count && !found; i++) {
        size_t pair = (size_t)key_high(edits.at[i]) * g->n + key_low(edits.at[i]);
        if (barred[pair])
            continue;
        SCRATCH(branch);
        graph next = edited(&branch, g, edits.at[i]);
        found = plain_search(r, p, &next, budget - 1, barred);
        barred[failed[count++] = pair] = true;
    }
    while (count)
        barred[failed[--count]] = false;
    return found;
}

static bool plain_decision(problem p, const graph *g, uint32_t budget)
{
    SCRATCH(scratch);
    RECOGNIZER(r);
    return plain_search(&r, p, g, budget, must_alloc(&scratch, (size_t)g->n * g->n, 1));
}

static cln_status solve_within(arena *a, problem p, const graph *g, uint32_t most, repair *out)
{
    solve_request request = {.problem = p, .engine = ENGINE_FPT, .most = most, .threads = 1};
    return solve_graph(a, g, &request, out);
}

/* A yes is checked by its repair, and the last no by the plain search. Returns the optimum, or
 * most + 1 if it is larger. */
static uint32_t check_optimum(problem p, const graph *g, uint32_t most, uint64_t uses[RULES])
{
    SCRATCH(scratch);
    uint32_t k = 0;
    for (; k <= most; k++) {
        repair found;
        cln_status status = solve_within(&scratch, p, g, k, &found);
        for (int i = 0; i < RULES; i++)
            uses[i] += found.uses[i];
        if (status == CLN_NO)
            continue;
        assert_ok(status);
        assert_int_equal(found.edits.count, k);
        assert_repairs(p, g, &found.edits);
        break;
    }
    assert_false(k && plain_decision(p, g, k - 1));
    return k;
}

static graph random_case(arena *a, bool ring, uint64_t *seed)
{
    track_plan plan = {.length = 40 + draw(seed, 10), .ring = ring};
    plan.reach = 1 + draw(seed, 2);
    plan.terminals = ring ? draw(seed, 3) : 1 + draw(seed, 4) / 2;
    plan.clutter = draw(seed, 8);
    plan.twins = 1 + draw(seed, 3);
    return random_track_graph(a, plan, seed);
}

static void check_random_cases(problem p, bool ring, uint64_t uses[RULES])
{
    uint64_t seed = 1 + 2 * (uint64_t)p + ring;
    uint32_t repaired = 0;
    for (uint32_t round = 0; round < ROUNDS; round++) {
        SCRATCH(scratch);
        graph g = random_case(&scratch, ring, &seed);
        uint32_t most = round % 30 ? 2 : 3;
        repaired += check_optimum(p, &g, most, uses) <= most;
    }
    assert_true(repaired >= ROUNDS / 8);
}

static void vertex_deletion_is_exact(void **state)
{
    uint64_t uses[RULES] = {0};
    check_random_cases(DELETE_VERTICES, false, uses);
    check_random_cases(DELETE_VERTICES, true, uses);
    assert_true(uses[RULE_FRAME] && uses[RULE_RING_CUT]);
}

static void edge_deletion_is_exact(void **state)
{
    uint64_t uses[RULES] = {0};
    check_random_cases(DELETE_EDGES, false, uses);
    check_random_cases(DELETE_EDGES, true, uses);
    assert_true(uses[RULE_SHORT_BASE] && uses[RULE_LONG_BASE] && uses[RULE_RING_CUT]);
}

static void completion_is_exact(void **state)
{
    uint64_t uses[RULES] = {0};
    check_random_cases(ADD_EDGES, false, uses);
    assert_true(uses[RULE_FRAME]);
}

/* Points on a circle of 64 that meet within a distance of 12: every fourth, and all from `dense`
 * on. */
static graph thick_ring(arena *a, uint32_t dense)
{
    uint32_t point[64], n = 0;
    key_vec pairs = {0};
    for (uint32_t at = 0; at < 64; at += at < dense ? 4 : 1)
        point[n++] = at;
    for (uint32_t v = 0; v < n; v++)
        for (uint32_t u = 0; u < v; u++)
            if (point[v] - point[u] <= 12 || point[v] - point[u] >= 64 - 12)
                add_pair(a, &pairs, u, v);
    return graph_of_pairs(a, n, &pairs);
}

/* Every fourth point gives the cube of a cycle of 16. Only five of its cliques of three are
 * disjoint, and its lightest cut has 1 + 2 + 3 edges. The larger ring contains it, and adds no edge
 * to the cut between the points 8 and 12, so its optimum is the same. */
static void a_thick_ring_is_too_short_to_cut(void **state)
{
    SCRATCH(scratch);
    graph cube = thick_ring(&scratch, 64), large = thick_ring(&scratch, 20);
    uint64_t uses[RULES] = {0};
    assert_int_equal(check_optimum(DELETE_EDGES, &cube, 6, uses), 6);
    assert_true(uses[RULE_SHORT_RING]);

    repair found;
    assert_int_equal(large.n, 49);
    assert_ok(solve_within(&scratch, DELETE_EDGES, &large, NONE, &found));
    assert_int_equal(found.edits.count, 6);
    assert_int_equal(found.lower_bound, 6);
    assert_repairs(DELETE_EDGES, &large, &found.edits);
    assert_true(found.uses[RULE_SHORT_RING]);
}

/* Every vertex is four twins but for a single and a pair in the middle. The smallest repair
 * works on these, as far from the frame as can be. */
static graph with_a_waist(arena *a, graph g)
{
    uint32_t *copies = must_alloc(a, g.n, sizeof *copies);
    for (uint32_t v = 0; v < g.n; v++)
        copies[v] = v == g.n / 2 ? 1 : v == g.n / 2 + 1 ? 2 : 4;
    return with_twins(a, &g, copies, NULL);
}

static uint64_t nodes_to_solve(problem p, uint32_t centres, uint32_t length)
{
    static const uint32_t optimum[] = {[DELETE_VERTICES] = 1, [DELETE_EDGES] = 2, [ADD_EDGES] = 4};
    SCRATCH(scratch);
    graph g = with_a_waist(&scratch, centres ? dagger_graph(&scratch, centres, length)
                                             : cycle_graph(&scratch, length));
    repair found;
    assert_ok(solve_within(&scratch, p, &g, NONE, &found));
    assert_int_equal(found.edits.count, optimum[p]);
    assert_repairs(p, &g, &found.edits);
    assert_true(found.nodes > 0);
    return found.nodes;
}

static void nodes_do_not_grow_with_length(void **state)
{
    for (problem p = DELETE_VERTICES; p <= ADD_EDGES; p++)
        for (uint32_t centres = p == ADD_EDGES; centres <= 2; centres++)
            assert_int_equal(nodes_to_solve(p, centres, 2000), nodes_to_solve(p, centres, 40));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(vertex_deletion_is_exact),
        cmocka_unit_test(edge_deletion_is_exact),
        cmocka_unit_test(completion_is_exact),
        cmocka_unit_test(a_thick_ring_is_too_short_to_cut),
        cmocka_unit_test(nodes_do_not_grow_with_length),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
