/* Overlaps from arrays are those of the same lines in a file. */
#include "helpers.h"

#include <inttypes.h>
#include <math.h>

#include <htslib/bgzf.h>

enum { EXAMPLE_HITS = 30894, EXAMPLE_BYTES = 8 << 20 };

static char example_text[EXAMPLE_BYTES];
static cln_hit example[EXAMPLE_HITS], hits[EXAMPLE_HITS];

static int set_up(void **state)
{
    BGZF *file = bgzf_open(EXAMPLE, "r");
    assert_non_null(file);
    assert_in_range(bgzf_read(file, example_text, EXAMPLE_BYTES), 1, EXAMPLE_BYTES - 1);
    assert_int_equal(bgzf_close(file), 0);
    char *rest = NULL;
    for (size_t i = 0; i < EXAMPLE_HITS; i++) {
        char *f[12];
        int64_t n[12];
        for (size_t k = 0; k < 12; k++) {
            f[k] = strtok_r(i || k ? NULL : example_text, "\t\n", &rest);
            n[k] = strtoll(f[k], NULL, 10);
        }
        example[i] = (cln_hit){f[0], n[1], n[2], n[3], *f[4], f[5], n[6], n[7], n[8], n[9], n[10]};
    }
    return make_folder(state);
}

static void write_paf(const cln_hit *list, size_t count)
{
    FILE *file = open_in_folder("input", "", "w");
    for (const cln_hit *h = list; h < list + count; h++)
        assert_true(fprintf(file,
                            "%s\t%" PRId64 "\t%" PRId64 "\t%" PRId64 "\t%c\t%s\t%" PRId64
                            "\t%" PRId64 "\t%" PRId64 "\t%" PRId64 "\t%" PRId64 "\t%d%s%s\n",
                            h->query, h->query_length, h->query_start, h->query_end,
                            h->target ? h->strand : '*', h->target ? h->target : "*",
                            h->target_length, h->target_start, h->target_end, h->matches,
                            h->block_length, h->mapq, h->flags & CLN_HIT_ALIGNED ? "\tNM:i:1" : "",
                            h->flags & CLN_HIT_SECONDARY ? "\ttp:A:S" : "") > 0);
    assert_int_equal(fclose(file), 0);
}

/* Frees the overlaps. */
static void order_into(cln_overlaps *overlaps, const char *name)
{
    cln_result *result;
    assert_ok(cln_order(overlaps, NULL, &result, NULL));
    cln_overlaps_free(overlaps);
    store(result, name);
}

/* Leaves the result under `name`, and frees the overlaps and the options. */
static void assert_as_from_file(cln_overlaps *overlaps, cln_options *options, const char *name)
{
    path input = in_folder("input", "");
    order_into(overlaps, name);
    assert_ok(cln_overlaps_read((const char *[]){input.text}, 1, options, &overlaps, NULL));
    order_into(overlaps, "file");
    assert_true(same_files(name, "file"));
    cln_options_free(options);
}

static void compare_hits(const cln_hit *list, size_t count, cln_options *options, const char *name)
{
    cln_overlaps *overlaps;
    write_paf(list, count);
    assert_ok(cln_overlaps_from_hits(list, count, options, &overlaps, NULL));
    assert_as_from_file(overlaps, options, name);
}

static void assert_summary_has(const char *name, const char *part)
{
    char *summary = text_of(name, ".summary.json");
    if (!strstr(summary, part))
        fail_msg("%s lacks %s", summary, part);
    free(summary);
}

static void real_hits_in_any_order_on_any_threads(void **state)
{
    compare_hits(example, EXAMPLE_HITS, OPTIONS("threads", "1"), "forward");
    for (size_t i = 0; i < EXAMPLE_HITS; i++)
        hits[i] = example[EXAMPLE_HITS - 1 - i];
    compare_hits(hits, EXAMPLE_HITS, OPTIONS("threads", "4"), "backward");
    assert_true(same_files("forward", "backward"));
    assert_summary_has("forward", "\"records\": 30894, \"clones\": 1008");
}

static void filters_and_trust_apply(void **state)
{
    compare_hits(example, EXAMPLE_HITS, OPTIONS("min-span", "2000", "min-identity", "0.1"), "cut");
    compare_hits(example, EXAMPLE_HITS, OPTIONS("trusted", "true"), "seeds");
    for (size_t i = 0; i < EXAMPLE_HITS; i++) {
        hits[i] = example[i];
        hits[i].flags = i % 2 ? CLN_HIT_ALIGNED : 0;
    }
    compare_hits(hits, EXAMPLE_HITS, OPTIONS("trusted", "true"), "aligned");
    assert_false(same_files("seeds", "aligned"));
}

