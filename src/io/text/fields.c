#include "io/text/fields.h"

#include <math.h>

static inline bool is_blank(char c)
{
    return c == ' ' || c == '\t';
}

static inline char *skip_blanks(char *at, char separator)
{
    while (*at == ' ' || (*at == '\t' && separator != '\t'))
        at++;
    return at;
}

/* The readers of fields return the end of the field, or NULL. */
static char *read_quoted(char *at, const char *end, char separator, field *f)
{
    *f = (field){.text = ++at, .quoted = true};
    for (; at < end && (*at != '"' || at[1] == '"'); at++)
        at += *at == '"';
    if (at >= end)
        return NULL;
    f->size = (size_t)(at++ - f->text);
    if (separator == ' ')
        return at == end || is_blank(*at) ? at : NULL;
    at = skip_blanks(at, separator);
    return at == end || *at == separator ? at : NULL;
}

static inline char *read_bare(char *at, const char *end, char separator, field *f)
{
    *f = (field){.text = at};
    char other = (char)(separator == ' ' ? '\t' : separator);
    while (at < end && *at != separator && *at != other)
        at++;
    f->size = (size_t)(at - f->text);
    while (f->size && is_blank(f->text[f->size - 1]))
        f->size--;
    return at;
}

/* "#7" as the second name and a spreadsheet's "#N/A" as the weight are no comments: they are
 * faults, and dropping them would hide that. */
static inline bool starts_comment(const char *at, const char *end, size_t index)
{
    if (!index && at[0] == '"')
        return at[1] == '#'; /* a spreadsheet quotes a comment that holds the separator */
    if (*at != '#')
        return false;
    if (index == 1)
        return at + 1 == end || is_blank(at[1]);
    return index != 2 || at[1] < 'A' || at[1] > 'Z';
}

/* Cuts off a comment that follows a bare field after a space. */
static inline bool cut_comment(field *f)
{
    for (size_t i = 1; i < f->size; i++) {
        if (f->text[i] == '#' && f->text[i - 1] == ' ' &&
            (i + 1 == f->size || f->text[i + 1] == ' ')) {
            for (f->size = i; is_blank(f->text[f->size - 1]);)
                f->size--;
            return true;
        }
    }
    return false;
}

bool split_row(const text_line *line, char separator, row *out)
{
    char *at = line->text, *end = at + line->size;
    *out = (row){0};
    for (size_t index = 0; at < end; index++, at++) {
        at = skip_blanks(at, separator);
        if (starts_comment(at, end, index))
            break;
        field f;
        at = *at == '"' ? read_quoted(at, end, separator, &f) : read_bare(at, end, separator, &f);
        if (!at)
            return false;
        if (!f.quoted && cut_comment(&f))
            at = end;
        if (index < ROW_FIELDS)
            out->at[index] = f;
        if (f.size)
            out->count = index + 1;
    }
    return true;
}

text_line without_first_field(const text_line *line, char separator)
{
    char *at = skip_blanks(line->text, separator), *end = line->text + line->size;
    field f;
    at = *at == '"' ? read_quoted(at, end, separator, &f) : read_bare(at, end, separator, &f);
    text_line rest = *line;
    if (at) { /* else splitting the line reports the open quote */
        rest.text = at + (at < end);
        rest.size = (size_t)(end - rest.text);
    }
    return rest;
}

void unescape_field(field *f)
{
    if (!f->quoted)
        return;
    size_t size = 0;
    for (size_t i = 0; i < f->size; i += f->text[i] == '"' ? 2 : 1)
        f->text[size++] = f->text[i];
    f->size = size;
}

cln_status next_field(text_line *rest, char separator, field *out)
{
    if (!rest->text)
        return CLN_NO;
    char *at = skip_blanks(rest->text, separator), *end = rest->text + rest->size;
    if (separator == ' ' && at == end)
        return CLN_NO;
    at = *at == '"' ? read_quoted(at, end, separator, out) : read_bare(at, end, separator, out);
    if (!at)
        return CLN_BAD_INPUT;
    rest->text = at < end ? at + 1 : NULL;
    rest->size = at < end ? (size_t)(end - at - 1) : 0;
    return CLN_OK;
}

static const char *read_sign(const char *at, const char *end, double *sign)
{
    *sign = at < end && *at == '-' ? -1 : 1;
    return at + (at < end && (*at == '-' || *at == '+'));
}

bool field_number(const field *f, double *out)
{
    const double enough = 1e17; /* further digits change nothing */
    const char *end = f->text + f->size;
    double sign, digits = 0, exponent = 0;
    bool any = false, fraction = false;
    const char *at = read_sign(f->text, end, &sign);
    for (; at < end && (is_digit(*at) || (!fraction && (*at == '.' || *at == ','))); at++) {
        if (!is_digit(*at)) {
            fraction = true;
        } else if (digits < enough) {
            digits = digits * 10 + (*at - '0');
            exponent -= fraction;
            any = true;
        } else {
            exponent += !fraction;
        }
    }
    if (at < end && (*at == 'e' || *at == 'E')) {
        double direction;
        uint64_t stated;
        const char *start = read_sign(at + 1, end, &direction);
        at = scan_digits(start, &stated);
        any &= at > start;
        exponent += direction * (double)stated;
    }
    *out = sign * (digits == 0 || exponent == 0 ? digits : digits * pow(10, exponent));
    return any && at == end;
}
