#include "io/store/summary.h"

#include "base/number.h"
#include "io/store/result_files.h"

#define AT(field) .offset = offsetof(tally, field)

const figure summary_figures[] = {
    {"input", "records", AT(input.records)},
    {"input", "clones", AT(clones)},
    {"input", "hits", AT(hits)},
    {"input", "pairs", AT(pairs)},
    {"input", "on_reference", AT(input.on_reference)},
    {"input", "only_listed", AT(input.only_listed)},
    {"skipped", "self", AT(input.self)},
    {"skipped", "duplicates", AT(input.duplicates)},
    {"skipped", "unmapped", AT(input.unmapped)},
    {"skipped", "secondary", AT(input.secondary)},
    {"skipped", "below_span", AT(input.below_span)},
    {"skipped", "below_identity", AT(input.below_identity)},
    {"skipped", "below_mapq", AT(input.below_mapq)},
    {"skipped", "below_weight", AT(input.below_weight), .optional = true},
    {"layout", "placed", AT(placed)},
    {"layout", "tiling", AT(tiling)},
    {"contigs", "count", AT(contigs)},
    {"contigs", "circular", AT(circular)},
    {"contigs", "singletons", AT(singletons)},
    {"contigs", "total_length", AT(total_length)},
    {"contigs", "longest", AT(longest)},
    {"contigs", "n50", AT(n50)},
    {"edits", "outlier", AT(edits[EDIT_OUTLIER])},
    {"edits", "false", AT(edits[EDIT_FALSE])},
    {"edits", "missing", AT(edits[EDIT_MISSING])},
    {"outlier_reasons", "chimera", AT(by_reason[EDIT_OUTLIER][REASON_CHIMERA])},
    {"outlier_reasons", "foldback", AT(by_reason[EDIT_OUTLIER][REASON_FOLDBACK])},
    {"outlier_reasons", "conflict", AT(by_reason[EDIT_OUTLIER][REASON_CONFLICT])},
    {"outlier_reasons", "unplaced", AT(by_reason[EDIT_OUTLIER][REASON_UNPLACED])},
    {"false_reasons", "repeat", AT(by_reason[EDIT_FALSE][REASON_REPEAT])},
    {"false_reasons", "conflict", AT(by_reason[EDIT_FALSE][REASON_CONFLICT])},
    {"missing_reasons", "implied", AT(by_reason[EDIT_MISSING][REASON_IMPLIED])},
    {"bases", "refuted", AT(refuted), .optional = true},
    {"bases", "restored", AT(restored), .optional = true},
    {"", "search_nodes", AT(search_nodes)},
    {"", "cost", AT(cost)},
    {"", "lower_bound", AT(lower_bound)},
    {0},
};

/* Keys and strings are the program's own words, so none needs escaping. */
static void put_key(output *out, const char *before, const char *key)
{
    put_text(out, before);
    put_char(out, '"');
    put_text(out, key);
    put_text(out, "\": ");
}

/* Writes count / unit, for a unit that is a power of ten. */
static void put_decimal(output *out, unsigned count, unsigned unit)
{
    put_number(out, count / unit);
    unsigned rest = count % unit;
    if (rest)
        put_char(out, '.');
    for (; rest; rest = rest * 10 % unit)
        put_number(out, rest * 10 / unit);
}

static void put_option_value(output *out, const cln_options *options, const option_row *row)
{
    unsigned value = option_value(options, row);
    if (value == NONE || (row->type == OPTION_REAL && !value)) {
        put_text(out, "null");
    } else if (row->type == OPTION_REAL) {
        char text[REAL_BYTES];
        format_real(option_real(options, row), text);
        put_text(out, text);
    } else if (row->type == OPTION_FLAG || row->type == OPTION_FILE) {
        put_text(out, value ? "true" : "false");
    } else if (row->type == OPTION_CHOICE) {
        put_char(out, '"');
        put_text(out, row->choices[value]);
        put_char(out, '"');
    } else if (row->type == OPTION_SECONDS) {
        put_decimal(out, value, MILLISECONDS);
    } else if (row->type == OPTION_FRACTION) {
        put_decimal(out, value, MILLIONTHS);
    } else {
        put_number(out, value);
    }
}

static void put_options(output *out, const cln_result *result)
{
    const char *before = "";
    put_key(out, ",\n  ", "options");
    put_char(out, '{');
    for (const option_row *row = option_table; row->name; row++) {
        if (row->scope != scope_of(result) && row->scope != AFFECTS_INPUT)
            continue;
        put_key(out, before, row->name);
        put_option_value(out, &result->options, row);
        before = ", ";
    }
    put_char(out, '}');
}

static void put_grouped_figures(output *out, const tally *t)
{
    for (const figure *f = summary_figures; *f->group; f++) {
        bool opens = f == summary_figures || strcmp(f[-1].group, f->group) != 0;
        if (opens)
            put_key(out, ",\n  ", f->group);
        put_key(out, opens ? "{" : ", ", f->name);
        put_number(out, figure_value(t, f));
        if (strcmp(f[1].group, f->group) != 0)
            put_char(out, '}');
    }
}

static void put_solve_figures(output *out, const tally *t)
{
    for (const figure *f = summary_figures; f->group; f++) {
        if (*f->group)
            continue;
        put_key(out, ",\n  ", f->name);
        put_number(out, figure_value(t, f));
    }
    put_key(out, ",\n  ", "optimal");
    put_text(out, t->optimal ? "true" : "false");
}

cln_status write_summary(output *out, const cln_result *result)
{
    tally t;
    TRY(tally_result(result, &t));
    put_text(out, "{\n  \"format\": \"" SUMMARY_MAGIC "\",\n  \"format_version\": ");
    put_number(out, FORMAT_VERSION);
    put_text(out, ",\n  \"version\": \"" CLN_VERSION "\",\n  \"command\": \"");
    put_text(out, result->command);
    put_char(out, '"');
    put_options(out, result);
    put_grouped_figures(out, &t);
    if (is_solved(result))
        put_solve_figures(out, &t);
    put_text(out, "\n}\n");
    return CLN_OK;
}