static void alignments_to_a_reference(void **state)
{
    const cln_hit list[] = {
        {"a", 5000, 0, 5000, '+', "chr", 90000, 0, 5000, 4900, 5000, 60},
        {"b", 5000, 0, 5000, '-', "chr", 90000, 3000, 8000, 4900, 5000, 60},
        {"c", 5000, 0, 5000, '+', "chr", 90000, 6000, 11000, 4900, 5000, 60},
        {"c", 5000, 0, 5000, '+', "chr", 90000, 0, 5000, 4900, 5000, 60, CLN_HIT_SECONDARY},
        {"d", 5000, 0, 5000, '+', "chr", 90000, 7000, 12000, 4900, 5000, 3},
        {"unmapped", 700}};
    compare_hits(list, COUNT_OF(list), OPTIONS("min-mapq", "10"), "mapped");
    assert_summary_has("mapped", "\"unmapped\": 1, \"secondary\": 1");
    assert_summary_has("mapped", "\"below_mapq\": 1");
}

static void compare_edges(const double *weights, cln_options *options, const char *name)
{
    static cln_edge edges[EXAMPLE_HITS];
    FILE *file = open_in_folder("input", "", "w");
    edges[0] = (cln_edge){"alone"};
    assert_true(fputs("alone\n", file) >= 0);
    for (size_t i = 1; i < EXAMPLE_HITS; i++) {
        edges[i] = (cln_edge){example[i].query, example[i].target};
        assert_true(fprintf(file, "%s\t%s", edges[i].clone, edges[i].other) > 0);
        assert_true((weights ? fprintf(file, "\t%g\n", weights[i]) : fputs("\n", file)) >= 0);
    }
    assert_int_equal(fclose(file), 0);
    cln_overlaps *overlaps;
    assert_ok(cln_overlaps_from_edges(edges, weights, EXAMPLE_HITS, options, &overlaps, NULL));
    assert_as_from_file(overlaps, options, name);
}

static void edges_with_and_without_weights(void **state)
{
    static double weights[EXAMPLE_HITS];
    for (size_t i = 0; i < EXAMPLE_HITS; i++)
        weights[i] = (double)example[i].matches / 4;
    compare_edges(NULL, NULL, "bare");
    compare_edges(weights, NULL, "weighted");
    assert_false(same_files("bare", "weighted"));
    assert_summary_has("bare", "\"clones\": 1009");
}

static void assert_hits_refused(const cln_hit *list, size_t count, cln_options *options,
                                const char *message)
{
    cln_overlaps *overlaps = (cln_overlaps *)hits;
    cln_error error;
    assert_int_equal(cln_overlaps_from_hits(list, count, options, &overlaps, &error),
                     CLN_BAD_INPUT);
    assert_null(overlaps);
    assert_says(&error, message);
    assert_int_equal(cln_overlaps_from_hits(list, count, options, &overlaps, NULL), CLN_BAD_INPUT);
    cln_options_free(options);
}

#define SPOIL(field, value, message)                                                               \
    do {                                                                                           \
        cln_hit list[] = {good, good, good};                                                       \
        list[1].field = (value);                                                                   \
        assert_hits_refused(list, 3, NULL, "hits[1]: " message);                                   \
    } while (0)

static void a_bad_hit_is_named(void **state)
{
    const cln_hit good = {"a", 900, 400, 900, '+', "b", 800, 0, 500};
    char long_name[5000] = {0};
    memset(long_name, 'n', sizeof long_name - 1);
    SPOIL(query, NULL, "the first clone's name is NULL");
    SPOIL(query, "", "a clone name is empty");
    SPOIL(query, long_name, "the name 'nnn");
    SPOIL(target, "#b", "the name '#b' starts with '#'");
    SPOIL(target, "b\tc", "a name has a control character (byte 0x09) after 'b'");
    SPOIL(query_length, INT64_C(1) << 32 | 900, "query_length must be from 0 to 2147483647");
    SPOIL(query_length, 901, "'a' has two lengths, 900 and 901");
    SPOIL(query_start, -1, "query_start must be from 0 to 2147483647, not -1");
    SPOIL(query_start, 900, "the range 900-900 of 'a' is empty");
    SPOIL(query_end, INT64_C(1) << 32 | 900, "query_end must");
    SPOIL(query_end, 300, "the range 400-300 of 'a' is backwards");
    SPOIL(strand, 0, "strand must be '+' or '-', not byte 0x00");
    SPOIL(target_length, -800, "target_length must");
    SPOIL(target_start, INT64_MIN, "target_start must");
    SPOIL(target_end, INT64_C(1) << 31 | 500, "target_end must");
    SPOIL(target_end, 801, "the range 0-801 lies outside 'b', of length 800");
    SPOIL(matches, -1, "matches must");
    SPOIL(block_length, INT64_MAX, "block_length must");
    SPOIL(mapq, -1, "mapq must");
    SPOIL(flags, 5, "flags has the unknown bits 0x4");
    assert_hits_refused(NULL, 2, NULL, "hits is NULL, but count is 2");
    assert_hits_refused(NULL, 0, NULL, "hits: no overlaps: the input is empty");
    assert_hits_refused(&good, 1, OPTIONS("min-span", "501"), "left after --min-span");
}

