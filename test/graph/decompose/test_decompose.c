#include "decompositions.h"
#include "graph/decompose/auxiliary.h"
#include "graph/decompose/modules.h"
#include "graph/decompose/shallow_terminal.h"

/* CLONELINE_ROUNDS=N in the environment makes the seeded tests N times as long. */
static uint32_t rounds(uint32_t usual)
{
    const char *factor = getenv("CLONELINE_ROUNDS");
    return factor ? usual * (uint32_t)strtoul(factor, NULL, 10) : usual;
}

typedef struct {
    uint32_t small, plain[2], leafy[2]; /* the last two by `ring` */
} outcomes;

static void assert_small_witness(const graph *g, const witness *w)
{
    assert_witness(g, w);
    assert_true(w->kind != DAGGER && w->kind != DOUBLE_DAGGER);
    assert_true(w->kind != HOLE || w->count <= 5);
}

static void check_prime(recognizer *r, const graph *g, outcomes *seen)
{
    SCRATCH(a);
    decomposition d;
    witness w;
    cln_status status = decompose(r, &a, g, &d, &w);
    if (status == CLN_NO) {
        assert_small_witness(g, &w);
        seen->small++;
        return;
    }
    assert_ok(status);
    assert_decomposition(g, &d);
    (d.leaves ? seen->leafy : seen->plain)[d.ring]++;
    uint32_t shortest = shortest_hole_by_definition(g);
    assert_int_equal(d.ring, shortest != NONE);
    if (!d.ring) {
        assert_int_equal(d.leaves == 0, recognize(r, g, NULL, NULL, NULL) == CLN_OK);
        return;
    }
    assert_true(shortest >= 6);
    assert_ok(shortest_hole(&a, g, &d, &w));
    assert_int_equal(w.kind, HOLE);
    assert_int_equal(w.count, shortest);
    assert_witness(g, &w);
}

/* Checks the quotient of the graph, if that is prime. */
static void check_quotient(recognizer *r, const graph *g, outcomes *seen)
{
    SCRATCH(a);
    modular_split split;
    assert_ok(split_modules(&a, g, &split));
    if (split.kind == QUOTIENT_PRIME)
        check_prime(r, &split.quotient, seen);
}

static void every_small_graph(void **state)
{
    RECOGNIZER(r);
    outcomes seen = {0};
    for (uint32_t n = 4; n <= (rounds(1) > 1 ? 7 : 6); n++)
        for (uint64_t bits = 0; bits >> (n * (n - 1) / 2) == 0; bits++) {
            SCRATCH(a);
            graph g = graph_of_bits(&a, n, bits);
            check_quotient(&r, &g, &seen);
        }
    assert_true(seen.small && seen.plain[false] && seen.plain[true] && seen.leafy[false]);
}

static outcomes check_family(graph (*make)(arena *, uint64_t *), uint32_t count)
{
    RECOGNIZER(r);
    outcomes seen = {0};
    uint64_t seed = 1;
    for (uint32_t i = rounds(count); i > 0; i--) {
        SCRATCH(a);
        graph made = make(&a, &seed), g = shuffled(&a, &made, &seed);
        check_quotient(&r, &g, &seen);
    }
    return seen;
}

static graph make_chordal(arena *a, uint64_t *seed)
{
    uint32_t n = 6 + draw(seed, 30);
    graph g = draw(seed, 2) ? random_chordal_graph(a, n, seed)
                            : random_interval_graph(a, n, 3 + draw(seed, 12), seed);
    return with_simplicial_vertices(a, &g, draw(seed, 8), seed);
}

static graph make_arcs(arena *a, uint64_t *seed)
{
    uint32_t size = 6 + draw(seed, 16), extra = draw(seed, 20);
    return random_ring_graph(a, size, extra, 1 + draw(seed, size * 2 / 3), seed);
}

static graph make_ring(arena *a, uint64_t *seed)
{
    graph g = make_arcs(a, seed);
    for (int layer = 0; layer < 2; layer++)
        g = with_simplicial_vertices(a, &g, draw(seed, layer ? 2 : 8), seed);
    return with_random_toggles(a, &g, draw(seed, 4) == 0, seed);
}

static graph make_crowded_hole(arena *a, uint64_t *seed)
{
    graph g = cycle_graph(a, 6 + draw(seed, 24));
    g = with_attached_vertices(a, &g, g.n, 1 + draw(seed, 5), seed);
    return with_simplicial_vertices(a, &g, draw(seed, 3), seed);
}

