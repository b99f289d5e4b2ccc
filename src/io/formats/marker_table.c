#include "io/formats/marker_table.h"

#include <ctype.h>

#include "io/formats/edge_list.h"

enum { MOST_TITLES = 4 };

#define CLONE_WORDS "clone bac yac pac fosmid cosmid read "
#define MARKER_WORDS "marker probe sts overgo locus "
#define OPEN_QUOTE "a quoted field does not end in a quote"

/* Whether the field's letters, in either case, spell one of the words and then one of the endings.
 * Each word and ending is followed by a space. A field with a digit is a name, not a word. */
static bool spells(const field *f, const char *words, const char *endings)
{
    char letters[32];
    size_t count = 0;
    for (size_t i = 0; i < f->size; i++) {
        if (strchr(" _-.", f->text[i]))
            continue;
        if (count == sizeof letters)
            return false;
        letters[count++] = (char)tolower((unsigned char)f->text[i]);
    }
    for (size_t size; (size = strcspn(words, " ")); words += size + 1) {
        if (size > count || memcmp(letters, words, size) != 0)
            continue;
        for (const char *end = endings; *end; end = strchr(end, ' ') + 1)
            if (strcspn(end, " ") == count - size && !memcmp(letters + size, end, count - size))
                return true;
    }
    return false;
}

static bool is_heading(const field *f, const char *words)
{
    return spells(f, words, " s id name ");
}

/* Whether two fields are the header of a list, such as "clone" and "marker" in either order. */
static bool heads_list(const field *pair, bool *markers_first)
{
    for (unsigned marker = 0; marker < 2; marker++)
        if (is_heading(&pair[marker], MARKER_WORDS) && is_heading(&pair[!marker], CLONE_WORDS)) {
            *markers_first = !marker;
            return true;
        }
    return false;
}

/* False for what is no cell of a matrix. */
static bool read_cell(const field *f, bool *holds)
{
    double value = 0;
    if (f->size == 1 && is_digit(*f->text))
        value = *f->text - '0';
    else if (spells(f, "true ", " "))
        value = 1;
    else if (f->size && !spells(f, "false ", " ") && !field_number(f, &value))
        return false;
    *holds = value == 1;
    return value == 0 || value == 1;
}

typedef struct {
    size_t fields;       /* blank ones too */
    size_t cells, words; /* after the first field: those that are 0, 1 or blank, and the others */
    bool ends_blank;
} row_shape;

static row_shape shape_of(text_line rest, char separator)
{
    row_shape shape = {0};
    bool holds;
    for (field f; next_field(&rest, separator, &f) == CLN_OK; shape.fields++) {
        if (shape.fields)
            ++*(read_cell(&f, &holds) ? &shape.cells : &shape.words);
        shape.ends_blank = !f.size;
    }
    return shape;
}

/* A row too wide for a list, or with a blank corner, above a row that is mostly cells. */
static bool heads_matrix(const text_line *line, const row *r, line_block rest, char separator)
{
    if (r->count < (r->at[0].size ? 3U : 2U))
        return false;
    text_line next;
    for (row below = {0}; !below.count;) {
        if (!block_next_data(&rest, &next))
            return shape_of(*line, separator).words > ROW_FIELDS; /* it has filled the block */
        if (!split_row(&next, separator, &below))
            break;
    }
    row_shape shape = shape_of(next, separator);
    return shape.cells && shape.cells >= shape.words;
}

/* Tells a matrix from a list, and finds the header among the first lines. Only titles may stand
 * above it: where spaces separate the fields, a title has more than a pair. */
static void detect_table(marker_reader *t, line_block rest)
{
    dialect *d = &t->format;
    bool first = !d->parse;
    detect_edge_list(&rest, d);
    text_line line;
    row r;
    for (unsigned i = 0; first && i <= MOST_TITLES && block_next_data(&rest, &line); i++) {
        if (!split_row(&line, d->separator, &r))
            return;
        bool is_list = r.count > 1 && r.count <= ROW_FIELDS &&
                       heads_list(&r.at[r.at[0].size ? 0 : r.count - 2], &t->markers_first);
        if (is_list || heads_matrix(&line, &r, rest, d->separator)) {
            t->header_line = is_list ? 0 : line.number;
            d->last_title = line.number - !is_list;
            d->settled = true;
            return;
        }
        if (r.count > 1 && line.number > d->last_title && (r.count == 2 || d->separator != ' '))
            return;
    }
}

static cln_status give(const marker_reader *t, mention first, mention second, uint64_t line)
{
    record r = {.a = t->markers_first ? second : first,
                .b = t->markers_first ? first : second,
                .place = line};
    return r.a.name ? t->sink(t->context, &r) : CLN_OK;
}

