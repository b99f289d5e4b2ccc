/* Loops shared among threads. */
#ifndef BASE_PARALLEL_H
#define BASE_PARALLEL_H

#include <pthread.h>
#include <stdatomic.h>

#include "base/status.h"

enum {
    MAX_THREADS = 256,
    /* Per-thread structs end in this much padding, so that no two share a cache line. */
    CACHE_LINE = 128
};

/* Handles the items [begin, end). Calls with the same `worker` never run at once. */
typedef cln_status range_task(void *context, unsigned worker, size_t begin, size_t end);

/* Runs `task` over [0, count) in ranges of `grain` items that start at multiples of it, on workers
 * numbered below `threads`. A failure ends the loop early and is returned. If threads cannot be
 * started, fewer do the work. */
cln_status parallel_for(unsigned threads, size_t count, size_t grain, range_task *task,
                        void *context);

/* The same in ranges that start long and shrink, for many small items of which neighbours read the
 * same memory. Where the ranges are cut differs from run to run. */
cln_status parallel_runs(unsigned threads, size_t count, range_task *task, void *context);

/* A number that only grows, and that threads can wait for. They stay awake for a while, since in a
 * virtual machine a core that has gone idle is slow to come back. */
typedef struct {
    pthread_mutex_t lock;
    pthread_cond_t raised;
    atomic_size_t value;
} progress_mark;

#define PROGRESS_MARK_START                                                                        \
    {                                                                                              \
        PTHREAD_MUTEX_INITIALIZER, PTHREAD_COND_INITIALIZER, 0                                     \
    }

void mark_progress(progress_mark *, size_t value);
void await_progress(progress_mark *, size_t least);

/* The threads that help one thread with its loops. They start when they are first needed. */
typedef struct {
    pthread_mutex_t lock;       /* for the next three, and to raise the counts */
    struct loop *open;          /* the loop that helpers may join, or NULL */
    struct errand_call *errand; /* one that no helper has taken yet, or NULL */
    bool dismissed;
    progress_mark calls, returns, errands_done;
    bool has_errand; /* taken or not; there is one at a time */
    unsigned count;
    pthread_t helpers[MAX_THREADS];
} crew;

void crew_begin(crew *);
void crew_end(crew *);

/* Until this goes out of scope, the loops of this thread share their helpers. Without it, each loop
 * starts its own. */
#define CREW(name)                                                                                 \
    __attribute__((cleanup(crew_end))) crew name;                                                  \
    crew_begin(&(name))

typedef cln_status single_task(void *context);

/* Runs `errand` on a helper while this thread runs `task`, whose loops the helper joins once it is
 * done. Returns a failure of either. */
cln_status run_beside(unsigned threads, single_task *task, single_task *errand, void *context);

/* For a mutex that is held briefly: a thread that sleeps takes longer to wake than to wait. */
void lock_brief(pthread_mutex_t *);

/* Whether `count` more threads can run at once, for a library that hangs if one cannot start. */
bool can_start_threads(unsigned count);

/* The cores that this process may run on. */
unsigned available_cores(void);

#endif
