/* The index of a large input: complete, sorted, local, and the same for any order and threads. */
#include "base/sets.h"
#include "files.h"

enum { CLONES = 20000, REACH = 4, STEP = 200, LENGTH = 1000, FALSE_EVERY = 50 };

/* Clone p lies at p * STEP. Its name tells nothing of that, and shares a long prefix. */
static void append_name(arena *owner, char_vec *text, uint32_t place)
{
    append_text(owner, text, "movie_0123456789/%u", place * 7919 % CLONES);
}

/* True hits between near clones, and heavier false ones between far clones. */
static key_vec planted_pairs(arena *owner)
{
    key_vec pairs = {0};
    for (uint32_t a = 0; a < CLONES; a++) {
        for (uint32_t b = a + 1; b <= a + REACH && b < CLONES; b++)
            add_pair(owner, &pairs, a, b);
        if (a % FALSE_EVERY == 0)
            add_pair(owner, &pairs, a, (a * 31 + 1025) % CLONES);
    }
    return pairs;
}

static hit planted_hit(uint32_t a, uint32_t b)
{
    uint32_t low = MIN(a, b), high = MAX(a, b);
    int32_t shift = high - low <= REACH ? (int32_t)(high - low) * STEP : 1;
    hit h = {low, high, {shift}, LENGTH, 0, (unsigned)(LENGTH - shift), 0, 0};
    return a < b ? h : mirrored(&h);
}

typedef enum { PAF, WEIGHTED, BARE } style;

/* Every pair `copies` times, in a random order and direction. */
static const char *planted_file(const key_vec *pairs, style how, size_t copies, uint64_t seed)
{
    SCRATCH(scratch);
    char_vec text = {0};
    uint32_t count = (uint32_t)(pairs->count * copies), *order = NULL;
    assert_ok(identity_new(&scratch, count, &order));
    for (uint32_t i = count; i; i--) {
        uint32_t j = draw(&seed, i);
        uint64_t pair = pairs->at[order[j] % pairs->count];
        order[j] = order[i - 1];
        hit h = planted_hit(key_high(pair), key_low(pair));
        h = draw(&seed, 2) ? h : mirrored(&h);
        append_name(&scratch, &text, h.a);
        append_text(&scratch, &text, how == PAF ? "\t1000\t%d\t%d\t+\t" : "\t", h.a_start, h.a_end);
        append_name(&scratch, &text, h.b);
        if (how == PAF)
            append_text(&scratch, &text, "\t1000\t%d\t%d\t1\t1\t0\n", h.b_start, h.b_end);
        else
            append_text(&scratch, &text, how == BARE ? "\n" : "\t%d\n", h.a_end - h.a_start);
    }
    return file_of_text(text.at);
}

static uint32_t *ids_by_place(arena *owner, const cln_overlaps *o)
{
    uint32_t *id = must_alloc(owner, CLONES, sizeof *id);
    for (uint32_t place = 0; place < CLONES; place++) {
        char_vec name = {0};
        append_name(owner, &name, place);
        id[place] = find_name(&o->names, name.at);
        assert_int_not_equal(id[place], NONE);
        assert_int_equal(o->names.sorted[o->names.rank[id[place]]], id[place]);
    }
    return id;
}

static void the_index_holds_exactly_the_hits(void **state)
{
    SCRATCH(scratch);
    key_vec pairs = planted_pairs(&scratch);
    const char *path = planted_file(&pairs, PAF, 2, 1);
    cln_overlaps *o = overlaps_of_files(&path, 1, 3);
    assert_int_equal(o->clones, CLONES);
    assert_int_equal(o->hits.count, pairs.count);
    assert_int_equal(o->pair_count, pairs.count);
    assert_int_equal(o->counts.duplicates, pairs.count);
    graph g, planted = graph_of_pairs(&scratch, CLONES, &pairs);
    assert_ok(overlap_graph(&scratch, o, &g, NULL));
    uint32_t *id = ids_by_place(&scratch, o);
    hit found[2 * REACH + 1];
    for (uint32_t a = 0; a < CLONES; a++) {
        assert_int_equal(find_hits(o, id[a], found), degree(&planted, a));
        FOR_NEIGHBOURS (b, &planted, a) {
            hit expected = planted_hit(a, b);
            expected.a = id[a];
            expected.b = id[b];
            assert_true(has_edge(&g, id[a], id[b]));
            assert_same_hit(&found[find_arc(&g, id[a], id[b]) - g.first[id[a]]], &expected);
        }
    }
    cln_overlaps_free(o);
}

