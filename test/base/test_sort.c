#include "support.h"

static int compare_keys(const void *a, const void *b)
{
    uint64_t x = *(const uint64_t *)a, y = *(const uint64_t *)b;
    return (x > y) - (x < y);
}

/* The number of keys and their width choose the method. */
static void keys_are_sorted_as_by_qsort(void **state)
{
    static uint64_t ours[3000], right[COUNT_OF(ours)];
    uint64_t seed = 1;
    for (size_t count = 3; count <= COUNT_OF(ours); count *= 10)
        for (unsigned bits = 0; bits < 64; bits++) {
            for (size_t i = 0; i < count; i++)
                ours[i] = right[i] =
                    key_of(draw(&seed, UINT32_MAX), draw(&seed, UINT32_MAX)) >> bits;
            sort_keys(ours, count);
            qsort(right, count, sizeof *right, compare_keys);
            assert_memory_equal(ours, right, count * sizeof *ours);
        }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(keys_are_sorted_as_by_qsort)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
