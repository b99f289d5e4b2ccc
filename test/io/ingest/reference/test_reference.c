/* Clones aligned to a reference: how that is told from overlaps, and which hits follow. */
#include "alignments.h"
#include "result/result.h"

#define REST " * 0 0 * *\n"
#define GENOME "@SQ SN:chr LN:100000\n@SQ SN:plasmid LN:5000\n"
#define AB "a 0 chr 1001 60 1000M" REST "b 0 chr 1601 60 1000M" REST
#define AB_HIT "a:600-1000+b:0-400"

static cln_overlaps *overlaps_of_words(const char *options, const char *words)
{
    return overlaps_with(options, file_of_words(words));
}

static void assert_refused_with(const char *options, const char *words, const char *expected)
{
    const char *path = file_of_words(words);
    cln_overlaps *o;
    cln_error error = {"it was accepted"};
    assert_int_equal(read_with(options, &path, 1, &o, &error), CLN_BAD_INPUT);
    if (!strstr(error.message, expected))
        fail_msg("expected \"%s\", but: %s", expected, error.message);
}

static void shared_positions_become_hits(void **state)
{
    /* c is reversed and has twice the bases of its place; d only touches b. */
    const char *text = file_of_words(
        GENOME AB "c 16 chr 1901 60 10S100M200I100M30H" REST "d 0 chr 2601 60 500M" REST
                  "d 256 chr 1001 0 500M" REST "e 4 * 0 0 *" REST "f 0 plasmid 1001 60 900M" REST);
    const char *paf = file_of_words("a 1000 0 1000 + chr 100000 1000 2000 900 1000 60 tp:A:P\n"
                                    "b 1000 0 1000 + chr 100000 1600 2600 900 1000 60\n"
                                    "c 440 30 430 - chr 100000 1900 2100 200 400 60\n"
                                    "d 500 0 500 + chr 100000 2600 3100 500 500 60\n"
                                    "d 500 0 500 + chr 100000 1000 1500 500 500 0 NM:i:0 tp:A:S\n"
                                    "e 9 0 0 * * 0 0 0 0 0 0\n"
                                    "f 900 0 900 + plasmid 5000 1000 1900 900 900 60\n");
    const char *paths[] = {text, converted(text, "wb"), converted(text, "wc"), paf};
    for (size_t i = 0; i < COUNT_OF(paths); i++) {
        cln_overlaps *o = overlaps_with("threads=2", paths[i]);
        input_counts counts = {.records = 7, .unmapped = 1, .secondary = 1, .on_reference = 6};
        assert_memory_equal(&o->counts, &counts, sizeof counts);
        assert_hits(o, AB_HIT " a:900-1000-c:230-430 b:300-500-c:30-430 d e f");
    }
}

static void one_long_deletion_does_not_shorten_the_contig(void **state)
{
    SCRATCH(scratch);
    char_vec text = {0};
    append_text(&scratch, &text, GENOME "x 0 chr 20001 60 6000M9000D6000M" REST);
    for (int start = 0; start <= 50000; start += 500)
        append_text(&scratch, &text, "r%d 0 chr %d 60 8000M" REST, start, start + 1);
    cln_overlaps *o = overlaps_of_words("", text.at);
    cln_result *r;
    assert_ok(cln_order(o, NULL, &r, NULL));
    assert_in_range(r->contigs.at[0].length, 57000, 58000);
    assert_false(r->contigs.at[0].circular);
    cln_result_free(r);
    cln_overlaps_free(o);
}

static void a_split_clone_has_several_places(void **state)
{
    assert_hits(overlaps_of_words(
                    "", GENOME "a 0 chr 1001 60 1000M" REST "b 0 chr 9001 60 1000M" REST
                               "x 0 chr 1501 60 500M700S" REST "x 2064 chr 9001 60 700M500H" REST),
                "a:500-1000+x:0-500 b:0-700-x:500-1200");
    cln_overlaps *o = overlaps_of_words("", GENOME AB "f 0 chr 5001 60 500M300S" REST
                                                      "f 2064 chr 5201 60 300M500H" REST);
    uint32_t f = find_name(&o->names, "f");
    assert_int_equal(o->fold_count, 1);
    assert_same_hit(o->folds, &(hit){f, f, {200}, 500, 500, 800, 1, 0});
    assert_hits(o, AB_HIT " f");
}

