/* Repairs that allow circles, against the definition. */
#include "engine/common/instance.h"
#include "files.h"
#include "graph/rings.h"
#include "repairs.h"
#include "verify/verify.h"

enum { MOST = 11 };

typedef struct {
    uint32_t n, present;
    bool edge[MOST][MOST];
} matrix;

static graph graph_of_matrix(arena *a, const matrix *m)
{
    key_vec pairs = {0};
    for (uint32_t v = 0; v < m->n; v++)
        for (uint32_t u = 0; u < v; u++)
            if (m->edge[u][v])
                add_pair(a, &pairs, u, v);
    return graph_of_pairs(a, m->n, &pairs);
}

static bool is_member(const graph *g, uint32_t present)
{
    for (uint32_t v = 0; v < g->n; v++) {
        uint32_t ball = present & 1U << v;
        for (int step = 0; step < 2; step++)
            for (uint32_t x = 0, before = ball; x < g->n; x++)
                FOR_NEIGHBOURS (u, g, x)
                    ball |= before >> x & 1 ? present & 1U << u : 0;
        if (!is_interval_by_definition(g, ball))
            return false;
    }
    return true;
}

/* Whether so many edits, from number `first` on, are enough. */
static bool suffices(problem p, matrix *m, uint32_t first, uint32_t edits)
{
    SCRATCH(scratch);
    if (!edits) {
        graph g = graph_of_matrix(&scratch, m);
        return is_member(&g, m->present);
    }
    for (uint32_t i = first; i < MOST * m->n; i++) {
        uint32_t u = i / MOST, v = i % MOST;
        if (v >= m->n)
            continue;
        if (p == DELETE_VERTICES ? u != v : u >= v || m->edge[u][v] != (p == DELETE_EDGES))
            continue;
        matrix edited = *m;
        edited.present &= u == v ? ~(1U << v) : ~0U;
        edited.edge[u][v] ^= u != v;
        if (suffices(p, &edited, i + 1, edits - 1))
            return true;
    }
    return false;
}

/* A hole with a few more arcs on it, some of them long, and then some errors. */
static matrix small_ring(uint64_t *seed, uint32_t errors)
{
    uint32_t hole = 5 + draw(seed, 4) % 4, circle = 4 * hole, start[MOST], length[MOST];
    matrix m = {.n = hole + draw(seed, MOST - 1 - hole)};
    m.present = (1U << m.n) - 1;
    for (uint32_t v = 0; v < m.n; v++) {
        start[v] = v < hole ? 4 * v : draw(seed, circle);
        length[v] = v < hole ? 5 : 1 + draw(seed, draw(seed, 8) ? 8 : circle);
        for (uint32_t u = 0; u < v; u++)
            m.edge[u][v] = (start[v] + circle - start[u]) % circle < length[u] ||
                           (start[u] + circle - start[v]) % circle < length[v];
    }
    while (errors--) {
        uint32_t v = 1 + draw(seed, m.n - 1);
        m.edge[draw(seed, v)][v] ^= true;
    }
    return m;
}

static void recognition_follows_the_definition(void **state)
{
    uint64_t seed = 1, wheels = 0, members = 0;
    RECOGNIZER(r);
    for (uint32_t round = 0; round < 4000; round++) {
        SCRATCH(scratch);
        matrix m = small_ring(&seed, round % 3);
        graph g = graph_of_matrix(&scratch, &m);
        witness w;
        cln_status status = recognize_rings(&r, &g, &scratch, &w);
        assert_int_equal(status, is_member(&g, m.present) ? CLN_OK : CLN_NO);
        members += status == CLN_OK;
        if (status == CLN_OK)
            continue;
        uint32_t held = 0;
        for (uint32_t i = 0; i < w.count; i++)
            held |= 1U << w.vertex[i];
        assert_false(is_member(&g, held));
        for (uint32_t i = 0; i < w.count; i++)
            assert_true(is_member(&g, held & ~(1U << w.vertex[i])));
        wheels += w.kind == WHEEL;
    }
    assert_true(wheels > 10 && members > 500);
}

