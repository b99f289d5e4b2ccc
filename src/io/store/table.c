#include "io/store/table.h"

#include <inttypes.h>

#include "base/number.h"
#include "io/store/result_files.h"

#define COLUMNS_MARK "#columns\t"

typedef struct {
    const table_format *format;
    void *context;
    bool started;
    size_t columns; /* 0 before the #columns line */
} table_reader;

cln_status table_number(const char *what, const char *text, uint64_t most, uint64_t *out,
                        cln_error *cause)
{
    if (whole_number(text, most, out))
        return CLN_OK;
    return FAIL(cause, CLN_BAD_INPUT, "%s must be a whole number up to %" PRIu64 ", not '%.100s'",
                what, most, text);
}

cln_status table_choice(const char *what, const char *text, const char *first, const char *second,
                        bool *is_first, cln_error *cause)
{
    *is_first = !strcmp(text, first);
    if (*is_first || !strcmp(text, second))
        return CLN_OK;
    return FAIL(cause, CLN_BAD_INPUT, "%s must be '%s' or '%s', not '%.100s'", what, first, second,
                text);
}

char *value_after(char *text, const char *key)
{
    size_t size = strlen(key);
    return !strncmp(text, key, size) && text[size] == '=' ? text + size + 1 : NULL;
}

char *cut_at(char **rest, char separator)
{
    char *start = *rest, *end = strchr(start, separator);
    if (end)
        *end++ = '\0';
    *rest = end;
    return start;
}

static cln_status split_at_tabs(const text_line *line, table_row *out, cln_error *cause)
{
    out->count = 0;
    for (char *at = line->text; out->count < TABLE_FIELDS; *at++ = '\0') {
        out->field[out->count++] = at;
        at += find_control(at) - at;
        if (at == line->text + line->size)
            return CLN_OK;
        if (*at != '\t')
            return FAIL(cause, CLN_BAD_INPUT, "field %zu has a control character (byte 0x%02x)",
                        out->count, (unsigned)*at);
    }
    return FAIL(cause, CLN_BAD_INPUT, "the line has more than %d fields", TABLE_FIELDS);
}

/* Whether the text starts with these whole fields. */
static bool starts_with_fields(const char *text, const char *fields)
{
    size_t size = strlen(fields);
    return !strncmp(text, fields, size) && (!text[size] || text[size] == '\t');
}

static cln_status take_line(table_reader *t, const text_line *line, cln_error *cause)
{
    const table_format *format = t->format;
    bool names_columns = line_starts_with(line, COLUMNS_MARK);
    if (!t->started && !starts_with_fields(line->text, format->mark))
        return FAIL(cause, CLN_BAD_INPUT, "the file does not start with '%s' and a tab",
                    format->mark);
    if (line->unterminated)
        return FAIL(cause, CLN_BAD_INPUT, "the last line has no line end; it may be cut short");
    if (names_columns && !starts_with_fields(line->text + strlen(COLUMNS_MARK), format->columns))
        return FAIL(cause, CLN_BAD_INPUT, "the columns must be: %s", format->columns);
    table_row r;
    TRY(split_at_tabs(line, &r, cause));
    if (!t->started)
        TRY(check_format_version(r.count > 1 ? r.field[1] : "", cause));
    t->started = true;
    if (names_columns)
        t->columns = r.count - 1;
    if (*line->text == '#')
        return format->header ? format->header(t->context, &r, cause) : CLN_OK;
    if (!t->columns)
        return FAIL(cause, CLN_BAD_INPUT, "a row comes before the #columns line");
    if (r.count != t->columns)
        return FAIL(cause, CLN_BAD_INPUT, "expected %zu fields between tabs, found %zu", t->columns,
                    r.count);
    return format->row(t->context, &r, cause);
}

static cln_status take_lines(table_reader *t, line_reader *lines, cln_error *error)
{
    text_line line = {.number = 1};
    cln_error cause;
    cln_status status;
    while ((status = lines_next(lines, &line, error)) == CLN_OK) {
        bool blank = strspn(line.text, " \t") == line.size;
        status = blank ? CLN_OK : take_line(t, &line, &cause);
        if (status == CLN_BAD_INPUT)
            describe(error, "%s: line %" PRIu64 ": %s", lines->in.name, line.number, cause.message);
        TRY(status);
    }
    if (status == CLN_NO && !t->columns)
        return FAIL(error, CLN_BAD_INPUT, "%s: line %" PRIu64 ": the file %s", lines->in.name,
                    line.number, t->started ? "ends before its #columns line" : "is empty");
    return status == CLN_NO ? CLN_OK : status;
}

cln_status table_read(const char *path, const table_format *format, void *context, cln_error *error)
{
    line_reader lines;
    TRY(lines_open(&lines, path, error));
    table_reader t = {.format = format, .context = context};
    return lines_close(&lines, take_lines(&t, &lines, error), error);
}
