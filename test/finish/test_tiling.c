#include "finish/tiling.h"
#include "support.h"

enum { LENGTH = 20, MOST = 9 };

DEFINE_SORT(sort_by_start, placement, a->start < b->start)

/* Whether the chosen rows hold every window of `width` of the contig. */
static bool covers(const placement *rows, unsigned chosen, bool circular, int width)
{
    for (int at = 0; at < (circular ? LENGTH : LENGTH - width + 1); at++) {
        bool held = false;
        for (int i = 0; i < MOST; i++)
            for (int x = at; chosen >> i & 1 && x <= at + LENGTH; x += LENGTH)
                held |= rows[i].start <= x && x + width <= rows[i].end;
        if (!held)
            return false;
    }
    return true;
}

static void takes_as_few_clones_as_exhaustive_search(void **state)
{
    uint64_t seed = 1;
    int compared[2] = {0};
    for (int round = 0; round < 20000; round++) {
        contig c = {.length = LENGTH, .circular = round % 2};
        int overlap = 1 + (int)draw(&seed, 3);
        placement rows[MOST] = {0};
        for (int i = 0; i < MOST; i++) {
            rows[i].start = i || c.circular ? draw(&seed, LENGTH) : 0;
            rows[i].end = rows[i].start + 1 + draw(&seed, 14);
            rows[i].end = c.circular ? rows[i].end : MIN(rows[i].end, LENGTH);
        }
        sort_by_start(rows, MOST);
        if (!covers(rows, ~0U, c.circular, 2))
            continue;
        assert_ok(mark_tiling_path(rows, MOST, &c, overlap, &(bool){false}));
        unsigned marked = 0;
        for (int i = 0; i < MOST; i++)
            marked |= (unsigned)rows[i].tiling << i;
        assert_true(covers(rows, marked, c.circular, 2));
        if (!covers(rows, ~0U, c.circular, overlap + 1))
            continue;
        assert_true(covers(rows, marked, c.circular, overlap + 1));
        for (unsigned chosen = 0; chosen < 1U << MOST; chosen++)
            if (__builtin_popcount(chosen) == __builtin_popcount(marked) - 1)
                assert_false(covers(rows, chosen, c.circular, overlap + 1));
        compared[c.circular]++;
    }
    assert_true(compared[0] > 1000 && compared[1] > 1000);
}

static void avoids_a_poor_clone_unless_it_is_needed(void **state)
{
    static const bool poor[] = {false, true, false, false, true};
    placement rows[] = {
        {0, 0, 0, 10}, {1, 0, 5, 30}, {2, 0, 6, 20}, {3, 0, 15, 30}, {4, 0, 25, 40}};
    assert_ok(mark_tiling_path(rows, 5, &(contig){.length = 40}, 2, poor));
    for (int i = 0; i < 5; i++)
        assert_int_equal(rows[i].tiling, i != 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(takes_as_few_clones_as_exhaustive_search),
                                       cmocka_unit_test(avoids_a_poor_clone_unless_it_is_needed)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
