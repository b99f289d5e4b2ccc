/* Compression, encodings, pipes, and lines that span blocks. */
#include <unistd.h>

#include <htslib/hts_log.h>

#include "files.h"
#include "io/text/input_limits.h"
#include "io/text/lines.h"

enum { EDGES = 40000, BGZF_END_BLOCK = 28 };

/* Several blocks of text. */
static char_vec long_path(arena *owner)
{
    char_vec text = {0};
    for (unsigned i = 0; i < EDGES; i++)
        append_text(owner, &text, "clone%u\tclone%u\n", i, i + 1);
    return text;
}

static void assert_reads_like(const char *path, const char *text)
{
    cln_overlaps *o = overlaps_of_files(&path, 1, 2), *expected = overlaps_of_text(text);
    assert_same_overlaps(o, expected);
    cln_overlaps_free(o);
    cln_overlaps_free(expected);
}

static void compressed_members_read_like_plain_text(void **state)
{
    SCRATCH(scratch);
    char_vec text = long_path(&scratch);
    size_t cut = text.count / 3;
    for (packing first = AS_GZIP; first <= AS_BGZF; first++) {
        assert_reads_like(file_of_bytes(text.at, text.count, first), text.at);
        for (packing second = AS_GZIP; second <= AS_BGZF; second++) {
            char_vec joined = {0};
            append_file(&scratch, &joined, file_of_bytes(text.at, cut, first));
            append_file(&scratch, &joined, file_of_bytes(text.at + cut, text.count - cut, second));
            assert_reads_like(file_of_bytes(joined.at, joined.count, AS_PLAIN), text.at);
        }
    }
}

static void damaged_streams_are_refused(void **state)
{
    SCRATCH(scratch);
    char_vec text = long_path(&scratch);
    for (packing how = AS_GZIP; how <= AS_BGZF; how++) {
        char_vec z = {0};
        append_file(&scratch, &z, file_of_bytes(text.at, text.count, how));
        size_t sizes[] = {2, 17, 18, 100, z.count / 2, z.count - BGZF_END_BLOCK, z.count - 1};
        for (size_t i = 0; i < COUNT_OF(sizes); i++)
            assert_file_refused(file_of_bytes(z.at, sizes[i], AS_PLAIN), 2, "truncated");
        z.at[z.count - (how == AS_BGZF ? BGZF_END_BLOCK : 0) - 6] ^= 1; /* in the checksum */
        assert_file_refused(file_of_bytes(z.at, z.count, AS_PLAIN), 2, "damaged");
    }
}

static void utf16_reads_like_utf8(void **state)
{
    /* Of odd length, so that some block ends within the surrogate pair. */
    static const uint16_t line[] = {'a', 0xe9, '\t', 0x20ac, 0xd83e, 0xddec, '\n'};
    enum { UNITS = 1 + COUNT_OF(line) * 140000 };
    SCRATCH(scratch);
    uint8_t *bytes = must_alloc(&scratch, UNITS, 2);
    for (size_t big = 0; big < 2; big++) {
        for (size_t i = 0; i < UNITS; i++) {
            uint16_t unit = i ? line[(i - 1) % COUNT_OF(line)] : 0xfeff;
            bytes[2 * i + big] = (uint8_t)unit;
            bytes[2 * i + 1 - big] = (uint8_t)(unit >> 8);
        }
        const char *utf8 = "a\xc3\xa9\t\xe2\x82\xac\xf0\x9f\xa7\xac\n";
        assert_reads_like(file_of_bytes(bytes, (size_t)2 * UNITS, AS_PLAIN), utf8);
        assert_reads_like(file_of_bytes(bytes + 2, sizeof line, AS_GZIP), utf8);
        for (size_t cut = 1; cut <= 2; cut++)
            assert_file_refused(file_of_bytes(bytes, sizeof line - cut, AS_PLAIN), 1, "UTF-16");
    }
}

static void standard_input_may_be_a_pipe(void **state)
{
    SCRATCH(scratch);
    char_vec z = {0};
    append_file(&scratch, &z, file_of_bytes("a,b\n", 4, AS_GZIP));
    int ends[2], saved = dup(STDIN_FILENO);
    assert_int_equal(pipe(ends), 0);
    assert_int_equal(write(ends[1], z.at, z.count), z.count);
    assert_int_equal(close(ends[1]), 0);
    assert_int_equal(dup2(ends[0], STDIN_FILENO), STDIN_FILENO);
    assert_reads_like("-", "a\tb\n");
    assert_int_equal(read(STDIN_FILENO, z.at, 1), 0); /* used up, and still open */
    assert_int_equal(close(ends[0]), 0);
    assert_true(saved < 0 || (dup2(saved, STDIN_FILENO) == STDIN_FILENO && !close(saved)));
}

static void unreadable_paths_are_io_errors(void **state)
{
    /* htslib would take the first for a URL that holds its own data. */
    const char *paths[] = {"data:,a b", "."};
    const char *messages[] = {"data:,a b: cannot open", ".: cannot read"};
    for (size_t i = 0; i < COUNT_OF(paths); i++) {
        cln_overlaps *o;
        cln_error error;
        assert_int_equal(cln_overlaps_read(paths + i, 1, NULL, &o, &error), CLN_IO_ERROR);
        assert_non_null(strstr(error.message, messages[i]));
    }
}

static void lines_come_whole_and_numbered(void **state)
{
    enum { LONG = 700000 };
    SCRATCH(scratch);
    char_vec text = {0};
    append_text(&scratch, &text, "one\r\n\n%0*d\n#last", LONG, 7);
    const size_t sizes[] = {3, 0, LONG, 5};
    line_reader reader;
    text_line line;
    assert_ok(lines_open(&reader, file_of_text(text.at), NULL));
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        assert_ok(lines_next(&reader, &line, NULL));
        assert_int_equal(line.number, i + 1);
        assert_int_equal(line.size, sizes[i]);
        assert_int_equal(strlen(line.text), sizes[i]);
        assert_int_equal(line.unterminated, i == 3);
    }
    assert_int_equal(lines_next(&reader, &line, NULL), CLN_NO);
    assert_ok(lines_close(&reader, CLN_OK, NULL));
}

static void the_separator_may_first_show_in_a_late_block(void **state)
{
    SCRATCH(scratch);
    char_vec text = {0};
    for (unsigned i = 0; i < 100000; i++)
        append_text(&scratch, &text, "lone\n");
    append_text(&scratch, &text, "a,b\n");
    assert_reads_like(file_of_text(text.at), "a\tb\nlone\n");
}

static void names_have_a_limit(void **state)
{
    SCRATCH(scratch);
    char_vec text = {0};
    append_text(&scratch, &text, "a\t%0*d\nb\t%0*d\n", MAX_NAME_BYTES, 1, MAX_NAME_BYTES + 1, 2);
    assert_file_refused(file_of_text(text.at), 1, "line 2: the name '000");
}

int main(void)
{
    hts_set_log_level(HTS_LOG_OFF);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(compressed_members_read_like_plain_text),
        cmocka_unit_test(damaged_streams_are_refused),
        cmocka_unit_test(utf16_reads_like_utf8),
        cmocka_unit_test(standard_input_may_be_a_pipe),
        cmocka_unit_test(unreadable_paths_are_io_errors),
        cmocka_unit_test(lines_come_whole_and_numbered),
        cmocka_unit_test(the_separator_may_first_show_in_a_late_block),
        cmocka_unit_test(names_have_a_limit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
