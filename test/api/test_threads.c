/* Several threads of a program in the library at once. */
#include "helpers.h"

#include <pthread.h>
#include <sys/stat.h>

#include <htslib/hts_log.h>

enum { THREADS = 4, ROUNDS = 50, MORE_THAN_A_PIPE_HOLDS = 2 << 20 };

typedef struct {
    path input;
    pthread_t thread;
    FILE *pipe;
    int rounds;
    cln_status status;
} reader;

static void *read_input(void *argument)
{
    reader *r = argument;
    for (int i = 0; i < r->rounds; i++) {
        cln_overlaps *overlaps;
        r->status = cln_overlaps_read((const char *[]){r->input.text}, 1, NULL, &overlaps, NULL);
        cln_overlaps_free(overlaps);
    }
    return NULL;
}

/* Returns with the reader in the middle of its input. */
static void start_reading(reader *r, const char *name)
{
    *r = (reader){.input = in_folder(name, ""), .rounds = 1};
    assert_int_equal(mkfifo(r->input.text, 0600), 0);
    assert_int_equal(pthread_create(&r->thread, NULL, read_input, r), 0);
    r->pipe = open_in_folder(name, "", "w");
    for (size_t size = 0; size < MORE_THAN_A_PIPE_HOLDS; size += strlen("a\tb\n"))
        assert_true(fputs("a\tb\n", r->pipe) >= 0);
}

static void finish_reading(reader *r)
{
    assert_int_equal(fclose(r->pipe), 0);
    assert_int_equal(pthread_join(r->thread, NULL), 0);
    assert_int_equal(unlink(r->input.text), 0);
    assert_ok(r->status);
}

static void the_log_is_off_until_the_last_reader_ends(void **state)
{
    static reader first, second;
    hts_set_log_level(HTS_LOG_INFO);
    start_reading(&first, "first");
    start_reading(&second, "second");
    finish_reading(&first);
    enum htsLogLevel meanwhile = hts_get_log_level();
    finish_reading(&second);
    assert_int_equal(meanwhile, HTS_LOG_OFF);
    assert_int_equal(hts_get_log_level(), HTS_LOG_INFO);
}

static void the_programs_last_level_stands(void **state)
{
    static reader r;
    hts_set_log_level(HTS_LOG_INFO);
    start_reading(&r, "pipe");
    hts_set_log_level(HTS_LOG_ERROR);
    finish_reading(&r);
    assert_int_equal(hts_get_log_level(), HTS_LOG_ERROR);
    hts_set_log_level(HTS_LOG_OFF);
    start_reading(&r, "pipe");
    finish_reading(&r);
    assert_int_equal(hts_get_log_level(), HTS_LOG_OFF);
}

/* htslib would log an error for each reading of this gzip stream. */
static void damaged_input_prints_nothing(void **state)
{
    static const char damaged[] = "\x1f\x8b\x08\0\0\0\0\0\0\3\xff\xff\xff\xff not deflated at all";
    FILE *file = open_in_folder("damaged", "", "w"), *log = open_in_folder("log", "", "w");
    assert_int_equal(fwrite(damaged, sizeof damaged, 1, file), 1);
    assert_int_equal(fclose(file), 0);
    hts_set_log_level(HTS_LOG_WARNING);
    int saved = dup(STDERR_FILENO);
    assert_int_equal(dup2(fileno(log), STDERR_FILENO), STDERR_FILENO);
    reader readers[THREADS];
    for (reader *r = readers; r < readers + THREADS; r++) {
        *r = (reader){.input = in_folder("damaged", ""), .rounds = ROUNDS};
        assert_int_equal(pthread_create(&r->thread, NULL, read_input, r), 0);
    }
    for (reader *r = readers; r < readers + THREADS; r++)
        assert_int_equal(pthread_join(r->thread, NULL), 0);
    assert_int_equal(dup2(saved, STDERR_FILENO), STDERR_FILENO);
    assert_int_equal(close(saved), 0);
    for (reader *r = readers; r < readers + THREADS; r++)
        assert_int_equal(r->status, CLN_BAD_INPUT);
    assert_int_equal(lseek(fileno(log), 0, SEEK_END), 0);
    assert_int_equal(fclose(log), 0);
    assert_int_equal(hts_get_log_level(), HTS_LOG_WARNING);
}

typedef struct {
    const cln_overlaps *overlaps;
    pthread_t thread;
    cln_result *result;
    cln_status status;
} job;

static void *order(void *argument)
{
    job *j = argument;
    j->status = cln_order(j->overlaps, NULL, &j->result, NULL);
    return NULL;
}

static void threads_share_overlaps(void **state)
{
    cln_overlaps *overlaps;
    cln_result *alone;
    job jobs[THREADS];
    assert_ok(cln_overlaps_read((const char *[]){EXAMPLE}, 1, NULL, &overlaps, NULL));
    assert_ok(cln_order(overlaps, NULL, &alone, NULL));
    store(alone, "alone");
    for (job *j = jobs; j < jobs + THREADS; j++) {
        j->overlaps = overlaps;
        assert_int_equal(pthread_create(&j->thread, NULL, order, j), 0);
    }
    for (job *j = jobs; j < jobs + THREADS; j++) {
        assert_int_equal(pthread_join(j->thread, NULL), 0);
        assert_ok(j->status);
        store(j->result, "shared");
        assert_true(same_files("alone", "shared"));
    }
    cln_overlaps_free(overlaps);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_log_is_off_until_the_last_reader_ends),
        cmocka_unit_test(the_programs_last_level_stands),
        cmocka_unit_test(damaged_input_prints_nothing),
        cmocka_unit_test(threads_share_overlaps),
    };
    return cmocka_run_group_tests(tests, make_folder, remove_folder);
}
