/* SAM, BAM and CRAM as files: what a record means, and which files are refused. */
#include <arpa/inet.h>
#include <poll.h>
#include <sys/wait.h>
#include <unistd.h>

#include <htslib/sam.h>

#include "alignments.h"

#define REST " * 0 0 * *\n"
#define CLONES "@SQ SN:a LN:100\n@SQ SN:b LN:200\n@SQ SN:c LN:300\n"
#define AB "a 256 b 1 0 50S50M" REST
#define CIRCLE "@SQ SN:p LN:1000 TP:circular\n"
#define AB_HIT "a:50-100+b:0-50"

enum { BAM_END_BYTES = 28, CRAM_END_BYTES = 38 };

static void assert_all_formats_give(const char *words, const char *options, const char *expected)
{
    const char *text = file_of_words(words);
    const char *paths[] = {text, converted(text, "wb"), converted(text, "wb0"),
                           converted(text, "wc"), converted(text, "wz")};
    for (size_t i = 0; i < COUNT_OF(paths); i++)
        assert_hits(overlaps_with(options, paths[i]), expected);
}

static void secondary_hits_without_quality_or_bases_are_overlaps(void **state)
{
    const char *words = CLONES AB "a 272 b 101 0 20M80S" REST "c 4 * 0 0 *" REST "d 4 * 0 0 *" REST
                                  "b 256 c 1 0 190H10M" REST "a 256 a 1 0 100M" REST;
    assert_all_formats_give(words, "min-mapq=30 threads=2",
                            AB_HIT " a:80-100-b:100-120 b:190-200+c:0-10 d");
    cln_overlaps *o = overlaps_with("", file_of_words(words));
    input_counts counts = {.records = 6, .self = 1, .unmapped = 2};
    assert_memory_equal(&o->counts, &counts, sizeof counts);
    cln_overlaps_free(o);
}

static void clips_give_the_range_and_the_length(void **state)
{
    assert_all_formats_give(CLONES "a 0 b 11 0 5H10S30M2I8M4D20M20S5H" REST
                                   "a 2064 c 1 0 10H60M30H" REST "b 256 a 1 0 199S1M" REST,
                            "", "a:0-1+b:199-200 a:15-75+b:10-72 a:30-90-c:0-60");
    cln_overlaps *o =
        overlaps_with("", converted(file_of_words(CLONES AB "d 4 * 0 0 * * 0 0 ACGTA *\n"), "wb"));
    assert_int_equal(o->length[find_name(&o->names, "a")], 100);
    assert_int_equal(o->length[find_name(&o->names, "d")], 5);
    cln_overlaps_free(o);
}

static void identity_comes_from_the_edit_distance_or_the_cigar(void **state)
{
    const char *text = file_of_words(CLONES "a 256 b 1 0 50S50M * 0 0 * * NM:i:5\n"
                                            "a 256 c 1 0 50S50M * 0 0 * * NM:i:6\n"
                                            "b 256 c 1 0 100S80=20X" REST);
    assert_hits(overlaps_with("min-identity=0.9", text), AB_HIT " c");
    assert_hits(overlaps_with("min-identity=0.9", converted(text, "wb")), AB_HIT " c");
}

static void a_secondary_record_needs_no_cigar(void **state)
{
    assert_all_formats_give(CLONES AB "a 256 c 1 0 *" REST "d 256 c 1 0 *" REST, "", AB_HIT " d");
}

static void an_alignment_wraps_round_a_circle(void **state)
{
    assert_all_formats_give(CIRCLE "a 0 p 801 60 400M" REST "b 16 p 901 60 400M" REST
                                   "c 0 p 151 60 100M" REST,
                            "", "a:100-400-b:100-400 a:350-400+c:0-50 b:50-150-c:0-100");
    assert_all_formats_give(CIRCLE "a 0 p 501 60 2000M" REST "b 0 p 101 60 100M" REST, "",
                            "a:600-700+b:0-100 a:1600-1700+b:0-100");
}

static void an_insert_crosses_the_origin(void **state)
{
    assert_all_formats_give(CIRCLE "a 99 p 851 60 50M = 101 0 * *\na 147 p 101 60 50M = 851 0 * *\n"
                                   "b 99 p 51 60 50M = 651 0 * *\nb 147 p 651 60 50M = 51 0 * *\n",
                            "", "a:200-300+b:0-100");
}

