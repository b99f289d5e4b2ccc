/* MHAP, M4 and MashMap mean the same as PAF, each by its own convention. */
#include "alignments.h"

#define PAF                                                                                        \
    "1\t100\t50\t100\t+\t2\t200\t0\t52\t40\t50\t0\n"                                               \
    "2\t200\t120\t190\t-\t3\t300\t220\t295\t40\t50\t0\n"
#define MHAP_LINE "1 2 0.15 94 0 50 100 100 0 0 52 200\n"
#define M4_LINE "1 2 -250 88.5 0 50 100 100 0 0 52 200 254\n"
#define MASHMAP_LINE "1 100 50 99 + 2 200 0 51 88.5\n"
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

static void blasr_adds_a_range_to_the_query(void **state)
{
    assert_like_paf(overlaps_of_text("1/0_100 2 -250 88.5 0 50 100 100 0 0 52 200 254\n"
                                     "2/0_200 3 -9 90 0 120 190 200 1 5 80 300 3\n"));
    static const char *const examples[][2] = {
        {"m/7/0_100/0_100", "b:0-52+m/7/0_100:50-100"},
        {"m/7/0_100", "b:0-52+m/7/0_100:50-100"}, /* the subread's own name */
        {"m/7/ccs/0_100", "b:0-52+m/7/ccs:50-100"},
        {"q/0_99", "b:0-52+q/0_99:50-100"},
        {"/0_100", "/0_100:50-100+b:0-52"}};
    for (size_t i = 0; i < COUNT_OF(examples); i++) {
        char line[100];
        assert_true(snprintf(line, sizeof line, "%s b -250 88.5 0 50 100 100 0 0 52 200 254\n",
                             examples[i][0]) > 0);
        assert_hits(overlaps_of_text(line), examples[i][1]);
    }
}

static void falcon_and_pancake_give_the_forward_strand(void **state)
{
    static const char *const ends[] = {"overlap", "contains", "contained", "none",         "*", "u",
                                       "3",       "5",        "3 70=",     "c C u * * * *"};
    for (size_t i = 0; i < COUNT_OF(ends); i++) {
        char text[200];
        assert_true(snprintf(text, sizeof text,
                             M4_LINE "2 3 -75 90.00 0 120 190 200 1 220 295 300 %s\n",
                             ends[i]) > 0);
        assert_like_paf(overlaps_of_text(text));
    }
    /* The same dovetail from BLASR, with a mapping quality that pancake has as a type. */
    assert_like_paf(overlaps_of_text(M4_LINE "2 3 -9 90 0 120 190 200 1 5 80 300 5\n"));
    assert_hits(overlaps_of_text("a/0_200 b -9 90 0 120 190 200 1 220 295 300 3\n"),
                "a:120-190-b:5-80");
}

static void blasr_has_a_mapping_quality(void **state)
{
    const char *path = file_of_text("a ref -900 99 0 0 900 900 0 0 900 9000 254\n"
                                    "b ref -900 99 0 0 900 900 0 500 1400 9000 20\n"
                                    "c ref -900 99 0 0 900 900 0 700 1600 9000 3\n"
                                    "d ref -900 99 0 0 900 900 0 1300 2200 9000 contained\n");
    assert_hits(overlaps_with("min-mapq=20", path), "a:500-900+b:0-400 b:800-900+d:0-100 c");
}

static void mashmap_has_closed_ends(void **state)
{
    assert_like_paf(overlaps_of_text(MASHMAP_LINE "2 200 120 189 - 3 300 220 294 100\n"));
    assert_hits(overlaps_of_text("a 100 0 99 + b 200 150 249 90\n"), "a:0-100+b:150-200");
}

/* One file holds the examples of a format, so a value left from an earlier line would show. */
static void assert_densities(const char *const (*examples)[2], size_t count, char separator)
{
    SCRATCH(scratch);
    char_vec text = {0};
    for (size_t copy = 0; copy < 300; copy++)
        append_text(&scratch, &text, "q%zu %s\n", copy, examples[copy % count][0]);
    for (char *at = text.at; (at = strchr(at, ' ')); at++)
        *at = separator;
    cln_overlaps *o = overlaps_with("aligned-to=clones", file_of_text(text.at));
    assert_int_equal(o->hits.count, 300);
    for (uint64_t i = 0; i < o->hits.count; i++) {
        const hit found = hit_at(&o->hits, i), *h = &found;
        const char *a = name_of(&o->names, h->a), *query = *a == 'q' ? a : name_of(&o->names, h->b);
        assert_int_equal(h->density,
                         strtol(examples[strtoul(query + 1, NULL, 10) % count][1], NULL, 10));
    }
    cln_overlaps_free(o);
}

