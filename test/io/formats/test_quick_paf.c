/* The short cut for PAF, against the parser that reads every line. */
#include "files.h"

#include "io/formats/format.h"

static const char first_line[] = "a\t900\t0\t500\t+\tb\t900\t0\t500\t400\t500\t0\n";

static void append_name(arena *owner, char_vec *text, uint64_t *seed)
{
    for (uint32_t left = 1 + draw(seed, 80); left; left--)
        append_text(owner, text, "%c", 'a' + draw(seed, 26));
}

/* Numbers have from one digit to nine. */
static void append_side(arena *owner, char_vec *text, uint64_t *seed)
{
    uint32_t length = 1 + draw(seed, 2U << draw(seed, 28)), start = draw(seed, length);
    append_name(owner, text, seed);
    append_text(owner, text, "\t%u\t%u\t%u\t", length, start,
                start + 1 + draw(seed, length - start + 1)); /* at times one too far */
}

static void append_line(arena *owner, char_vec *text, uint64_t *seed)
{
    static const char *const tags[] = {"",
                                       "\t",
                                       "\ttp:A:S\tcm:i:7\ts1:i:80",
                                       "\ttp:A:P\tcm:i:7",
                                       "\tNM:i:3\ttp:A:S",
                                       "\tid:f:0.97",
                                       " ",
                                       "\ttp:A:P\r"};
    static const char odd[] = "\t\t\t\r\n #*+-,/:09\x7f\x80\xef\xff\1";
    size_t start = text->count;
    append_side(owner, text, seed);
    append_text(owner, text, "%c\t", "+-"[draw(seed, 2)]);
    append_side(owner, text, seed);
    append_text(owner, text, "%u\t%u\t%u%s", draw(seed, 5000), draw(seed, 5000),
                draw(seed, 2U << draw(seed, 12)), tags[draw(seed, COUNT_OF(tags))]);
    char *spot = text->at + start + draw(seed, (uint32_t)(text->count - start));
    uint32_t damage = draw(seed, 4);
    if (damage == 0)
        *spot = odd[draw(seed, sizeof odd)];
    if (damage == 1)
        memmove(spot, spot + 1, (size_t)(text->at + text->count-- - spot));
    append_text(owner, text, "\n");
}

static void assert_same_mention(const mention *x, const mention *y)
{
    assert_ptr_equal(x->name, y->name);
    assert_int_equal(x->size, y->size);
    assert_int_equal(x->length, y->length);
}

static void assert_same_record(const record *x, const record *y)
{
    assert_same_mention(&x->a, &y->a);
    assert_same_mention(&x->b, &y->b);
    assert_same_hit(&x->match, &y->match);
    assert_int_equal(x->matches, y->matches);
    assert_int_equal(x->columns, y->columns);
    assert_int_equal(x->weighted, y->weighted);
    assert_int_equal(x->seeds_only, y->seeds_only);
}

static void it_reads_a_line_alike_or_not_at_all(void **state)
{
    enum { LINES = 40000, BASE = 70 };
    if (!quick_paf_parser())
        skip();
    SCRATCH(scratch);
    line_block block = {0};
    uint64_t seed = 1;
    append_text(&scratch, &block.text, "%s", first_line);
    for (int i = 0; i < LINES; i++)
        append_line(&scratch, &block.text, &seed);
    append_text(&scratch, &block.text, "%*s", SCAN_PADDING, "");
    memset(block.text.at + (block.text.count -= SCAN_PADDING), 0, SCAN_PADDING);
    dialect d = {0};
    assert_true(detect_paf(&block, &d));
    unsigned taken = 0, refused = 0;
    for (text_line line; block.next < block.text.count;) {
        line_block quick = block;
        record ours, right;
        cln_error cause;
        bool is_taken = d.parse_quickly(&quick, BASE, &ours, 1);
        bool is_read =
            block_next_data(&block, &line) && d.parse(&d, &line, &right, &cause) == CLN_OK;
        refused += !is_read;
        if (!is_taken)
            continue;
        taken++;
        assert_true(is_read);
        assert_same_record(&ours, &right);
        assert_int_equal(ours.place, BASE + line.number);
        assert_int_equal(quick.next, block.next);
        assert_int_equal(quick.number, block.number);
    }
    assert_true(taken > LINES / 5 && refused > LINES / 10);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(it_reads_a_line_alike_or_not_at_all)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
