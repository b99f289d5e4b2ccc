/* The short cuts that handle several bytes at once, against the C library. */
#include "support.h"

#include <inttypes.h>

#include "io/text/output.h"
#include "io/text/scan.h"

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

/* What scan_numbers() should answer, if it answers. */
static const char *scan_slowly(const char *at, unsigned count, int32_t *out)
{
    for (unsigned i = 0; i < count; i++) {
        size_t digits = strspn(at, "0123456789");
        if (!digits || digits > 7 || (i + 1 < count && at[digits] != '\t'))
            return NULL;
        out[i] = (int32_t)strtol(at, NULL, 10);
        at += digits + 1;
    }
    return at - 1;
}

static void numbers_are_those_of_strtol(void **state)
{
    static const char odd[] = " /:\n-\x80\xb5";
    uint64_t seed = 1;
    unsigned answered = 0;
    for (int trial = 0; trial < 50000; trial++) {
        char text[2 * SCAN_PADDING] = {0};
        for (size_t i = 0; i < SCAN_PADDING; i++) {
            uint32_t lot = draw(&seed, 100);
            text[i] = (char)(lot < 22 ? '\t' : '0' + lot % 10);
            if (lot == 99)
                text[i] = odd[draw(&seed, sizeof odd)];
        }
        unsigned count = trial % 2 ? MOST_SCANNED : 3;
        int32_t ours[MOST_SCANNED + 2] = {0}, right[MOST_SCANNED];
        const char *end =
            trial % 2 ? scan_numbers(text, MOST_SCANNED, ours) : scan_numbers(text, 3, ours);
        if (!end)
            continue;
        answered++;
        assert_ptr_equal(end, scan_slowly(text, count, right));
        assert_memory_equal(ours, right, count * sizeof *ours);
    }
#ifdef __SSE2__
    assert_true(answered > 5000);
#else
    assert_int_equal(answered, 0);
#endif
}

static void bytes_are_compared_and_copied_exactly(void **state)
{
    static const char text[] = "m64011_190830_220126/1234567/ccs/fwd";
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
        cmocka_unit_test(numbers_are_those_of_strtol),
        cmocka_unit_test(bytes_are_compared_and_copied_exactly),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
