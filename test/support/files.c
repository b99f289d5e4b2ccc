#include "files.h"

#include <unistd.h>

#include <htslib/bgzf.h>

#include "options/options.h"

static arena path_memory;
static struct made_file {
    struct made_file *older;
    char_vec path;
} * newest_file;

static void remove_files(void)
{
    for (; newest_file; newest_file = newest_file->older)
        (void)unlink(newest_file->path.at);
    arena_free(&path_memory);
}

static void make_room(arena *owner, char_vec *text, size_t more)
{
    if (text->count + more > text->capacity)
        text->at = vec_grow(owner, text->at, &text->capacity, text->count + more, 1);
    assert_non_null(text->at);
}

void append_text(arena *owner, char_vec *text, const char *format, ...)
{
    va_list arguments, again;
    va_start(arguments, format);
    va_copy(again, arguments);
    size_t size = (size_t)vsnprintf(NULL, 0, format, arguments);
    make_room(owner, text, size + 1);
    assert_int_equal(vsnprintf(text->at + text->count, size + 1, format, again), size);
    text->count += size;
    va_end(again);
    va_end(arguments);
}

void append_file(arena *owner, char_vec *bytes, const char *path)
{
    FILE *in = fopen(path, "rb");
    assert_non_null(in);
    for (size_t got = BUFSIZ; got == BUFSIZ; bytes->count += got) {
        make_room(owner, bytes, BUFSIZ);
        got = fread(bytes->at + bytes->count, 1, BUFSIZ, in);
    }
    assert_false(ferror(in));
    assert_int_equal(fclose(in), 0);
}

const char *file_of_bytes(const void *bytes, size_t size, packing how)
{
    static const char *const modes[] = {[AS_PLAIN] = "wu", [AS_GZIP] = "wg1", [AS_BGZF] = "w1"};
    if (!newest_file)
        assert_int_equal(atexit(remove_files), 0);
    struct made_file *file = must_alloc(&path_memory, 1, sizeof *file);
    const char *folder = getenv("TMPDIR");
    append_text(&path_memory, &file->path, "%s/cloneline-XXXXXX", folder ? folder : "/tmp");
    int fd = mkstemp(file->path.at);
    assert_true(fd >= 0);
    file->older = newest_file;
    newest_file = file;
    BGZF *out = bgzf_dopen(fd, modes[how]);
    assert_non_null(out);
    assert_int_equal(bgzf_write(out, bytes, size), size);
    assert_int_equal(bgzf_close(out), 0);
    return file->path.at;
}

const char *file_of_text(const char *text)
{
    return file_of_bytes(text, strlen(text), AS_PLAIN);
}

static cln_status read_with_threads(const char *const *paths, size_t count, unsigned threads,
                                    cln_overlaps **out, cln_error *error)
{
    cln_options options = options_or_defaults(NULL);
    options.threads = threads;
    return cln_overlaps_read(paths, count, &options, out, error);
}

cln_overlaps *overlaps_of_files(const char *const *paths, size_t count, unsigned threads)
{
    cln_overlaps *o;
    cln_error error;
    if (read_with_threads(paths, count, threads, &o, &error) != CLN_OK)
        fail_msg("%s", error.message);
    return o;
}

cln_overlaps *overlaps_of_text(const char *text)
{
    const char *path = file_of_text(text);
    return overlaps_of_files(&path, 1, 1);
}

void assert_file_refused(const char *path, unsigned threads, const char *expected)
{
    cln_overlaps *o;
    cln_error error = {"it was accepted"};
    cln_status status = read_with_threads(&path, 1, threads, &o, &error);
    if (strncmp(error.message, path, strlen(path)) != 0 || !strstr(error.message, expected))
        fail_msg("expected \"%s\", but: %s", expected, error.message);
    assert_int_equal(status, CLN_BAD_INPUT);
    assert_null(o);
}

void assert_same_hit(const hit *x, const hit *y)
{
    assert_int_equal(memcmp(x, y, offsetof(hit, density)), 0);
    assert_int_equal(x->density, y->density);
}

void assert_same_overlaps(const cln_overlaps *x, const cln_overlaps *y)
{
    assert_int_equal(x->clones, y->clones);
    for (uint32_t c = 0; c < x->clones; c++) {
        assert_string_equal(name_of(&x->names, c), name_of(&y->names, c));
        assert_int_equal(x->length[c], y->length[c]);
    }
    assert_int_equal(x->hits.count, y->hits.count);
    assert_int_equal(x->pair_count, y->pair_count);
    assert_int_equal(x->fold_count, y->fold_count);
    for (uint64_t i = 0; i < x->hits.count; i++) { /* formats differ in what they say of quality */
        hit ours = hit_at(&x->hits, i), theirs = hit_at(&y->hits, i);
        assert_int_equal(memcmp(&ours, &theirs, offsetof(hit, density)), 0);
    }
    assert_int_equal(memcmp(x->hits_of, y->hits_of, x->clones * sizeof *x->hits_of), 0);
    for (uint64_t i = 0; i < x->fold_count; i++)
        assert_int_equal(memcmp(&x->folds[i], &y->folds[i], offsetof(hit, density)), 0);
}
