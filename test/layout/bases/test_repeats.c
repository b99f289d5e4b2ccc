/* Repeats and haplotypes: what the weights of the hits settle, and what must stay open. */
#include "molecules.h"

enum { SEEDS = 6 };

static int64_t longest_contig(const cln_result *r)
{
    return r->contigs.at[0].length / CELL;
}

static void diverged_copies_are_told_apart_and_identical_ones_are_not_crossed(void **state)
{
    for (uint32_t round = 0; round < 3 * SEEDS; round++) {
        /* Hits between the copies are weak, sparse only together, or like true ones. */
        SAMPLE(s, .seed = round / 3, .divergent_percent = (int32_t[]){40, 72, 90}[round % 3]);
        dna repeat = unique(&s, 400);
        dna line = JOINED(&s, unique(&s, 700), repeat, unique(&s, 700), diverged(&s, repeat),
                          unique(&s, 700));
        shotgun(&s, line, 20, 100, false);
        cln_result *r = order_text(sample_paf(&s, 0), NULL);
        if (round % 3 == 2)
            assert_in_range(longest_contig(r), 700, 700 + 2 * 400);
        else
            ASSERT_SHAPES(r, {line.count, false});
        assert_false(r->contigs.at[0].circular);
        assert_int_equal(r->outliers.count, 0);
        assert_true(r->false_overlaps.count > 0);
        cln_result_free(r);
    }
}

/* Two palindromes share their arms, so four copies lie on one island between the two flanks. */
static void flanks_are_not_joined_through_collapsed_copies(void **state)
{
    for (uint32_t round = 0; round < SEEDS; round++) {
        SAMPLE(s, .seed = round);
        dna outer = unique(&s, 500), inner = unique(&s, 500), arm = JOINED(&s, outer, inner);
        dna line = JOINED(&s, unique(&s, 1000), arm, flipped(&s, arm), inner,
                          flipped(&s, piece(&s, inner, 200, 300)), unique(&s, 1000));
        shotgun(&s, line, 20, 100, false);
        cln_result *r = order_text(sample_paf(&s, 0), NULL);
        assert_in_range(longest_contig(r), 1000, 1200);
        cln_result_free(r);
    }
}

static void a_heterozygous_indel_breaks_no_contig(void **state)
{
    for (uint32_t round = 0; round < 3 * SEEDS; round++) {
        SAMPLE(s, .seed = round);
        dna left = unique(&s, 900), right = unique(&s, 900);
        dna inserted = unique(&s, (int32_t[]){10, 30, 60}[round % 3]);
        shotgun(&s, JOINED(&s, left, right), 15, 150, false);
        shotgun(&s, JOINED(&s, left, inserted, right), 15, 150, false);
        cln_result *r = order_text(sample_paf(&s, 0), NULL);
        assert_in_range(longest_contig(r), 1790, 1810 + inserted.count);
        assert_int_equal(r->outliers.count, 0);
        cln_result_free(r);
    }
}

static void a_junction_that_several_reads_share_is_no_chimera(void **state)
{
    for (int32_t sharing = 1; sharing <= 4; sharing += 3) {
        SAMPLE(s, .seed = 3);
        dna line = unique(&s, 1500);
        dna variant = JOINED(&s, piece(&s, line, 200, 100), piece(&s, line, 1000, 100));
        shotgun(&s, line, 40, 120, false);
        for (int32_t i = 0; i < sharing; i++)
            emit(&s, piece(&s, variant, 20 + 15 * i, 120));
        cln_result *r = order_text(sample_paf(&s, 0), NULL);
        ASSERT_SHAPES(r, {line.count, false});
        assert_int_equal(r->outliers.count, sharing == 1);
        cln_result_free(r);
    }
}

static void a_tandem_array_is_no_circle_and_is_not_skipped(void **state)
{
    for (uint32_t round = 0; round < 3 * SEEDS; round++) {
        SAMPLE(s, .seed = round);
        dna unit = unique(&s, (int32_t[]){70, 150, 400}[round % 3]);
        dna array = piece(&s, unit, 0, round % 3 == 2 ? 800 : 1050);
        shotgun(&s, JOINED(&s, unique(&s, 900), array, unique(&s, 900)), 20, 100, false);
        cln_result *r = order_text(sample_paf(&s, 0), NULL);
        for (size_t i = 0; i < r->contigs.count; i++)
            if (r->contigs.at[i].circular || r->contigs.at[i].length > 1800 * (int64_t)CELL)
                fail_msg("in round %u, %s is a circle or has both flanks", round,
                         r->contigs.at[i].name);
        assert_int_equal(r->outliers.count, 0);
        cln_result_free(r);
    }
}

static void an_inverted_repeat_is_no_foldback(void **state)
{
    for (uint32_t seed = 0; seed < SEEDS; seed++) {
        SAMPLE(s, .seed = seed);
        dna arm = unique(&s, 20);
        dna line =
            JOINED(&s, unique(&s, 600), arm, unique(&s, 10), flipped(&s, arm), unique(&s, 600));
        shotgun(&s, line, 20, 150, false);
        cln_result *r = order_text(sample_paf(&s, 0), NULL);
        ASSERT_SHAPES(r, {line.count, false});
        assert_int_equal(r->outliers.count, 0);
        cln_result_free(r);
    }
}

static void thin_coverage_beside_a_repeat_is_no_chimera(void **state)
{
    SAMPLE(s, .seed = 1);
    dna repeat = unique(&s, 20), line = JOINED(&s, repeat, unique(&s, 800));
    shotgun(&s, JOINED(&s, unique(&s, 400), repeat, unique(&s, 400)), 10, 100, false);
    for (int32_t start = 40; start < 700; start += 10)
        emit(&s, piece(&s, line, start, 100));
    uint32_t lone = emit(&s, piece(&s, line, 0, 130));
    cln_result *r = order_text(sample_paf(&s, 0), NULL);
    assert_int_equal(r->outliers.count, 0);
    assert_int_equal(placement_of(r, lone)->contig, placement_of(r, lone - 1)->contig);
    cln_result_free(r);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(diverged_copies_are_told_apart_and_identical_ones_are_not_crossed),
        cmocka_unit_test(flanks_are_not_joined_through_collapsed_copies),
        cmocka_unit_test(a_heterozygous_indel_breaks_no_contig),
        cmocka_unit_test(a_junction_that_several_reads_share_is_no_chimera),
        cmocka_unit_test(a_tandem_array_is_no_circle_and_is_not_skipped),
        cmocka_unit_test(an_inverted_repeat_is_no_foldback),
        cmocka_unit_test(thin_coverage_beside_a_repeat_is_no_chimera),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
