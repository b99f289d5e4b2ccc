#include "io/formats/hit_table.h"

enum { SAMPLE_LINES = 16, STRAND = 0, START, END, LENGTH };

/* Fills up to M4_COLUMNS words, and counts them all. */
static size_t split_words(const text_line *line, field *words)
{
    size_t count = 0;
    for (char *at = line->text, *end = at + line->size; at < end; at++) {
        char *start = at;
        while (at < end && *at != ' ' && *at != '\t')
            at++;
        if (at > start && count++ < M4_COLUMNS)
            words[count - 1] = (field){start, (size_t)(at - start), false};
    }
    return count;
}

static bool is_strand(const field *f)
{
    return f->size == 1 && (*f->text == '0' || *f->text == '1');
}

static bool has_digit(const text_line *line)
{
    return strcspn(line->text, "0123456789\n") < line->size;
}

bool detect_table(const table_format *format, const line_block *block, dialect *d)
{
    line_block sample = *block;
    text_line line;
    uint64_t header = 0;
    for (unsigned i = 0; i < SAMPLE_LINES && block_next_data(&sample, &line); i++) {
        field words[M4_COLUMNS];
        size_t count = split_words(&line, words);
        if (!i && !has_digit(&line))
            header = line.number;
        if (count < MHAP_COLUMNS || !is_strand(&words[A_SIDE]) || !is_strand(&words[B_SIDE]))
            continue;
        /* Only BLASR has negative scores, so its line is known even without the last column. */
        if ((*words[FIRST_SCORE].text == '-' ? M4_COLUMNS : count) != format->columns)
            return false;
        *d = (dialect){.parse = format->parse, .settled = true, .last_title = header};
        return true;
    }
    return false;
}

static cln_status refuse_word(const table_format *format, const field *words, size_t column,
                              const char *problem, cln_error *cause)
{
    return FAIL(cause, CLN_BAD_INPUT, "%s column %zu %s: '%.*s'", format->name, column + 1, problem,
                shown(words[column].size), words[column].text);
}

static cln_status read_whole(const table_format *format, const field *words, size_t column,
                             int32_t *out, cln_error *cause)
{
    uint64_t value;
    const field *f = &words[column];
    if (scan_digits(f->text, &value) != f->text + f->size)
        return refuse_word(format, words, column, "is not a whole number of 0 or more", cause);
    if (value > MAX_CLONE_LENGTH)
        return refuse_word(format, words, column, "overflows the limit of 2147483647", cause);
    *out = (int32_t)value;
    return CLN_OK;
}

/* Leaves in `side` a range on the forward strand. */
static cln_status read_side(const table_format *format, const field *name, int32_t *side,
                            mention *out, cln_error *cause)
{
    TRY(mention_checked(name->text, name->size, out, cause));
    out->length = side[LENGTH];
    TRY(check_hit_range(out, side[START], side[END], cause));
    if (format->on_own_strand && side[STRAND]) {
        int32_t start = side[LENGTH] - side[END];
        side[END] = side[LENGTH] - side[START];
        side[START] = start;
    }
    return CLN_OK;
}

cln_status parse_table(const table_format *format, const text_line *line, record *r,
                       double scores[2], cln_error *cause)
{
    field words[M4_COLUMNS] = {0};
    size_t count = split_words(line, words);
    if (count != format->columns)
        return FAIL(cause, CLN_BAD_INPUT, "an %s line has %zu columns, but this has %zu%s",
                    format->name, format->columns, count,
                    count < format->columns ? "; is it truncated?" : "");
    for (size_t i = 0; i < 2; i++)
        if (!field_number(&words[FIRST_SCORE + i], &scores[i]))
            return refuse_word(format, words, FIRST_SCORE + i, "is not a number", cause);
    int32_t numbers[M4_COLUMNS] = {0}, *a = numbers + A_SIDE, *b = numbers + B_SIDE;
    for (size_t i = A_SIDE; i < count; i++) {
        if ((i == A_SIDE || i == B_SIDE) && !is_strand(&words[i]))
            return refuse_word(format, words, i, "is not a strand, 0 or 1", cause);
        TRY(read_whole(format, words, i, &numbers[i], cause));
    }
    *r = (record){.weighted = true};
    TRY(read_side(format, &words[0], a, &r->a, cause));
    TRY(read_side(format, &words[1], b, &r->b, cause));
    r->match = (hit){.a_start = a[START],
                     .a_end = a[END],
                     .b_start = b[START],
                     .b_end = (unsigned)b[END],
                     .reverse = a[STRAND] != b[STRAND]};
    return CLN_OK;
}
