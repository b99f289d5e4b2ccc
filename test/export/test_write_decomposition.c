#include "files.h"

static void the_library_writes_the_report_to_a_file(void **state)
{
    static const char expected[] = "#cloneline-decomposition\t1\n"
                                   "node\t1\t0\tclique\t2\ta\n"
                                   "node\t2\t1\tclone\t1\ta\n"
                                   "node\t3\t1\tclone\t1\tb\n";
    SCRATCH(scratch);
    cln_error error;
    cln_overlaps *input = overlaps_of_text("b\ta\n");
    const char *path = file_of_text("earlier content");
    assert_ok(cln_decompose(input, path, &error));
    char_vec text = {0};
    append_file(&scratch, &text, path);
    assert_int_equal(text.count, strlen(expected));
    assert_memory_equal(text.at, expected, text.count);

    char_vec below = {0};
    append_text(&scratch, &below, "%s/report.tsv", path);
    assert_int_equal(cln_decompose(input, below.at, &error), CLN_IO_ERROR);
    assert_non_null(strstr(error.message, below.at));
    cln_overlaps_free(input);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_library_writes_the_report_to_a_file)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
