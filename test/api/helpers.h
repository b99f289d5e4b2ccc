/* Shared by the suites that see only the public header. They run from the top of the source. */
#ifndef API_HELPERS_H
#define API_HELPERS_H

#include <dirent.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cloneline.h"

#include <cmocka.h>

#define EXAMPLE "examples/ecoli-region.paf.gz"
#define COUNT_OF(array) (sizeof(array) / sizeof *(array))
#define assert_ok(call) assert_int_equal(call, CLN_OK)
/* Names and values in turn. */
#define OPTIONS(...) options_of((const char *[]){__VA_ARGS__, NULL})

typedef struct {
    char text[512];
} path;

static char folder[] = "/tmp/cloneline-api-XXXXXX";
static const char *const suffixes[] = {".layout.tsv", ".edits.tsv", ".summary.json"};

static inline path in_folder(const char *name, const char *suffix)
{
    path p;
    assert_in_range(snprintf(p.text, sizeof p.text, "%s/%s%s", folder, name, suffix), 1,
                    sizeof p.text - 1);
    return p;
}

static inline int make_folder(void **state)
{
    return mkdtemp(folder) ? 0 : -1;
}

static inline int remove_folder(void **state)
{
    DIR *listing = opendir(folder);
    if (!listing)
        return -1;
    for (const struct dirent *entry; (entry = readdir(listing));)
        if (*entry->d_name != '.')
            assert_int_equal(unlinkat(dirfd(listing), entry->d_name, 0), 0);
    return closedir(listing) | rmdir(folder);
}

static inline FILE *open_in_folder(const char *name, const char *suffix, const char *mode)
{
    path p = in_folder(name, suffix);
    FILE *file = fopen(p.text, mode);
    assert_non_null(file);
    return file;
}

/* The caller frees it. */
static inline char *text_of(const char *name, const char *suffix)
{
    FILE *file = open_in_folder(name, suffix, "r");
    struct stat about;
    assert_int_equal(fstat(fileno(file), &about), 0);
    char *text = calloc((size_t)about.st_size + 1, 1);
    assert_non_null(text);
    assert_int_equal(fread(text, (size_t)about.st_size, 1, file), 1);
    assert_int_equal(fclose(file), 0);
    return text;
}

static inline cln_options *options_of(const char *const *words)
{
    cln_options *options;
    assert_ok(cln_options_new(&options, NULL));
    for (; *words; words += 2)
        assert_ok(cln_options_set(options, words[0], words[1], NULL));
    return options;
}

/* Frees the result. */
static inline void store(cln_result *result, const char *name)
{
    path prefix = in_folder(name, "");
    assert_ok(cln_result_write(result, prefix.text, NULL));
    cln_result_free(result);
}

static inline int same_files(const char *first, const char *second)
{
    int same = 1;
    for (size_t i = 0; i < COUNT_OF(suffixes); i++) {
        char *x = text_of(first, suffixes[i]), *y = text_of(second, suffixes[i]);
        same &= !strcmp(x, y);
        free(x);
        free(y);
    }
    return same;
}

static inline void assert_says(const cln_error *error, const char *part)
{
    if (!strstr(error->message, part))
        fail_msg("\"%s\" lacks \"%s\"", error->message, part);
}

#endif
