#define _GNU_SOURCE /* sched_getaffinity */
#include "base/parallel.h"

#include <sched.h>
#include <stdatomic.h>
#include <unistd.h>

typedef struct loop {
    range_task *task;
    void *context;
    size_t count, grain;
    bool shrinking;
    unsigned workers, most_workers; /* under the lock of the crew */
    atomic_size_t next;
    atomic_int status;
} loop;

typedef struct errand_call {
    single_task *task;
    void *context;
    cln_status status;
} errand_call;

/* The crew of this thread, while it is not in a loop. */
static _Thread_local crew *idle_crew;

/* A shrinking range is this part of a worker's even share of what is left. */
enum { SHARES = 4 };

static void work(loop *l, unsigned worker)
{
    while (atomic_load(&l->status) == CLN_OK) {
        size_t size = l->grain, taken = atomic_load(&l->next);
        if (l->shrinking && taken < l->count)
            size = MAX(size, (l->count - taken) / (SHARES * l->most_workers));
        size_t begin = atomic_fetch_add(&l->next, size);
        if (begin >= l->count)
            break;
        int expected = CLN_OK;
        cln_status status = l->task(l->context, worker, begin, MIN(l->count, begin + size));
        if (status != CLN_OK)
            atomic_compare_exchange_strong(&l->status, &expected, status);
    }
}

static void relax(void)
{
#ifdef __SSE2__
    enum { PAUSES = 8 }; /* about 0.2 microseconds */
    for (int i = 0; i < PAUSES; i++)
        __builtin_ia32_pause();
#endif
}

void mark_progress(progress_mark *s, size_t value)
{
    lock_brief(&s->lock);
    atomic_store(&s->value, value);
    pthread_cond_broadcast(&s->raised);
    pthread_mutex_unlock(&s->lock);
}

void await_progress(progress_mark *s, size_t least)
{
    enum { YIELDS = 512, LOOKS = 32 }; /* a few milliseconds */
    for (int i = 0; i < YIELDS * LOOKS; i++) {
        if (atomic_load(&s->value) >= least)
            return;
        relax();
        if (i % LOOKS == LOOKS - 1) /* the thread that is awaited may need this core */
            (void)sched_yield();
    }
    pthread_mutex_lock(&s->lock);
    while (atomic_load(&s->value) < least)
        pthread_cond_wait(&s->raised, &s->lock);
    pthread_mutex_unlock(&s->lock);
}

static void add_one(crew *c, progress_mark *m)
{
    lock_brief(&c->lock);
    mark_progress(m, atomic_load(&m->value) + 1);
    pthread_mutex_unlock(&c->lock);
}

static errand_call *take_errand(crew *c)
{
    lock_brief(&c->lock);
    errand_call *e = c->errand;
    c->errand = NULL;
    pthread_mutex_unlock(&c->lock);
    return e;
}

static void *help(void *argument)
{
    crew *c = argument;
    for (size_t seen = 0;;) {
        await_progress(&c->calls, seen + 1);
        seen = atomic_load(&c->calls.value);
        errand_call *e = take_errand(c);
        if (e) {
            e->status = e->task(e->context);
            add_one(c, &c->errands_done);
        }
        lock_brief(&c->lock);
        loop *l = c->open && c->open->workers < c->open->most_workers ? c->open : NULL;
        unsigned worker = l ? l->workers++ : 0;
        bool dismissed = c->dismissed;
        pthread_mutex_unlock(&c->lock);
        if (dismissed)
            return NULL;
        if (l) {
            work(l, worker);
            add_one(c, &c->returns);
        }
    }
}

/* Lets the helpers know that there is something new, and starts more until there are `wanted`. */
static void call_helpers(crew *c, unsigned wanted)
{
    add_one(c, &c->calls);
    while (c->count < wanted && !pthread_create(&c->helpers[c->count], NULL, help, c))
        c->count++;
}

static void open_loop(crew *c, loop *l)
{
    lock_brief(&c->lock);
    c->open = l;
    pthread_mutex_unlock(&c->lock);
}

void crew_begin(crew *c)
{
    *c = (crew){PTHREAD_MUTEX_INITIALIZER, .calls = PROGRESS_MARK_START,
                .returns = PROGRESS_MARK_START, .errands_done = PROGRESS_MARK_START};
    if (!idle_crew)
        idle_crew = c;
}

void crew_end(crew *c)
{
    if (idle_crew == c)
        idle_crew = NULL;
    lock_brief(&c->lock);
    c->dismissed = true;
    pthread_mutex_unlock(&c->lock);
    call_helpers(c, 0);
    while (c->count)
        pthread_join(c->helpers[--c->count], NULL);
}

static void share_loop(loop *l)
{
    CREW(unless_there_is_one);
    crew *c = idle_crew;
    size_t returns = atomic_load(&c->returns.value);
    idle_crew = NULL;
    open_loop(c, l);
    call_helpers(c, l->most_workers - 1);
    work(l, 0);
    open_loop(c, NULL); /* a helper that comes later is not waited for */
    await_progress(&c->returns, returns + l->workers - 1);
    idle_crew = c == &unless_there_is_one ? NULL : c;
}

static cln_status run_loop(unsigned threads, loop *l)
{
    size_t ranges = (l->count + l->grain - 1) / l->grain, most = MIN(threads, MAX_THREADS);
    l->workers = 1;
    l->most_workers = (unsigned)MAX(MIN(most, ranges), 1);
    if (l->most_workers > 1)
        share_loop(l);
    else
        work(l, 0);
    return (cln_status)atomic_load(&l->status);
}

cln_status parallel_for(unsigned threads, size_t count, size_t grain, range_task *task,
                        void *context)
{
    return run_loop(threads, &(loop){task, context, count, grain, .shrinking = false});
}

cln_status parallel_runs(unsigned threads, size_t count, range_task *task, void *context)
{
    enum { SHORTEST_RUN = 64 };
    return run_loop(threads, &(loop){task, context, count, SHORTEST_RUN, .shrinking = true});
}

cln_status run_beside(unsigned threads, single_task *task, single_task *errand, void *context)
{
    CREW(unless_there_is_one);
    crew *c = idle_crew;
    errand_call e = {errand, context, CLN_OK};
    bool offered = threads > 1 && !c->has_errand;
    size_t done = atomic_load(&c->errands_done.value);
    if (offered) {
        lock_brief(&c->lock);
        c->errand = &e;
        pthread_mutex_unlock(&c->lock);
        c->has_errand = true;
        call_helpers(c, 1);
    }
    cln_status status = task(context);
    if (offered && !take_errand(c))
        await_progress(&c->errands_done, done + 1);
    else if (status == CLN_OK)
        e.status = errand(context);
    c->has_errand &= !offered;
    return status == CLN_OK ? e.status : status;
}

void lock_brief(pthread_mutex_t *lock)
{
    enum { TRIES = 512 }; /* about 100 microseconds */
    for (int i = 0; i < TRIES; i++) {
        if (!pthread_mutex_trylock(lock))
            return;
        relax();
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
