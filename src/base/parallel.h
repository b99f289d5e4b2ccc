/* Loops shared among threads. */
#ifndef BASE_PARALLEL_H
#define BASE_PARALLEL_H

#include <pthread.h>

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

/* For a mutex that is held briefly: a thread that sleeps takes longer to wake than to wait. */
void lock_brief(pthread_mutex_t *);

/* Whether `count` more threads can run at once, for a library that hangs if one cannot start. */
bool can_start_threads(unsigned count);

/* The cores that this process may run on. */
unsigned available_cores(void);

#endif
