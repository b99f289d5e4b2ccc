/* BLASR's M4: thirteen columns, with each range on the strand that was aligned. */
#include <math.h>

#include "io/formats/hit_table.h"
#include "model/options.h"

static line_parser parse_m4;
static const table_format m4 = {"M4", M4_COLUMNS, .on_own_strand = true, .parse = parse_m4};

static bool is_header(const text_line *line)
{
    return line_starts_with(line, "qName tName score ") ||
           line_starts_with(line, "qName\ttName\tscore\t");
}

static cln_status parse_m4(const dialect *d, const text_line *line, record *r, cln_error *cause)
{
    (void)d;
    /* Files joined by cat have headers on later lines too. */
    if (is_header(line))
        return CLN_NO;
    double scores[2];
    TRY(parse_table(&m4, line, r, scores, cause));
    double percent = scores[1];
    if (!(percent >= 0 && percent <= 100))
        return FAIL(cause, CLN_BAD_INPUT, "M4 column 4 is not a percentage: %g", percent);
    r->matches = (uint32_t)lround(percent / 100 * MILLIONTHS);
    r->columns = MILLIONTHS;
    r->seeds_only = false;
    return CLN_OK;
}

bool detect_m4(const line_block *block, dialect *d)
{
    /* The header may be all that the first block holds. */
    line_block rest = *block;
    text_line first;
    if (!block_next_data(&rest, &first) || !is_header(&first))
        return detect_table(&m4, block, d);
    *d = (dialect){.parse = parse_m4, .settled = true};
    return true;
}
