/* Preloaded by test_faults.py, to spoil calls of the program and of its libraries.
 *
 *   FAULT_CALL    allocate, thread, read, write or rename
 *   FAULT_FIRST   the first call of that kind to spoil, counted from 1
 *   FAULT_LAST    the last one
 *   FAULT_SIGNAL  if not 0, the call works, but this signal comes just before it
 *   FAULT_COUNT   a file that gets the number of calls at exit
 *
 * Each call is passed on to the next library, so AddressSanitizer still sees it. */
#define _GNU_SOURCE /* RTLD_NEXT */
#include <dlfcn.h>
#include <errno.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* NULL while the other libraries start, which is before the program has a say. */
static const char *spoiled_call;
static long first, last, signal_number;
static atomic_long calls;
/* False while a sanitizer sets a new thread up: it aborts if an allocation of its own fails. */
static _Thread_local bool runs_program __attribute__((tls_model("initial-exec")));

static long setting(const char *name)
{
    const char *text = getenv(name);
    return text ? strtol(text, NULL, 10) : 0;
}

__attribute__((constructor)) static void start(void)
{
    first = setting("FAULT_FIRST");
    last = setting("FAULT_LAST");
    signal_number = setting("FAULT_SIGNAL");
    spoiled_call = getenv("FAULT_CALL");
    runs_program = true;
}

__attribute__((destructor)) static void store_count(void)
{
    spoiled_call = NULL;
    const char *path = getenv("FAULT_COUNT");
    if (!path)
        return;
    FILE *file = fopen(path, "w");
    if (!file || fprintf(file, "%ld\n", atomic_load(&calls)) < 0 || fclose(file))
        abort();
}

static bool is_spoiled(const char *call)
{
    return runs_program && spoiled_call && !strcmp(call, spoiled_call);
}

static bool fails(const char *call, int code)
{
    if (!is_spoiled(call))
        return false;
    long number = atomic_fetch_add(&calls, 1) + 1;
    if (number < first || number > last)
        return false;
    if (signal_number)
        return kill(getpid(), (int)signal_number) != 0;
    errno = code;
    return true;
}

/* The function that the one defined here hides. */
#define NEXT(name)                                                                                 \
    ({                                                                                             \
        static void *_Atomic found;                                                                \
        if (!found)                                                                                \
            found = dlsym(RTLD_NEXT, #name);                                                       \
        (__typeof__(name) *)found;                                                                 \
    })

void *malloc(size_t size)
{
    return fails("allocate", ENOMEM) ? NULL : NEXT(malloc)(size);
}

void *calloc(size_t count, size_t size)
{
    return fails("allocate", ENOMEM) ? NULL : NEXT(calloc)(count, size);
}

void *realloc(void *block, size_t size)
{
    return fails("allocate", ENOMEM) ? NULL : NEXT(realloc)(block, size);
}

typedef struct {
    void *(*run)(void *);
    void *with;
} task;

static void *run_task(void *given)
{
    task own = *(task *)given;
    free(given);
    runs_program = true;
    return own.run(own.with);
}

int pthread_create(pthread_t *thread, const pthread_attr_t *how, void *(*run)(void *), void *with)
{
    if (fails("thread", EAGAIN)) {
        atomic_fetch_sub(&calls, 1);
        return EAGAIN;
    }
    task *given = NEXT(malloc)(sizeof *given);
    if (!given)
        abort();
    *given = (task){run, with};
    int code = NEXT(pthread_create)(thread, how, run_task, given);
    if (code)
        free(given);
    return code;
}

/* Threads are counted while they live, as a limit on them would. */
int pthread_join(pthread_t thread, void **result)
{
    if (is_spoiled("thread"))
        atomic_fetch_sub(&calls, 1);
    return NEXT(pthread_join)(thread, result);
}

ssize_t read(int descriptor, void *bytes, size_t count)
{
    return fails("read", EIO) ? -1 : NEXT(read)(descriptor, bytes, count);
}

ssize_t write(int descriptor, const void *bytes, size_t count)
{
    bool failed = descriptor != STDERR_FILENO && fails("write", ENOSPC);
    return failed ? -1 : NEXT(write)(descriptor, bytes, count);
}

int rename(const char *from, const char *to)
{
    return fails("rename", ENOSPC) ? -1 : NEXT(rename)(from, to);
}
