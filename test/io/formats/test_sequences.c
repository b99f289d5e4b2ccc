#include "files.h"
#include "io/formats/sequences.h"

/* The records as "NAME|COMMENT|BASES|QUALITY;", and then any message without its path. */
static const char *spell_records(arena *owner, const char *input)
{
    char_vec text = {0};
    const char *path = file_of_text(input);
    sequence_reader reader;
    cln_error error;
    assert_ok(sequences_open(&reader, path, &error));
    sequence s;
    cln_status status;
    while ((status = sequences_next(&reader, &s, &error)) == CLN_OK) {
        assert_int_equal(s.length, strlen(s.bases));
        append_text(owner, &text, "%s|%s|%s|%s;", s.name, s.comment, s.bases,
                    s.quality ? s.quality : "none");
    }
    append_text(owner, &text, "%s", status == CLN_NO ? "" : error.message + strlen(path));
    assert_ok(sequences_close(&reader, CLN_OK, &error));
    return text.at;
}

static void records_are_read_or_refused(void **state)
{
    static const char *const examples[][2] = {
        {"", ""},
        {"# notes\n>a one two\r\nAC \r\n\r\ngt\r\n>b\n>c\tx\nN",
         "a| one two|ACgt|none;b|||none;c|\tx|N|none;"},
        {"@a\nAC\nGT\n+a\n@!\n+#\n@b\n\n+\n\n@c\nA\n+\n#\n", "a||ACGT|@!+#;b|||;c||A|#;"},
        {"@a\nACGT\n+\n!!", ": line 1: 'a' has 4 bases but 2 qualities; is it truncated?"},
        {"@a\nAC\n+\n!!!\n", ": line 1: 'a' has 2 bases but 3 qualities; is it truncated?"},
        {"@a\nAC\n@b\n", ": line 1: the FASTQ record has no '+' line; is it truncated?"},
        {"@a\nA\n+\n!\nb\n", "a||A|!;: line 5: a FASTA or FASTQ record starts with '>' or '@'"},
        {">\nAC\n", ": line 1: a clone name is empty"},
        {">a\nAC GT\n", ": line 2: a sequence has a blank or a control character within it"},
    };
    SCRATCH(scratch);
    for (size_t i = 0; i < COUNT_OF(examples); i++)
        assert_string_equal(spell_records(&scratch, examples[i][0]), examples[i][1]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(records_are_read_or_refused)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
