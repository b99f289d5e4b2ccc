#define _DEFAULT_SOURCE /* realpath */
#include "io/text/output.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

enum { OUTPUT_BUFFER = 1 << 16, NAME_ROOM = 64, NAME_ATTEMPTS = 10000 };

/* pthread_sigmask() fails only for an unknown first argument. */
static sigset_t hold_signals(void)
{
    sigset_t all, before;
    (void)sigfillset(&all);
    (void)pthread_sigmask(SIG_BLOCK, &all, &before);
    return before;
}

static void release_signals(const sigset_t *before)
{
    (void)pthread_sigmask(SIG_SETMASK, before, NULL);
}

void remove_temporaries(const temporaries *registry)
{
    for (size_t i = 0; i < MOST_OUTPUTS; i++)
        if (registry->path[i])
            (void)unlink(registry->path[i]);
}

static void set_temporary(output *out, char *path)
{
    for (size_t i = 0; out->registry && i < MOST_OUTPUTS; i++)
        if (out->registry->path[i] == out->temporary) {
            out->registry->path[i] = path;
            break;
        }
    out->temporary = path;
}

/* The folder of a path with its slash, or "./", followed by NAME_ROOM spare bytes. */
static char *folder_of(arena *owner, const char *path)
{
    const char *slash = strrchr(path, '/');
    size_t length = slash ? (size_t)(slash - path) + 1 : 2;
    char *folder = arena_alloc(owner, length + NAME_ROOM, 1);
    return folder ? memcpy(folder, slash ? path : "./", length) : NULL;
}

