#include "support.h"

#include "base/parallel.h"

enum { ITEMS = 5000, MOST_WORKERS = 5 };

typedef struct {
    unsigned threads, visits[ITEMS];
    atomic_bool busy[MOST_WORKERS];
    size_t failing; /* an item, or ITEMS */
} tour;

/* cmocka cannot fail on another thread, so a broken promise is a status. */
static cln_status visit(void *context, unsigned worker, size_t begin, size_t end)
{
    tour *t = context;
    if (worker >= t->threads || atomic_exchange(&t->busy[worker], true))
        return CLN_INTERNAL_ERROR;
    for (size_t i = begin; i < end; i++)
        t->visits[i]++;
    atomic_store(&t->busy[worker], false);
    return begin <= t->failing && t->failing < end ? CLN_BAD_INPUT : CLN_OK;
}

static cln_status make_tour(unsigned threads, size_t count, size_t grain, size_t failing)
{
    tour t = {threads, .failing = failing};
    TRY(grain ? parallel_for(threads, count, grain, visit, &t)
              : parallel_runs(threads, count, visit, &t));
    for (size_t i = 0; i < ITEMS; i++)
        if (t.visits[i] != (i < count))
            return CLN_INTERNAL_ERROR;
    return CLN_OK;
}

static void a_crew_serves_loops_of_any_width(void **state)
{
    CREW(helpers);
    uint64_t seed = 1;
    for (int i = 0; i < 400; i++) {
        unsigned threads = 1 + draw(&seed, MOST_WORKERS);
        size_t count = draw(&seed, ITEMS), grain = 40 * draw(&seed, 3),
               failing = draw(&seed, ITEMS);
        assert_int_equal(make_tour(threads, count, grain, failing),
                         failing < count ? CLN_BAD_INPUT : CLN_OK);
    }
    assert_int_equal(helpers.count, MOST_WORKERS - 1);
}

static cln_status tour_within(void *context, unsigned worker, size_t begin, size_t end)
{
    return make_tour(3, ITEMS, 0, ITEMS);
}

static void a_loop_may_run_within_another(void **state)
{
    CREW(helpers);
    assert_ok(parallel_for(3, 20, 1, tour_within, NULL));
    assert_ok(make_tour(3, ITEMS, 7, ITEMS));
}

typedef struct {
    unsigned threads, depth, tasks, errands;
    cln_status of_task, of_errand;
} pair_of_steps;

static cln_status run_errand(void *context)
{
    pair_of_steps *p = context;
    p->errands++;
    TRY(make_tour(2, ITEMS, 0, ITEMS));
    return p->of_errand;
}

static cln_status run_task(void *context)
{
    pair_of_steps *p = context, inner = {p->threads, p->depth - 1};
    p->tasks++;
    TRY(make_tour(p->threads, ITEMS, 0, ITEMS));
    if (p->depth) {
        TRY(run_beside(p->threads, run_task, run_errand, &inner));
        if (inner.errands != 1)
            return CLN_INTERNAL_ERROR;
    }
    return p->of_task;
}

static void an_errand_runs_once_and_its_failure_is_returned(void **state)
{
    CREW(helpers);
    for (unsigned i = 0; i < 120; i++) {
        pair_of_steps p = {1 + i % 3, i / 3 % 2, .of_task = i % 5 ? CLN_OK : CLN_BAD_INPUT,
                           .of_errand = i % 7 ? CLN_OK : CLN_NO_MEMORY};
        assert_int_equal(run_beside(p.threads, run_task, run_errand, &p),
                         p.of_task == CLN_OK ? p.of_errand : p.of_task);
        assert_int_equal(p.tasks, 1);
        assert_in_range(p.errands, p.of_task == CLN_OK, 1);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_crew_serves_loops_of_any_width),
        cmocka_unit_test(a_loop_may_run_within_another),
        cmocka_unit_test(an_errand_runs_once_and_its_failure_is_returned),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