static void clones_across_the_origin_share_one_hit(void **state)
{
    assert_hits(overlaps_of_words(
                    "", GENOME "a 0 chr 99401 60 600M400S" REST "a 2048 chr 1 60 600H400M" REST
                               "b 16 chr 1 60 300S700M" REST "b 2064 chr 99701 60 300M700H" REST),
                "a:300-1000-b:300-1000");
    /* Only b has 900 other bases between its parts. */
    assert_hits(overlaps_of_words("", GENOME "a 0 chr 1001 60 1000M" REST
                                             "b 0 chr 1001 60 500M1400S" REST
                                             "b 2048 chr 1501 60 1400H500M" REST),
                "a:0-500+b:0-500 a:500-1000+b:1400-1900");
}

static void paired_ends_span_their_insert(void **state)
{
    const char *text = file_of_words(
        GENOME
        "p 99 chr 1001 60 500M = 40501 40000 * *\nq 83 chr 60301 60 700M = 31001 -30000 * *\n"
        "p 147 chr 40501 60 500M = 1001 -40000 * *\nq 163 chr 31001 0 600M = 60301 30000 * *\n"
        "x 65 chr 2001 60 500M = 50001 0 * *\nx 129 chr 50001 60 400M = 2001 0 * *\n"
        "y 73 chr 3001 60 300M = 3001 0 * *\ny 133 chr 3001 0 * = 3001 0 ACGT *\n"
        "p 2113 chr 90001 60 100M400H = 40501 0 * *\n");
    const char *paths[] = {text, converted(text, "wb"), converted(text, "wc")};
    for (size_t i = 0; i < COUNT_OF(paths); i++)
        assert_hits(overlaps_with("", paths[i]),
                    "p:30000-40000-q:20000-30000 p:1000-1500+x:0-500 p:2000-2300+y:0-300 "
                    "q:10600-11000+x:39600-40000");
    assert_hits(overlaps_with("min-span=1000", text), "p:30000-40000-q:20000-30000 x y");
    const char *ends = GENOME "p 65 chr 1 60 5M" REST "p 65 chr 9 60 5M" REST;
    assert_refused_with("", ends, "'p' names more reads than the two ends");
    assert_refused_with("aligned-to=clones", ends, "paired end reads can only");
}

static void filters_count_what_they_remove(void **state)
{
    const char *words = GENOME AB "c 0 chr 1001 19 1000M" REST "d 0 chr 2591 255 1000M" REST;
    cln_overlaps *o = overlaps_of_words("min-mapq=20 min-span=11", words);
    input_counts counts = {.records = 4, .below_span = 1, .below_mapq = 1, .on_reference = 4};
    assert_memory_equal(&o->counts, &counts, sizeof counts);
    assert_hits(o, AB_HIT " c d");
    assert_refused_with("min-mapq=61", GENOME AB, "no overlaps are left after --min-mapq");
    assert_refused_with("", GENOME "a 0 chr 1 60 9M" REST "b 0 chr 10 60 9M" REST,
                        "no two clones share a position");
}

static void the_list_of_clones_need_not_have_the_reference(void **state)
{
    SCRATCH(scratch);
    char_vec options = {0};
    append_text(&scratch, &options, "clones=%s", file_of_text("b\t1000\nz\t5\na\t1000\n"));
    assert_hits(overlaps_of_words(options.at, GENOME AB), AB_HIT " z");
}

static bool is_taken_for_reference(const char *words)
{
    cln_overlaps *o = overlaps_of_words("", words);
    bool taken = o->counts.on_reference;
    cln_overlaps_free(o);
    return taken;
}

/* Each of `queries` clones of 1000 bases has a hit on each of `each` targets. */
static bool is_shard_taken(unsigned queries, unsigned targets, unsigned each, unsigned length,
                           const char *tail)
{
    SCRATCH(scratch);
    char_vec text = {0};
    for (unsigned i = 0; i < queries * each; i++)
        append_text(&scratch, &text, "q%u 1000 0 900 + t%u %u 0 900 800 900 %s\n", i / each,
                    i % targets, length, tail);
    return is_taken_for_reference(text.at);
}

static void the_meaning_is_told_from_the_data(void **state)
{
    assert_true(is_shard_taken(20, 4, 1, 50000, "255"));       /* a draft */
    assert_true(is_shard_taken(20, 1, 1, 1200, "60"));         /* a small plasmid */
    assert_false(is_shard_taken(20, 15, 1, 1200, "60"));       /* two thin shards */
    assert_false(is_shard_taken(40, 4, 3, 1200, "60"));        /* a small shard of targets */
    assert_false(is_shard_taken(40, 1, 1, 1200, "255"));       /* as hifiasm writes */
    assert_false(is_shard_taken(40, 2, 1, 50000, "0 tp:A:S")); /* a shard of long reads */
    assert_false(is_taken_for_reference(/* one name on both sides is enough */
                                        "a 1000 0 900 + t 5000 0 900 800 900 60\nb 1000 0 900 + t "
                                        "5000 0 900 800 900 60\n"
                                        "c 1000 0 900 + t 5000 0 900 800 900 60\nt 5000 0 900 + u "
                                        "1000 0 900 800 900 60\n"));
    assert_refused_with("", GENOME "@SQ SN:b LN:1000\n" AB "a 256 b 1 0 600S400M" REST,
                        "'chr' looks like a reference, but other targets are clones");
}

