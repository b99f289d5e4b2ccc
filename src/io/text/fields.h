/* Rows of a table as people and spreadsheets write them. */
#ifndef IO_TEXT_FIELDS_H
#define IO_TEXT_FIELDS_H

#include "io/text/lines.h"

enum { ROW_FIELDS = 3 };

/* Without its quotes and the blanks around it. */
typedef struct {
    char *text;
    size_t size;
    bool quoted; /* then a quote within is still doubled */
} field;

typedef struct {
    field at[ROW_FIELDS]; /* the first few */
    size_t count;         /* up to the last that is not empty */
} row;

/* Splits a line, up to a comment. A space as separator stands for any run of blanks. False if a
 * quote is left open, or text follows the closing one. */
bool split_row(const text_line *, char separator, row *out);

/* The line from its second field on, which is empty if there is none. */
text_line without_first_field(const text_line *, char separator);

static inline bool field_is(const field *f, const char *text)
{
    return f->size == strlen(text) && (!f->size || !memcmp(f->text, text, f->size));
}

static inline bool field_has(const field *f, char c)
{
    return f->size && memchr(f->text, c, f->size);
}

static inline bool field_is_digits(const field *f)
{
    size_t digits = 0;
    while (digits < f->size && is_digit(f->text[digits]))
        digits++;
    return digits && digits == f->size;
}

/* Takes the first field off a line, for rows of any width. It knows no comments. CLN_NO after the
 * last field, and CLN_BAD_INPUT, with no message, where split_row() would fail. */
cln_status next_field(text_line *rest, char separator, field *out);

/* Makes doubled quotes single, in place. */
void unescape_field(field *);

/* Reads a decimal number with a point or a comma and an optional exponent, whatever the locale.
 * One that is too large comes out as infinite. */
bool field_number(const field *, double *out);

#endif
