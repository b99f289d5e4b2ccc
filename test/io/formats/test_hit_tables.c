/* MHAP and M4 mean the same as PAF, each by its own convention. */
#include "files.h"

#define PAF                                                                                        \
    "1\t100\t50\t100\t+\t2\t200\t0\t52\t40\t50\t0\n"                                               \
    "2\t200\t120\t190\t-\t3\t300\t220\t295\t40\t50\t0\n"
#define MHAP_LINE "1 2 0.15 94 0 50 100 100 0 0 52 200\n"
#define M4_LINE "1 2 -250 88.5 0 50 100 100 0 0 52 200 254\n"
#define M4_HEADER                                                                                  \
    "qName tName score percentSimilarity qStrand qStart qEnd qLength tStrand tStart tEnd tLength " \
    "mapQV\n"

static void assert_like_paf(cln_overlaps *o)
{
    cln_overlaps *expected = overlaps_of_text(PAF);
    assert_same_overlaps(o, expected);
    assert_true(o->has_coordinates);
    cln_overlaps_free(expected);
    cln_overlaps_free(o);
}

static void mhap_ranges_lie_on_the_forward_strand(void **state)
{
    assert_like_paf(overlaps_of_text(MHAP_LINE "2 3 0.2 9 0 120 190 200 1 220 295 300\n"));
    assert_like_paf(overlaps_of_text("1\t2\t87.8\t9.0\t1\t50\t100\t100\t1\t0\t52\t200\r\n\r\n#\r\n"
                                     "  2  3 1e-1 9 1 120 190 200 0 220 295 300 "));
}

static void m4_ranges_lie_on_the_aligned_strand(void **state)
{
    assert_like_paf(overlaps_of_text(M4_LINE "2 3 -9 90 0 120 190 200 1 5 80 300 0\n"));
    assert_like_paf(
        overlaps_of_text(M4_HEADER M4_LINE M4_HEADER "2 3 9 90 1 10 80 200 0 220 295 300 0"));
}

static void a_header_may_fill_the_first_block(void **state)
{
    /* A last line without a line end is a block of its own. */
    cln_overlaps *o = overlaps_of_text(M4_HEADER "1 2 -250 88.5 0 50 100 100 0 0 52 200 254");
    assert_int_equal(o->hit_count, 1);
    assert_int_equal(o->clones, 2);
    cln_overlaps_free(o);
}

static void formats_mix_in_one_run(void **state)
{
    const char *m4 = "2 3 -9 90 0 120 190 200 1 5 80 300 0\n";
    const char *paths[] = {file_of_text(MHAP_LINE), file_of_bytes(m4, strlen(m4), AS_GZIP),
                           file_of_text(PAF)};
    assert_like_paf(overlaps_of_files(paths, 2, 2));
    cln_overlaps *o = overlaps_of_files(paths, 3, 2);
    assert_int_equal(o->counts.duplicates, 2);
    assert_like_paf(o);
}

static void bad_tables_are_refused(void **state)
{
    static const char *const examples[][2] = {
        {MHAP_LINE "2 3 0.2 9 0 120", "line 2: an MHAP line has 12 columns, but this has 6; is it"},
        {"2 3 0.2\n" MHAP_LINE, "line 1: an MHAP line has 12"},
        {MHAP_LINE M4_LINE, "line 2: an MHAP line has 12 columns, but this has 13"},
        {"1 2 -250 88.5 0 50 100 100 0 0 52 200", "line 1: an M4 line has 13"},
        {MHAP_LINE "2 3 0.2 9 0 120 190 200 2 220 295 300", "MHAP column 9 is not a strand"},
        {"1 2 high 94 0 50 100 100 0 0 52 200", "MHAP column 3 is not a number: 'high'"},
        {"1 2 0.1 94 0 -5 100 100 0 0 52 200", "MHAP column 6 is not a whole number"},
        {"1 2 0.1 94 0 50 100 100 0 0 52 4294967496", "MHAP column 12 overflows"},
        {"1 2 0.1 94 0 50 101 100 0 0 52 200", "range 50-101 lies outside '1', of length 100"},
        {"1 2\033 0.1 94 0 50 100 100 0 0 52 200", "control character (byte 0x1b)"},
        {"1 2 -250 88.5 0 50 100 100 1 0 201 200 0", "range 0-201 lies outside '2'"},
        {"1 2 -250 188.5 0 50 100 100 0 0 52 200 0", "M4 column 4 is not a percentage"},
        {"1 2 -250 88.5 0 50 100 100 0 0 52 200 overlap", "M4 column 13 is not a whole number"},
    };
    for (size_t i = 0; i < COUNT_OF(examples); i++)
        assert_file_refused(file_of_text(examples[i][0]), 1, examples[i][1]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(mhap_ranges_lie_on_the_forward_strand),
        cmocka_unit_test(m4_ranges_lie_on_the_aligned_strand),
        cmocka_unit_test(a_header_may_fill_the_first_block),
        cmocka_unit_test(formats_mix_in_one_run),
        cmocka_unit_test(bad_tables_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