static void ids_are_canonical_and_local(void **state)
{
    SCRATCH(scratch);
    key_vec pairs = planted_pairs(&scratch);
    for (style how = PAF; how <= BARE; how++) {
        const char *paths[] = {planted_file(&pairs, how, 1, 2), planted_file(&pairs, how, 1, 3)};
        cln_overlaps *first = overlaps_of_files(paths, 1, 1);
        for (unsigned files = 1; files <= 2; files++) {
            cln_overlaps *other = overlaps_of_files(paths + 2 - files, files, 3 * files - 1);
            assert_same_overlaps(first, other);
            cln_overlaps_free(other);
        }
        /* With random ids, one hit in forty would be this near. */
        size_t near = 0;
        for (size_t i = 0; i < first->hits.count; i++)
            near += hit_at(&first->hits, i).b - hit_at(&first->hits, i).a < 256;
        assert_true(how == BARE || near > first->hits.count * 9 / 10);
        cln_overlaps_free(first);
    }
}

/* Every line from the first bad one on is bad, so later blocks find their faults sooner. */
static void the_earliest_fault_is_reported(void **state)
{
    enum { LINES = 40000, FIRST_BAD = 15001 };
    static const char *const lengths[] = {"99", "x"};
    static const char *const messages[] = {"line 15001: 'late' has two lengths, 100 and 99",
                                           "line 15001: PAF column 7"};
    for (size_t kind = 0; kind < COUNT_OF(lengths); kind++) {
        SCRATCH(scratch);
        char_vec text = {0};
        for (unsigned line = 1; line <= LINES; line++)
            append_text(&scratch, &text, "r%u\t100\t0\t50\t+\t%s\t%s\t0\t50\t1\t1\t0\n", line,
                        line < FIRST_BAD - 1 ? "early" : "late",
                        line < FIRST_BAD ? "100" : lengths[kind]);
        const char *path = file_of_text(text.at);
        for (unsigned threads = 1; threads <= 8; threads++)
            assert_file_refused(path, threads, messages[kind]);
    }
}

static void names_sort_by_unsigned_bytes(void **state)
{
    SCRATCH(scratch);
    char_vec text = {0};
    uint64_t seed = 4;
    for (unsigned i = 0; i < 5000; i++) {
        append_text(&scratch, &text, "hub\t%.*s", (int)draw(&seed, 20), "pppppppppppppppppppp");
        for (uint32_t left = 1 + draw(&seed, 9); left; left--)
            append_text(&scratch, &text, "%c", "ap\xe9"[draw(&seed, 3)]);
        append_text(&scratch, &text, "\n");
    }
    cln_overlaps *o = overlaps_of_text(text.at);
    const name_table *names = &o->names;
    assert_int_equal(o->hits_of[find_name(names, "hub")], o->clones - 1);
    for (uint32_t i = 1; i < o->clones; i++)
        assert_true(strcmp(name_of(names, names->sorted[i - 1]), name_of(names, names->sorted[i])) <
                    0);
    cln_overlaps_free(o);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_index_holds_exactly_the_hits),
        cmocka_unit_test(ids_are_canonical_and_local),
        cmocka_unit_test(the_earliest_fault_is_reported),
        cmocka_unit_test(names_sort_by_unsigned_bytes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
