/* SAM. htslib parses the lines that our own reader cuts, so SAM may come in every form that PAF
 * may, and a message can name the line. */
#include <stdio.h>

#include "io/formats/sam.h"
#include "io/text/fields.h"

enum { QNAME, FLAG, RNAME, POS, MAPQ, CIGAR, RNEXT, PNEXT, TLEN, SEQ, QUAL, COLUMNS };

static text_line without_final_spaces(const text_line *line)
{
    text_line trimmed = *line;
    while (trimmed.size && trimmed.text[trimmed.size - 1] == ' ')
        trimmed.size--;
    return trimmed;
}

/* Returns how many of the mandatory columns there are. */
static size_t split_columns(const text_line *line, field *columns)
{
    char *at = line->text, *end = at + line->size;
    size_t count = 0;
    while (count < COLUMNS && at <= end) {
        const char *tab = memchr(at, '\t', (size_t)(end - at));
        columns[count] = (field){at, (size_t)((tab ? tab : end) - at), false};
        at += columns[count++].size + 1;
    }
    return count;
}

static bool is_star(field f)
{
    return f.size == 1 && *f.text == '*';
}

static bool is_number(field f)
{
    return f.size && strspn(f.text, "0123456789") == f.size;
}

static bool is_sam_record(const text_line *line)
{
    field columns[COLUMNS];
    if (split_columns(line, columns) < COLUMNS)
        return false;
    field cigar = columns[CIGAR];
    return is_number(columns[FLAG]) && is_number(columns[POS]) && is_number(columns[MAPQ]) &&
           (is_star(cigar) || (is_digit(*cigar.text) && !is_number(cigar) &&
                               strspn(cigar.text, "0123456789MIDNSHP=X") == cigar.size));
}

bool starts_sam(const text_line *line)
{
    static const char *const kinds[] = {"@HD\t", "@SQ\t", "@RG\t", "@PG\t"};
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        if (line_starts_with(line, kinds[i]) && line->size > strlen("@HD\tVN"))
            return line->text[strlen("@HD\tVN")] == ':';
    return line_starts_with(line, "@CO\t") || is_sam_record(line);
}

/* The value of a tag such as "SN:" in a header line; empty if there is none. */
static field find_tag(const text_line *line, const char *tag)
{
    char *end = line->text + without_final_spaces(line).size;
    for (char *at = line->text; (at = memchr(at, '\t', (size_t)(end - at)));) {
        if (!strncmp(++at, tag, strlen(tag))) {
            at += strlen(tag);
            return (field){at, MIN(strcspn(at, "\t\r\n"), (size_t)(end - at)), false};
        }
    }
    return (field){end, 0, false};
}

/* Copies the name, which htslib needs with a NUL, to room for MAX_NAME_BYTES and that. `id` is
 * negative if the header lacks it. */
static cln_status find_target(sam_hdr_t *header, field name, char *copy, int *id, cln_error *cause)
{
    if (!name.size || name.size > MAX_NAME_BYTES)
        return FAIL(cause, CLN_BAD_INPUT, "the name of a target must have 1 to %d bytes",
                    MAX_NAME_BYTES);
    memcpy(copy, name.text, name.size);
    copy[name.size] = '\0';
    *id = sam_hdr_name2tid(header, copy);
    return *id < -1 ? CLN_NO_MEMORY : CLN_OK;
}

/* Checks an @SQ line against the header, and adds a new target if `may_add`. */
static cln_status read_target(sam_hdr_t *header, const text_line *line, bool may_add,
                              cln_error *cause)
{
    field name = find_tag(line, "SN:"), digits = find_tag(line, "LN:");
    if (!name.size || !is_number(digits))
        return FAIL(cause, CLN_BAD_INPUT, "an @SQ line needs a name (SN) and a length (LN)");
    char copy[MAX_NAME_BYTES + 1], number[sizeof "2147483647"];
    int id;
    TRY(find_target(header, name, copy, &id, cause));
    uint64_t length;
    scan_digits(digits.text, &length);
    if (length > MAX_CLONE_LENGTH)
        return FAIL(cause, CLN_BAD_INPUT, "the length of '%s' overflows the limit of 2147483647",
                    copy);
    if (id >= 0 && sam_hdr_tid2len(header, id) != (hts_pos_t)length)
        return FAIL(cause, CLN_BAD_INPUT,
                    "'%s' has two lengths, %d and %d; do two reads share this name?", copy,
                    (int)sam_hdr_tid2len(header, id), (int)length);
    if (id >= 0 || !may_add)
        return CLN_OK;
    if (snprintf(number, sizeof number, "%d", (int)length) < 0)
        return CLN_INTERNAL_ERROR;
    field topology = find_tag(line, "TP:");
    return sam_hdr_add_line(header, "SQ", "SN", copy, "LN", number, "TP",
                            field_is(&topology, "circular") ? "circular" : "linear", NULL)
               ? CLN_NO_MEMORY
               : CLN_OK;
}

/* htslib would take an alignment to an unknown target for none, and lose it in silence. */
static cln_status check_target(sam_hdr_t *header, field name, cln_error *cause)
{
    if (is_star(name))
        return CLN_OK;
    char copy[MAX_NAME_BYTES + 1];
    int id;
    TRY(find_target(header, name, copy, &id, cause));
    if (id >= 0)
        return CLN_OK;
    if (sam_hdr_nref(header))
        return FAIL(cause, CLN_BAD_INPUT,
                    "the target '%s' is in no @SQ line at the top of the file", copy);
    return FAIL(cause, CLN_BAD_INPUT,
                "this SAM has no @SQ lines; minimap2 leaves them out if its index has several "
                "parts, so raise its -I or use --split-prefix (samtools view needs -h)");
}

