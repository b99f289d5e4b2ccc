/* The details of edits, the table of contigs, and stored results. */
#include "helpers.h"

#include <inttypes.h>

/* Written by that release; test/cli/released.py tells how, and from what. */
#define RELEASED "test/release-0.1.0/"

static cln_result *read_stored(const char *name)
{
    path prefix = in_folder(name, "");
    cln_result *result;
    assert_ok(cln_result_read(prefix.text, &result, NULL));
    return result;
}

static cln_result *order_example(void)
{
    cln_overlaps *overlaps;
    cln_result *result;
    assert_ok(cln_overlaps_read((const char *[]){EXAMPLE}, 1, NULL, &overlaps, NULL));
    assert_ok(cln_order(overlaps, NULL, &result, NULL));
    cln_overlaps_free(overlaps);
    return result;
}

static int set_up(void **state)
{
    assert_int_equal(make_folder(state), 0);
    store(order_example(), "example");
    return 0;
}

/* Copies the result `from` to "changed", with the first `old` in one file replaced. */
static void change(const char *from, const char *suffix, const char *old, const char *new)
{
    for (size_t i = 0; i < COUNT_OF(suffixes); i++) {
        char *text = text_of(from, suffixes[i]), *rest = text;
        FILE *file = open_in_folder("changed", suffixes[i], "w");
        if (!strcmp(suffix, suffixes[i])) {
            char *at = strstr(text, old);
            assert_non_null(at);
            assert_true(fprintf(file, "%.*s%s", (int)(at - text), text, new) >= 0);
            rest = at + strlen(old);
        }
        assert_true(fputs(rest, file) >= 0);
        assert_int_equal(fclose(file), 0);
        free(text);
    }
}

/* Spells the ledger from the getters, and holds it against the stored one. */
static void assert_ledger(const cln_result *result, const char *name)
{
    FILE *file = open_in_folder("spelled", "", "w");
    size_t i = 0, breaks = 0;
    int64_t length, start, end;
    for (cln_edit e; cln_result_edit(result, i, &e) == CLN_OK; i++) {
        assert_true(fprintf(file, "%s\t%s\t%s\t%s\t%s\t", e.kind, e.clone, e.other ? e.other : ".",
                            e.reason, e.decided_by) > 0);
        size_t nth = 0;
        for (; cln_result_edit_break(result, i, nth, &start, &end) == CLN_OK; nth++, breaks++)
            assert_true(fprintf(file, "%s%" PRId64 "-%" PRId64, nth ? "," : "break=", start, end) >
                        0);
        assert_ok(cln_result_edit_length(result, i, &length));
        const char *key = !e.other ? "length" : !strcmp(e.kind, "false") ? "span" : "shared";
        assert_true(fprintf(file, "%s%s=%" PRId64 "\n", nth ? ";" : "", key, length) > 0);
    }
    assert_int_equal(fclose(file), 0);
    assert_true(breaks > 0);
    assert_int_equal(cln_result_edit_length(result, i, &length), CLN_NO);
    assert_int_equal(cln_result_edit_break(result, i, 0, &start, &end), CLN_NO);
    char *spelled = text_of("spelled", ""), *stored = text_of(name, ".edits.tsv");
    assert_true(!strcmp(spelled, strstr(stored, "\noutlier") + 1));
    free(spelled);
    free(stored);
}

static void assert_audit(const cln_result *result, const char *name)
{
    cln_contig c;
    char line[512], *stored = text_of(name, ".layout.tsv");
    assert_ok(cln_result_contig(result, 0, &c));
    assert_true(snprintf(line, sizeof line,
                         "#audit\t%s\tdepth=%.2f\tweakest=%" PRIu64 "\tweakest_at=%" PRId64
                         "\tleft=%s\tright=%s\tpairs=%" PRIu64 "\tdiscordant=%" PRIu64 "\n",
                         c.name, c.depth, c.weakest, c.weakest_at, c.left, c.right, c.pairs,
                         c.discordant) > 0);
    assert_non_null(strstr(stored, line));
    free(stored);
}

static void a_new_result_has_the_details_of_its_files(void **state)
{
    cln_result *result = order_example();
    assert_ledger(result, "example");
    assert_audit(result, "example");
    cln_result_free(result);
}

