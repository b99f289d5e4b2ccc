/* BED: places of clones on a reference. */
#include "alignments.h"

#define AB "chr1 0 900 a\nchr1 500 1400 b\n"
#define AB_HIT "a:500-900+b:0-400"

static void places_that_meet_are_hits(void **state)
{
    static const char *const examples[][2] = {
        {AB "chr2 0 900 c\nchr1 1400 1500 d\n", AB_HIT " c d"},
        {"browser position chr1:1-9\ntrack name=x\n" AB "track name=y\n" AB, AB_HIT},
        {"chrom chromStart chromEnd name\n" AB, AB_HIT},
        {"chr1 0 900 a 0 .\nchr1 500 1400 b 9 -\n", "a:500-900-b:500-900"},
        {"c 0 900 a 0 + 0 900 0 2 9,9, 0,891\nc 500 1400 b 1 + 500 500 0 1 900 0\n", AB_HIT},
        {"1 0 900 1\n1 500 1400 2\n", "1:500-900+2:0-400"}};
    for (size_t i = 0; i < COUNT_OF(examples); i++) {
        assert_hits(overlaps_with("", file_of_words(examples[i][0])), examples[i][1]);
        assert_hits(overlaps_with("threads=3", file_of_text(examples[i][0])), examples[i][1]);
    }
    assert_hits(overlaps_of_text("c\t0\t9\ta 1\nc\t5\t9\tb 1\n"), "a 1:5-9+b 1:0-4");
}

static void the_lines_of_one_clone_lie_end_to_end(void **state)
{
    static const char *const examples[][2] = {
        {"p 0 100 a\np 800 1000 a\np 900 1000 b\np 0 300 b\n", "a:100-300+b:0-200"},
        {"p 0 100 a 0 -\np 800 1000 a 0 -\np 50 150 b 0 +\n", "a:0-50-b:0-50"},
        {"q 10 110 a\np 10 110 a\nq 10 60 b\n", "a:100-150+b:0-50"},
        {"q 10 60 b\np 10 110 a\nq 10 110 a\n", "a:100-150+b:0-50"}};
    for (size_t i = 0; i < COUNT_OF(examples); i++)
        assert_hits(overlaps_with("", file_of_words(examples[i][0])), examples[i][1]);
}

static void bed_mixes_only_with_alignments_to_its_reference(void **state)
{
    const char *bed = file_of_words(AB);
    const char *paths[] = {bed, file_of_words("c 100 0 100 + chr1 9000 1350 1450 99 100 60\n"),
                           bed};
    cln_overlaps *o;
    cln_error error;
    for (size_t first = 0; first < 2; first++) {
        assert_int_equal(read_with("", paths + first, 2, &o, &error), CLN_BAD_INPUT);
        assert_non_null(strstr(error.message, "give --aligned-to reference"));
        assert_ok(read_with("aligned-to=reference", paths + first, 2, &o, &error));
        assert_hits(o, AB_HIT " b:850-900+c:0-50");
    }
    paths[1] = file_of_words("a 100 0 100 + chr1 9000 1350 1450 99 100 60\n");
    assert_int_equal(read_with("aligned-to=reference", paths, 2, &o, &error), CLN_BAD_INPUT);
    assert_non_null(strstr(error.message, "'a' is both in BED and among the alignments"));
    assert_int_equal(read_with("aligned-to=clones", paths, 1, &o, &error), CLN_BAD_INPUT);
    assert_non_null(strstr(error.message, "does not go with --aligned-to clones"));
}

static void bad_bed_is_refused(void **state)
{
    static const char *const examples[][2] = {
        {AB "chr1 700 1", "line 3: the BED line has no name of a clone in column 4; is it"},
        {"track name=x\nchr1 0 900\n", "line 2: the BED line has no name"},
        {"chr1 0 900 .\n", "line 1: the BED line has no name"},
        {"chr1 9 9 c\n" AB, "line 1: the place 9-9 of 'c' is empty"},
        {AB "chr1 -1 9 c\n", "line 3: BED column 2 is not a whole number"},
        {AB "chr1 0 2147483648 c\n", "line 3: BED column 3 overflows"},
        {AB "chr1 0 9 chr1 50 59 pair\n", "line 3: BED column 6 is not a strand"},
        {AB "chr1 0 9 #c\n", "line 3: the name '#c'"},
        {"p 0 2000000000 a\nq 0 2000000000 a\n", "'a' has places that add up to more"},
        {"chr1 0 900 0.5\nchr1 500 1400 0.7\n", "line 1: 4 fields between tabs"}};
    for (size_t i = 0; i < COUNT_OF(examples); i++)
        assert_file_refused(file_of_words(examples[i][0]), 2, examples[i][1]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(places_that_meet_are_hits),
        cmocka_unit_test(the_lines_of_one_clone_lie_end_to_end),
        cmocka_unit_test(bed_mixes_only_with_alignments_to_its_reference),
        cmocka_unit_test(bad_bed_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
