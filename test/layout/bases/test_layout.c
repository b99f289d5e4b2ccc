#include "layout/bases/islands/island_set.h"
#include "planted.h"

static cln_result *order_genome(genome *g)
{
    SCRATCH(scratch);
    return order_text(planted_paf(&scratch, g), NULL);
}

/* Where the first base of a clone would lie. */
static int64_t origin_of(const placement *p)
{
    return p->strand == '+' ? p->start - p->keep_start : p->end + p->keep_start;
}

static int64_t true_origin(locus at)
{
    return at.reverse ? at.start + at.length : at.start;
}

/* Within each contig, the whole clones with a good score have their true strands and distances. */
static void assert_true_to(const genome *g, const cln_result *r, int64_t within)
{
    uint32_t first_on[64];
    fill_none(first_on, COUNT_OF(first_on));
    for (uint32_t c = 0; c < g->count; c++) {
        const placement *p = placement_of(r, c);
        if (g->clones[c].part[1].length)
            continue;
        assert_null(outlier_of(r, c));
        if (!p || p->score < MAX_SCORE / 2)
            continue;
        assert_true(p->contig < COUNT_OF(first_on));
        if (first_on[p->contig] == NONE)
            first_on[p->contig] = c;
        const placement *first = placement_of(r, first_on[p->contig]);
        locus at = g->clones[c].part[0], first_at = g->clones[first_on[p->contig]].part[0];
        bool flipped = (first->strand == '-') != first_at.reverse;
        assert_int_equal(p->strand == '-', at.reverse != flipped);
        int64_t apart = (origin_of(p) - origin_of(first)) * (flipped ? -1 : 1);
        int64_t off =
            short_way(apart - (true_origin(at) - true_origin(first_at)), g->circular ? g->size : 0);
        if (llabs(off) > within)
            fail_msg("with a repeat of %d, c%u (%d+%d) is %lld off", g->repeat_length, c, at.start,
                     at.length, (long long)off);
    }
}

static void lays_out_lines_and_circles_on_both_strands(void **state)
{
    for (uint32_t round = 0; round < 12; round++) {
        genome g = {150000, round % 2, .noise = round / 2 * 30, .lost_percent = round / 2 * 3,
                    .seed = round};
        plant_evenly(&g, 0, g.size, 500, 8000);
        cln_result *r = order_genome(&g);
        assert_int_equal(r->contigs.count, 1);
        assert_int_equal(r->contigs.at[0].circular, g.circular);
        assert_int_equal(r->layout.count, g.count);
        if (g.circular)
            assert_in_range(r->contigs.at[0].length, g.size - 4 * g.noise, g.size + 4 * g.noise);
        assert_true_to(&g, r, 6 * (int64_t)g.noise);
        assert_int_equal(r->false_overlaps.count, 0);
        assert_int_equal(r->missing_overlaps.count > 0, g.lost_percent > 0);
        cln_result_free(r);
    }
}

static void opens_a_circle_when_asked(void **state)
{
    SCRATCH(scratch);
    genome g = {100000, true, .seed = 1};
    plant_evenly(&g, 0, g.size, 500, 8000);
    cln_result *r = order_text(planted_paf(&scratch, &g), "linear", "true", NULL);
    assert_int_equal(r->contigs.count, 1);
    assert_false(r->contigs.at[0].circular);
    assert_int_equal(r->layout.count, g.count);
    assert_true(r->false_overlaps.count > 0);
    cln_result_free(r);
}

static void closes_a_plasmid_as_short_as_its_clones(void **state)
{
    genome g = {3000, true, .seed = 2};
    plant_evenly(&g, 0, g.size, 100, 2800);
    cln_result *r = order_genome(&g);
    assert_int_equal(r->contigs.count, 1);
    assert_true(r->contigs.at[0].circular);
    assert_int_equal(r->contigs.at[0].length, 3000);
    assert_true_to(&g, r, 0);
    cln_result_free(r);
}

