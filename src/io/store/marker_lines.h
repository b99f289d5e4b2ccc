/* The #marker lines in the header of a layout. */
#ifndef IO_STORE_MARKER_LINES_H
#define IO_STORE_MARKER_LINES_H

#include "io/store/contig_lines.h"

enum { MARKER_NAME_FIELD = 1, MARKER_CONTIG_FIELD = 2 };

/* Writes the name, contig, start, end and clones of a place, between tabs. */
void put_marker_place(output *, const cln_result *, const marker_place *);
void put_marker_lines(output *, const cln_result *);

/* Like a row handler, but it leaves the two names to its caller. `clones` is 0 exactly if the
 * marker has no place. */
cln_status read_marker_figures(const table_row *, marker_place *, cln_error *);

#endif