/* cln_solve() fails unless the ledger of its model is just the engine's repair. */
static cln_result *solve_text(const graph *g, problem p, const char *engine_name)
{
    static const char *const fixes[] = {"outliers", "false", "missing"};
    SCRATCH(scratch);
    char_vec text = {0};
    for (uint32_t v = 0; v < g->n; v++)
        FOR_NEIGHBOURS (u, g, v)
            append_text(&scratch, &text, "c%u\tc%u\n", u, v);
    cln_options *options;
    cln_result *r;
    cln_overlaps *o = overlaps_of_text(text.at);
    assert_ok(cln_options_new(&options, NULL));
    assert_ok(cln_options_set(options, "fix", fixes[p], NULL));
    assert_ok(cln_options_set(options, "engine", engine_name, NULL));
    assert_ok(cln_options_set(options, "circular", "true", NULL));
    assert_ok(cln_solve(o, options, &r, NULL));
    tally figures;
    verdict judged;
    assert_ok(tally_result(r, &figures));
    assert_ok(verify_result(r, &figures, o, &judged));
    cln_overlaps_free(o);
    cln_options_free(options);
    return r;
}

static void optima_agree_with_brute_force(void **state)
{
    uint64_t seed = 2, repaired_circles = 0;
    for (uint32_t round = 0; round < 600; round++) {
        SCRATCH(scratch);
        problem p = round % 3;
        matrix m = small_ring(&seed, round / 3 % 3);
        graph g = graph_of_matrix(&scratch, &m);
        cln_result *r = solve_text(&g, p, round % 2 ? "fpt" : "auto");
        uint32_t cost = (uint32_t)edit_count(r);
        assert_int_equal(r->lower_bound, cost);
        assert_true(cost > 3 || suffices(p, &m, 0, cost));
        for (uint32_t fewer = 0; fewer < MIN(cost, 3); fewer++)
            assert_false(suffices(p, &m, 0, fewer));
        repaired_circles += cost && r->contigs.at[0].circular;
        cln_result_free(r);
    }
    assert_true(repaired_circles > 30);
}

static void a_long_ring_costs_only_its_errors(void **state)
{
    enum { N = 900, ERRORS = 6 };
    uint64_t seed = 3;
    for (problem p = 0; p < 3; p++) {
        SCRATCH(scratch);
        key_vec pairs = {0};
        for (uint32_t v = 0; v < N; v++) {
            bool error = v % (N / ERRORS) == 0;
            for (uint32_t u = v + 1, last = v + 6 + draw(&seed, 2); u <= last; u++)
                if (!error || p != ADD_EDGES || u != v + 2)
                    add_pair(&scratch, &pairs, v, u % N);
            if (error && p != ADD_EDGES)
                add_pair(&scratch, &pairs, v, (v + 370) % N);
        }
        graph g = graph_of_pairs(&scratch, N, &pairs);
        cln_result *r = solve_text(&g, p, "auto");
        assert_int_equal(edit_count(r), ERRORS);
        assert_int_equal(r->lower_bound, ERRORS);
        assert_int_equal(r->contigs.count, 1);
        assert_true(r->contigs.at[0].circular);
        cln_result_free(r);
    }
}

static void a_repair_without_a_proof_keeps_the_ring(void **state)
{
    enum { N = 400 };
    for (problem p = 0; p < 3; p++) {
        SCRATCH(scratch);
        RECOGNIZER(r);
        key_vec pairs = {0};
        for (uint32_t v = 0; v < N; v++)
            for (uint32_t u = v + 1; u <= v + 6; u++)
                if (v % 40 || u != v + 2)
                    add_pair(&scratch, &pairs, v, u % N);
        graph g = graph_of_pairs(&scratch, N, &pairs);
        repair found;
        solve_request request = {p, ENGINE_AUTO, NONE, .threads = 1, .circular = true, .effort = 1};
        assert_ok(solve_graph(&scratch, &g, &request, &found));
        assert_int_equal(found.nodes, 0);
        instance whole, rest;
        assert_ok(instance_whole(&scratch, &g, &whole));
        assert_ok(
            instance_edited(&r, &scratch, p, &whole, found.edits.at, found.edits.count, &rest));
        assert_ok(recognize_rings(&r, &rest.graph, NULL, NULL));
        assert_int_equal(recognize_interval(&r, &rest.graph, NULL, NULL, NULL), CLN_NO);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(recognition_follows_the_definition),
        cmocka_unit_test(optima_agree_with_brute_force),
        cmocka_unit_test(a_long_ring_costs_only_its_errors),
        cmocka_unit_test(a_repair_without_a_proof_keeps_the_ring),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