static void finds_chimeras_and_foldbacks_with_their_breakpoints(void **state)
{
    genome g = {200000, true, .noise = 40, .lost_percent = 5, .seed = 3};
    plant_evenly(&g, 0, g.size, 400, 8000);
    static const locus parts[3][2] = {{{20000, 9000, false}, {120000, 12000, true}},
                                      {{70000, 900, true}, {160000, 7000, true}},
                                      {{90000, 7000, false}, {94000, 3000, true}}};
    for (int i = 0; i < 3; i++)
        plant_split(&g, parts[i][0], parts[i][1]);
    cln_result *r = order_genome(&g);
    assert_int_equal(r->contigs.count, 1);
    assert_int_equal(r->outliers.count, 3);
    for (uint32_t i = 0; i < 3; i++) {
        const outlier *o = outlier_of(r, g.count - 3 + i);
        int32_t junction = parts[i][0].length;
        assert_int_equal(o->reason, i < 2 ? REASON_CHIMERA : REASON_FOLDBACK);
        assert_int_equal(o->break_count, 1);
        assert_in_range(o->breaks[0].start, junction - 40, junction);
        assert_in_range(o->breaks[0].end, junction, junction + 40);
    }
    assert_true_to(&g, r, 200);
    cln_result_free(r);
}

static void clips_a_short_foreign_tail(void **state)
{
    genome g = {100000, .seed = 4};
    plant_evenly(&g, 0, g.size, 400, 8000);
    uint32_t tailed = plant_split(&g, (locus){20000, 9000, false}, (locus){70000, 420, false});
    cln_result *r = order_genome(&g);
    assert_int_equal(r->outliers.count, 0);
    assert_int_equal(placement_of(r, tailed)->keep_end, 9000);
    cln_result_free(r);
}

static void places_an_inflated_clone_over_what_it_was_read_from(void **state)
{
    SCRATCH(scratch);
    genome g = {100000, .seed = 13};
    for (int32_t start = 0; start <= 90000; start += 500)
        plant(&g, start, 8000, false);
    char_vec text = {0};
    append_text(&scratch, &text, "%sc999\t11000\t0\t11000\t+\tc40\t8000\t0\t8000\t3000\t11000\t0\n",
                planted_paf(&scratch, &g));
    cln_result *r = order_text(text.at, NULL);
    assert_int_equal(placement_of(r, 999)->end - placement_of(r, 999)->start, 8000);
    assert_int_equal(placement_of(r, 999)->keep_end, 11000);
    cln_result_free(r);
}

static void takes_thin_coverage_for_no_chimera(void **state)
{
    genome g = {100000, .seed = 5};
    plant_evenly(&g, 0, 48000, 400, 8000);
    plant_evenly(&g, 52000, g.size, 400, 8000);
    plant(&g, 44000, 12000, true);
    cln_result *r = order_genome(&g);
    assert_int_equal(r->contigs.count, 1);
    assert_true_to(&g, r, 0);
    cln_result_free(r);
}

static void crosses_spanned_repeats_and_doubts_clones_inside_them(void **state)
{
    genome g = {200000, true, 4000, {30000, 90000, 150000}, .seed = 6};
    plant_evenly(&g, 0, g.size, 400, 8000);
    uint32_t inside = plant(&g, 90500, 3000, false);
    cln_result *r = order_genome(&g);
    assert_int_equal(r->contigs.count, 1);
    assert_int_equal(r->contigs.at[0].length, g.size);
    assert_in_range(placement_of(r, inside)->score, 0, 5);
    assert_true(r->false_overlaps.count > 500);
    assert_true_to(&g, r, 0);
    cln_result_free(r);
}

static void never_misjoins_at_low_depth(void **state)
{
    for (uint32_t round = 0; round < 150; round++) {
        genome g = {
            200000, true, 2000 + 60 * (int32_t)round, {30000, 90000, 150000}, .seed = round};
        for (int i = 0; i < 300; i++) {
            int32_t start = (int32_t)draw(&g.seed, 200000), extra = (int32_t)draw(&g.seed, 5000);
            plant(&g, start, 5000 + extra, i % 2);
        }
        cln_result *r = order_genome(&g);
        assert_true_to(&g, r, 0);
        cln_result_free(r);
    }
}

