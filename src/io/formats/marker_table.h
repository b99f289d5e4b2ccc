/* The markers of clones: a list of "CLONE MARKER", or a matrix of 0 and 1 with names. */
#ifndef IO_FORMATS_MARKER_TABLE_H
#define IO_FORMATS_MARKER_TABLE_H

#include "io/formats/format.h"

/* Takes a clone as `a`, with a marker that it holds as `b` or with none. */
typedef cln_status marker_sink(void *context, const record *);

/* Starts as all zeros but for the sink. Its owner frees `memory`. */
typedef struct {
    marker_sink *sink;
    void *context;

    arena memory;
    dialect format;
    bool markers_first;   /* the first column has the markers */
    uint64_t header_line; /* of a matrix; 0 in a list */
    VEC(mention) columns; /* the header of a matrix; a blank cell has no name */
    bool has_rows;        /* a row of the matrix was read, so `columns` has a corner */
} marker_reader;

/* Reads the blocks of one file in turn, and may change their text. The place of a record is the
 * number of its line. On bad input, `line` is where. */
cln_status read_marker_block(marker_reader *, line_block, uint64_t *line, cln_error *cause);

#endif
