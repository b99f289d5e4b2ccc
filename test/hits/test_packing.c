#include "files.h"

#include "hits/hit_block.h"
#include "result/pair_edits.h"

static uint32_t below_bits(uint64_t *seed, unsigned bits)
{
    uint32_t high = draw(seed, 1U << 16);
    return (high << 16 | draw(seed, 1U << 16)) >> (32 - bits);
}

static void hits_of_any_width_come_back_from_both_sides(void **state)
{
    enum { COUNT = 9 };
    uint64_t seed = 1;
    for (unsigned ids = 1; ids <= 30; ids++)
        for (unsigned bits = 1; bits <= 31; bits++) {
            uint8_t bytes[COUNT * MOST_HIT_BYTES + HIT_PADDING] = {0};
            hit_table t = {bytes, COUNT, packing_for((1U << ids) - 1, (1U << bits) - 1)};
            hit hits[COUNT];
            for (unsigned i = 0; i < COUNT; i++) {
                hits[i] = (hit){below_bits(&seed, ids), below_bits(&seed, ids), .reverse = i % 2,
                                .density = (uint8_t)draw(&seed, 256)};
                int32_t *fields[] = {&hits[i].a_start, &hits[i].a_end, &hits[i].b_start,
                                     &hits[i].b_end};
                for (size_t f = 0; f < COUNT_OF(fields); f++)
                    *fields[f] = (int32_t)below_bits(&seed, bits);
                pack_hit(t.packing, &hits[i], bytes_of_hit(&t, i));
            }
            copy_packed_hit(bytes_of_hit(&t, 4), bytes_of_hit(&t, 7), t.packing.size);
            hits[4] = hits[7];
            for (unsigned i = 0; i < COUNT; i++) {
                hit own = hit_at(&t, i), other = hit_from_side(&t, i, 1),
                    turned = mirrored(&hits[i]);
                assert_same_hit(&own, &hits[i]);
                assert_same_hit(&other, &turned);
            }
        }
}

static void a_long_clone_late_in_the_input_widens_the_hits(void **state)
{
    enum { SHORT = 30000 };
    SCRATCH(scratch);
    char_vec text = {0};
    for (int i = 0; i < SHORT; i++)
        append_text(&scratch, &text, "c%d\t900\t400\t900\t+\tc%d\t900\t0\t500\t500\t500\t0\n", i,
                    i + 1);
    append_text(&scratch, &text,
                "c0\t900\t0\t300\t-\tlong\t2147483647\t2147483347\t2147483647\t300\t300\t0\n");
    cln_overlaps *o = overlaps_of_text(text.at);
    assert_int_equal(o->hits.count, SHORT + 1);
    hit found[2];
    uint32_t giant = find_name(&o->names, "long"), first = find_name(&o->names, "c0");
    assert_int_equal(find_hits(o, giant, found), 1);
    assert_same_hit(found, &(hit){giant, first, {2147483347}, INT32_MAX, 0, 300, true, 255});
    for (uint64_t i = 0; i < o->hits.count; i++) {
        hit h = hit_at(&o->hits, i);
        assert_true(h.reverse || (hit_span(&h) == 500 && h.a_start + h.b_start == 400));
    }
    cln_overlaps_free(o);
}

static void an_index_gives_each_clone_its_chosen_hits(void **state)
{
    enum { CLONES = 60, WORDS = CLONES * CLONES / BITS_OF_WORD };
    SCRATCH(scratch);
    char_vec text = {0};
    uint64_t seed = 2;
    for (int a = 0; a < CLONES; a++)
        for (int b = 0; b < a; b++)
            append_text(&scratch, &text, "c%d\t900\t%d\t900\t+\tc%d\t900\t0\t500\t500\t500\t0\n", a,
                        a + b, b);
    cln_overlaps *o = overlaps_of_text(text.at);
    for (unsigned one_in = 1; one_in < 200; one_in *= 3) {
        uint64_t chosen[WORDS] = {0};
        for (uint64_t i = 0; i < o->hits.count; i++)
            chosen[i / BITS_OF_WORD] |= (uint64_t)!draw(&seed, one_in) << i % BITS_OF_WORD;
        hit_index x;
        assert_ok(index_hits(&scratch, o, chosen, 1 + one_in % 5, &x));
        for (uint32_t c = 0; c < CLONES; c++) {
            hit all[CLONES], some[CLONES];
            uint32_t count = gather_hits(&x, c, some), seen = 0;
            for (uint32_t k = 0, total = find_hits(o, c, all); k < total; k++) {
                uint64_t i = first_hit(o, c, all[k].b);
                if (chosen[i / BITS_OF_WORD] >> i % BITS_OF_WORD & 1)
                    assert_same_hit(&some[seen++], &all[k]);
            }
            assert_int_equal(count, seen);
            assert_true(count <= x.most);
        }
    }
    cln_overlaps_free(o);
}

