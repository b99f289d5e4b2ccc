/* Finds the separator, titles and header of an edge list from its first block. A row is skipped
 * only on good evidence, since skipping an edge by mistake would go unnoticed. */
#include <strings.h>

#include "io/formats/edge_list.h"

enum { MAX_TITLES = 4, SAMPLE_ROWS = 2000 };

static bool is_number(const field *f)
{
    double value;
    return field_number(f, &value);
}

/* The first separator that splits the line, or 0. */
static char separator_of(const text_line *line)
{
    row r;
    if (split_row(line, '\t', &r) && r.count > 1)
        return '\t';
    if (split_row(line, ' ', &r) && r.count == ROW_FIELDS && is_number(&r.at[2]) &&
        strcspn(line->text, ",;\n") > (size_t)(r.at[2].text - line->text))
        return ' '; /* the comma in "A B 0,5" is a decimal one */
    for (const char *other = OTHER_SEPARATORS; *other; other++) {
        bool padded = *other != ' ' && line->text[line->size - 1] == *other; /* as in "A,," */
        if (padded || (split_row(line, *other, &r) && r.count > 1))
            return *other;
    }
    return 0;
}

/* A tab is never part of a name, so one is enough. Else the separator of most lines, or 0. */
static char find_separator(line_block sample)
{
    size_t votes[128] = {0}, total = 0, best = 0;
    text_line line;
    while (total < SAMPLE_ROWS && block_next_data(&sample, &line)) {
        char separator = separator_of(&line);
        if (separator == '\t')
            return separator;
        votes[(size_t)separator] += separator != 0;
        total += separator != 0;
    }
    for (const char *other = OTHER_SEPARATORS; *other; other++)
        if (votes[(size_t)*other] > votes[best])
            best = (size_t)*other;
    return (char)best;
}

static bool starts_with(const field *f, const char *word, size_t size)
{
    return f->size >= size && !strncasecmp(f->text, word, size);
}

/* The length of the first of the words, each ended by a space, that the field starts with, or 0. */
static size_t leading_word(const field *f, const char *words)
{
    for (size_t size; (size = strcspn(words, " ")); words += size + 1)
        if (starts_with(f, words, size))
            return size;
    return 0;
}

/* The length of the stem of a column name such as "source", "Clone A" or "read_2", or 0. */
static size_t name_column_stem(const field *f)
{
    size_t stem = leading_word(f, "source target from to query subject clone read node vertex name "
                                  "id other first second src dst qname tname left right ");
    field rest = {f->text + stem, f->size - stem, false};
    size_t gap = stem && rest.size && strchr(" _-.", *rest.text);
    rest.text += gap;
    rest.size -= gap;
    return stem && leading_word(&rest, "name id clone read node a b 1 2 ") == rest.size ? stem : 0;
}

static bool is_weight_column(const field *f)
{
    return leading_word(f, "weight score overlap length confidence value count shared support "
                           "similarity probability ") > 0;
}

/* What R, pandas, databases and spreadsheets write for a number that they lack. */
static bool is_missing_value(const field *f)
{
    static const char *const words[] = {"na",   "nan", "n/a",      "<na>", "null",
                                        "none", "inf", "infinity", "true", "false"};
    size_t sign = f->size && (*f->text == '-' || *f->text == '+');
    field word = {f->text + sign, f->size - sign, false};
    for (size_t i = 0; i < COUNT_OF(words); i++)
        if (word.size == strlen(words[i]) && starts_with(&word, words[i], word.size))
            return true;
    return !word.size || *word.text == '#' || field_is(f, ".") || field_is(f, "?") ||
           field_is(f, "\\N");
}

static bool is_value(const field *f)
{
    return is_number(f) || is_missing_value(f);
}

static bool is_stem_and_number(const field *f, const char *stem)
{
    size_t size = strlen(stem);
    return f->size > size && !memcmp(f->text, stem, size) &&
           field_is_digits(&(field){f->text + size, f->size - size, false});
}

/* The stem of the names that R and pandas give to columns without any, if the row is those. */
static const char *default_stem(const row *r)
{
    static const char *const names[][1 + ROW_FIELDS] = {{"V", "V1", "V2", "V3"},
                                                        {"X", "X1", "X2", "X3"},
                                                        {"Var", "Var1", "Var2", "Freq"},
                                                        {"", "0", "1", "2"}};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (field_is(&r->at[0], names[i][1]) && field_is(&r->at[1], names[i][2]) &&
            (r->count == 2 || field_is(&r->at[2], names[i][3]) || !is_value(&r->at[2])))
            return names[i][0];
    return NULL;
}

/* Whether pairs follow, and none has a name such as "V7". */
static bool is_stem_unused(const char *stem, line_block rest, char separator)
{
    size_t pairs = 0;
    text_line line;
    for (row later; block_next_data(&rest, &line) && split_row(&line, separator, &later);) {
        pairs += later.count > 1;
        if (is_stem_and_number(&later.at[0], stem) || is_stem_and_number(&later.at[1], stem))
            return false;
    }
    return pairs;
}

/* Whether a row is a header, given the lines after it. "clone1 clone2" is one only if other pairs
 * follow and none of their names starts with "clone". */