static void the_option_overrides_the_data(void **state)
{
    assert_hits(overlaps_of_words("aligned-to=clones", GENOME AB),
                "a:0-1000+chr:1000-2000 b:0-1000+chr:1600-2600");
    /* Contigs and reads are both numbered. */
    assert_hits(overlaps_of_words("aligned-to=reference", "1 10 0 10 + 1 15 0 10 9 10 0\n"
                                                          "2 10 0 10 + 1 15 5 15 9 10 0\n"),
                "1:5-10+2:0-5");
}

static void too_deep_a_pile_is_refused(void **state)
{
    SCRATCH(scratch);
    char_vec text = {0};
    for (unsigned i = 0; i < 20001; i++)
        append_text(&scratch, &text, "q%u 100 0 100 + chr 9000 70 170 90 100 60\n", i);
    assert_refused_with("", text.at, "position 70 of 'chr' are past the depth limit of 20000");
}

/* Against the definition, with the lines in two orders. */
static void pairs_are_those_that_share_a_base(void **state)
{
    enum { CLONES = 60, PLACES = 2 * CLONES };
    for (uint64_t round = 0, seed = 1; round < 30; round++) {
        SCRATCH(scratch);
        unsigned target[PLACES], start[PLACES], end[PLACES], count = CLONES + draw(&seed, CLONES);
        char_vec lines[PLACES] = {0}, forth = {0}, back = {0};
        for (unsigned i = 0; i < count; i++) {
            target[i] = draw(&seed, 2);
            start[i] = draw(&seed, 2000);
            end[i] = start[i] + 1 + draw(&seed, 300);
            unsigned from = i / CLONES * 200 + draw(&seed, 50), to = from + 1 + draw(&seed, 200);
            append_text(&scratch, &lines[i], "q%u 500 %u %u %c t%u 9000 %u %u 1 1 60\n", i % CLONES,
                        from, to, "+-"[draw(&seed, 2)], target[i], start[i], end[i]);
        }
        key_vec pairs = {0};
        for (unsigned i = 0; i < count; i++) {
            append_text(&scratch, &forth, "%s", lines[i].at);
            append_text(&scratch, &back, "%s", lines[count - 1 - i].at);
            for (unsigned j = 0; j < i; j++)
                if (i % CLONES != j % CLONES && target[i] == target[j] && start[i] < end[j] &&
                    start[j] < end[i])
                    add_pair(&scratch, &pairs, MIN(i % CLONES, j % CLONES),
                             MAX(i % CLONES, j % CLONES));
        }
        cln_overlaps *x = overlaps_of_words("threads=1", forth.at);
        cln_overlaps *y = overlaps_of_words("threads=3", back.at);
        assert_same_overlaps(x, y);
        pairs.count = sort_unique_keys(pairs.at, pairs.count);
        assert_int_equal(x->pair_count, pairs.count);
        for (uint64_t i = 0; i < x->hits.count; i++) {
            const hit found = hit_at(&x->hits, i), *h = &found;
            uint64_t key = pair_key((uint32_t)strtoul(name_of(&x->names, h->a) + 1, NULL, 10),
                                    (uint32_t)strtoul(name_of(&x->names, h->b) + 1, NULL, 10));
            size_t at = lower_bound(pairs.at, pairs.count, key);
            assert_true(pairs.at && at < pairs.count && pairs.at[at] == key);
            assert_true(0 <= h->a_start && h->a_start < h->a_end && h->a_end <= 500);
            assert_true(0 <= h->b_start && h->b_start < h->b_end && h->b_end <= 500);
        }
        cln_overlaps_free(x);
        cln_overlaps_free(y);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(shared_positions_become_hits),
        cmocka_unit_test(one_long_deletion_does_not_shorten_the_contig),
        cmocka_unit_test(a_split_clone_has_several_places),
        cmocka_unit_test(clones_across_the_origin_share_one_hit),
        cmocka_unit_test(paired_ends_span_their_insert),
        cmocka_unit_test(filters_count_what_they_remove),
        cmocka_unit_test(the_list_of_clones_need_not_have_the_reference),
        cmocka_unit_test(the_meaning_is_told_from_the_data),
        cmocka_unit_test(the_option_overrides_the_data),
        cmocka_unit_test(too_deep_a_pile_is_refused),
        cmocka_unit_test(pairs_are_those_that_share_a_base),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
