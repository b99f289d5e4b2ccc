#include "decompositions.h"
#include "planted.h"

static cln_result *order_graph(arena *memory, const graph *g, const char *linear)
{
    char_vec text = {0};
    for (uint32_t v = 0; v < g->n; v++) {
        append_text(memory, &text, "c%u\n", v);
        FOR_NEIGHBOURS (u, g, v)
            if (u > v)
                append_text(memory, &text, "c%u\tc%u\n", v, u);
    }
    return order_text(text.at, "linear", linear, NULL);
}

static void interval_graphs_get_no_edit(void **state)
{
    uint64_t seed = 1;
    for (int round = 0; round < 100; round++) {
        SCRATCH(memory);
        graph g = random_interval_graph(&memory, 1 + draw(&seed, 80), 1 + draw(&seed, 30), &seed);
        if (!g.first[g.n])
            continue;
        cln_result *r = order_graph(&memory, &g, "false");
        assert_int_equal(edit_count(r), 0);
        cln_result_free(r);
    }
}

static void circles_get_no_edit(void **state)
{
    uint64_t seed = 2;
    for (int round = 0; round < 200; round++) {
        SCRATCH(memory);
        uint32_t size = 6 + draw(&seed, 40), extra = size < 12 ? 0 : draw(&seed, 80);
        graph g = random_ring_graph(&memory, size, extra, 1 + size / 12, &seed);
        g = shuffled(&memory, &g, &seed);
        cln_result *r = order_graph(&memory, &g, "false");
        assert_int_equal(edit_count(r), 0);
        assert_int_equal(r->contigs.count, 1);
        assert_true(r->contigs.at[0].circular);
        cln_result_free(r);
    }
}

/* order_text() verifies each result. */
static void any_graph_gets_a_full_account(void **state)
{
    uint64_t seed = 3;
    for (int round = 0; round < 300; round++) {
        SCRATCH(memory);
        uint32_t n = 8 + draw(&seed, 150);
        graph g = round % 3 ? random_ring_graph(&memory, n, draw(&seed, 3 * n), 5, &seed)
                            : random_chordal_graph(&memory, n, &seed);
        g = with_random_toggles(&memory, &g, draw(&seed, round % 5 ? 6 : 300), &seed);
        cln_result *r = order_graph(&memory, &g, round % 2 ? "true" : "false");
        assert_int_equal(r->layout.count + r->outliers.count, g.n);
        for (size_t c = 0; round % 2 && c < r->contigs.count; c++)
            assert_false(r->contigs.at[c].circular);
        cln_result_free(r);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(interval_graphs_get_no_edit),
        cmocka_unit_test(circles_get_no_edit),
        cmocka_unit_test(any_graph_gets_a_full_account),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
