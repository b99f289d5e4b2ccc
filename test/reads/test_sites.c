/* What the bases of the reads add: copies part, haplotypes do not, and errors are no sites. */
#include "molecules.h"

enum { SEEDS = 3, HIFI = 2, NANOPORE = 10, NOISY = 120 }; /* errors in a thousand */

static cln_result *order_reads(sample *s, uint32_t errors, const char *threads)
{
    return order_text(sample_paf(s, 0), "reads", file_of_text(sample_fasta(s, errors)), "threads",
                      threads, NULL);
}

static size_t with_sites(const cln_result *r)
{
    size_t count = 0;
    int sites;
    for (size_t i = 0; cln_result_edit_sites(r, i, &sites) == CLN_OK; i++) {
        assert_in_range(sites, 0, 13); /* no read is longer than 12.5 kb */
        count += sites > 0;
    }
    return count;
}

static dna duplication(sample *s, bool differs)
{
    dna repeat = unique(s, 400);
    return JOINED(s, unique(s, 700), repeat, unique(s, 700), differs ? diverged(s, repeat) : repeat,
                  unique(s, 700));
}

/* Errors hide sites, so with nanopore reads a contig may still end at the repeat. */
static void copies_that_differ_in_few_bases_come_apart(void **state)
{
    uint32_t ended = 0;
    for (uint32_t round = 0; round < 2 * SEEDS; round++) {
        SAMPLE(s, .seed = round, .divergent_percent = 90);
        dna line = duplication(&s, true);
        shotgun(&s, line, 25, 100, false);
        cln_result *r = order_reads(&s, round % 2 ? HIFI : NANOPORE, "1");
        if (round % 2 == 0 && r->contigs.at[0].length / CELL <= 1100) {
            ended++;
        } else {
            ASSERT_SHAPES(r, {line.count, false});
            assert_true(with_sites(r) > r->false_overlaps.count * 3 / 4);
        }
        cln_result_free(r);
    }
    assert_in_range(ended, 0, 1);
}

static void errors_make_no_site_and_identical_copies_stay_a_fork(void **state)
{
    for (uint32_t round = 0; round < 3; round++) {
        SAMPLE(s, .seed = round);
        shotgun(&s, duplication(&s, false), 25, 100, false);
        cln_result *r = order_reads(&s, (uint32_t[]){HIFI, NANOPORE, NOISY}[round], "1");
        assert_int_equal(with_sites(r), 0);
        assert_in_range(r->contigs.at[0].length / CELL, 700, 1100);
        cln_result_free(r);
    }
}

/* Of the hits, whether the layout then parts their reads or not. */
static size_t hits_that_differ(sample *s)
{
    const char *path = file_of_text(sample_paf(s, 0));
    cln_options *options;
    cln_overlaps *o;
    size_t count = 0;
    assert_ok(cln_options_new(&options, NULL));
    assert_ok(cln_options_set(options, "reads", file_of_text(sample_fasta(s, HIFI)), NULL));
    assert_ok(cln_overlaps_read(&path, 1, options, &o, NULL));
    for (size_t i = 0; i < o->hits.count; i++)
        count += o->sites[i].differ > 0;
    cln_overlaps_free(o);
    cln_options_free(options);
    return count;
}

static void haplotypes_refute_few_hits(void **state)
{
    for (uint32_t seed = 0; seed < SEEDS; seed++) {
        SAMPLE(s, .seed = seed, .divergent_percent = 90);
        dna line = unique(&s, 2000);
        shotgun(&s, line, 18, 100, false);
        shotgun(&s, diverged(&s, line), 18, 100, false);
        assert_in_range(hits_that_differ(&s), 0, s.reads.count); /* of 18 times as many */
        cln_result *r = order_reads(&s, HIFI, "1");
        ASSERT_SHAPES(r, {line.count, false});
        assert_int_equal(r->false_overlaps.count, 0);
        cln_result_free(r);
    }
}

/* Half of the reads have other bases in one short stretch. */
static void a_difference_on_one_strand_is_no_site(void **state)
{
    for (int by_strand = 0; by_strand < 2; by_strand++) {
        SAMPLE(s, .seed = 1, .divergent_percent = 90);
        shotgun(&s, unique(&s, 3000), 30, 100, false);
        for (size_t read = 0; read < s.reads.count; read++)
            for (cell *c = s.reads.at[read].at; c < END_OF(s.reads.at[read]); c++)
                c->copy = abs(c->family) / 50 == 20 && (by_strand ? c->family > 0 : read % 2 == 1);
        assert_int_equal(hits_that_differ(&s) == 0, by_strand);
    }
}

static void threads_change_no_count_of_sites(void **state)
{
    cln_result *r[2];
    for (size_t i = 0; i < 2; i++) {
        SAMPLE(s, .seed = 5, .divergent_percent = 90);
        shotgun(&s, duplication(&s, true), 25, 100, false);
        r[i] = order_reads(&s, NANOPORE, i ? "3" : "1");
    }
    assert_true(with_sites(r[0]) > 0);
    assert_int_equal(r[0]->false_overlaps.count, r[1]->false_overlaps.count);
    for (size_t i = 0; i < r[0]->false_overlaps.count; i++)
        assert_int_equal(pair_edit_at(&r[0]->false_overlaps, i).sites,
                         pair_edit_at(&r[1]->false_overlaps, i).sites);
    cln_result_free(r[0]);
    cln_result_free(r[1]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(copies_that_differ_in_few_bases_come_apart),
        cmocka_unit_test(errors_make_no_site_and_identical_copies_stay_a_fork),
        cmocka_unit_test(haplotypes_refute_few_hits),
        cmocka_unit_test(a_difference_on_one_strand_is_no_site),
        cmocka_unit_test(threads_change_no_count_of_sites),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