static void a_result_that_is_read_is_the_same(void **state)
{
    cln_result *result = read_stored("example");
    assert_ledger(result, "example");
    assert_audit(result, "example");
    store(result, "again");
    assert_true(same_files("example", "again"));
}

static void every_breakpoint_is_given(void **state)
{
    change("example", ".edits.tsv", "break=", "break=1-2,3-5,");
    cln_result *result = read_stored("changed");
    assert_ledger(result, "changed");
    cln_result_free(result);
}

/* ctg1 is two deep stretches that hang on one overlap. ctg2 is a pair. */
static void store_thin_contig(void)
{
    enum { STRETCH = 150, REACH = 30, CLONES = 2 * STRETCH };
    static char names[CLONES][8];
    static cln_edge edges[CLONES * REACH] = {{"p", "q"}};
    size_t count = 1;
    for (int i = 0; i < CLONES; i++) {
        assert_true(snprintf(names[i], sizeof *names, "c%d", i) > 0);
        for (int j = i < REACH ? 0 : i - REACH; j < i; j++)
            if (i / STRETCH == j / STRETCH || j == i - 1)
                edges[count++] = (cln_edge){names[i], names[j]};
    }
    cln_overlaps *overlaps;
    cln_result *model;
    assert_ok(cln_overlaps_from_edges(edges, NULL, count, NULL, &overlaps, NULL));
    assert_ok(cln_recognize(overlaps, NULL, &model, NULL, NULL));
    cln_overlaps_free(overlaps);
    store(model, "thin");
}

static void contigs_have_links_and_warnings(void **state)
{
    store_thin_contig();
    change("thin", ".layout.tsv", "#columns",
           "#audit\tctg1\tright=fork\tpairs=100\tdiscordant=60\n"
           "#link\tctg1\tright\tctg2\tleft\t1200\t7\n#columns");
    cln_result *result = read_stored("changed");
    cln_contig c;
    cln_link l;
    const char *warning;
    assert_ok(cln_result_contig(result, 0, &c));
    assert_true(c.clones == 300 && !c.circular && c.weakest == 1 && !c.left);
    assert_string_equal(c.right, "fork");
    assert_ok(cln_result_contig_warning(result, 0, 0, &warning));
    assert_string_equal(warning, "discordant");
    assert_ok(cln_result_contig_warning(result, 0, 1, &warning));
    assert_string_equal(warning, "thin");
    assert_int_equal(cln_result_contig_warning(result, 0, 2, &warning), CLN_NO);
    assert_int_equal(cln_result_contig_warning(result, 1, 0, &warning), CLN_NO);
    assert_int_equal(cln_result_contig_warning(result, 2, 0, &warning), CLN_NO);

    assert_ok(cln_result_link(result, 0, &l));
    assert_true(l.from == 0 && l.from_end == 1 && l.to == 1 && l.to_end == 0);
    assert_true(l.overlap == 1200 && l.hits == 7);
    assert_ok(cln_result_contig(result, l.to, &c));
    assert_string_equal(c.name, "ctg2");
    assert_int_equal(cln_result_link(result, 1, &l), CLN_NO);
    assert_int_equal(cln_result_contig(result, 2, &c), CLN_NO);
    cln_result_free(result);
}

static void reads_each_result_of_the_first_release(void **state)
{
    static const struct {
        const char *prefix;
        size_t placed, edits;
        int64_t longest;
        int circular;
        uint64_t cost; /* 0 unless it is from solve */
    } cases[] = {{RELEASED "bases", 66, 4, 24000, 1},       {RELEASED "ranks", 49, 24, 63},
                 {RELEASED "reference", 17, 0, 11000},      {RELEASED "check", 6, 0, 3},
                 {RELEASED "collapsed", 49, 139, 16792, 1}, {RELEASED "deleted", 58, 9, 33, 0, 9},
                 {RELEASED "solve", 5, 2, 3, 0, 2}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        cln_result *result;
        cln_contig c;
        size_t placed = 0, edits = 0;
        uint64_t cost = 0, bound = 0;
        assert_ok(cln_result_read(cases[i].prefix, &result, NULL));
        for (cln_placement p; cln_result_placement(result, placed, &p) == CLN_OK;)
            placed++;
        for (cln_edit e; cln_result_edit(result, edits, &e) == CLN_OK;)
            edits++;
        assert_int_equal(placed, cases[i].placed);
        assert_int_equal(edits, cases[i].edits);
        assert_ok(cln_result_contig(result, 0, &c));
        assert_true(c.length == cases[i].longest && c.circular == cases[i].circular);
        assert_true(!c.left && !c.right && !c.pairs);
        assert_int_equal(cln_result_link(result, 0, &(cln_link){0}), CLN_NO);
        assert_int_equal(cln_result_cost(result, &cost, &bound), cases[i].cost ? CLN_OK : CLN_NO);
        assert_true(cost == cases[i].cost && bound == cost);
        cln_result_free(result);
    }
}

