/* Following a partner along a read. */
#include "reads/differences.h"
#include "support.h"

enum { LENGTH = 600, AT = 300 };

static packed_bases pack(const char *text, uint8_t *bytes)
{
    size_t length = strlen(text);
    for (size_t i = 0; i < length; i++)
        bytes[i / BASES_TO_A_BYTE] |= (uint8_t)(code_of_base(text[i]) << 2 * (i % BASES_TO_A_BYTE));
    return (packed_bases){bytes, 0, (int64_t)length};
}

/* The partner has `put` in place of the `lost` bases from AT on. Those of the read are A or C, and
 * those around them G, so the change can lie nowhere else. */
static void check(uint64_t seed, int32_t lost, const char *put)
{
    SCRATCH(scratch);
    char read[LENGTH + 1] = {0}, partner[2 * LENGTH];
    uint8_t own[LENGTH] = {0}, other[LENGTH] = {0};
    for (int32_t i = 0; i < LENGTH; i++)
        read[i] = "ACGT"[draw(&seed, i >= AT && i < AT + lost ? 2 : 4)];
    read[AT - 1] = read[AT + lost] = 'G';
    assert_true(snprintf(partner, sizeof partner, "%.*s%s%s", AT, read, put, read + AT + lost) > 0);

    indexed_read indexed = {pack(read, own)};
    const packed_bases packed = pack(partner, other);
    difference_vec found = {0};
    uint64_t matched = 0;
    assert_ok(index_read(&scratch, &indexed));
    assert_ok(find_differences(&scratch, &indexed, 0, LENGTH, &packed, &found, &matched));
    assert_int_equal(found.count, 3);
    assert_int_equal(found.at[0].end, 0);
    assert_int_equal(found.at[1].start, AT);
    assert_int_equal(found.at[1].end, AT + lost);
    assert_int_equal(found.at[1].allele, word_at(&packed, AT, ALLELE));
    assert_int_equal(found.at[2].start, LENGTH);
    assert_int_equal(matched, LENGTH - lost);
}

static void a_change_is_found_where_it_was_made(void **state)
{
    for (uint64_t seed = 0; seed < 20; seed++) {
        check(seed, 1, "T");
        check(seed, 1, "");
        check(seed, 0, "T");
        check(seed, 3, "TT");
        check(seed, 20, "");
        check(seed, 0, "TTCTATTTACCTTATCTTTACTCTTATCCTTT");
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(a_change_is_found_where_it_was_made)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
