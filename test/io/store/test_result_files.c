#include <inttypes.h>
#include <unistd.h>

#include "files.h"
#include "io/store/result_files.h"

enum { MOST_TEXT = 1 << 20 };

static const char layout[] = "#cloneline-layout\t1\tunit=bp\tmin_overlap=1000\n"
                             "#contig\tctg1\t5000000000\tcircular\n"
                             "#columns\t" LAYOUT_COLUMNS "\n"
                             "ctg1\t0\t9000\t\"z\xff\t60\t+\t35\t9035\ttiling\n"
                             "ctg1\t4999999000\t5000002000\t.\t0\t-\t0\t3000\tredundant\n";
static const char edits[] = "#cloneline-edits\t1\n"
                            "#columns\t" EDITS_COLUMNS "\n"
                            "outlier\tp\t.\tfoldback\tevidence\tbreak=1-2,30-40;length=90\n"
                            "outlier\tq\t.\tconflict\tengine\t.\n"
                            "outlier\tr\t.\tunplaced\tevidence\tlength=7\n"
                            "false\tp\tq\tconflict\tengine\t.\n"
                            "false\tp\tr\trepeat\tevidence\tspan=12\n"
                            "missing\t\"z\xff\t.\timplied\tengine\tshared=2000\n";

typedef struct {
    arena memory;
    char folder[64], prefix[80], *path[RESULT_FILES];
} workspace;

static int enter(void **state)
{
    workspace *w = *state = calloc(1, sizeof *w);
    if (!w)
        return -1;
    (void)snprintf(w->folder, sizeof w->folder, "/tmp/cloneline-test-XXXXXX");
    assert_non_null(mkdtemp(w->folder));
    (void)snprintf(w->prefix, sizeof w->prefix, "%s/out", w->folder);
    for (result_file file = 0; file < RESULT_FILES; file++)
        assert_ok(result_path(&w->memory, w->prefix, file, &w->path[file]));
    return 0;
}

/* Fails if a temporary file is left. */
static int leave(void **state)
{
    workspace *w = *state;
    for (result_file file = 0; file < RESULT_FILES; file++)
        (void)unlink(w->path[file]);
    int failed = rmdir(w->folder);
    arena_free(&w->memory);
    free(w);
    return failed;
}

static void store(const char *path, const char *text)
{
    OUTPUT(out);
    assert_ok(output_open(&out, path, NULL, NULL));
    put_text(&out, text);
    assert_ok(output_commit(&out, 1, NULL));
}

static const char *load(workspace *w, result_file which)
{
    char_vec text = {0};
    append_file(&w->memory, &text, w->path[which]);
    append_text(&w->memory, &text, "%s", "");
    return text.at;
}

static cln_result *read_sample(workspace *w)
{
    cln_result empty = {.command = "order", .options.linear = true, .pair_count = 7}, *result;
    assert_ok(cln_result_write(&empty, w->prefix, NULL));
    store(w->path[LAYOUT_FILE], layout);
    store(w->path[EDITS_FILE], edits);
    assert_ok(result_read(w->prefix, &result, &(tally){0}, NULL));
    return result;
}

static void a_result_is_written_as_it_was_read(void **state)
{
    workspace *w = *state;
    cln_result *result = read_sample(w);
    assert_ok(cln_result_write(result, w->prefix, NULL));
    assert_string_equal(load(w, LAYOUT_FILE), layout);
    assert_string_equal(load(w, EDITS_FILE), edits);
    const char *summary = load(w, SUMMARY_FILE);
    assert_non_null(strstr(summary, "\"linear\": true"));
    assert_non_null(strstr(summary, "\"pairs\": 7,"));
    assert_non_null(strstr(summary, "\"n50\": 5000000000}"));
    assert_int_equal(find_name(&result->names, "q"), result->outliers.at[1].clone);
    cln_result_free(result);
}

static void the_getters_give_the_rows(void **state)
{
    cln_result *result = read_sample(*state);
    cln_placement p;
    assert_ok(cln_result_placement(result, 1, &p));
    assert_string_equal(p.clone, ".");
    assert_string_equal(p.contig, "ctg1");
    assert_true(p.start == 4999999000 && p.end == 5000002000 && p.contig_length == 5000000000);
    assert_true(p.circular && !p.tiling && p.strand == '-' && p.keep_end == 3000);
    assert_int_equal(cln_result_placement(result, 2, &p), CLN_NO);
    cln_edit e;
    assert_ok(cln_result_edit(result, 2, &e));
    assert_string_equal(e.reason, "unplaced");
    assert_null(e.other);
    assert_ok(cln_result_edit(result, 5, &e));
    assert_string_equal(e.kind, "missing");
    assert_int_equal(cln_result_edit(result, 6, &e), CLN_NO);
    cln_result_free(result);
}

static void numbers_and_long_texts_cross_the_buffer(void **state)
{
    workspace *w = *state;
    OUTPUT(out);
    char *expected = must_alloc(&w->memory, MOST_TEXT, 1);
    size_t size = 0;
    assert_ok(output_open(&out, w->path[LAYOUT_FILE], NULL, NULL));
    for (uint64_t i = 0, power = 1; i < 20000; i++, power = i % 20 ? power * 10 : 1) {
        uint64_t number = power - i % 3; /* around each power of ten, and the largest of all */
        put_number_field(&out, number);
        size += (size_t)snprintf(expected + size, MOST_TEXT - size, "\t%" PRIu64, number);
    }
    put_bytes(&out, expected, size);
    memcpy(expected + size, expected, size);
    assert_ok(output_commit(&out, 1, NULL));
    assert_string_equal(load(w, LAYOUT_FILE), expected);
}

static void a_refused_option_changes_nothing(void **state)
{
    cln_options *options;
    cln_error error;
    assert_ok(cln_options_new(&options, NULL));
    assert_true(options->threads >= 1 && !options->linear);
    assert_ok(cln_options_set(options, "threads", "3", NULL));
    assert_ok(cln_options_set(options, "linear", "true", NULL));
    assert_int_equal(cln_options_set(options, "threads", "0", NULL), CLN_BAD_OPTION);
    assert_int_equal(cln_options_set(options, "linear", NULL, NULL), CLN_BAD_OPTION);
    assert_int_equal(cln_options_set(options, "speed", "1", &error), CLN_BAD_OPTION);
    assert_string_equal(error.message, "unknown option 'speed'");
    assert_true(options->threads == 3 && options->linear && !options->ignore_coordinates);
    cln_options_free(options);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup_teardown(a_result_is_written_as_it_was_read, enter, leave),
        cmocka_unit_test_setup_teardown(the_getters_give_the_rows, enter, leave),
        cmocka_unit_test_setup_teardown(numbers_and_long_texts_cross_the_buffer, enter, leave),
        cmocka_unit_test(a_refused_option_changes_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