/* Creates a file of a new name beside the target. Returns its descriptor, or -1 with errno set. */
static int create_beside(output *out, const char *suffix, char **path)
{
    *path = folder_of(&out->memory, out->target);
    if (!*path)
        return -1;
    char *name = *path + strlen(*path);
    for (int attempt = 0; attempt < NAME_ATTEMPTS; attempt++) {
        (void)snprintf(name, NAME_ROOM, ".cloneline-%ld-%d.%s", (long)getpid(), attempt, suffix);
        int descriptor = open(*path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (descriptor >= 0 || errno != EEXIST)
            return descriptor;
    }
    return -1;
}

/* Paths such as /dev/stdout count too: renaming over one would undo the shell's redirection. */
static bool is_standard_output(const char *path)
{
    struct stat named, standard;
    return !path || !strcmp(path, "-") ||
           (!strncmp(path, "/dev/", strlen("/dev/")) && !stat(path, &named) &&
            !fstat(STDOUT_FILENO, &standard) && named.st_dev == standard.st_dev &&
            named.st_ino == standard.st_ino);
}

/* Even a writable file needs room beside it for its replacement. */
static cln_status check_folder(const char *target, const char *label, const char *action,
                               cln_error *error)
{
    SCRATCH(scratch);
    const char *folder = folder_of(&scratch, target);
    if (!folder)
        return CLN_NO_MEMORY;
    return access(folder, W_OK | X_OK) ? FAIL_IO(error, label, action, errno) : CLN_OK;
}

cln_status output_check(const char *path, cln_error *error)
{
    if (is_standard_output(path))
        return CLN_OK;
    struct stat found;
    if (stat(path, &found))
        return errno == ENOENT ? check_folder(path, path, "cannot create", error)
                               : FAIL_IO(error, path, "cannot create", errno);
    if (S_ISDIR(found.st_mode))
        return FAIL_IO(error, path, "cannot write", EISDIR);
    if (access(path, W_OK))
        return FAIL_IO(error, path, "cannot write", errno);
    if (!S_ISREG(found.st_mode))
        return CLN_OK;
    char resolved[PATH_MAX];
    return realpath(path, resolved) ? check_folder(resolved, path, "cannot replace", error)
                                    : FAIL_IO(error, path, "cannot write", errno);
}

static cln_status copy_text(arena *owner, const char *text, char **copy)
{
    size_t size = strlen(text) + 1;
    ALLOC(owner, *copy, size);
    memcpy(*copy, text, size);
    return CLN_OK;
}

/* An existing file keeps its permissions, and a symbolic link to one is followed. */
static cln_status open_temporary(output *out, const struct stat *existing, cln_error *error)
{
    char resolved[PATH_MAX], *path;
    if (existing && !realpath(out->label, resolved))
        return FAIL_IO(error, out->label, "cannot write", errno);
    TRY(copy_text(&out->memory, existing ? resolved : out->label, &out->target));
    sigset_t before = hold_signals();
    out->descriptor = create_beside(out, "tmp", &path);
    int code = errno;
    out->must_close = out->descriptor >= 0;
    if (out->must_close)
        set_temporary(out, path);
    release_signals(&before);
    if (!out->must_close)
        return FAIL_IO(error, out->label, "cannot create", code);
    if (existing) /* some file systems have no permissions to set */
        (void)fchmod(out->descriptor, existing->st_mode & 0777);
    return CLN_OK;
}

cln_status output_open(output *out, const char *path, temporaries *registry, cln_error *error)
{
    ALLOC(&out->memory, out->buffer, OUTPUT_BUFFER);
    out->room = OUTPUT_BUFFER;
    out->registry = registry;
    if (is_standard_output(path)) {
        out->label = "standard output";
        out->descriptor = STDOUT_FILENO;
        return CLN_OK;
    }
    TRY(output_check(path, error));
    char *label;
    TRY(copy_text(&out->memory, path, &label));
    out->label = label;
    struct stat found;
    bool exists = !stat(path, &found);
    if (!exists || S_ISREG(found.st_mode))
        return open_temporary(out, exists ? &found : NULL, error);
    out->descriptor = open(path, O_WRONLY | O_CLOEXEC);
    out->must_close = out->descriptor >= 0;
    return out->must_close ? CLN_OK : FAIL_IO(error, path, "cannot write", errno);
}

static void write_all(output *out, const char *bytes, size_t count)
{
    if (out->drain) {
        out->drain(out->drain_context, bytes, count);
        return;
    }
    while (count && !out->failure) {
        ssize_t written = write(out->descriptor, bytes, count);
        if (written > 0) {
            bytes += written;
            count -= (size_t)written;
        } else if (!written || errno != EINTR) {
            out->failure = written ? errno : EIO;
        }
    }
}

static void flush(output *out)
{
    write_all(out, out->buffer, out->used);
    out->used = 0;
}

void put_overflow(output *out, const char *bytes, size_t count)
{
    flush(out);
    if (count > out->room) {
        write_all(out, bytes, count);
        return;
    }
    memcpy(out->buffer, bytes, count);
    out->used = count;
}

char *output_room(output *out, size_t count)
{
    if (out->room - out->used < count)
        flush(out);
    return out->buffer + out->used;
}

void put_number(output *out, uint64_t number)
{
    out->used = (size_t)(write_digits(output_room(out, MOST_DIGITS), number) - out->buffer);
}

static cln_status finish(output *out, cln_error *error)
{
    flush(out);
    if (out->must_close && close(out->descriptor) && !out->failure)
        out->failure = errno;
    out->must_close = false;
    return out->failure ? FAIL_IO(error, out->label, "cannot write", out->failure) : CLN_OK;
}

static cln_status set_aside(output *out, cln_error *error)
{
    if (!out->target || access(out->target, F_OK))
        return CLN_OK;
    char *path;
    int descriptor = create_beside(out, "old", &path);
    if (descriptor < 0)
        return FAIL_IO(error, out->label, "cannot replace", errno);
    /* A rename onto an existing name makes ext4 write out the file that is about to be deleted. */
    if (close(descriptor) || unlink(path) || rename(out->target, path)) {
        int code = errno;
        (void)unlink(path);
        return FAIL_IO(error, out->label, "cannot replace", code);
    }
    out->earlier = path;
    return CLN_OK;
}

/* Old files all leave before a new one arrives, so not even SIGKILL can leave a mixture. */
static cln_status move_into_place(output *outputs, size_t count, cln_error *error)
{
    for (size_t i = 0; count > 1 && i < count; i++)
        TRY(set_aside(&outputs[i], error));
    for (output *out = outputs; out < outputs + count; out++) {
        if (out->target && rename(out->temporary, out->target))
            return FAIL_IO(error, out->label, "cannot create", errno);
        if (out->target)
            set_temporary(out, NULL);
    }
    return CLN_OK;
}

static void roll_back(output *out, cln_error *error)
{
    if (out->target && !out->temporary)
        (void)unlink(out->target);
    if (out->earlier && rename(out->earlier, out->target) && error)
        describe(error, "%s; the earlier %s is now %s", error->message, out->label, out->earlier);
}

cln_status output_commit(output *outputs, size_t count, cln_error *error)
{
    for (size_t i = 0; i < count; i++)
        TRY(finish(&outputs[i], error));
    sigset_t before = hold_signals();
    cln_status status = move_into_place(outputs, count, error);
    for (output *out = outputs; out < outputs + count; out++) {
        if (status != CLN_OK)
            roll_back(out, error);
        else if (out->earlier) /* the new result stands even if the old one lingers */
            (void)unlink(out->earlier);
    }
    release_signals(&before);
    return status;
}

void output_discard(output *out)
{
    if (out->must_close)
        (void)close(out->descriptor);
    if (out->temporary) {
        (void)unlink(out->temporary);
        set_temporary(out, NULL);
    }
    arena_free(&out->memory);
    *out = (output){0};
}
