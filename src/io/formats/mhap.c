/* MHAP: twelve columns, with every range on the forward strand. */
#include "io/formats/hit_table.h"

/* The third column is an error rate, a Jaccard score or an identity, by what wrote the file, so it
 * is not taken for any of them. */
static cln_status parse_mhap(const dialect *d, const text_line *line, record *r, cln_error *cause)
{
    (void)d;
    table_row cells = split_table_row("MHAP", line, false);
    if (cells.count != MHAP_COLUMNS)
        return refuse_width(&cells, MHAP_COLUMNS, cause);
    return parse_table(&cells, r, cause);
}

bool detect_mhap(const line_block *block, dialect *d)
{
    return detect_table(MHAP_COLUMNS, parse_mhap, block, d);
}