static graph make_crowded_dagger(arena *a, uint64_t *seed)
{
    uint32_t centres = 1 + draw(seed, 2);
    graph g = dagger_graph(a, centres, 3 + draw(seed, 16));
    g = with_attached_vertices(a, &g, g.n, 1 + draw(seed, 5), seed);
    g = with_simplicial_vertices(a, &g, draw(seed, 6), seed);
    return with_random_toggles(a, &g, draw(seed, 8) == 0, seed);
}

static graph make_rivalled_dagger(arena *a, uint64_t *seed)
{
    uint32_t centres = 1 + draw(seed, 2), base = 3 + draw(seed, 20);
    return rivalled_dagger_graph(a, centres, base, 1 + draw(seed, 6), seed);
}

/* Long arcs make short cuts round the hole, and partial twins spoil it without leaving it. */
static graph make_tight_ring(arena *a, uint64_t *seed)
{
    uint32_t size = 7 + draw(seed, 12), extra = 2 + draw(seed, 8);
    graph g = random_ring_graph(a, size, extra, size / 2, seed);
    return with_partial_twins(a, &g, 1 + draw(seed, 4), seed);
}

static void chordal_graphs(void **state)
{
    outcomes seen = check_family(make_chordal, 5000);
    assert_true(seen.small && seen.plain[false] && seen.leafy[false]);
}

/* A ring comes only of arcs of which no three go round the circle, and they have no chordal
 * witness. */
static void circular_arc_graphs_have_no_leaves(void **state)
{
    outcomes seen = check_family(make_arcs, 5000);
    assert_true(seen.small && seen.plain[true]);
    assert_int_equal(seen.leafy[true], 0);
}

static void rings_with_simplicial_vertices(void **state)
{
    outcomes seen = check_family(make_ring, 15000);
    assert_true(seen.small && seen.plain[true] && seen.leafy[true]);
}

static void holes_with_extra_vertices(void **state)
{
    outcomes seen = check_family(make_crowded_hole, 15000);
    assert_true(seen.small && seen.plain[true] && seen.leafy[true]);
}

static void daggers_with_extra_vertices(void **state)
{
    outcomes seen = check_family(make_crowded_dagger, 15000);
    assert_true(seen.small && seen.leafy[false]);
}

static void daggers_with_rival_centres(void **state)
{
    outcomes seen = check_family(make_rivalled_dagger, 5000);
    assert_true(seen.small && seen.leafy[false]);
}

static void rings_with_short_cuts(void **state)
{
    outcomes seen = check_family(make_tight_ring, 10000);
    assert_true(seen.small && seen.plain[true] && seen.leafy[true]);
}

static bool is_prime(arena *a, const graph *g)
{
    modular_split split;
    assert_ok(split_modules(a, g, &split));
    return split.kind == QUOTIENT_PRIME && split.modules.count == g->n;
}

static bool is_simplicial(const graph *g, uint32_t v)
{
    FOR_NEIGHBOURS (x, g, v)
        FOR_NEIGHBOURS (y, g, v)
            if (x < y && !has_edge(g, x, y))
                return false;
    return true;
}

static uint32_t *first_ids(arena *a, uint32_t count)
{
    uint32_t *ids = must_alloc(a, count, sizeof *ids);
    for (uint32_t i = 0; i < count; i++)
        ids[i] = i;
    return ids;
}

/* Recognition tends to find a short witness. The next two tests hand the steps a long one. */
static void any_dagger_with_a_non_simplicial_shallow_terminal_is_reduced(void **state)
{
    RECOGNIZER(r);
    uint64_t seed = 2;
    uint32_t reduced = 0;
    for (uint32_t i = rounds(10000); i > 0; i--) {
        SCRATCH(a);
        uint32_t centres = 1 + draw(&seed, 2), base = 3 + draw(&seed, 20);
        graph g = rivalled_dagger_graph(&a, centres, base, 1 + draw(&seed, 6), &seed);
        if (is_simplicial(&g, 0) || !is_prime(&a, &g))
            continue;
        witness w,
            large = {centres == 1 ? DAGGER : DOUBLE_DAGGER, base + centres + 3, first_ids(&a, g.n)};
        assert_int_equal(reduce_to_small_witness(&(prime_graph){&g, &r, &a, &w}, &large), CLN_NO);
        assert_small_witness(&g, &w);
        reduced++;
    }
    assert_true(reduced > 1000);
}