static void gives_the_details_of_the_first_release(void **state)
{
    cln_result *result;
    cln_placement p;
    cln_contig c;
    cln_edit e;
    int64_t length, start, end;
    assert_ok(cln_result_read(RELEASED "bases", &result, NULL));
    assert_ok(cln_result_placement(result, 47, &p));
    assert_string_equal(p.clone, "r22");
    assert_true(p.start == 23504 && p.end == 27496 && p.keep_start == 4 && p.keep_end == 3996);
    assert_true(p.circular && p.strand == '+' && p.score == 60 && !p.tiling);
    assert_ok(cln_result_contig(result, 0, &c));
    assert_float_equal(c.depth, 7.99, 0.001);
    assert_true(c.clones == 48 && c.weakest == 6 && c.deepest == 8);
    assert_ok(cln_result_edit(result, 0, &e));
    assert_string_equal(e.reason, "chimera");
    assert_ok(cln_result_edit_break(result, 0, 0, &start, &end));
    assert_true(start == 2498 && end == 2500);
    assert_ok(cln_result_edit(result, 2, &e));
    assert_string_equal(e.other, "r24");
    assert_ok(cln_result_edit_length(result, 2, &length));
    assert_int_equal(length, 900);
    cln_result_free(result);
}

static void assert_refused(const char *prefix, cln_status status, const char *message)
{
    cln_result *result = (cln_result *)folder;
    cln_error error;
    assert_int_equal(cln_result_read(prefix, &result, &error), status);
    assert_null(result);
    assert_says(&error, message);
    assert_int_equal(cln_result_read(prefix, &result, NULL), status);
}

static void a_damaged_result_is_refused(void **state)
{
    static const char *const cases[][5] = {
        {"solve", ".edits.tsv", "missing\tc\te\timplied\tengine\tshared=2\n", "",
         "gives edits.missing as 2, but the rows give 1"},
        {"solve", ".summary.json", "\"lower_bound\": 2", "\"lower_bound\": 3", "above the cost"},
        {"solve", ".layout.tsv", "0\t3\te", "0\t4\te", "'e' lies past the end of ctg1"},
        {"solve", ".layout.tsv", "layout\t1", "layout\t2", "format version 2 is newer"},
        {"example", ".edits.tsv", "break=", "break=9-3,", "breaks at 9-3"},
        {"example", ".edits.tsv", "break=", "break=1-5,4-6,", "breaks at 4-6"},
        {"example", ".edits.tsv", "break=", "break=1-999999,", "breaks at 1-999999"}};
    cln_result *solved;
    path changed = in_folder("changed", ""), absent = in_folder("absent", "");
    assert_ok(cln_result_read(RELEASED "solve", &solved, NULL));
    store(solved, "solve");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        change(cases[i][0], cases[i][1], cases[i][2], cases[i][3]);
        assert_refused(changed.text, CLN_BAD_INPUT, cases[i][4]);
    }
    assert_refused(absent.text, CLN_IO_ERROR, "absent.layout.tsv: cannot open");
    assert_refused(NULL, CLN_BAD_OPTION, "prefix");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_new_result_has_the_details_of_its_files),
        cmocka_unit_test(a_result_that_is_read_is_the_same),
        cmocka_unit_test(every_breakpoint_is_given),
        cmocka_unit_test(contigs_have_links_and_warnings),
        cmocka_unit_test(reads_each_result_of_the_first_release),
        cmocka_unit_test(gives_the_details_of_the_first_release),
        cmocka_unit_test(a_damaged_result_is_refused),
    };
    return cmocka_run_group_tests(tests, set_up, remove_folder);
}