/* The insert from `start` on, as CRAM without names. */
static const char *nameless_pair(arena *owner, int start)
{
    char_vec text = {0};
    append_text(
        owner, &text,
        "@SQ SN:g LN:1000\nx 99 g %d 60 4M = %d 300 ACGT *\nx 147 g %d 60 4M = %d -300 ACGT *\n",
        start + 1, start + 297, start + 297, start + 1);
    htsFormat format = {0};
    assert_int_equal(hts_parse_format(&format, "cram,lossy_names=1,no_ref=1"), 0);
    const char *path = converted_as(file_of_words(text.at), "wc", &format);
    hts_opt_free(format.specific);
    return path;
}

static void cram_without_names_keeps_its_pairs(void **state)
{
    SCRATCH(scratch);
    const char *paths[] = {nameless_pair(&scratch, 0), nameless_pair(&scratch, 100)};
    assert_hits(overlaps_of_files(paths, 2, 2), "-2:1:0-200+-:1:100-300");
}

static void sam_may_be_saved_in_any_way(void **state)
{
    static const char *const forms[] = {
        "\xef\xbb\xbf@SQ SN:b LN:200\r\n\r\n# note\r\na 256 b 1 0 50S50M * 0 0 * *\r\n",
        "@CO text\n@SQ LN:200 SN:b\n@SQ SN:b LN:200\na 256 b 1 0 50S50M * 0 0 * *",
        CLONES AB CLONES AB};
    for (size_t i = 0; i < COUNT_OF(forms); i++)
        assert_hits(overlaps_with("", file_of_words(forms[i])), AB_HIT);
    const char *spaced = "@SQ\tSN:b\tLN:200 \na\t256\tb\t1\t0\t50S50M\t*\t0\t0\t*\t*  \n";
    assert_hits(overlaps_of_text(spaced), AB_HIT);
    SCRATCH(scratch);
    char_vec text = {0};
    for (unsigned i = 0; i < 3000; i++) /* more than one block */
        append_text(&scratch, &text, "@SQ SN:read%u LN:100 DS:%01000d\n", i, 0);
    append_text(&scratch, &text, CLONES AB);
    assert_hits(overlaps_with("threads=3", file_of_words(text.at)), AB_HIT);
}

static void bad_sam_is_refused_with_its_line(void **state)
{
    static const char *const examples[][2] = {
        {"@PG ID:minimap2\nd 4 * 0 0 *" REST AB, "line 3: this SAM has no @SQ lines"},
        {AB, "raise its -I or use --split-prefix"},
        {"@HD VN:1.6\nd 4 * 0 0 *" REST, "unaligned reads"},
        {CLONES AB "a 256 z 1 0 50S50M" REST, "line 5: the target 'z' is in no @SQ line"},
        {CLONES AB "a 256 b 1 0 50S", "line 5: a SAM line has 11 columns"},
        {CLONES "a 0 b 1 0 4M * 0 0 ACGT II", "line 4: SEQ has 4 bases but QUAL has 2"},
        {CLONES "a 0 b 1 0 5M * 0 0 ACGT *\n", "line 4: this is not valid SAM: the CIGAR '5M'"},
        {CLONES "a 0 b x 0 5M" REST, "line 4: SAM column 4 (POS) is not a whole number"},
        {CLONES "a 0 b 152 0 50S50M" REST, "line 4: the 50 bases from 151 lie outside 'b'"},
        {CLONES "a 0 b 99999999999999999999999 0 5M" REST, "line 4: SAM column 4 (POS) overflows"},
        {CLONES "a 0 b 1 300 5M" REST, "line 4: SAM column 5 (MAPQ) overflows"},
        {CLONES "a 0 b 0 0 5M" REST, "line 4: the read is mapped, but has no position"},
        {CLONES "a 0 b 1 0 *" REST, "line 4: the read is mapped, but has no CIGAR"},
        {CLONES "#a 0 b 1 0 5M" REST AB, "line 4: the name '#a' starts with '#'"},
        {CLONES AB "#a 4 * 0 0 *" REST, "line 5: the name '#a' starts with '#'"},
        {CIRCLE "a 0 p 1001 60 5M" REST, "line 2: the 5 bases from 1000 lie outside 'p'"},
        {"@SQ SN:p LN:1 TP:circular\na 0 p 1 60 20000M" REST, "line 2: the 20000 bases from 0"},
        {CIRCLE "a 256 p 901 0 200M" REST, "run past the end of a circle can only be used as"},
        {CLONES "a 0 b 1 0 5M5S5M" REST, "line 4: the CIGAR has a clip in its middle"},
        {CLONES AB "a 0 c 1 0 90M" REST, "line 5: 'a' has two lengths, 100 and 90"},
        {CLONES "@SQ SN:a LN:7\n" AB, "line 4: 'a' has two lengths, 100 and 7"},
        {"@SQ SN:a LN:2147483648\n", "line 1: the length of 'a' overflows"},
        {"@SQ SN:a\n", "line 1: an @SQ line needs"},
        {CLONES, "no overlaps"}};
    for (size_t i = 0; i < COUNT_OF(examples); i++)
        assert_file_refused(file_of_words(examples[i][0]), 2, examples[i][1]);
}

