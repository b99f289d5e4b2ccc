/* Which joins stand beside a repeat, which branches give way, and where a contig must end. */
#include "molecules.h"

enum { SEEDS = 8, READ = 100 };

static cln_result *order_lines(sample *s, int32_t depth, const dna *lines, size_t count)
{
    for (size_t i = 0; i < count; i++)
        shotgun(s, lines[i], depth, READ, false);
    return order_text(sample_paf(s, 0), NULL);
}
#define ORDER(s, depth, ...)                                                                       \
    order_lines(s, depth, (dna[]){__VA_ARGS__}, COUNT_OF(((dna[]){__VA_ARGS__})))

static void assert_longest(cln_result *r, int64_t least, int64_t most)
{
    assert_in_range(r->contigs.at[0].length / CELL, least, most);
    assert_false(r->contigs.at[0].circular);
    cln_result_free(r);
}

static void a_repeat_that_reads_span_ends_no_contig(void **state)
{
    for (uint32_t seed = 0; seed < SEEDS; seed++) {
        SAMPLE(s, .seed = seed);
        dna repeat = unique(&s, 70);
        cln_result *r = ORDER(&s, 25, JOINED(&s, unique(&s, 600), repeat, unique(&s, 600)),
                              JOINED(&s, unique(&s, 500), repeat, unique(&s, 500)));
        ASSERT_SHAPES(r, {1270, false}, {1070, false});
        cln_result_free(r);
    }
}

static void no_contig_has_both_flanks_of_a_longer_one(void **state)
{
    for (uint32_t round = 0; round < 4 * SEEDS; round++) {
        SAMPLE(s, .seed = round);
        dna repeat = unique(&s, (int32_t[]){130, 160, 250, 500}[round % 4]);
        assert_longest(ORDER(&s, 20, JOINED(&s, unique(&s, 700), repeat, unique(&s, 700)),
                             JOINED(&s, unique(&s, 700), repeat, unique(&s, 700))),
                       690, 710 + repeat.count);
    }
}

/* Three long reads span the copy on the first molecule, and none that on the second. */
static void one_copy_that_is_spanned_leaves_the_other_no_choice(void **state)
{
    for (uint32_t seed = 0; seed < SEEDS; seed++) {
        SAMPLE(s, .seed = seed);
        dna repeat = unique(&s, 150);
        dna first = JOINED(&s, unique(&s, 600), repeat, unique(&s, 600));
        for (int32_t i = 0; i < 3; i++)
            emit(&s, piece(&s, first, 500 + 20 * i, 320));
        assert_longest(ORDER(&s, 20, first, JOINED(&s, unique(&s, 500), repeat, unique(&s, 500))),
                       1330, 1350);
    }
}

static void a_thin_branch_gives_way(void **state)
{
    for (uint32_t seed = 0; seed < SEEDS; seed++) {
        SAMPLE(s, .seed = seed);
        dna line = unique(&s, 1500), rare = JOINED(&s, piece(&s, line, 400, 300), unique(&s, 150));
        for (int32_t i = 0; i < 7; i++)
            emit(&s, piece(&s, rare, 170 + 25 * i, 130));
        assert_longest(ORDER(&s, 40, line), 1490, 1500);
    }
}

static void a_tip_gives_way_at_low_depth(void **state)
{
    for (uint32_t seed = 0; seed < SEEDS / 4; seed++) {
        SAMPLE(s, .seed = seed);
        dna line = unique(&s, 1500), rare = JOINED(&s, piece(&s, line, 400, 300), unique(&s, 150));
        for (int32_t i = 0; i < 3; i++)
            emit(&s, piece(&s, rare, 220 + 15 * i, 140));
        assert_longest(ORDER(&s, 10, line), 1480, 1500);
    }
}

/* The other copy has a gap in it, so each of its islands runs out within the repeat. */
static void a_repeat_ends_where_another_island_leaves_it(void **state)
{
    for (uint32_t seed = 0; seed < SEEDS / 2; seed++) {
        SAMPLE(s, .seed = seed);
        dna repeat = unique(&s, 80);
        assert_longest(ORDER(&s, 25, JOINED(&s, unique(&s, 600), repeat, unique(&s, 600)),
                             JOINED(&s, unique(&s, 400), piece(&s, repeat, 0, 70)),
                             JOINED(&s, piece(&s, repeat, 70, 10), unique(&s, 400))),
                       1270, 1280);
    }
}

/* With cuts at its two ends only, all of the array between them would be one contig. */
static void an_array_is_cut_wherever_a_unit_could_be_lost(void **state)
{
    uint32_t in_pieces = 0;
    for (uint32_t seed = 0; seed < SEEDS / 2; seed++) {
        SAMPLE(s, .seed = seed);
        dna unit = unique(&s, 150);
        cln_result *r =
            ORDER(&s, 20, JOINED(&s, unique(&s, 700), piece(&s, unit, 0, 600), unique(&s, 700)));
        in_pieces += r->contigs.at[2].length / CELL <= unit.count;
        cln_result_free(r);
    }
    assert_true(in_pieces >= SEEDS / 4);
}

