/* PAF: twelve columns between tabs, and then optional tags. */
#include <ctype.h>

#include "io/formats/format.h"
#include "io/formats/paf_tags.h"

enum { QUERY = 0, STRAND = 4, TARGET = 5, COLUMNS = 12, SAMPLE_LINES = 16 };

static const char *const column_names[COLUMNS] = {
    "query name",    "query length", "query start", "query end", "strand",       "target name",
    "target length", "target start", "target end",  "matches",   "block length", "mapping quality"};

static size_t count_columns(const text_line *line)
{
    return count_byte(line->text, line->size, '\t') + 1;
}

/* Refuses the column that starts at `cell`, unless too few columns are the likelier cause. */
__attribute__((cold)) static cln_status refuse_column(const text_line *line, unsigned column,
                                                      const char *cell, const char *problem,
                                                      cln_error *cause)
{
    size_t columns = count_columns(line);
    if (columns < COLUMNS)
        return FAIL(cause, CLN_BAD_INPUT,
                    "a PAF line has %d columns between tabs, but this has %zu; is it truncated?",
                    COLUMNS, columns);
    if (cell == line->text + line->size)
        return FAIL(cause, CLN_BAD_INPUT, "PAF column %d is empty; is the line truncated?",
                    COLUMNS);
    return FAIL(cause, CLN_BAD_INPUT, "PAF column %u (%s) %s: '%.*s'", column + 1,
                column_names[column], problem, shown(strcspn(cell, "\t\r\n")), cell);
}

static inline bool only_spaces_follow(const text_line *line, const char *at)
{
    while (*at == ' ')
        at++;
    return at == line->text + line->size;
}

/* The readers of columns move `at` past the tab that follows. */
static inline cln_status read_name(const text_line *line, unsigned column, const char **at,
                                   mention *out, cln_error *cause)
{
    const char *name = *at, *end = find_control(name);
    if (*end != '\t')
        return end == line->text + line->size ? refuse_column(line, column, name, "is last", cause)
                                              : refuse_control(name, end, cause);
    *at = end + 1;
    return mention_name(name, (size_t)(end - name), out, cause);
}

static cln_status read_numbers(const text_line *line, unsigned first, unsigned count,
                               const char **at, int32_t *out, cln_error *cause)
{
    for (unsigned i = 0; i < count; i++) {
        uint64_t value;
        const char *cell = *at, *end = scan_digits(cell, &value);
        bool ended = *end == '\t' || (first + i == COLUMNS - 1 && only_spaces_follow(line, end));
        if (end == cell || !ended)
            return refuse_column(line, first + i, cell, "is not a whole number of 0 or more",
                                 cause);
        if (value > MAX_CLONE_LENGTH)
            return refuse_column(line, first + i, cell, "overflows the limit of 2147483647", cause);
        *at = end + 1;
        out[i] = (int32_t)value;
    }
    return CLN_OK;
}

/* Whether the line stops before the value of a tag "XX:T:VALUE". */
static bool ends_within_tag(const text_line *line)
{
    const char *end = line->text + line->size, *tag = end;
    while (tag[-1] != '\t')
        tag--;
    size_t size = (size_t)(end - tag);
    return size && size <= strlen("XX:T:") && isalpha((unsigned char)*tag) &&
           (size < 3 || tag[2] == ':');
}

static cln_status parse_paf(const dialect *d, const text_line *line, record *r, cln_error *cause)
{
    (void)d;
    enum { LENGTH, START, END, MATCHING, BLOCK, MAPQ };
    int32_t query[END + 1] = {0}, target[MAPQ + 1] = {0};
    const char *at = line->text;
    TRY(read_name(line, QUERY, &at, &r->a, cause));
    TRY(read_numbers(line, QUERY + 1, END + 1, &at, query, cause));
    const char *strand = at;
    bool stranded = (*strand == '+') | (*strand == '-');
    if ((!stranded && *strand != '*') || strand[1] != '\t')
        return refuse_column(line, STRAND, strand, "is not + or -", cause);
    at += 2;
    TRY(read_name(line, TARGET, &at, &r->b, cause));
    TRY(read_numbers(line, TARGET + 1, MAPQ + 1, &at, target, cause));
    if (line->unterminated && ends_within_tag(line))
        return FAIL(cause, CLN_BAD_INPUT, "the PAF line is truncated within a tag");
    r->a.length = query[LENGTH];
    r->b.length = target[LENGTH];
    r->match = (hit){.a_start = query[START],
                     .a_end = query[END],
                     .b_start = target[START],
                     .b_end = target[END],
                     .reverse = *strand == '-'};
    r->matches = (uint32_t)target[MATCHING];
    r->columns = (uint32_t)target[BLOCK];
    finish_paf_record((unsigned)target[MAPQ], at, line->text + line->size, r);
    if (r->b.size == 1 && *r->b.name == '*') {
        r->b.name = NULL;
        return CLN_OK;
    }
    if (!stranded)
        return refuse_column(line, STRAND, strand, "is not + or -", cause);
    TRY(check_hit_range(&r->a, query[START], query[END], cause));
    return check_hit_range(&r->b, target[START], target[END], cause);
}

/* Lenient, so that a damaged PAF line is refused for what is wrong with it as PAF: four columns of
 * which the last three are numbers, or many more filled columns than an edge list has. */
static bool resembles_paf(const text_line *line)
{
    size_t filled = 0, numbers = 0, column = 0;
    for (const char *at = line->text; at < line->text + line->size && *at != '#'; column++) {
        size_t size = strcspn(at, "\t\r\n");
        filled += size > 0;
        numbers += column > QUERY && column < STRAND && size && strspn(at, "0123456789") == size;
        at += size + 1;
    }
    return numbers == 3 || filled > TARGET;
}

/* A row of column names, as a table of hits gets in a spreadsheet or a data frame. */
static bool is_header(const text_line *line)
{
    return count_columns(line) >= COLUMNS && strcspn(line->text, "0123456789\n") >= line->size;
}

bool detect_paf(const line_block *block, dialect *d)
{
    line_block sample = *block;
    text_line line;
    for (unsigned i = 0; i < SAMPLE_LINES && block_next_data(&sample, &line); i++) {
        if (resembles_paf(&line)) {
            *d = (dialect){.parse = parse_paf,
                           .parse_quickly = quick_paf_parser(),
                           .settled = true,
                           .last_title = !i && is_header(&line) ? line.number : 0};
            return true;
        }
    }
    return false;
}