/* htslib would wrap these numbers, or take the read for unmapped, and say so only to its log. */
static cln_status check_placement(const field *columns, bool names_only, cln_error *cause)
{
    static const struct {
        const char *name;
        uint64_t most;
    } numbers[CIGAR] = {
        [FLAG] = {"FLAG", UINT16_MAX}, [POS] = {"POS", INT32_MAX}, [MAPQ] = {"MAPQ", UINT8_MAX}};
    uint64_t value[CIGAR] = {0};
    for (size_t i = 0; i < CIGAR; i++) {
        if (!numbers[i].name)
            continue;
        scan_digits(columns[i].text, &value[i]);
        if (!is_number(columns[i]) || value[i] > numbers[i].most)
            return FAIL(cause, CLN_BAD_INPUT, "SAM column %zu (%s) %s: '%.*s'", i + 1,
                        numbers[i].name,
                        is_number(columns[i]) ? "overflows" : "is not a whole number of 0 or more",
                        shown(columns[i].size), columns[i].text);
    }
    if (names_only || value[FLAG] & BAM_FUNMAP || is_star(columns[RNAME]) ||
        (value[POS] && (!is_star(columns[CIGAR]) || value[FLAG] & BAM_FSECONDARY)))
        return CLN_OK;
    return FAIL(cause, CLN_BAD_INPUT, "the read is mapped, but has no %s",
                value[POS] ? "CIGAR" : "position");
}

/* htslib gives its reason only to its log. */
static cln_status refuse_line(const field *columns, cln_error *cause)
{
    if (columns[QNAME].size > UINT8_MAX - 1)
        return FAIL(cause, CLN_BAD_INPUT, "the read name is longer than SAM's limit of 254 bytes");
    if (!is_star(columns[QUAL]) && columns[QUAL].size != columns[SEQ].size)
        return FAIL(cause, CLN_BAD_INPUT,
                    "SEQ has %zu bases but QUAL has %zu; is the line truncated?", columns[SEQ].size,
                    columns[QUAL].size);
    return FAIL(cause, CLN_BAD_INPUT,
                "this is not valid SAM: the CIGAR '%.*s' is malformed or does not fit SEQ, or a "
                "later column or a tag is malformed or truncated",
                shown(columns[CIGAR].size), columns[CIGAR].text);
}

/* SAM may leave out its @SQ lines, but then htslib parses no alignment. */
static cln_status read_bare_names(const field *columns, record *r, cln_error *cause)
{
    if (!is_star(columns[QUAL]) && columns[QUAL].size != columns[SEQ].size)
        return refuse_line(columns, cause);
    *r = (record){.a = {columns[QNAME].text, (uint32_t)columns[QNAME].size, 0},
                  .b = {columns[RNAME].text, (uint32_t)columns[RNAME].size, 0}};
    return CLN_OK;
}

static cln_status parse_sam(const dialect *d, const text_line *whole, record *r, cln_error *cause)
{
    const text_line trimmed = without_final_spaces(whole), *line = &trimmed;
    if (*line->text == '@') { /* of a file that was joined to the first */
        if (line_starts_with(line, "@SQ\t"))
            TRY(read_target(d->header, line, false, cause));
        return CLN_NO;
    }
    field columns[COLUMNS];
    size_t count = split_columns(line, columns);
    if (count < COLUMNS)
        return FAIL(cause, CLN_BAD_INPUT,
                    "a SAM line has %d columns between tabs, but this has %zu; is it truncated?",
                    COLUMNS, count);
    if (memchr(line->text, '\0', line->size))
        return FAIL(cause, CLN_BAD_INPUT, "the SAM line holds a NUL byte");
    TRY(check_placement(columns, d->names_only, cause));
    if (d->names_only && !is_star(columns[RNAME]) && !sam_hdr_nref(d->header))
        return read_bare_names(columns, r, cause);
    TRY(check_target(d->header, columns[RNAME], cause));
    bam1_t *parsed = bam_init1();
    if (!parsed)
        return CLN_NO_MEMORY;
    line->text[line->size] = '\0';
    kstring_t text = {line->size, line->size + 1, line->text};
    errno = 0;
    cln_status status = CLN_OK;
    if (sam_parse1(&text, d->header, parsed) < 0)
        status = UNLESS_NO_MEMORY(refuse_line(columns, cause));
    else if (d->names_only)
        names_of_alignment(d->header, parsed, r);
    else
        status = record_of_alignment(d->header, parsed, r, cause);
    r->a.name = line->text;
    bam_destroy1(parsed);
    return status;
}

cln_status read_sam_header(const line_block *block, dialect *d, uint64_t *number, cln_error *cause)
{
    if (!d->header) {
        *d =
            (dialect){.parse = parse_sam, .is_no_comment = is_sam_record, .header = sam_hdr_init()};
        /* With a line in it the header has its index, and threads that parse only read it. */
        if (!d->header || sam_hdr_add_line(d->header, "HD", "VN", SAM_FORMAT_VERSION, NULL))
            return CLN_NO_MEMORY;
    }
    line_block rest = *block;
    for (text_line line; !d->settled && block_next_data(&rest, &line);) {
        *number = line.number;
        if (line_starts_with(&line, "@SQ\t"))
            TRY(read_target(d->header, &line, true, cause));
        if (*line.text == '@')
            d->last_title = line.number;
        else
            d->settled = true;
    }
    return CLN_OK;
}