/* The steps up to the auxiliary graph without the simplicial vertices, and then its refutation. */
static cln_status refute_round_hole(const prime_graph *p, track hole, bool *refuted)
{
    hole_spans h;
    auxiliary_graph a;
    TRY(span_hole(p, p->owner, hole, &h));
    bool *omitted = must_alloc(p->owner, p->g->n, sizeof *omitted);
    for (uint32_t v = 0; v < p->g->n; v++)
        omitted[v] = h.span[v].length == 0 || is_simplicial(p->g, v);
    TRY(build_auxiliary(p->owner, p->g, &h, omitted, LEAD_COPIED, &a));
    cln_status status = require_long_lap(p, &h, &a);
    if (recognize(p->recognizer, &a.g, NULL, NULL, NULL) == CLN_OK)
        return status;
    assert_true(status == CLN_OK || status == CLN_NO);
    *refuted = true;
    status = refute_auxiliary(p, &h, &a);
    assert_int_equal(status, CLN_NO);
    return status;
}

/* For the hole on the first vertices. True if it came to refuting the auxiliary graph. */
static bool check_round_hole(recognizer *r, const graph *g, uint32_t size)
{
    SCRATCH(a);
    witness w;
    bool refuted = false;
    track hole = {first_ids(&a, size), size, true};
    cln_status status = refute_round_hole(&(prime_graph){g, r, &a, &w}, hole, &refuted);
    if (status == CLN_NO)
        assert_small_witness(g, &w);
    else
        assert_ok(status);
    return refuted;
}

static void any_long_hole_will_do(void **state)
{
    RECOGNIZER(r);
    uint64_t seed = 3;
    uint32_t refuted = 0;
    for (uint32_t i = rounds(30000); i > 0; i--) {
        SCRATCH(a);
        uint32_t size = 6 + draw(&seed, 16), extra = draw(&seed, 8);
        graph g = random_ring_graph(&a, size, extra, 1 + draw(&seed, size), &seed);
        g = i % 3 ? with_partial_twins(&a, &g, draw(&seed, 4), &seed)
                  : with_attached_vertices(&a, &g, size, draw(&seed, 4), &seed);
        refuted += is_prime(&a, &g) && check_round_hole(&r, &g, size);
    }
    assert_true(refuted > 100);
}

/* Round the hole a..l, the auxiliary graph has a witness that is none in the graph itself, where
 * two of its vertices are adjacent the other way round. */
static void witness_with_a_broken_pair(void **state)
{
    RECOGNIZER(r);
    SCRATCH(a);
    graph g = graph_of(&a, "ab al am an ap aq bc bn bo bp cd co de do ef eo fg fo gh gm go hi hm "
                           "ho ij im io jk jm kl km lm mn mo no pq");
    assert_true(is_prime(&a, &g));
    assert_true(check_round_hole(&r, &g, 12));
}

static void long_dagger_has_its_shallow_terminal_in_a_leaf(void **state)
{
    RECOGNIZER(r);
    for (uint32_t centres = 1; centres <= 2; centres++) {
        SCRATCH(a);
        graph g = dagger_graph(&a, centres, 10000);
        decomposition d;
        witness w;
        assert_ok(decompose(&r, &a, &g, &d, &w));
        assert_false(d.ring);
        assert_int_equal(d.bags, 10001);
        assert_int_equal(d.leaves, 1);
        assert_int_not_equal(d.stem[0], NONE);
    }
}

static void long_hole_is_its_own_ring(void **state)
{
    RECOGNIZER(r);
    SCRATCH(a);
    graph g = cycle_graph(&a, 100000);
    decomposition d;
    witness w;
    assert_ok(decompose(&r, &a, &g, &d, &w));
    assert_true(d.ring);
    assert_int_equal(d.bags, g.n);
    assert_ok(shortest_hole(&a, &g, &d, &w));
    assert_int_equal(w.count, g.n);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_small_graph),
        cmocka_unit_test(chordal_graphs),
        cmocka_unit_test(circular_arc_graphs_have_no_leaves),
        cmocka_unit_test(rings_with_simplicial_vertices),
        cmocka_unit_test(holes_with_extra_vertices),
        cmocka_unit_test(daggers_with_extra_vertices),
        cmocka_unit_test(daggers_with_rival_centres),
        cmocka_unit_test(rings_with_short_cuts),
        cmocka_unit_test(any_dagger_with_a_non_simplicial_shallow_terminal_is_reduced),
        cmocka_unit_test(any_long_hole_will_do),
        cmocka_unit_test(witness_with_a_broken_pair),
        cmocka_unit_test(long_dagger_has_its_shallow_terminal_in_a_leaf),
        cmocka_unit_test(long_hole_is_its_own_ring),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
