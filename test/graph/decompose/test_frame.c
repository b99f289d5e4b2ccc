#include "decompositions.h"
#include "graph/decompose/frame.h"
#include "graph/decompose/modules.h"
#include "graph/decompose/shorten.h"
#include "tracks.h"

#ifndef ROUNDS
#define ROUNDS 20000
#endif

typedef struct {
    uint32_t none, small, short_base, long_base;
} tally;

/* What frame.h promises for a base of more than 3. */
static void assert_minimal(recognizer *r, const graph *g, const frame *f)
{
    SCRATCH(scratch);
    uint32_t *under = must_alloc(&scratch, g->n, sizeof *under), count = 0;
    bool *allowed = must_alloc(&scratch, g->n, sizeof *allowed);
    mark_closed_neighbourhood(g, f->shallow, allowed, true);
    FOR_NEIGHBOURS (v, g, f->centre[0])
        if (!allowed[v] && has_edge(g, v, f->centre[1]))
            allowed[under[count++] = v] = true;
    assert_ok(recognize_subgraph(r, g, under, count, NULL, NULL, NULL));
    FOR_NEIGHBOURS (c, g, f->shallow)
        for (uint32_t i = 0; i < count; i++)
            assert_true(has_edge(g, c, under[i]));
    for (size_t i = 0; i < f->inner.count; i++)
        FOR_NEIGHBOURS (u, g, f->inner.at[i].vertex)
            assert_true(allowed[u]);

    /* Each gap parts lb from rb. */
    for (uint32_t gap = 0; gap < f->gaps; gap++) {
        bool *blocked = must_alloc(&scratch, g->n, sizeof *blocked);
        memset(blocked, true, g->n);
        for (uint32_t i = 0; i < count; i++)
            blocked[under[i]] = false;
        for (size_t i = 0; i < f->inner.count; i++)
            blocked[f->inner.at[i].vertex] = f->inner.at[i].from <= gap && gap < f->inner.at[i].to;
        id_vec path = {0};
        assert_int_equal(shortest_path(&scratch, g, f->path[1], f->path[f->base], blocked, &path),
                         CLN_NO);
    }
}

/* A chordal witness has diameter 4 at most, so it misses the clique across some gap of a ring. */
static void assert_only_holes(recognizer *r, const graph *g, const decomposition *shape)
{
    SCRATCH(scratch);
    uint32_t *kept = must_alloc(&scratch, g->n, sizeof *kept);
    for (uint32_t gap = 0; gap < (shape->ring ? shape->bags : 1); gap++) {
        uint32_t count = 0;
        for (uint32_t v = 0; v < g->n; v++) {
            uint32_t left = shape->left[v], right = shape->right[v];
            if (left <= right ? gap <= left || gap > right : gap <= left && gap > right)
                kept[count++] = v;
        }
        assert_ok(recognize_subgraph(r, g, kept, count, NULL, NULL, NULL));
    }
}

static void check_frame(recognizer *r, const graph *whole, tally *seen)
{
    SCRATCH(scratch);
    modular_split split;
    decomposition shape;
    witness small;
    frame f;
    assert_ok(split_modules(&scratch, whole, &split));
    const graph *g = &split.quotient;
    if (split.kind != QUOTIENT_PRIME || decompose(r, &scratch, g, &shape, &small) == CLN_NO)
        return;
    cln_status status = find_frame(r, &scratch, g, &shape, &f, &small);
    if (status == CLN_NO) {
        assert_true(small.kind != HOLE && is_small(&small));
        assert_witness(g, &small);
        seen->small++;
        return;
    }
    assert_ok(status);
    if (!f.base) {
        assert_only_holes(r, g, &shape);
        seen->none++;
        return;
    }
    assert_witness(g, &f.whole);
    seen->short_base += f.base == 3;
    seen->long_base += f.base > 3;
    if (f.base > 3)
        assert_minimal(r, g, &f);
}

