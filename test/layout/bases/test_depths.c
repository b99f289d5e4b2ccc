/* Thresholds follow the data: from thin to deep, and from a plasmid to a chromosome. */
#include "planted.h"

static void a_genome_is_one_contig_at_3x_and_at_300x(void **state)
{
    enum { LENGTH = 9000 };
    static const struct {
        int32_t depth, size;
    } cases[] = {{3, 300000}, {300, 30000}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        SCRATCH(scratch);
        genome g = {.size = cases[i].size, .circular = true, .noise = 30, .seed = 5};
        plant_evenly(&g, 0, g.size, LENGTH / cases[i].depth, LENGTH);
        cln_result *r = order_text(planted_paf(&scratch, &g), NULL);
        assert_int_equal(r->layout.count, g.count);
        assert_int_equal(r->contigs.count, 1);
        assert_true(r->contigs.at[0].circular);
        assert_in_range(r->contigs.at[0].length, g.size * 0.99, g.size * 1.01);
        cln_result_free(r);
    }
}

static void a_plasmid_of_2_kb_is_kept_beside_a_chromosome(void **state)
{
    SCRATCH(scratch);
    genome chromosome = {.size = 200000, .circular = true, .noise = 30, .seed = 1};
    genome plasmid = {.size = 2000, .circular = true, .noise = 10, .seed = 2};
    plant_evenly(&chromosome, 0, chromosome.size, 500, 10000);
    plasmid.count = chromosome.count; /* its clones get the names that follow */
    for (int32_t start = 0; start < plasmid.size; start += 50)
        plant(&plasmid, start, 1500 + start % 400, start % 150 == 0);
    char_vec text = {0};
    append_text(&scratch, &text, "%s%s", planted_paf(&scratch, &chromosome),
                planted_paf(&scratch, &plasmid));
    cln_result *r = order_text(text.at, NULL);
    assert_int_equal(r->layout.count, plasmid.count);
    assert_int_equal(r->contigs.count, 2);
    assert_true(r->contigs.at[0].circular && r->contigs.at[1].circular);
    assert_in_range(r->contigs.at[1].length, 1950, 2050);
    cln_result_free(r);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_genome_is_one_contig_at_3x_and_at_300x),
        cmocka_unit_test(a_plasmid_of_2_kb_is_kept_beside_a_chromosome),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
