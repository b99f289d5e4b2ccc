/* Many rows of one output, which threads format side by side and write in turn. */
#ifndef IO_TEXT_ROWS_H
#define IO_TEXT_ROWS_H

#include "io/text/output.h"

/* Puts the rows from `begin` to before `end`. */
typedef void row_writer(output *, const void *context, size_t begin, size_t end);

/* The same as writer(out, context, 0, count). A failure is kept in `out`. */
void put_rows(output *out, unsigned threads, size_t count, row_writer *, const void *context);

#endif