/* 90% of bases in seeds are 230 of 255, and an identity of 90% is 122: its seventh power. */
static void every_format_has_its_density(void **state)
{
#define HIT "200 100 200 + t 200 0 100 "
    static const char *const paf[][2] = {
        {HIT "90 100 0 tp:A:S cm:i:9 s1:i:90 dv:f:0.01", "230"},
        {HIT "90 100 0 NM:i:10 ms:i:9 AS:i:9 nn:i:0 tp:A:S cm:i:9", "122"},
        {HIT "90 100 255", "230"},
        {HIT "90 100 9 gi:f:0.95 bi:f:0.9 md:f:0.1 cg:Z:90=10X", "122"},
        {HIT "90 100 0 tp:A:P mm:i:10 cs:Z::90", "122"},
        {HIT "90 100 0 tp:A:P NM:i:10 cm:i:9", "122"},
        {HIT "90 100 0 dv:f:0.1 cg:Z:100M", "122"},
        {HIT "90 100 0 tp:A:S cg:Z:100M", "230"},
        {HIT "1 100 255", "0"},
        {HIT "7 100 10 id:f:0.9 kc:f:1", "122"},
        {HIT "0 100 255", "0"},
        {HIT "7 100 10 id:f:90", "122"},
        {HIT "7 100 10 id:f:nan", "0"},
        {HIT "100 100 60 tp:A:P NM:i:10 IT:f:90.0000 SC:i:-90", "122"},
        {HIT "100 100 60 tp:A:P NM:i:-1 IT:f:0.0000", "0"}};
    assert_densities(paf, COUNT_OF(paf), '\t');
    static const char *const mashmap[][2] = {{"200 100 199 + t 200 0 99 90", "122"},
                                             {"200 100 199 + t 200 0 99 100", "255"}};
    assert_densities(mashmap, COUNT_OF(mashmap), ' ');
    static const char *const m4[][2] = {{"t -9 90 0 100 200 200 0 0 100 200 254", "122"},
                                        {"t -9 0.00 0 100 200 200 0 0 100 200 3", "0"},
                                        {"t -9 90.00 0 100 200 200 0 0 100 200 overlap", "122"}};
    assert_densities(m4, COUNT_OF(m4), ' ');
    static const char *const mhap[][2] = {{"t 0.1 90 0 100 200 200 0 0 100 200", "0"}};
    assert_densities(mhap, COUNT_OF(mhap), ' ');
}

static void a_header_may_fill_the_first_block(void **state)
{
    /* A last line without a line end is a block of its own. */
    cln_overlaps *o = overlaps_of_text(M4_HEADER "1 2 -250 88.5 0 50 100 100 0 0 52 200 254");
    assert_int_equal(o->hits.count, 1);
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
        {"1 2 -250 88.5 0 50 100 100 0 0 52 200 overl", "M4 column 13 is neither a mapping"},
        {"1 2 -250 88.5 0 50 100 100 0 0 52 200 60 7",
         "an M4 line has 13 columns, but this has 14"},
        {MASHMAP_LINE "2 200 120 189 - 3 300 220", "line 2: a MashMap line has 10 columns"},
        {MASHMAP_LINE "2 200 120 189 * 3 300 220 294 90", "MashMap column 5 is not + or -"},
        {"1 100 50 100 + 2 200 0 51 90", "range 50-101 lies outside '1'"},
        {"1 100 50 99 + 2 200 200 251 90", "range 200-252 lies outside '2'"},
        {"1 100 50 99 + 2 200 0 51 101", "MashMap column 10 is not a percentage"},
    };
    for (size_t i = 0; i < COUNT_OF(examples); i++)
        assert_file_refused(file_of_text(examples[i][0]), 1, examples[i][1]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(mhap_ranges_lie_on_the_forward_strand),
        cmocka_unit_test(m4_ranges_lie_on_the_aligned_strand),
        cmocka_unit_test(blasr_adds_a_range_to_the_query),
        cmocka_unit_test(falcon_and_pancake_give_the_forward_strand),
        cmocka_unit_test(blasr_has_a_mapping_quality),
        cmocka_unit_test(mashmap_has_closed_ends),
        cmocka_unit_test(every_format_has_its_density),
        cmocka_unit_test(a_header_may_fill_the_first_block),
        cmocka_unit_test(formats_mix_in_one_run),
        cmocka_unit_test(bad_tables_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
