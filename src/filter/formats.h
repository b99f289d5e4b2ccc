/* The copying loop of each family of formats. The caller closes the reader. */
#ifndef FILTER_FORMATS_H
#define FILTER_FORMATS_H

#include "filter/selector.h"
#include "io/formats/sequences.h"

/* These two take a reader whose first block is in `current`, unread. */
cln_status filter_sequences(selector *, sequence_reader *, cln_error *);
cln_status filter_lines(selector *, line_reader *, cln_error *);

cln_status filter_bam(selector *, source *, cln_error *);

#endif
