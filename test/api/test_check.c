/* Recognition with options, and the witness as data. */
#include "helpers.h"

enum { MOST_EDGES = 32 };

/* Each word of two letters is an edge. */
static cln_overlaps *graph_of(const char *words)
{
    char names[MOST_EDGES][2][2] = {0};
    cln_edge edges[MOST_EDGES];
    size_t count = (strlen(words) + 1) / 3;
    for (size_t i = 0; i < count; i++) {
        names[i][0][0] = words[3 * i];
        names[i][1][0] = words[3 * i + 1];
        edges[i] = (cln_edge){names[i][0], names[i][1]};
    }
    cln_overlaps *graph;
    assert_ok(cln_overlaps_from_edges(edges, NULL, count, NULL, &graph, NULL));
    return graph;
}

static int has_edge(const char *words, char a, char b)
{
    return strstr(words, (char[]){a, b, 0}) || strstr(words, (char[]){b, a, 0});
}

/* The letters of each graph are in the order that the manual gives. */
static void lists_the_clones_in_the_order_of_the_kind(void **state)
{
    static const char *const kinds[][2] = {
        {"hole", "ab bc cd de ea"},
        {"net", "ab cd de ef bd be"},
        {"dagger", "ab cd de ef fg bd be bf"},
        {"sun", "ab ac bc de ef be ce bd cf"},
        {"rising-sun", "ab ac bc de ef fg be bf ce cf bd cg"},
        {"double-dagger", "ab ac bc de ef fg gh be bf bg ce cf cg bd ch"},
        {"long-claw", "ab ac ad be cf dg"},
        {"whipping-top", "bc cd de ef ab ac ad ae af dg"}};
    for (size_t k = 0; k < COUNT_OF(kinds); k++) {
        const char *edges = kinds[k][1];
        cln_overlaps *graph = graph_of(edges);
        cln_result *model;
        cln_witness *w;
        assert_int_equal(cln_recognize(graph, NULL, &model, &w, NULL), CLN_NO);
        cln_overlaps_free(graph);
        assert_null(model);
        assert_string_equal(w->kind, kinds[k][0]);
        assert_non_null(strchr(edges, 'a' + (int)w->count - 1));
        assert_null(strchr(edges, 'a' + (int)w->count));
        for (size_t i = 0; i < w->count; i++)
            for (size_t j = 0; j < i; j++)
                assert_int_equal(has_edge(edges, *w->clones[i], *w->clones[j]),
                                 has_edge(edges, (char)('a' + i), (char)('a' + j)));
        cln_witness_free(w);
    }
}

static void the_text_has_the_same_witness(void **state)
{
    cln_overlaps *graph = graph_of("ab bc cd da dx");
    cln_witness *w;
    char *text, expected[64];
    assert_int_equal(cln_recognize(graph, NULL, NULL, NULL, NULL), CLN_NO);
    assert_int_equal(cln_recognize(graph, NULL, NULL, &w, NULL), CLN_NO);
    assert_int_equal(cln_check(graph, NULL, &text, NULL), CLN_NO);
    assert_true(snprintf(expected, sizeof expected, "hole\t%s\t%s\t%s\t%s", w->clones[0],
                         w->clones[1], w->clones[2], w->clones[3]) > 0);
    assert_string_equal(text, expected);
    free(text);
    cln_witness_free(w);
    cln_overlaps_free(graph);
}

static void options_for_other_jobs_leave_no_trace(void **state)
{
    cln_overlaps *graph = graph_of("ab bc cd");
    cln_options *options = OPTIONS("threads", "3", "linear", "true", "min-span", "9", "k", "1");
    cln_result *model;
    cln_witness *w;
    assert_ok(cln_recognize(graph, options, &model, &w, NULL));
    assert_null(w);
    store(model, "with");
    assert_ok(cln_check(graph, &model, NULL, NULL));
    store(model, "without");
    assert_true(same_files("with", "without"));
    cln_options_free(options);
    cln_overlaps_free(graph);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lists_the_clones_in_the_order_of_the_kind),
        cmocka_unit_test(the_text_has_the_same_witness),
        cmocka_unit_test(options_for_other_jobs_leave_no_trace),
    };
    return cmocka_run_group_tests(tests, make_folder, remove_folder);
}
