/* Which hits are weak, and which overlaps are trusted. */
#include "evidence/evidence.h"
#include "files.h"

enum { CLONES = 60, LENGTH = 10000, STEP = 1000 };

/* A row of clones whose hits have `percent` of matches, and `poor` for the clone c20. */
static void put_row(arena *owner, char_vec *text, int percent, int poor, const char *tags)
{
    for (int a = 0; a < CLONES; a++)
        for (int b = a + 1; b < CLONES && (b - a) * STEP < LENGTH; b++) {
            int span = LENGTH - (b - a) * STEP, own = a == 20 || b == 20 ? poor : percent;
            append_text(owner, text, "c%d\t%d\t%d\t%d\t+\tc%d\t%d\t0\t%d\t%d\t%d\t0%s\n", a, LENGTH,
                        LENGTH - span, LENGTH, b, LENGTH, span, span / 100 * own, span, tags);
        }
}

/* Valid until the next call. */
static const hit *hit_between(const cln_overlaps *o, const char *first, const char *second)
{
    static hit found;
    uint64_t index = first_hit(o, find_name(&o->names, first), find_name(&o->names, second));
    assert_true(index != NO_HIT);
    found = hit_at(&o->hits, index);
    return &found;
}

static void a_hit_is_judged_against_its_own_clones(void **state)
{
    static const struct {
        int usual, poor, repeat;
        const char *tags;
    } platforms[] = {{96, 48, 50, ""}, {50, 20, 20, ""}, {20, 8, 8, ""}, {99, 90, 92, "\tNM:i:1"}};
    for (size_t i = 0; i < COUNT_OF(platforms); i++) {
        SCRATCH(scratch);
        char_vec text = {0};
        put_row(&scratch, &text, platforms[i].usual, platforms[i].poor, platforms[i].tags);
        append_text(&scratch, &text,
                    "c5\t10000\t5000\t10000\t+\tc50\t10000\t0\t5000\t%d\t5000\t0%s\n",
                    50 * platforms[i].repeat, platforms[i].tags);
        cln_overlaps *o = overlaps_of_text(text.at);
        evidence e;
        assert_ok(weigh_evidence(&scratch, o, 2, &e));
        assert_true(is_weak(&e.quality, hit_between(o, "c5", "c50")));
        assert_false(is_trusted(&e, hit_between(o, "c5", "c50")));
        assert_true(is_trusted(&e, hit_between(o, "c20", "c23")));
        assert_int_equal(e.strong.count, o->hits.count - 1);
        cln_overlaps_free(o);
    }
}

static void trust_needs_a_proper_and_long_hit(void **state)
{
    SCRATCH(scratch);
    char_vec text = {0};
    put_row(&scratch, &text, 90, 90, "");
    append_text(&scratch, &text,
                "c5\t10000\t3000\t8000\t+\tc50\t10000\t0\t5000\t4500\t5000\t0\n"
                "c6\t10000\t9700\t10000\t+\tc51\t10000\t0\t300\t270\t300\t0\n"
                "c7\t10000\t7000\t10000\t+\tc52\t10000\t0\t3000\t2700\t3000\t0\n");
    cln_overlaps *o = overlaps_of_text(text.at);
    evidence e;
    assert_ok(weigh_evidence(&scratch, o, 1, &e));
    assert_int_equal(e.strong.count, o->hits.count);
    assert_false(is_trusted(&e, hit_between(o, "c5", "c50")));
    assert_false(is_trusted(&e, hit_between(o, "c6", "c51")));
    assert_true(is_trusted(&e, hit_between(o, "c7", "c52")));
    cln_overlaps_free(o);
}

static void without_a_density_the_two_ranges_must_be_about_equal(void **state)
{
    SCRATCH(scratch);
    char_vec text = {0};
    put_row(&scratch, &text, 30, 30, "");
    append_text(&scratch, &text,
                "c5\t10000\t5000\t10000\t+\tc50\t10000\t0\t4900\t0\t5000\t0\n"
                "c6\t10000\t5000\t10000\t+\tc51\t10000\t0\t2000\t0\t5000\t0\n");
    cln_overlaps *o = overlaps_of_text(text.at);
    evidence e;
    assert_ok(weigh_evidence(&scratch, o, 1, &e));
    assert_false(is_weak(&e.quality, hit_between(o, "c5", "c50")));
    assert_true(is_weak(&e.quality, hit_between(o, "c6", "c51")));
    cln_overlaps_free(o);
}

static void a_clone_with_only_weak_hits_keeps_the_best(void **state)
{
    SCRATCH(scratch);
    char_vec text = {0};
    put_row(&scratch, &text, 90, 90, "");
    append_text(&scratch, &text,
                "x\t9000\t2000\t5000\t+\tc30\t10000\t2000\t5000\t1800\t3000\t0\n"
                "x\t9000\t2000\t4000\t+\tc50\t10000\t2000\t4000\t1200\t2000\t0\n");
    cln_overlaps *o = overlaps_of_text(text.at);
    evidence e;
    assert_ok(weigh_evidence(&scratch, o, 1, &e));
    assert_int_equal(gather_hits(&e.strong, find_name(&o->names, "x"), e.scratch), 1);
    assert_int_equal(e.scratch->b, find_name(&o->names, "c30"));
    cln_overlaps_free(o);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_hit_is_judged_against_its_own_clones),
        cmocka_unit_test(trust_needs_a_proper_and_long_hit),
        cmocka_unit_test(without_a_density_the_two_ranges_must_be_about_equal),
        cmocka_unit_test(a_clone_with_only_weak_hits_keeps_the_best),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