static void bad_bam_is_refused_with_its_record(void **state)
{
    assert_file_refused(converted(file_of_words(CLONES AB "a 0 c 1 0 90M" REST), "wb"), 1,
                        "record 2: 'a' has two lengths, 100 and 90");
    assert_file_refused(converted(file_of_words("@HD VN:1.6\nd 4 * 0 0 *" REST), "wb"), 1,
                        "minimap2 -x ava-ont");
}

/* Reads bytes, which must fit the buffer of a pipe, from standard input. */
static cln_status read_piped(const char *bytes, size_t size, const char *options, cln_error *error)
{
    int ends[2], saved = dup(STDIN_FILENO);
    assert_int_equal(pipe(ends), 0);
    assert_int_equal(write(ends[1], bytes, size), size);
    assert_int_equal(close(ends[1]), 0);
    assert_true(dup2(ends[0], STDIN_FILENO) >= 0);
    cln_overlaps *o;
    cln_status status = read_with(options, &(const char *){"-"}, 1, &o, error);
    assert_true(dup2(saved, STDIN_FILENO) >= 0);
    assert_int_equal(close(saved) | close(ends[0]), 0);
    cln_overlaps_free(o);
    return status;
}

static bool only_the_whole_is_read(const char_vec *file, const char *options)
{
    cln_error error;
    for (size_t size = 1; size < file->count; size++)
        if (read_piped(file->at, size, options, &error) != CLN_BAD_INPUT)
            return false;
    return read_piped(file->at, file->count, options, &error) == CLN_OK;
}

/* The pool of htslib 1.16 may lose a few bytes when an error stops it. So this runs in a child,
 * which ends without a check for leaks. */
static bool only_the_whole_is_read_by_threads(const char_vec *file)
{
    pid_t child = fork();
    if (!child)
        _exit(!only_the_whole_is_read(file, "threads=3"));
    int status;
    return child > 0 && waitpid(child, &status, 0) == child && !status;
}

static void every_truncation_is_refused_in_silence(void **state)
{
    SCRATCH(scratch);
    const char *text = file_of_words(CLONES AB), *log = file_of_text("");
    char_vec files[2] = {0}, printed = {0};
    append_file(&scratch, &files[0], converted(text, "wb"));
    append_file(&scratch, &files[1], converted(text, "wc"));
    int saved = dup(STDERR_FILENO);
    FILE *sink = fopen(log, "w");
    assert_true(sink && dup2(fileno(sink), STDERR_FILENO) >= 0);
    hts_set_log_level(HTS_LOG_WARNING);
    unsigned wrong = 0;
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        wrong += !only_the_whole_is_read(&files[i], "threads=1");
        wrong += !only_the_whole_is_read_by_threads(&files[i]);
    }
    assert_true(dup2(saved, STDERR_FILENO) >= 0);
    assert_int_equal(close(saved) | fclose(sink), 0);
    assert_int_equal(wrong, 0);
    append_file(&scratch, &printed, log);
    assert_int_equal(printed.count, 0);
    assert_int_equal(hts_get_log_level(), HTS_LOG_WARNING);
    for (unsigned threads = 1; threads <= 2; threads++) {
        assert_file_refused(file_of_bytes(files[0].at, files[0].count - BAM_END_BYTES, AS_PLAIN),
                            threads, "BAM file is truncated");
        assert_file_refused(file_of_bytes(files[1].at, files[1].count - CRAM_END_BYTES, AS_PLAIN),
                            threads, "CRAM file is truncated");
    }
}

