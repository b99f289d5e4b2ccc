#include "files.h"

#include <errno.h>
#include <stdio.h>

#include "io/text/rows.h"

enum { ROWS = 40000 };

static int filling_of(size_t row, size_t width)
{
    return (int)(row * 7 % width);
}

static void put_filled_rows(output *out, const void *width, size_t begin, size_t end)
{
    for (size_t row = begin; row < end; row++) {
        put_number(out, row);
        for (int left = filling_of(row, *(const size_t *)width); left; left--)
            put_char(out, 'x');
        put_char(out, '\n');
    }
}

/* The wider rows overflow a thread's buffer. */
static void rows_come_out_in_order(void **state)
{
    for (size_t width = 3; width < 400; width *= 10) {
        const char *path = file_of_text("");
        OUTPUT(out);
        assert_ok(output_open(&out, path, NULL, NULL));
        put_text(&out, "first\n");
        put_rows(&out, 3, ROWS, put_filled_rows, &width);
        assert_ok(output_commit(&out, 1, NULL));
        FILE *in = fopen(path, "r");
        char line[400], *rest;
        assert_non_null(in);
        assert_string_equal(fgets(line, sizeof line, in), "first\n");
        for (size_t row = 0; row < ROWS; row++) {
            assert_non_null(fgets(line, sizeof line, in));
            assert_int_equal(strtoul(line, &rest, 10), row);
            assert_int_equal(strlen(rest), filling_of(row, width) + 1);
        }
        assert_null(fgets(line, sizeof line, in));
        assert_int_equal(fclose(in), 0);
    }
}

static void a_failed_write_is_kept(void **state)
{
    OUTPUT(out);
    assert_ok(output_open(&out, "/dev/full", NULL, NULL));
    put_rows(&out, 3, ROWS, put_filled_rows, &(size_t){30});
    assert_int_equal(out.failure, ENOSPC);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rows_come_out_in_order),
        cmocka_unit_test(a_failed_write_is_kept),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
