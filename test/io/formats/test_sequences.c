#include "alignments.h"
#include "io/formats/sequences.h"

/* The records as "NAME|COMMENT|BASES|QUALITY;", and then any message without its path. */
static const char *spell_records(arena *owner, const char *path)
{
    char_vec text = {0};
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
        assert_string_equal(spell_records(&scratch, file_of_text(examples[i][0])), examples[i][1]);
}

static void bam_gives_whole_reads_as_they_were_sequenced(void **state)
{
    const char *sam = file_of_words("@SQ SN:g LN:99\n"
                                    "a 4 * 0 0 * * 0 0 ACGTN IIIII\n"
                                    "b 16 g 1 60 2S13M * 0 0 AACGTRYKMBVDHSW *\n"
                                    "b 256 g 9 0 15M * 0 0 * *\n"
                                    "b 2048 g 9 0 2M13H * 0 0 AA *\n"
                                    "clipped 0 g 1 60 2M3H * 0 0 AA *\n"
                                    "end 77 * 0 0 * * 0 0 AC *\n"
                                    "#x 4 * 0 0 * * 0 0 A *\n");
    SCRATCH(scratch);
    assert_string_equal(spell_records(&scratch, converted(sam, "wb")),
                        "a||ACGTN|none;b||WSDHBVKMRYACGTT|none;clipped|||none;end|||none;"
                        ": record 7: the name '#x' starts with '#', which marks a comment");
    const char *others[][2] = {{sam, "this is SAM"}, {converted(sam, "wc"), "samtools fastq"}};
    for (size_t i = 0; i < COUNT_OF(others); i++) {
        sequence_reader reader;
        cln_error error;
        assert_int_equal(sequences_open(&reader, others[i][0], &error), CLN_BAD_INPUT);
        assert_non_null(strstr(error.message, others[i][1]));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(records_are_read_or_refused),
        cmocka_unit_test(bam_gives_whole_reads_as_they_were_sequenced)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