static void frames_are_minimal(void **state)
{
    RECOGNIZER(r);
    tally seen = {0};
    uint64_t seed = 1;
    for (uint32_t round = 0; round < ROUNDS; round++) {
        SCRATCH(scratch);
        track_plan plan = {.length = 8 + draw(&seed, 16), .ring = round % 2, .twins = 1};
        plan.reach = 1 + draw(&seed, 2);
        plan.terminals = draw(&seed, 4);
        plan.clutter = draw(&seed, 5);
        graph g = round % 8 ? random_track_graph(&scratch, plan, &seed)
                            : dagger_graph(&scratch, 1 + draw(&seed, 2), plan.length - 4);
        g = with_attached_vertices(&scratch, &g, g.n, draw(&seed, 4) / 3, &seed);
        g = with_simplicial_vertices(&scratch, &g, draw(&seed, 3), &seed);
        check_frame(&r, &g, &seen);
    }
    assert_true(MIN(MIN(seen.none, seen.small), MIN(seen.short_base, seen.long_base)) > 100);
}

/* Adds up to three vertices, each over a stretch of the path or none of it. If `covered`, they are
 * neighbours of the shallow terminal, and one more sees them and the base but not the terminal. */
static graph with_intruders(arena *a, const graph *g, const frame *f, bool covered, uint64_t *seed)
{
    key_vec pairs = {0};
    uint32_t n = g->n + 1 + draw(seed, 3), l = f->path[0], r = f->path[f->base + 1];
    for (uint32_t v = 0; v < g->n; v++)
        FOR_NEIGHBOURS (u, g, v)
            add_pair(a, &pairs, u, v);
    for (uint32_t v = g->n; v < n; v++) {
        bool on_path = draw(seed, 3);
        uint32_t from = l + draw(seed, f->base + 2), to = from + draw(seed, f->base + 3);
        for (uint32_t u = draw(seed, 2) ? from : l; on_path && u < to && u <= r; u++)
            add_pair(a, &pairs, u, v);
        for (uint32_t u = 0; u < v; u++)
            if ((u < l || u > r) && (covered || draw(seed, 5)))
                add_pair(a, &pairs, u, v);
    }
    for (uint32_t u = 1; covered && u < n; u++)
        if ((u != l && u != r) || draw(seed, 2))
            add_pair(a, &pairs, u, n);
    return graph_of_pairs(a, n + covered, &pairs);
}

/* The recognizer seldom returns a long witness when there is a short one, so these are given. */
static void misplaced_terminals_give_short_witnesses(void **state)
{
    RECOGNIZER(r);
    uint64_t seed = 2;
    uint32_t shortened = 0, vertex[16];
    for (uint32_t i = 0; i < COUNT_OF(vertex); i++)
        vertex[i] = i;
    for (uint32_t round = 0; round < ROUNDS; round++) {
        SCRATCH(scratch);
        uint32_t centres = 1 + draw(&seed, 2);
        graph g = dagger_graph(&scratch, centres, 4 + draw(&seed, 6));
        witness w = {centres == 1 ? DAGGER : DOUBLE_DAGGER, g.n, vertex};
        frame f = frame_of(&w);
        bool covered = round % 4 == 0;
        g = with_intruders(&scratch, &g, &f, covered, &seed);

        modular_split split;
        clique_tree tree;
        assert_ok(split_modules(&scratch, &g, &split));
        assert_ok(clique_tree_init(&scratch, g.n, edge_count(&g), &tree));
        if (split.modules.count < g.n || !build_clique_tree(&g, &tree, &(hole_seed){0}))
            continue;
        bool simplicial = clique_size(&tree, tree.home[f.shallow]) == degree(&g, f.shallow) + 1;
        if (simplicial && !covered)
            continue;
        assert_ok(shorten_witness(&r, &scratch, &g, &w));
        assert_witness(&g, &w);
        assert_true(!is_large(&w) || frame_of(&w).base == 3);
        shortened++;
    }
    assert_true(shortened > 1000);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(frames_are_minimal),
        cmocka_unit_test(misplaced_terminals_give_short_witnesses),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
