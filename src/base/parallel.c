#define _GNU_SOURCE /* sched_getaffinity */
#include "base/parallel.h"

#include <sched.h>
#include <stdatomic.h>
#include <unistd.h>

typedef struct {
    range_task *task;
    void *context;
    size_t count, grain;
    atomic_size_t next;
    atomic_uint workers;
    atomic_int status;
} loop;

static void *work(void *argument)
{
    loop *l = argument;
    unsigned worker = atomic_fetch_add(&l->workers, 1);
    while (atomic_load(&l->status) == CLN_OK) {
        size_t begin = atomic_fetch_add(&l->next, l->grain);
        if (begin >= l->count)
            break;
        int expected = CLN_OK;
        cln_status status = l->task(l->context, worker, begin, MIN(l->count, begin + l->grain));
        if (status != CLN_OK)
            atomic_compare_exchange_strong(&l->status, &expected, status);
    }
    return NULL;
}

cln_status parallel_for(unsigned threads, size_t count, size_t grain, range_task *task,
                        void *context)
{
    loop l = {.task = task, .context = context, .count = count, .grain = grain};
    size_t ranges = (count + grain - 1) / grain, started = 0;
    pthread_t helpers[MAX_THREADS];
    threads = MIN(threads, MAX_THREADS);
    while (started + 1 < MIN(threads, ranges) && !pthread_create(&helpers[started], NULL, work, &l))
        started++;
    work(&l);
    while (started)
        pthread_join(helpers[--started], NULL);
    return (cln_status)atomic_load(&l.status);
}

void lock_brief(pthread_mutex_t *lock)
{
    enum { TRIES = 512, PAUSES = 8 }; /* about 100 microseconds */
    for (int i = 0; i < TRIES; i++) {
        if (!pthread_mutex_trylock(lock))
            return;
#ifdef __SSE2__
        for (int k = 0; k < PAUSES; k++)
            __builtin_ia32_pause();
#endif
    }
    pthread_mutex_lock(lock);
}

static void *pass(void *gate)
{
    pthread_mutex_lock(gate);
    pthread_mutex_unlock(gate);
    return NULL;
}

bool can_start_threads(unsigned count)
{
    pthread_t trials[MAX_THREADS + 1];
    pthread_mutex_t gate = PTHREAD_MUTEX_INITIALIZER;
    size_t started = 0;
    pthread_mutex_lock(&gate);
    while (started < MIN(count, COUNT_OF(trials)) &&
           !pthread_create(&trials[started], NULL, pass, &gate))
        started++;
    pthread_mutex_unlock(&gate);
    for (size_t i = 0; i < started; i++)
        pthread_join(trials[i], NULL);
    return started == count;
}

unsigned available_cores(void)
{
    long cores = sysconf(_SC_NPROCESSORS_ONLN);
#ifdef CPU_COUNT
    cpu_set_t allowed;
    if (!sched_getaffinity(0, sizeof allowed, &allowed))
        cores = CPU_COUNT(&allowed);
#endif
    return cores < 1 ? 1 : (unsigned)MIN(cores, MAX_THREADS);
}
