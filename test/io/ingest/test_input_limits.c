/* Input at a limit is read, and input past it is refused. */
#include "files.h"
#include "options/options.h"

/* Reads five clones with four hits, three of them on "hub". `message` is NULL for success. */
static void assert_outcome(size_limits limits, const char *message)
{
    const char *path = file_of_text("hub a\nhub b\nhub c\nc d\n");
    cln_options options = options_or_defaults(NULL);
    options.limits = limits;
    cln_overlaps *o;
    cln_error error = {""};
    assert_int_equal(cln_overlaps_read(&path, 1, &options, &o, &error),
                     message ? CLN_BAD_INPUT : CLN_OK);
    if (message && (!strstr(error.message, message) || !strstr(error.message, path)))
        fail_msg("%s", error.message);
    cln_overlaps_free(o);
}

static void each_limit_is_exact(void **state)
{
    assert_outcome((size_limits){.clones = 5, .hits = 4, .depth = 3}, NULL);
    assert_outcome((size_limits){.clones = 4}, "line 4: the input is past the limit of 4 clones");
    assert_outcome((size_limits){.hits = 3}, "past the limit of 3 hits");
    assert_outcome((size_limits){.depth = 2}, "the clone 'hub' has 3 hits, past the limit of 2");
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(each_limit_is_exact)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
