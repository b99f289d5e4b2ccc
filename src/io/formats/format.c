#include "io/formats/format.h"

#include <ctype.h>

#include "io/formats/hit_table.h"
#include "io/formats/sam.h"

/* In order of trial. */
static bool (*const detectors[])(const line_block *, dialect *) = {
    detect_bed, detect_mhap, detect_m4, detect_mashmap, detect_paf};

#define MAKE_OVERLAPS " sequences, not overlaps; make those with " OVERLAP_COMMAND

static bool is_sequence(const text_line *line)
{
    size_t size = 0;
    while (isalpha((unsigned char)line->text[size]) || line->text[size] == '-' ||
           line->text[size] == '*')
        size++;
    return size && size == line->size;
}

/* Why a file that starts with this line cannot be read, or NULL. */
static const char *foreign_kind(const text_line *first, line_block rest)
{
    if (line_starts_with(first, "BAM\1") || line_starts_with(first, "CRAM\2") ||
        line_starts_with(first, "CRAM\3"))
        return "this is BAM or CRAM, but damaged, or compressed a second time";
    if (memchr(first->text, '\0', first->size))
        return "this is binary data; give overlaps as PAF, BAM or an edge list";
    /* A long first sequence lies beyond the block. */
    text_line second;
    if (block_next_line(&rest, &second) ? !is_sequence(&second)
                                        : memchr(first->text, '\t', first->size) != NULL)
        return NULL;
    if (*first->text == '>')
        return "this is FASTA:" MAKE_OVERLAPS;
    return *first->text == '@' ? "this is FASTQ:" MAKE_OVERLAPS : NULL;
}

/* "read1 TAB 9000 TAB 12" is a fine edge, but as the only line, and with no line end, it is more
 * likely all that is left of a PAF file. */
static bool is_start_of_paf(const text_line *line)
{
    const char *tab = find_control(line->text), *end = line->text + line->size;
    return line->unterminated && line->number == 1 && end - tab > 1 &&
           tab + strspn(tab, "\t0123456789") == end &&
           line->text + strspn(line->text, "0123456789") != tab;
}

cln_status detect_format(const line_block *block, dialect *d, uint64_t *line, cln_error *cause)
{
    line_block rest = *block;
    text_line first;
    if (!block_next_data(&rest, &first))
        return CLN_OK;
    *line = first.number;
    if (d->header || (!d->parse && starts_sam(&first)))
        return read_sam_header(block, d, line, cause);
    const char *foreign = d->parse ? NULL : foreign_kind(&first, rest);
    if (foreign)
        return FAIL(cause, CLN_BAD_INPUT, "%s", foreign);
    if (is_start_of_paf(&first) && count_byte(first.text, first.size, '\t') < 11)
        return FAIL(cause, CLN_BAD_INPUT,
                    "this looks like a truncated PAF line; if it is an edge, end the line");
    /* An edge list has no mark of its own, so it takes whatever is left. But rows of four numbers
     * are an edge list, and not BED or PAF, if the header says that the first is the row's. */
    size_t trials = has_row_names(block, d) ? 0 : COUNT_OF(detectors);
    for (size_t i = 0; i < trials; i++)
        if (detectors[i](block, d))
            return CLN_OK;
    detect_edge_list(block, d);
    return CLN_OK;
}
