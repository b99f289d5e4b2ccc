/* Depths and concerns on layouts that are written here, and ends and links on made-up genomes. */
#include "finish/audit/contig_audit.h"
#include "molecules.h"

enum { SEEDS = 5 };

#define RESULT(name) __attribute__((cleanup(release))) cln_result name = {.in_bases = true}

static void release(cln_result *r)
{
    arena_free(&r->memory);
}

static cln_status add_contig(cln_result *r, int64_t length, bool circular)
{
    PUSH(&r->memory, r->contigs, (contig){.length = length, .circular = circular});
    return CLN_OK;
}

/* Clones on the last contig, which start every `step` bases from `first` to `last`. */
static cln_status add_rows(cln_result *r, int64_t first, int64_t last, int64_t step, int64_t size)
{
    for (int64_t start = first; start <= last; start += step)
        PUSH(&r->memory, r->layout,
             (placement){
                 .contig = (uint32_t)r->contigs.count - 1, .start = start, .end = start + size});
    return CLN_OK;
}

static const contig *audited(cln_result *r)
{
    assert_ok(measure_depths(r));
    raise_concerns(r);
    return r->contigs.at;
}

static void tapering_ends_are_not_weak_but_one_bridging_clone_is(void **state)
{
    RESULT(r);
    assert_ok(add_contig(&r, 100000, false));
    assert_ok(add_rows(&r, 0, 90000, 250, 10000));
    assert_ok(add_contig(&r, 100000, false));
    assert_ok(add_rows(&r, 0, 40000, 250, 10100)); /* these pass the junction by chance */
    assert_ok(add_rows(&r, 49900, 90000, 250, 10000));
    assert_ok(add_rows(&r, 45000, 45000, 1, 10000));
    const contig *c = audited(&r);
    assert_int_equal(c[0].depth.hundredths, 3610);
    assert_int_equal(c[0].depth.median, 38);
    assert_int_equal(c[0].depth.weakest.clones, 38);
    assert_int_equal(c[0].concerns, 0);
    assert_int_equal(c[1].depth.weakest.clones, 1);
    assert_int_equal(c[1].depth.weakest.at, 50000);
    assert_int_equal(c[1].concerns, 1 << CONCERN_THIN);
}

static void one_clone_is_ordinary_at_low_depth(void **state)
{
    RESULT(r);
    assert_ok(add_contig(&r, 100000, false));
    assert_ok(add_rows(&r, 0, 40000, 1000, 10000));
    assert_ok(add_rows(&r, 50000, 90000, 1000, 10000));
    assert_ok(add_rows(&r, 45000, 45000, 1, 10000));
    assert_int_equal(audited(&r)->depth.weakest.clones, 1);
    assert_int_equal(audited(&r)->concerns, 0);
}

static void the_extremes_are_those_of_a_count_at_every_point(void **state)
{
    uint64_t seed = 3;
    for (int round = 0; round < 200; round++) {
        RESULT(r);
        r.in_bases = round % 2;
        int64_t length = 2 + draw(&seed, 300);
        assert_ok(add_contig(&r, length, true));
        for (uint32_t i = 1 + draw(&seed, 30); i--;) {
            int64_t start = draw(&seed, (uint32_t)length);
            assert_ok(add_rows(&r, start, start, 1, 2 + draw(&seed, (uint32_t)length - 1)));
        }
        const contig_depth *d = &audited(&r)->depth;
        for (int64_t at = 0; at < length; at++) {
            uint32_t count = 0;
            for (const placement *p = r.layout.at; p < r.layout.at + r.layout.count; p++) {
                int64_t size = p->end - p->start, along = wrap(at - p->start, length);
                count += r.in_bases ? along >= size / 16 && along < size - size / 16
                                    : along > 0 && along < size;
            }
            assert_in_range(count, d->weakest.clones, d->deepest.clones);
            assert_true(at != d->weakest.at || count == d->weakest.clones);
            assert_true(at != d->deepest.at || count == d->deepest.clones);
        }
    }
}

static void depth_shows_a_collapse_only_against_the_same_molecule(void **state)
{
    RESULT(r);
    assert_ok(add_contig(&r, 200000, false));
    assert_ok(add_rows(&r, 0, 190000, 500, 10000));
    assert_ok(add_rows(&r, 80000, 80590, 10, 10000));
    assert_ok(add_contig(&r, 100000, false)); /* reads selected for one locus */
    assert_ok(add_rows(&r, 0, 0, 1, 100000));
    assert_ok(add_rows(&r, 50000, 50590, 10, 10000));
    for (int circular = 0; circular < 2; circular++) {
        assert_ok(add_contig(&r, 30000, circular));
        assert_ok(add_rows(&r, 0, circular ? 29950 : 20000, 50, 10000));
    }
    const contig *c = audited(&r);
    assert_int_equal(c[0].concerns, 1 << CONCERN_DEEP);
    assert_int_equal(c[0].depth.deepest.clones, 19 + 60);
    assert_in_range(c[0].depth.deepest.at, 80590, 90000);
    assert_int_equal(c[1].concerns | c[2].concerns | c[3].concerns, 0);
    r.links = (link_list){&(contig_link){{0, 1}, {2, 0}, 5000, 9}, 1, 1};
    c = audited(&r);
    assert_int_equal(c[2].concerns, 1 << CONCERN_DEEP);
    assert_int_equal(c[2].expected_depth, 19);
    assert_int_equal(c[3].concerns, 0);
}

