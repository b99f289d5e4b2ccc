/* MashMap 2, and MashMap 3 with --legacy: the first nine columns of PAF between spaces, with closed
 * ends, and then the estimated identity in percent. */
#include "io/formats/hit_table.h"

enum { QUERY = 0, STRAND = 4, TARGET = 5, IDENTITY = 9, COLUMNS = 10 };

static bool has_strand(const table_row *cells)
{
    return field_is(&cells->at[STRAND], "+") || field_is(&cells->at[STRAND], "-");
}

/* Reads a name, a length and a closed range, and makes that half-open. MashMap ends the range on
 * the target a query's length after its start, which may be past the end of the target. */
static cln_status read_side(const table_row *cells, size_t first, mention *clone, int32_t *start,
                            int32_t *end, cln_error *cause)
{
    TRY(mention_checked(cells->at[first].text, cells->at[first].size, clone, cause));
    int32_t last;
    TRY(read_whole(cells, first + 1, &clone->length, cause));
    TRY(read_whole(cells, first + 2, start, cause));
    TRY(read_whole(cells, first + 3, &last, cause));
    *end = MIN(last, INT32_MAX - 1) + 1;
    if (first == TARGET && *start < clone->length)
        *end = MIN(*end, clone->length);
    return check_hit_range(clone, *start, *end, cause);
}

static cln_status parse_mashmap(const dialect *d, const text_line *line, record *r,
                                cln_error *cause)
{
    (void)d;
    table_row cells = split_table_row("MashMap", line, false);
    if (cells.count != COLUMNS)
        return refuse_width(&cells, COLUMNS, cause);
    if (!has_strand(&cells))
        return refuse_cell(&cells, STRAND, "is not + or -", cause);
    *r = (record){.weighted = true};
    int32_t a_start, a_end, b_start, b_end;
    TRY(read_side(&cells, QUERY, &r->a, &a_start, &a_end, cause));
    TRY(read_side(&cells, TARGET, &r->b, &b_start, &b_end, cause));
    r->match = (hit){.a_start = a_start,
                     .a_end = a_end,
                     .b_start = b_start,
                     .b_end = b_end,
                     .reverse = field_is(&cells.at[STRAND], "-")};
    return read_percent(&cells, IDENTITY, r, cause);
}

/* Ten columns between tabs are what is left of a PAF line. */
bool detect_mashmap(const line_block *block, dialect *d)
{
    line_block sample = *block;
    text_line line;
    for (unsigned i = 0; i < TABLE_SAMPLE && block_next_data(&sample, &line); i++) {
        table_row cells = split_table_row("", &line, false);
        if (cells.count == COLUMNS && has_strand(&cells) && field_is_digits(&cells.at[QUERY + 1]) &&
            cells.at[QUERY + 1].text[-1] == ' ') {
            *d = (dialect){.parse = parse_mashmap, .settled = true};
            return true;
        }
    }
    return false;
}
