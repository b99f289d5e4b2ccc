/* Tables of hits with columns between blanks. MHAP and M4 share most: two names, two scores, and
 * then strand, start, end and length for each of the two clones. */
#ifndef IO_FORMATS_HIT_TABLE_H
#define IO_FORMATS_HIT_TABLE_H

#include "io/formats/format.h"
#include "io/text/fields.h"

/* Detectors as in format.h. They go before detect_paf(), which takes any wide table with tabs. */
bool detect_mhap(const line_block *, dialect *);
bool detect_m4(const line_block *, dialect *);
bool detect_mashmap(const line_block *, dialect *);
bool detect_bed(const line_block *, dialect *);

enum { FIRST_SCORE = 2, A_SIDE = 4, B_SIDE = 8, MHAP_COLUMNS = 12, M4_COLUMNS = 13 };

/* A detector looks at this many lines, so that a damaged first one is refused as what it is. */
enum { TABLE_SAMPLE = 16 };

typedef struct {
    const char *format;   /* its name, for messages */
    field at[M4_COLUMNS]; /* the first few */
    size_t count;         /* of all */
} table_row;

/* Splits a line at runs of blanks, or with `tabs_only` at runs of tabs. */
table_row split_table_row(const char *format, const text_line *, bool tabs_only);

/* Each of these names the format and the column in `cause`. */
cln_status refuse_cell(const table_row *, size_t column, const char *problem, cln_error *cause);
cln_status refuse_width(const table_row *, size_t columns, cln_error *cause);
cln_status read_whole(const table_row *, size_t column, int32_t *out, cln_error *cause);
/* Sets the identity of the record from a percentage. */
cln_status read_percent(const table_row *, size_t column, record *, cln_error *cause);

/* Sets the dialect if the first line that has the shape of MHAP or M4 has this one's width. */
bool detect_table(size_t columns, line_parser *, const line_block *, dialect *);

/* Reads the first twelve columns, which the row must have, into a record without identity or marks.
 * Its ranges are as the row gives them. */
cln_status parse_table(const table_row *, record *, cln_error *cause);

#endif
