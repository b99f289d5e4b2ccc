/* What MHAP and BLASR's M4 share: columns between blanks, which are two names, two scores, and then
 * strand, start, end and length for each of the two clones. */
#ifndef IO_FORMATS_HIT_TABLE_H
#define IO_FORMATS_HIT_TABLE_H

#include "io/formats/format.h"
#include "io/text/fields.h"

/* Detectors as in format.h. They go before detect_paf(), which takes any wide table with tabs. */
bool detect_mhap(const line_block *, dialect *);
bool detect_m4(const line_block *, dialect *);

enum { FIRST_SCORE = 2, A_SIDE = 4, B_SIDE = 8, MHAP_COLUMNS = 12, M4_COLUMNS = 13 };

typedef struct {
    const char *name;
    size_t columns;
    bool on_own_strand; /* with strand 1, a range lies on the reverse complement */
    line_parser *parse;
} table_format;

/* Sets the dialect if the first line that has the shape of such a table has this one's width. */
bool detect_table(const table_format *, const line_block *, dialect *);

/* Reads all of a record but its identity and place, and gives the two scores. */
cln_status parse_table(const table_format *, const text_line *, record *, double scores[2],
                       cln_error *cause);

#endif
