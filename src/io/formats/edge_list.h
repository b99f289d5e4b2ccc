/* Edge lists: "A", "A B" or "A B WEIGHT" on each line. */
#ifndef IO_FORMATS_EDGE_LIST_H
#define IO_FORMATS_EDGE_LIST_H

#include "io/formats/format.h"
#include "io/text/fields.h"

/* What may stand between fields besides a tab, from the least likely in a name to the most. */
#define OTHER_SEPARATORS ";, "

line_parser parse_edge;

/* Splits a line into the fields of its edge. As split_row(). */
static inline bool split_edge(const dialect *d, const text_line *line, row *out)
{
    text_line rest = d->row_names ? without_first_field(line, d->separator) : *line;
    return split_row(&rest, d->separator, out);
}

/* "1,234" and "1.234" are a thousand times more in some countries than in others. */
static inline bool may_group_thousands(const field *f, char mark)
{
    return f->size >= 5 && f->size <= 7 && f->text[f->size - 4] == mark && f->text[0] != '0';
}

#endif