/* The copies that fill up the lanes are checked too. */
static void assert_block(const hit_block *k, const hit *right, size_t left)
{
    assert_int_equal(k->count, MIN(left, BLOCK_HITS));
    for (size_t i = 0; i < whole_lanes(k->count); i++) {
        hit h = hit_in(k, i);
        assert_same_hit(&h, &right[MIN(i, k->count - 1)]);
    }
}

static void assert_blocks(int longest)
{
    enum { CLONES = 2 * BLOCK_HITS + 12, HITS = CLONES * (CLONES - 1) / 2 };
    static hit right[HITS];
    static uint64_t all[HITS / BITS_OF_WORD + 1];
    SCRATCH(scratch);
    char_vec text = {0};
    for (int a = 0; a < CLONES; a++)
        for (int b = 0; b < a; b++)
            append_text(&scratch, &text, "c%d\t%d\t%d\t%d\t%c\tc%d\t%d\t%d\t900\t%d\t900\t0\n", a,
                        longest, a + b, longest - b, "+-"[a * b % 2], b, longest, b, 2 + a);
    cln_overlaps *o = overlaps_of_text(text.at);
    hit_index x;
    hit_block k;
    assert_ok(index_hits(&scratch, o, memset(all, 0xff, sizeof all), 2, &x));
    for (uint32_t c = 0; c < CLONES; c++) {
        size_t count = find_hits(o, c, right), at = 0;
        for (; unpack_clone(&x, c, at, &k); at += k.count)
            assert_block(&k, right + at, count - at);
        assert_int_equal(at, count);
    }
    for (unsigned side = 2; side--;) {
        size_t count = 0, at = 0;
        for (uint32_t c = 0; c < CLONES; c++)
            count += gather_side(&x, c, side, right + count);
        for (; unpack_chosen(&x, side, at, HITS, &k); at += k.count)
            assert_block(&k, right + at, count - at);
        assert_int_equal(at, HITS);
    }
    for (size_t at = 3; unpack_table(&o->hits, at, HITS, &k); at += k.count)
        assert_block(&k, right + at, HITS - at);
    cln_overlaps_free(o);
}

/* The length of the clones decides whether a hit is short enough for the short cut. */
static void blocks_hold_the_hits_of_a_clone_a_side_or_the_table(void **state)
{
    static const int bits[] = {10, 15, 19, 24, 25, 31};
    for (size_t i = 0; i < COUNT_OF(bits); i++)
        assert_blocks(INT32_MAX >> (31 - bits[i]));
}

static pair_edit edit_with(uint32_t b, uint32_t most)
{
    static const uint8_t reasons[] = {REASON_CONFLICT, REASON_REPEAT, REASON_IMPLIED};
    return (pair_edit){7, b, most - b % most, reasons[b % 3], b % 2};
}

static void edits_sort_in_one_word_or_two(void **state)
{
    static const struct {
        uint32_t clones, most, count, step;
        bool one_word;
    } cases[] = {{5000, 30000, 300, 13, true},       {5000, 9, 5, 900, true},
                 {100000, 30000, 3000, 29, true},    {(1 << 23) - 1, 32767, 300, 1, true},
                 {1 << 23, 32767, 300, 9000, false}, {1000000000, UINT32_MAX, 50, 7, false}};
    uint64_t seed = 3;
    for (size_t k = 0; k < COUNT_OF(cases); k++) {
        SCRATCH(scratch);
        pair_edit_list list;
        uint32_t count = cases[k].count, *partner = must_alloc(&scratch, count, sizeof *partner);
        for (uint32_t i = 0; i < count; i++) /* the last stands apart, which crowds the others */
            partner[i] = i + 1 < count ? i * cases[k].step : cases[k].clones - 1;
        assert_ok(pair_edits_new(&scratch, count, cases[k].clones, cases[k].most, false, &list));
        assert_int_equal(list.id_bits != 0, cases[k].one_word);
        for (uint32_t i = 0; i < count; i++) {
            uint32_t other = draw(&seed, i + 1);
            set_pair_edit(&list, i, pair_edit_at(&list, other));
            set_pair_edit(&list, other, edit_with(partner[i], cases[k].most));
        }
        sort_pair_edits(&list, 0, count);
        for (uint32_t i = 0; i < count; i++) {
            pair_edit got = pair_edit_at(&list, i), want = edit_with(partner[i], cases[k].most);
            assert_true(got.a == want.a && got.b == want.b && got.amount == want.amount);
            assert_true(got.reason == want.reason && got.decided_by == want.decided_by);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(hits_of_any_width_come_back_from_both_sides),
        cmocka_unit_test(a_long_clone_late_in_the_input_widens_the_hits),
        cmocka_unit_test(an_index_gives_each_clone_its_chosen_hits),
        cmocka_unit_test(blocks_hold_the_hits_of_a_clone_a_side_or_the_table),
        cmocka_unit_test(edits_sort_in_one_word_or_two),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
