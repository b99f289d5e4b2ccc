/* Temporary files for the suites. */
#ifndef TEST_FILES_H
#define TEST_FILES_H

#include "hits/overlaps.h"
#include "support.h"

typedef enum { AS_PLAIN, AS_GZIP, AS_BGZF } packing;

/* The path of a new file, which is removed when the suite exits. */
const char *file_of_bytes(const void *bytes, size_t size, packing);
const char *file_of_text(const char *text);

/* Appends the bytes of a file. */
void append_file(arena *, char_vec *, const char *path);
/* Appends formatted text, and keeps a NUL after it. */
void append_text(arena *, char_vec *, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* The input must be good. Release the result with cln_overlaps_free(). */
cln_overlaps *overlaps_of_files(const char *const *paths, size_t count, unsigned threads);
cln_overlaps *overlaps_of_text(const char *text);

/* Reading the file fails as bad input, with a message that has its path and then `expected`. */
void assert_file_refused(const char *path, unsigned threads, const char *expected);

void assert_same_hit(const hit *, const hit *);

/* The same ids, names, lengths, hits and folds. */
void assert_same_overlaps(const cln_overlaps *, const cln_overlaps *);

#endif