static void a_rare_molecule_keeps_its_own_contig(void **state)
{
    for (uint32_t seed = 0; seed < SEEDS; seed++) {
        SAMPLE(s, .seed = seed);
        dna repeat = unique(&s, 300);
        dna rare = JOINED(&s, repeat, unique(&s, 900));
        for (int32_t start = 0; start + READ <= rare.count; start += 20)
            emit(&s, piece(&s, rare, start, READ));
        assert_longest(ORDER(&s, 40, JOINED(&s, unique(&s, 600), repeat, unique(&s, 600))), 860,
                       1210);
    }
}

/* An allele that is deep by chance passes for a locus, and the contig then ends. */
static void the_longer_allele_carries_the_contig(void **state)
{
    uint32_t ended = 0;
    for (uint32_t round = 0; round < 2 * SEEDS; round++) {
        SAMPLE(s, .seed = round);
        dna left = unique(&s, 900), right = unique(&s, 900);
        dna longer = unique(&s, round % 2 ? 90 : 300), shorter = unique(&s, longer.count / 2);
        cln_result *r =
            ORDER(&s, 15, JOINED(&s, left, longer, right), JOINED(&s, left, shorter, right));
        bool ends = r->contigs.at[0].length / CELL < 1300;
        ended += ends;
        assert_longest(r, ends ? 880 : 1780 + longer.count, 1800 + longer.count);
    }
    assert_in_range(ended, 0, 2);
}

/* The shape of two alleles, but each has the depth of a whole copy. */
static void two_loci_between_shared_repeats_are_no_alleles(void **state)
{
    for (uint32_t seed = 0; seed < SEEDS; seed++) {
        SAMPLE(s, .seed = seed);
        dna a = unique(&s, 250), b = unique(&s, 250);
        assert_longest(ORDER(&s, 20,
                             JOINED(&s, unique(&s, 900), a, unique(&s, 500), b, unique(&s, 900)),
                             JOINED(&s, unique(&s, 900), a, unique(&s, 400), b, unique(&s, 900))),
                       890, 1160);
    }
}

static void an_array_keeps_its_length_or_ends_the_contig(void **state)
{
    for (uint32_t round = 0; round < 4 * SEEDS; round++) {
        SAMPLE(s, .seed = round);
        dna array = piece(&s, unique(&s, 20), 0, (int32_t[]){60, 140, 200, 400}[round % 4]);
        cln_result *r = ORDER(&s, 20, JOINED(&s, unique(&s, 700), array, unique(&s, 700)));
        if (array.count < READ)
            assert_longest(r, 1450, 1460);
        else
            assert_longest(r, 690, 710 + array.count);
    }
}

/* Reads across the junction of a tandem duplication on one haplotype look like those of a ring. */
static void a_ring_that_a_chromosome_holds_is_a_circle_only_if_it_is_deeper(void **state)
{
    uint32_t circles[2] = {0};
    for (uint32_t round = 0; round < SEEDS; round++) {
        SAMPLE(s, .seed = round / 2);
        dna unit = unique(&s, 60);
        shotgun(&s, JOINED(&s, unique(&s, 700), unit, unique(&s, 700)), 15, READ, false);
        shotgun(&s, unit, round % 2 ? 150 : 35, READ, true);
        cln_result *r = order_text(sample_paf(&s, 0), NULL);
        for (size_t i = 0; i < r->contigs.count; i++)
            circles[round % 2] += r->contigs.at[i].circular;
        cln_result_free(r);
    }
    assert_int_equal(circles[0], 0);
    assert_in_range(circles[1], SEEDS / 4, SEEDS / 2); /* growth may leave it as a line */
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_repeat_that_reads_span_ends_no_contig),
        cmocka_unit_test(no_contig_has_both_flanks_of_a_longer_one),
        cmocka_unit_test(one_copy_that_is_spanned_leaves_the_other_no_choice),
        cmocka_unit_test(a_thin_branch_gives_way),
        cmocka_unit_test(a_tip_gives_way_at_low_depth),
        cmocka_unit_test(a_repeat_ends_where_another_island_leaves_it),
        cmocka_unit_test(an_array_is_cut_wherever_a_unit_could_be_lost),
        cmocka_unit_test(a_rare_molecule_keeps_its_own_contig),
        cmocka_unit_test(the_longer_allele_carries_the_contig),
        cmocka_unit_test(two_loci_between_shared_repeats_are_no_alleles),
        cmocka_unit_test(an_array_keeps_its_length_or_ends_the_contig),
        cmocka_unit_test(a_ring_that_a_chromosome_holds_is_a_circle_only_if_it_is_deeper),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