static cln_status read_list_row(marker_reader *t, const text_line *line, cln_error *cause)
{
    row fields;
    if (!split_edge(&t->format, line, &fields))
        return FAIL(cause, CLN_BAD_INPUT, OPEN_QUOTE);
    if (fields.count > 2)
        return FAIL(cause, CLN_BAD_INPUT,
                    "%zu fields: --markers takes one clone and one marker on a line, or a matrix "
                    "of 0 and 1 under a row of names",
                    fields.count);
    if (fields.count == 2 && heads_list(fields.at, &t->markers_first))
        return CLN_OK; /* files were joined */
    record r;
    if (fields.count == 2 && t->markers_first && !fields.at[0].size) {
        unescape_field(&fields.at[1]);
        TRY(mention_checked(fields.at[1].text, fields.at[1].size, &r.b, cause));
        return give(t, (mention){0}, r.b, line->number);
    }
    cln_status status = parse_edge(&t->format, line, &r, cause);
    if (status != CLN_OK)
        return status == CLN_NO ? CLN_OK : status;
    return give(t, r.a, r.b, line->number);
}

static cln_status read_matrix_header(marker_reader *t, text_line rest, cln_error *cause)
{
    bool numbers_only = !shape_of(rest, t->format.separator).words;
    cln_status status;
    for (field f; (status = next_field(&rest, t->format.separator, &f)) == CLN_OK;) {
        if (!t->columns.count && f.size && numbers_only)
            return FAIL(cause, CLN_BAD_INPUT, "a matrix needs a first row that names its markers");
        if (!t->columns.count)
            t->markers_first = is_heading(&f, MARKER_WORDS);
        mention name = {0};
        unescape_field(&f);
        if (f.size) {
            char *copy;
            ALLOC(&t->memory, copy, f.size);
            TRY(mention_checked(memcpy(copy, f.text, f.size), f.size, &name, cause));
        }
        PUSH(&t->memory, t->columns, name);
    }
    return status == CLN_NO ? CLN_OK : FAIL(cause, status, OPEN_QUOTE);
}

/* For the first row. R's write.table() puts no cell above the names of the rows. */
static cln_status settle_columns(marker_reader *t, const text_line *line)
{
    t->has_rows = true;
    row_shape shape = shape_of(*line, t->format.separator);
    if (t->columns.at[0].name && shape.fields == t->columns.count + 1 && !shape.ends_blank) {
        PUSH(&t->memory, t->columns, (mention){0});
        memmove(t->columns.at + 1, t->columns.at, (t->columns.count - 1) * sizeof(mention));
    }
    while (t->columns.count > 1 && !t->columns.at[t->columns.count - 1].name)
        t->columns.count--;
    for (size_t i = 1; t->markers_first && i < t->columns.count; i++)
        TRY(give(t, (mention){0}, t->columns.at[i], t->header_line));
    return CLN_OK;
}

static cln_status read_matrix_row(marker_reader *t, text_line rest, cln_error *cause)
{
    char separator = t->format.separator;
    row start;
    if (!split_row(&rest, separator, &start))
        return FAIL(cause, CLN_BAD_INPUT, OPEN_QUOTE);
    if (!start.count)
        return CLN_OK;
    if (!t->has_rows)
        TRY(settle_columns(t, &rest));
    field f;
    mention name;
    TRY(next_field(&rest, separator, &f));
    unescape_field(&f);
    TRY(mention_checked(f.text, f.size, &name, cause));
    size_t column = 1, held = 0;
    bool spells_zeros = false, holds;
    for (; next_field(&rest, separator, &f) == CLN_OK; column++) {
        mention heading = column < t->columns.count ? t->columns.at[column] : (mention){0};
        if (!f.size)
            continue;
        if (!heading.name)
            return FAIL(cause, CLN_BAD_INPUT, "column %zu has '%.*s', but no name in the header",
                        column + 1, shown(f.size), f.text);
        if (!read_cell(&f, &holds))
            return FAIL(cause, CLN_BAD_INPUT,
                        "the cell under '%.*s' must be 0, 1 or blank, not '%.*s'",
                        shown(heading.size), heading.name, shown(f.size), f.text);
        spells_zeros |= !holds;
        held += holds;
        if (holds)
            TRY(give(t, name, heading, rest.number));
    }
    /* Where blanks stand for 0, a program may well leave out the last ones. */
    if (column < t->columns.count && (spells_zeros || rest.unterminated))
        return FAIL(cause, CLN_BAD_INPUT,
                    "the row has %zu fields, and the header %zu; is it truncated?", column,
                    t->columns.count);
    return held ? CLN_OK : give(t, name, (mention){0}, rest.number);
}

cln_status read_marker_block(marker_reader *t, line_block block, uint64_t *number, cln_error *cause)
{
    text_line line;
    line_block ahead = block;
    if (!t->format.settled && block_next_data(&ahead, &line))
        detect_table(t, block);
    while (block_next_data(&block, &line)) {
        *number = line.number;
        if (line.number <= t->format.last_title)
            continue;
        TRY(!t->header_line                 ? read_list_row(t, &line, cause)
            : line.number == t->header_line ? read_matrix_header(t, line, cause)
                                            : read_matrix_row(t, line, cause));
    }
    return CLN_OK;
}