static uint32_t count_ends(const cln_result *r, end_cause why)
{
    uint32_t count = 0;
    for (const contig *c = r->contigs.at; c < r->contigs.at + r->contigs.count; c++)
        if (c->depth.clones >= 20)
            count += (c->ends[0] == why) + (c->ends[1] == why);
    return count;
}

static void a_molecule_ends_bluntly_and_coverage_tapers(void **state)
{
    for (uint32_t seed = 0; seed < SEEDS; seed++) {
        SAMPLE(s, .seed = seed);
        dna line = unique(&s, 1500), terminal = unique(&s, 30);
        for (int32_t start = 0; start + 100 <= line.count; start += 4)
            emit(&s, piece(&s, line, start, 100));
        shotgun(&s, JOINED(&s, terminal, unique(&s, 700), terminal), 30, 100, false);
        shotgun(&s, unique(&s, 300), 150, 100, true);
        cln_result *r = order_text(sample_paf(&s, seed), NULL);
        ASSERT_SHAPES(r, {1500, false}, {760, false}, {300, true});
        const end_cause causes[] = {END_COVERAGE, END_MOLECULE, END_UNKNOWN};
        for (size_t id = 0; id < COUNT_OF(causes); id++) {
            const contig *c = &r->contigs.at[id];
            assert_int_equal(c->ends[0], causes[id]);
            assert_int_equal(c->ends[1], causes[id]);
            assert_int_equal(c->concerns, 0);
            assert_true(c->neighbours.pairs > c->depth.clones);
        }
        assert_int_equal(r->links.count, 0);
        cln_result_free(r);
    }
}

static void a_circle_that_may_not_close_is_linked_to_itself(void **state)
{
    SAMPLE(s, .seed = 1);
    shotgun(&s, unique(&s, 1000), 20, 100, true);
    cln_result *r = order_text(sample_paf(&s, 0), "linear", "true", NULL);
    assert_int_equal(r->links.count, 1);
    const contig_link *l = r->links.at;
    assert_true(is_same_end(l->from, (contig_end){0, 0}) && is_same_end(l->to, (contig_end){0, 1}));
    assert_int_equal(r->contigs.at[0].length - l->overlap, 1000 * CELL);
    assert_int_equal(count_ends(r, END_UNKNOWN), 2);
    cln_result_free(r);
}

static void a_long_repeat_forks_and_its_flanks_stop_in_it(void **state)
{
    for (uint32_t seed = 0; seed < SEEDS; seed++) {
        SAMPLE(s, .seed = seed);
        dna repeat = unique(&s, 400);
        for (int i = 0; i < 2; i++)
            shotgun(&s, JOINED(&s, unique(&s, 700), repeat, unique(&s, 700)), 25, 100, false);
        cln_result *r = order_text(sample_paf(&s, 0), "threads", "1", NULL);
        cln_result *again = order_text(sample_paf(&s, 0), "threads", "3", NULL);
        assert_int_equal(count_ends(r, END_MOLECULE), 4);
        assert_int_equal(count_ends(r, END_REPEAT), 4);
        assert_int_equal(count_ends(r, END_FORK), 2);
        assert_int_equal(r->links.count, 4);
        assert_int_equal(again->links.count, 4);
        for (size_t i = 0; i < r->links.count; i++) {
            const contig_link *l = &r->links.at[i], *same = &again->links.at[i];
            assert_int_equal(r->contigs.at[l->from.contig].ends[l->from.side], END_REPEAT);
            assert_int_equal(r->contigs.at[l->to.contig].ends[l->to.side], END_FORK);
            assert_true(is_same_end(l->from, same->from) && is_same_end(l->to, same->to));
            assert_int_equal(l->overlap, same->overlap);
        }
        cln_result_free(r);
        cln_result_free(again);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(tapering_ends_are_not_weak_but_one_bridging_clone_is),
        cmocka_unit_test(one_clone_is_ordinary_at_low_depth),
        cmocka_unit_test(the_extremes_are_those_of_a_count_at_every_point),
        cmocka_unit_test(depth_shows_a_collapse_only_against_the_same_molecule),
        cmocka_unit_test(a_molecule_ends_bluntly_and_coverage_tapers),
        cmocka_unit_test(a_circle_that_may_not_close_is_linked_to_itself),
        cmocka_unit_test(a_long_repeat_forks_and_its_flanks_stop_in_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
