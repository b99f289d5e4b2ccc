/* M4. BLASR ends a line with a mapping quality, and gives each range on the strand that it aligned.
 * FALCON and pancake end it with the type of the overlap, and give ranges on the forward strand.
 * Each line is judged alone, so that their order cannot matter. */
#include <stdio.h>

#include "io/formats/alignment.h"
#include "io/formats/hit_table.h"

enum { IDENTITY = FIRST_SCORE + 1, LAST = M4_COLUMNS - 1 };

/* pancake may add a CIGAR, or the six columns that IPA reads. */
enum { WITH_CIGAR = M4_COLUMNS + 1, FOR_IPA = M4_COLUMNS + 6 };

static bool is_header(const text_line *line)
{
    return line_starts_with(line, "qName tName score ") ||
           line_starts_with(line, "qName\ttName\tscore\t");
}

/* Whether a name is MOVIE/HOLE, which with a range after it is PacBio's name for a subread. */
static bool is_hole(const char *name, size_t size)
{
    const char *slash = memchr(name, '/', size);
    return slash &&
           field_is_digits(&(field){(char *)slash + 1, (size_t)(name + size - slash - 1), false});
}

/* BLASR aligns a query as a subread of itself, and so adds "/0_LENGTH" to its name. */
static bool drop_subread_range(mention *query)
{
    char ending[sizeof "/0_2147483647"];
    size_t size = (size_t)snprintf(ending, sizeof ending, "/0_%d", query->length);
    if (query->size <= size || memcmp(query->name + query->size - size, ending, size) != 0 ||
        is_hole(query->name, query->size - size))
        return false;
    query->size -= (uint32_t)size;
    return true;
}

/* Whether, with ranges on the forward strand, each clone ends within the other. */
static bool is_dovetail(const record *r)
{
    const hit *h = &r->match;
    int32_t a_left = h->a_start, a_right = r->a.length - h->a_end;
    int32_t b_left = h->b_start, b_right = r->b.length - h->b_end;
    if (h->reverse)
        SWAP(int32_t, b_left, b_right);
    return MAX(a_left, b_right) < MIN(a_right, b_left) ||
           MAX(a_right, b_left) < MIN(a_left, b_right);
}

static bool is_type_word(const field *f)
{
    static const char *const words[] = {"overlap", "contains", "contained", "none", "*",
                                        "u",       "x",        "c",         "C"};
    for (size_t i = 0; i < COUNT_OF(words); i++)
        if (field_is(f, words[i]))
            return true;
    return false;
}

/* pancake's 3 and 5 name the end of a dovetail, and may as well be mapping qualities. But a reverse
 * dovetail in one reading is none in the other. */
static bool has_type(const table_row *cells, const record *r, bool from_blasr)
{
    const field *f = &cells->at[LAST];
    if (!field_is(f, "3") && !field_is(f, "5"))
        return is_type_word(f);
    return cells->count > M4_COLUMNS || (!from_blasr && is_dovetail(r));
}

static void turn_to_forward_strands(const table_row *cells, record *r)
{
    const hit given = r->match;
    if (field_is(&cells->at[A_SIDE], "1")) {
        r->match.a_start = r->a.length - given.a_end;
        r->match.a_end = r->a.length - given.a_start;
    }
    if (field_is(&cells->at[B_SIDE], "1")) {
        r->match.b_start = r->b.length - given.b_end;
        r->match.b_end = (r->b.length - given.b_start);
    }
}

static cln_status parse_m4(const dialect *d, const text_line *line, record *r, cln_error *cause)
{
    (void)d;
    /* Files joined by cat have headers on later lines too. */
    if (is_header(line))
        return CLN_NO;
    table_row cells = split_table_row("M4", line, false);
    if (cells.count != M4_COLUMNS && cells.count != WITH_CIGAR && cells.count != FOR_IPA)
        return refuse_width(&cells, M4_COLUMNS, cause);
    TRY(parse_table(&cells, r, cause));
    TRY(read_percent(&cells, IDENTITY, r, cause));
    mention query = r->a;
    if (has_type(&cells, r, drop_subread_range(&query)))
        return CLN_OK;
    if (cells.count != M4_COLUMNS)
        return refuse_width(&cells, M4_COLUMNS, cause);
    if (!field_is_digits(&cells.at[LAST]))
        return refuse_cell(&cells, LAST, "is neither a mapping quality nor a type of overlap",
                           cause);
    int32_t mapq;
    TRY(read_whole(&cells, LAST, &mapq, cause));
    r->a = query;
    set_marks(r, marks_of_mapq((unsigned)mapq));
    turn_to_forward_strands(&cells, r);
    return CLN_OK;
}

bool detect_m4(const line_block *block, dialect *d)
{
    /* The header may be all that the first block holds. */
    line_block rest = *block;
    text_line first;
    if (!block_next_data(&rest, &first) || !is_header(&first))
        return detect_table(M4_COLUMNS, parse_m4, block, d);
    *d = (dialect){.parse = parse_m4, .settled = true};
    return true;
}