/* A CRAM file of two reads, compressed against a reference that is gone. */
static const char *cram_without_its_reference(arena *owner)
{
    const char *fasta = file_of_text(">ref\nACGTACGGTCAAGCTTGACCATGGCATTAGC\n");
    const char *text = file_of_words("@SQ SN:ref LN:31\na 0 ref 1 60 8M * 0 0 ACGTACGG *\n"
                                     "b 0 ref 5 60 8M * 0 0 ACGGTCAA *\n");
    char_vec mode = {0}, index = {0};
    append_text(owner, &mode, "cram,reference=%s", fasta);
    append_text(owner, &index, "%s.fai", fasta);
    htsFormat format = {0};
    assert_int_equal(hts_parse_format(&format, mode.at), 0);
    const char *path = converted_as(text, "wc", &format);
    hts_opt_free(format.specific);
    assert_int_equal(unlink(fasta) | unlink(index.at), 0);
    return path;
}

static void cram_asks_for_no_reference(void **state)
{
    SCRATCH(scratch);
    const char *path = cram_without_its_reference(&scratch);
    struct sockaddr_in address = {.sin_family = AF_INET, .sin_addr.s_addr = htonl(INADDR_LOOPBACK)};
    socklen_t size = sizeof address;
    int server = socket(AF_INET, SOCK_STREAM, 0);
    assert_int_equal(bind(server, (struct sockaddr *)&address, size), 0);
    assert_int_equal(listen(server, 1), 0);
    assert_int_equal(getsockname(server, (struct sockaddr *)&address, &size), 0);
    char_vec url = {0};
    append_text(&scratch, &url, "http://127.0.0.1:%u/%%s", ntohs(address.sin_port));
    assert_int_equal(setenv("REF_PATH", url.at, 1) | setenv("no_proxy", "127.0.0.1", 1), 0);
    alarm(20); /* a request would wait for an answer for ever */
    assert_hits(overlaps_with("threads=1", path), "a:4-8+b:0-4");
    assert_hits(overlaps_with("threads=2", path), "a:4-8+b:0-4");
    alarm(0);
    assert_int_equal(poll(&(struct pollfd){server, POLLIN, 0}, 1, 0), 0);
    assert_int_equal(close(server), 0);
}

static void formats_may_be_mixed(void **state)
{
    const char *paths[] = {converted(file_of_words(CLONES AB), "wb"),
                           file_of_words("b 200 190 200 + c 300 0 10 9 10 0\n"),
                           file_of_words(CLONES "d 272 c 291 0 10M5S" REST)};
    assert_hits(overlaps_of_files(paths, COUNT_OF(paths), 2),
                AB_HIT " b:190-200+c:0-10 c:290-300-d:5-15");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(secondary_hits_without_quality_or_bases_are_overlaps),
        cmocka_unit_test(clips_give_the_range_and_the_length),
        cmocka_unit_test(identity_comes_from_the_edit_distance_or_the_cigar),
        cmocka_unit_test(a_secondary_record_needs_no_cigar),
        cmocka_unit_test(an_alignment_wraps_round_a_circle),
        cmocka_unit_test(an_insert_crosses_the_origin),
        cmocka_unit_test(cram_without_names_keeps_its_pairs),
        cmocka_unit_test(sam_may_be_saved_in_any_way),
        cmocka_unit_test(bad_sam_is_refused_with_its_line),
        cmocka_unit_test(bad_bam_is_refused_with_its_record),
        cmocka_unit_test(every_truncation_is_refused_in_silence),
        cmocka_unit_test(formats_may_be_mixed),
        cmocka_unit_test(cram_asks_for_no_reference),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
