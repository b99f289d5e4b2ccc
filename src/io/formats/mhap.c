/* MHAP: twelve columns, with every range on the forward strand. */
#include "io/formats/hit_table.h"

static line_parser parse_mhap;
static const table_format mhap = {"MHAP", MHAP_COLUMNS, .parse = parse_mhap};

/* The third column is an error rate, a Jaccard score or an identity, by what wrote the file, so it
 * is not taken for any of them. */
static cln_status parse_mhap(const dialect *d, const text_line *line, record *r, cln_error *cause)
{
    (void)d;
    double scores[2];
    return parse_table(&mhap, line, r, scores, cause);
}

bool detect_mhap(const line_block *block, dialect *d)
{
    return detect_table(&mhap, block, d);
}