/* The later faults are at the start of other threads' shares, and so are found sooner. */
static void the_first_fault_is_named_on_any_threads(void **state)
{
    memcpy(hits, example, sizeof hits);
    for (size_t i = 8000; i < EXAMPLE_HITS; i++)
        hits[i].strand = '?';
    assert_hits_refused(hits, EXAMPLE_HITS, OPTIONS("threads", "1"), "hits[8000]: strand");
    assert_hits_refused(hits, EXAMPLE_HITS, OPTIONS("threads", "4"), "hits[8000]: strand");
    hits[7999] = hits[0];
    hits[7999].query_length++;
    assert_hits_refused(hits, EXAMPLE_HITS, OPTIONS("threads", "4"), "hits[7999]: '");
}

static void a_bad_edge_is_named(void **state)
{
    static const struct {
        cln_edge edge;
        double weight;
        const char *message;
    } cases[] = {{{NULL, "b"}, 1, "edges[1]: the first clone's name is NULL"},
                 {{"a", "b\n"}, 1, "edges[1]: a name has a control character"},
                 {{"a", ""}, 1, "edges[1]: a clone name is empty"},
                 {{"a", "b"}, NAN, "edges[1]: the weight is not a number"},
                 {{"a", "b"}, -1e39, "edges[1]: the weight -1e+39 overflows"},
                 {{"b", "b"}, 1, "edges: no overlaps: no element pairs two different clones"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        cln_overlaps *overlaps;
        cln_error error;
        assert_int_equal(cln_overlaps_from_edges((cln_edge[]){{"a"}, cases[i].edge},
                                                 (double[]){0, cases[i].weight}, 2, NULL, &overlaps,
                                                 &error),
                         CLN_BAD_INPUT);
        assert_null(overlaps);
        assert_says(&error, cases[i].message);
    }
}

static void min_weight_and_markers_apply(void **state)
{
    (void)state;
    static const cln_edge edges[] = {{"a", "x"}, {"b", "x"}, {"a", "y"}, {"b", "y"}, {"c", "y"}};
    static const double weights[] = {0.3, 0.3, 0.2, 0.2, 0.1};
    static const struct {
        const char *least, *markers;
        size_t clones, contigs;
    } cases[] = {
        {"0.1", "false", 5, 1}, {"0.3", "false", 5, 3}, {"0", "true", 3, 1}, {"1.5", "true", 3, 2}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        cln_options *options = OPTIONS("min-weight", cases[i].least, "markers", cases[i].markers);
        cln_overlaps *overlaps;
        cln_result *result;
        cln_contig contig;
        cln_placement row;
        const double *given = *cases[i].markers == 't' ? NULL : weights;
        assert_ok(cln_overlaps_from_edges(edges, given, 5, options, &overlaps, NULL));
        assert_ok(cln_options_set(options, "fix", "missing", NULL));
        assert_ok(cln_solve(overlaps, options, &result, NULL));
        assert_ok(cln_result_placement(result, cases[i].clones - 1, &row));
        assert_int_equal(cln_result_placement(result, cases[i].clones, &row), CLN_NO);
        assert_ok(cln_result_contig(result, cases[i].contigs - 1, &contig));
        assert_int_equal(cln_result_contig(result, cases[i].contigs, &contig), CLN_NO);
        cln_result_free(result);
        cln_overlaps_free(overlaps);
        if (!given)
            assert_int_equal(cln_overlaps_from_edges(edges, weights, 5, options, &overlaps, NULL),
                             CLN_BAD_INPUT);
        cln_options_free(options);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(real_hits_in_any_order_on_any_threads),
        cmocka_unit_test(filters_and_trust_apply),
        cmocka_unit_test(alignments_to_a_reference),
        cmocka_unit_test(edges_with_and_without_weights),
        cmocka_unit_test(min_weight_and_markers_apply),
        cmocka_unit_test(a_bad_hit_is_named),
        cmocka_unit_test(the_first_fault_is_named_on_any_threads),
        cmocka_unit_test(a_bad_edge_is_named),
    };
    return cmocka_run_group_tests(tests, set_up, remove_folder);
}
