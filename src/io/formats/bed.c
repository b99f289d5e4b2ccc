/* BED with names: each line is the place of a clone, or of a piece of it, on a reference. */
#include <strings.h>

#include "io/formats/alignment.h"
#include "io/formats/hit_table.h"

enum { CHROM, START, END, NAME, SCORE, STRAND };

/* A name may hold spaces only if tabs part all the columns. */
static table_row split_bed(const text_line *line)
{
    table_row cells = split_table_row("BED", line, true);
    bool parted = cells.count > NAME && field_is_digits(&cells.at[START]);
    return parted ? cells : split_table_row("BED", line, false);
}

static bool ends_in(const field *f, const char *word)
{
    size_t size = strlen(word);
    return f->size >= size && !strncasecmp(f->text + f->size - size, word, size);
}

/* A line for a genome browser, or the names of the columns. */
static bool is_header(const table_row *cells)
{
    const field *first = &cells->at[CHROM], *second = &cells->at[START];
    if (field_is(first, "track"))
        return field_has(second, '=');
    if (field_is(first, "browser"))
        return field_is(second, "position") || field_is(second, "hide") ||
               field_is(second, "pack") || field_is(second, "dense") ||
               field_is(second, "squish") || field_is(second, "full");
    return ends_in(second, "start") && ends_in(&cells->at[END], "end");
}

static bool has_valid_strand(const table_row *cells)
{
    const field *f = &cells->at[STRAND];
    return cells->count <= STRAND || field_is(f, "+") || field_is(f, "-") || field_is(f, ".");
}

static cln_status parse_bed(const dialect *d, const text_line *line, record *r, cln_error *cause)
{
    (void)d;
    table_row cells = split_bed(line);
    if (is_header(&cells))
        return CLN_NO;
    if (cells.count <= NAME || field_is(&cells.at[NAME], "."))
        return FAIL(cause, CLN_BAD_INPUT, "the BED line has no name of a clone in column 4%s",
                    cells.count <= NAME ? "; is it truncated?" : "");
    *r = (record){.weighted = true};
    TRY(mention_checked(cells.at[CHROM].text, cells.at[CHROM].size, &r->b, cause));
    TRY(mention_checked(cells.at[NAME].text, cells.at[NAME].size, &r->a, cause));
    int32_t start, end;
    TRY(read_whole(&cells, START, &start, cause));
    TRY(read_whole(&cells, END, &end, cause));
    if (start >= end)
        return FAIL(cause, CLN_BAD_INPUT, "the place %d-%d of '%.*s' is %s", start, end,
                    (int)r->a.size, r->a.name, start == end ? "empty" : "backwards");
    if (!has_valid_strand(&cells))
        return refuse_cell(&cells, STRAND, "is not a strand, + or - or .", cause);
    r->match = (hit){.a_end = end - start,
                     .b_start = start,
                     .b_end = end,
                     .reverse = field_is(&cells.at[STRAND], "-")};
    set_marks(r, MARK_PIECE);
    return CLN_OK;
}

/* In PAF the second column is a length, and so above the third. MHAP and M4 have no sign in the
 * sixth, and a fraction in the fourth is a value of bedGraph or a weight. */
static bool resembles_bed(const table_row *cells)
{
    int32_t start, end;
    const field *name = &cells->at[NAME];
    return cells->count > NAME && read_whole(cells, START, &start, NULL) == CLN_OK &&
           read_whole(cells, END, &end, NULL) == CLN_OK && start < end && has_valid_strand(cells) &&
           (field_is_digits(name) || !field_number(name, &(double){0}) ||
            field_has(name, 'E') /* a well of a plate, as in 12E7 */);
}

bool detect_bed(const line_block *block, dialect *d)
{
    line_block sample = *block;
    text_line line;
    for (unsigned i = 0; !d->parse && i < TABLE_SAMPLE && block_next_data(&sample, &line); i++) {
        table_row cells = split_bed(&line);
        bool is_track = field_is(&cells.at[CHROM], "track") && is_header(&cells);
        if (is_track || resembles_bed(&cells)) {
            *d = (dialect){.parse = parse_bed, .settled = true, .on_reference = true};
            return true;
        }
    }
    return false;
}
