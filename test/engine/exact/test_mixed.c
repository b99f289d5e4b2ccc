#include "engine/exact/mixed.h"
#include "support.h"

enum { N = 8, ALLOWED = 10 };

/* The cost of the chosen edits if they repair the graph. */
static uint64_t cost_of(uint64_t bits, const priced_edit *allowed, unsigned chosen)
{
    SCRATCH(scratch);
    uint64_t cost = 0, kept = ~0ULL;
    for (int i = 0; i < ALLOWED; i++) {
        uint32_t u = key_high(allowed[i].edit), v = key_low(allowed[i].edit);
        if (!(chosen >> i & 1))
            continue;
        cost += allowed[i].cost;
        if (u == v)
            kept &= ~(1ULL << v);
        else
            bits ^= 1ULL << (v * (v - 1) / 2 + u);
    }
    graph g = graph_of_bits(&scratch, N, bits);
    return is_interval_by_definition(&g, kept) ? cost : UINT64_MAX;
}

static void agrees_with_trying_every_set_of_edits(void **state)
{
    RECOGNIZER(r);
    uint64_t seed = 1;
    unsigned answers[2] = {0};
    for (int round = 0; round < 200; round++) {
        SCRATCH(scratch);
        uint64_t bits = draw(&seed, 1U << 28), least = UINT64_MAX;
        priced_edit allowed[ALLOWED];
        for (uint32_t i = 0, index = draw(&seed, 4); i < ALLOWED;
             i++, index += 1 + draw(&seed, 3)) {
            uint32_t v = 0;
            while ((v + 1) * (v + 2) / 2 <= index)
                v++;
            allowed[i] = (priced_edit){key_of(index - v * (v + 1) / 2, v), draw(&seed, 20)};
        }
        for (unsigned chosen = 0; chosen < 1U << ALLOWED; chosen++) {
            uint64_t cost = cost_of(bits, allowed, chosen);
            least = MIN(least, cost);
        }
        graph g = graph_of_bits(&scratch, N, bits);
        limit unlimited = limit_new(0, NULL);
        mixed_repair found;
        cln_status status =
            cheapest_repair(&r, &scratch, &g, allowed, ALLOWED, UINT64_MAX, &unlimited, &found);
        assert_int_equal(status, least == UINT64_MAX ? CLN_NO : CLN_OK);
        assert_int_equal(found.cost, least);
        unsigned chosen = 0;
        for (int i = 0; i < ALLOWED; i++)
            chosen |= (unsigned)found.chosen[i] << i;
        assert_int_equal(cost_of(bits, allowed, chosen), least);
        answers[status]++;
    }
    assert_true(answers[CLN_OK] > 100 && answers[CLN_NO] > 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(agrees_with_trying_every_set_of_edits)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
