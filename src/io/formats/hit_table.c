#include "io/formats/hit_table.h"

enum { STRAND, START, END, LENGTH };

table_row split_table_row(const char *format, const text_line *line, bool tabs_only)
{
    table_row r = {.format = format};
    for (char *at = line->text, *end = at + line->size; at < end; at++) {
        char *start = at;
        while (at < end && *at != '\t' && (tabs_only || *at != ' '))
            at++;
        field f = {start, (size_t)(at - start), false};
        while (f.size && *f.text == ' ')
            f.text++, f.size--;
        while (f.size && f.text[f.size - 1] == ' ')
            f.size--;
        if (f.size && r.count++ < M4_COLUMNS)
            r.at[r.count - 1] = f;
    }
    return r;
}

static bool is_strand(const field *f)
{
    return field_is(f, "0") || field_is(f, "1");
}

static bool has_digit(const text_line *line)
{
    return strcspn(line->text, "0123456789\n") < line->size;
}

bool detect_table(size_t columns, line_parser *parse, const line_block *block, dialect *d)
{
    line_block sample = *block;
    text_line line;
    uint64_t header = 0;
    for (unsigned i = 0; i < TABLE_SAMPLE && block_next_data(&sample, &line); i++) {
        table_row r = split_table_row("", &line, false);
        if (!i && !has_digit(&line))
            header = line.number;
        if (r.count < MHAP_COLUMNS || !is_strand(&r.at[A_SIDE]) || !is_strand(&r.at[B_SIDE]))
            continue;
        /* Only M4 has negative scores, so its line is known even without the last column. */
        if ((*r.at[FIRST_SCORE].text == '-' ? M4_COLUMNS : MIN(r.count, M4_COLUMNS)) != columns)
            return false;
        *d = (dialect){.parse = parse, .settled = true, .last_title = header};
        return true;
    }
    return false;
}

cln_status refuse_cell(const table_row *r, size_t column, const char *problem, cln_error *cause)
{
    return FAIL(cause, CLN_BAD_INPUT, "%s column %zu %s: '%.*s'", r->format, column + 1, problem,
                shown(r->at[column].size), r->at[column].text);
}

cln_status refuse_width(const table_row *r, size_t columns, cln_error *cause)
{
    bool spelled = r->format[1] < 'a'; /* "an M4 line", but "a MashMap line" */
    return FAIL(cause, CLN_BAD_INPUT, "%s %s line has %zu columns, but this has %zu%s",
                spelled ? "an" : "a", r->format, columns, r->count,
                r->count < columns ? "; is it truncated?" : "");
}

cln_status read_whole(const table_row *r, size_t column, int32_t *out, cln_error *cause)
{
    uint64_t value;
    const field *f = &r->at[column];
    if (scan_digits(f->text, &value) != f->text + f->size)
        return refuse_cell(r, column, "is not a whole number of 0 or more", cause);
    if (value > MAX_CLONE_LENGTH)
        return refuse_cell(r, column, "overflows the limit of 2147483647", cause);
    *out = (int32_t)value;
    return CLN_OK;
}

cln_status read_percent(const table_row *r, size_t column, record *out, cln_error *cause)
{
    double percent;
    if (!field_number(&r->at[column], &percent) || !(percent >= 0 && percent <= 100))
        return refuse_cell(r, column, "is not a percentage", cause);
    set_stated_identity(out, percent / 100);
    return CLN_OK;
}

static cln_status read_side(const field *name, const int32_t *side, mention *out, cln_error *cause)
{
    TRY(mention_checked(name->text, name->size, out, cause));
    out->length = side[LENGTH];
    return check_hit_range(out, side[START], side[END], cause);
}

cln_status parse_table(const table_row *cells, record *r, cln_error *cause)
{
    for (size_t i = FIRST_SCORE; i < A_SIDE; i++)
        if (!field_number(&cells->at[i], &(double){0}))
            return refuse_cell(cells, i, "is not a number", cause);
    int32_t numbers[MHAP_COLUMNS] = {0}, *a = numbers + A_SIDE, *b = numbers + B_SIDE;
    for (size_t i = A_SIDE; i < MHAP_COLUMNS; i++) {
        if ((i == A_SIDE || i == B_SIDE) && !is_strand(&cells->at[i]))
            return refuse_cell(cells, i, "is not a strand, 0 or 1", cause);
        TRY(read_whole(cells, i, &numbers[i], cause));
    }
    *r = (record){.weighted = true};
    TRY(read_side(&cells->at[0], a, &r->a, cause));
    TRY(read_side(&cells->at[1], b, &r->b, cause));
    r->match = (hit){.a_start = a[START],
                     .a_end = a[END],
                     .b_start = b[START],
                     .b_end = b[END],
                     .reverse = a[STRAND] != b[STRAND]};
    return CLN_OK;
}