static void finds_a_part_that_a_hit_was_chained_across(void **state)
{
    SCRATCH(scratch);
    genome g = {100000, .seed = 11};
    for (int32_t start = 0; start <= 90000; start += 500)
        plant(&g, start, 8000, false);
    uint32_t split = plant_split(&g, (locus){20000, 6000, false}, (locus){70000, 1500, false});
    char_vec text = {0};
    append_text(&scratch, &text, "%sc%u\t7500\t0\t7200\t+\tc40\t8000\t0\t7200\t3100\t7200\t0\n",
                planted_paf(&scratch, &g), split);
    cln_result *r = order_text(text.at, NULL);
    const outlier *o = outlier_of(r, split);
    assert_int_equal(o->reason, REASON_CHIMERA);
    assert_int_equal(o->decided_by, BY_EVIDENCE);
    assert_int_equal(o->breaks[0].start, 6000);
    cln_result_free(r);
}

static void leaves_unplaced_what_hangs_on_one_clone_with_thousands(void **state)
{
    SCRATCH(scratch);
    char_vec text = {0};
    for (int i = 1; i <= 3000; i++)
        append_text(&scratch, &text, "c0\t9000\t500\t8500\t+\tc%d\t8000\t0\t8000\t1\t8000\t0\n", i);
    cln_result *r = order_text(text.at, NULL);
    assert_non_null(placement_of(r, 0));
    assert_int_equal(r->outliers.count, 3000);
    assert_int_equal(outlier_of(r, 7)->reason, REASON_UNPLACED);
    assert_int_equal(r->missing_overlaps.count, 0);
    cln_result_free(r);
}

/* order_text() has each result verified. */
static void accounts_for_any_hits_however_absurd(void **state)
{
    static const uint32_t longest[] = {3, 300, 10000, INT32_MAX};
    uint64_t seed = 12;
    for (int round = 0; round < 1500; round++) {
        SCRATCH(scratch);
        char_vec text = {0};
        uint32_t clones = 2 + (uint32_t)round / 4 % 30, length[32];
        for (uint32_t c = 0; c < clones; c++)
            length[c] = longest[round % 4] - draw(&seed, longest[round % 4] / (1 + round % 3));
        for (uint32_t hits = 1 + draw(&seed, 200); hits--;) {
            uint32_t pair[2] = {draw(&seed, clones), 0};
            pair[1] = (pair[0] + 1 + draw(&seed, round % 5 ? 1 : clones - 1)) % clones;
            for (int side = 0; side < 2; side++) {
                uint32_t size = length[pair[side]], span = 1 + draw(&seed, size);
                uint32_t start =
                    draw(&seed, 8) ? (side ? 0 : size - span) : draw(&seed, size - span + 1);
                append_text(&scratch, &text, "c%u\t%u\t%u\t%u\t%s", pair[side], size, start,
                            start + span,
                            side             ? "1\t1\t0\n"
                            : draw(&seed, 6) ? "+\t"
                                             : "-\t");
            }
        }
        cln_result *r = order_text(text.at, "threads", "1", NULL);
        assert_int_equal(r->layout.count + r->outliers.count, r->names.count);
        cln_result_free(r);
    }
}

static void places_identical_clones(void **state)
{
    genome g = {10000, .seed = 7};
    for (int i = 0; i < 6; i++)
        plant(&g, 1000, 5000, i % 2);
    cln_result *r = order_genome(&g);
    assert_int_equal(r->contigs.count, 1);
    assert_int_equal(r->contigs.at[0].length, 5000);
    assert_int_equal(r->layout.count, 6);
    cln_result_free(r);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lays_out_lines_and_circles_on_both_strands),
        cmocka_unit_test(opens_a_circle_when_asked),
        cmocka_unit_test(closes_a_plasmid_as_short_as_its_clones),
        cmocka_unit_test(finds_chimeras_and_foldbacks_with_their_breakpoints),
        cmocka_unit_test(clips_a_short_foreign_tail),
        cmocka_unit_test(places_an_inflated_clone_over_what_it_was_read_from),
        cmocka_unit_test(takes_thin_coverage_for_no_chimera),
        cmocka_unit_test(crosses_spanned_repeats_and_doubts_clones_inside_them),
        cmocka_unit_test(never_misjoins_at_low_depth),
        cmocka_unit_test(finds_a_part_that_a_hit_was_chained_across),
        cmocka_unit_test(leaves_unplaced_what_hangs_on_one_clone_with_thousands),
        cmocka_unit_test(accounts_for_any_hits_however_absurd),
        cmocka_unit_test(places_identical_clones),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