static bool is_header(const row *r, line_block rest, char separator)
{
    if (r->count < 2 || r->count > ROW_FIELDS)
        return false;
    bool third_is_word = r->count == ROW_FIELDS && !is_value(&r->at[2]);
    const char *stem = default_stem(r);
    if (stem)
        return (third_is_word && *stem) || is_stem_unused(stem, rest, separator);
    size_t stems[] = {name_column_stem(&r->at[0]), name_column_stem(&r->at[1])};
    bool named = stems[0] && stems[1];
    if (r->count == ROW_FIELDS)
        return third_is_word && (named || is_weight_column(&r->at[2]));
    if (!named)
        return false;
    bool numbered = stems[0] == stems[1] && starts_with(&r->at[1], r->at[0].text, stems[0]);
    size_t pairs = 0;
    text_line line;
    for (row later; block_next_data(&rest, &line) && split_row(&line, separator, &later);) {
        pairs += later.count > 1;
        for (size_t i = 0; i < 4; i++) {
            const field *name = &later.at[i / 2], *column = &r->at[i % 2];
            if (numbered
                    ? starts_with(name, column->text, stems[0])
                    : name->size == column->size && !memcmp(name->text, column->text, name->size))
                return false;
        }
    }
    return pairs || !numbered;
}

/* Whether a line is a header over a column of row names. write.csv() and pandas leave the cell
 * above that column empty, and write.table() leaves it out. */
static bool heads_row_names(const text_line *line, line_block rest, char separator)
{
    row names, below;
    text_line next, shifted = without_first_field(line, separator);
    if (!split_row(line, separator, &names) || !block_next_data(&rest, &next) ||
        !split_row(&next, separator, &below))
        return false;
    bool has_cell = !names.at[0].size;
    if ((has_cell && !split_row(&shifted, separator, &names)) || names.count < 2 ||
        names.count > ROW_FIELDS || !names.at[0].size || !names.at[1].size)
        return false;
    bool numbered = field_is_digits(&below.at[0]);
    bool known =
        default_stem(&names) || (name_column_stem(&names.at[0]) && name_column_stem(&names.at[1]));
    bool worded = !is_value(&names.at[1]) && !is_value(&names.at[names.count - 1]);
    if (has_cell)
        return known || (worded && numbered);
    if (!numbered || below.count != names.count + 1 || !worded)
        return false;
    /* Under two names, a third field may be a weight. R quotes row names, and never numbers. */
    return names.at[0].quoted && below.at[0].quoted
               ? names.count == ROW_FIELDS || !below.at[1].quoted || below.at[2].quoted
               : known && (names.count == ROW_FIELDS || !is_value(&below.at[2]));
}

/* Whether a line has too many words to be an edge, and is not a row of some other table. */
static bool is_prose(const text_line *line, char separator)
{
    row r;
    if (!split_row(line, separator, &r) || (separator != ' ' && r.count > 1))
        return false;
    text_line text = *line;
    if (r.count == 1) {
        if (r.at[0].quoted)
            return false;
        text.size = (size_t)(r.at[0].text - line->text) + r.at[0].size;
    }
    if (!split_row(&text, ' ', &r) || r.count < ROW_FIELDS)
        return false;
    return !is_number(&r.at[1]) && !is_number(&r.at[2]) &&
           (separator != ' ' || r.count > ROW_FIELDS);
}

static void sample_rows(line_block sample, dialect *d)
{
    text_line line;
    row r;
    memset(d->in_names, 0, sizeof d->in_names);
    while (block_next_data(&sample, &line)) {
        if (!split_edge(d, &line, &r) || r.count < 2)
            continue;
        d->decimal_comma |=
            field_has(&r.at[2], ',') && is_number(&r.at[2]) && !may_group_thousands(&r.at[2], ',');
        for (const char *other = OTHER_SEPARATORS; *other; other++)
            d->in_names[(size_t)*other] |=
                field_has(&r.at[0], *other) || field_has(&r.at[1], *other);
    }
}

/* Whether a row is a few words with an empty row under them. */
static bool is_set_apart(const row *r, line_block rest, char separator)
{
    text_line line;
    row next;
    return r->count == 1 && field_has(&r->at[0], ' ') && block_next_line(&rest, &line) &&
           line.text[0] != '#' && split_row(&line, separator, &next) && !next.count;
}

/* Skips a header with the titles above it, or else titles that cannot be names or edges. */
static void skip_titles(const line_block *block, dialect *d)
{
    line_block rest = *block;
    text_line line;
    row r;
    bool all_titles = true;
    for (unsigned i = 0; i <= MAX_TITLES && block_next_data(&rest, &line); i++) {
        if (!split_row(&line, d->separator, &r))
            return;
        d->row_names = heads_row_names(&line, rest, d->separator);
        if (d->row_names || is_header(&r, rest, d->separator)) {
            d->last_title = line.number;
            sample_rows(rest, d);
            return;
        }
        bool title = !r.count || (line.size == 5 && line_starts_with(&line, "sep=")) ||
                     (!d->in_names[' '] &&
                      (is_prose(&line, d->separator) || is_set_apart(&r, rest, d->separator)));
        if (!title && r.count > 1)
            return;
        all_titles &= title;
        if (all_titles)
            d->last_title = line.number;
    }
}

bool has_row_names(const line_block *block, const dialect *d)
{
    line_block rest = *block;
    text_line line;
    char separator = find_separator(*block);
    for (unsigned i = 0; i <= MAX_TITLES && block_next_data(&rest, &line); i++)
        if (heads_row_names(&line, rest, (char)(separator ? separator : '\t'))) {
            dialect trial = *d; /* it takes a look at every line to tell a header from a title */
            return detect_edge_list(block, &trial) && trial.row_names;
        }
    return d->row_names;
}

bool detect_edge_list(const line_block *block, dialect *d)
{
    bool first = !d->parse;
    char separator = find_separator(*block);
    d->parse = parse_edge;
    d->settled = separator != 0;
    d->separator = (char)(separator ? separator : '\t');
    sample_rows(*block, d);
    if (first)
        skip_titles(block, d);
    return true;
}
