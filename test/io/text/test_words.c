/* The short cuts that handle several bytes at once, against the C library. */
#include "support.h"

#include <inttypes.h>

#include "io/text/output.h"

static void assert_written(uint64_t number)
{
    char ours[MOST_DIGITS + 1], right[MOST_DIGITS + 1];
    *write_digits(ours, number) = '\0';
    assert_true(snprintf(right, sizeof right, "%" PRIu64, number) > 0);
    assert_string_equal(ours, right);
}

static void digits_are_those_of_printf(void **state)
{
    for (uint64_t four = 0; four < 10000; four++) { /* each half is converted on its own */
        assert_written(four);
        assert_written(four * 10000 + 9999 - four);
    }
    for (uint64_t power = 10; power < UINT64_MAX / 10; power *= 10) {
        assert_written(power - 1);
        assert_written(power);
    }
    assert_written(UINT64_MAX);
}

static void bytes_are_compared_and_copied_exactly(void **state)
{
    static const char text[] = "m64011_190830_220126/1234567/ccs/fwd/0_123456789_abcdefghijk";
    for (size_t size = 0; size < sizeof text; size++) {
        char copy[sizeof text + 1] = {0};
        assert_ptr_equal(copy_bytes(copy, text, size), copy + size);
        assert_int_equal(strlen(copy), size);
        assert_memory_equal(copy, text, size);
        assert_true(same_bytes(copy, text, size));
        for (size_t i = 0; i < size; i++) {
            copy[i] ^= 1;
            assert_false(same_bytes(copy, text, size));
            copy[i] ^= 1;
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(digits_are_those_of_printf),
        cmocka_unit_test(bytes_are_compared_and_copied_exactly),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
