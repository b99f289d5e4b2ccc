#include "options/options.h"

#include <stdlib.h>
#include <string.h>

#include "base/number.h"
#include "base/parallel.h"

#define FIELD(name) offsetof(cln_options, name)

/* 46 days, whose milliseconds still fit an unsigned. */
enum { MOST_SECONDS = 4000000 };

const option_row option_table[] = {
    {"threads", OPTION_COUNT, AFFECTS_NONE, FIELD(threads), .least = 1, .most = MAX_THREADS},
    {"linear", OPTION_FLAG, AFFECTS_ORDER, .offset = FIELD(linear)},
    {"ignore-coordinates", OPTION_FLAG, AFFECTS_ORDER, .offset = FIELD(ignore_coordinates)},
    {"evidence-only", OPTION_FLAG, AFFECTS_ORDER, .offset = FIELD(evidence_only)},
    {"fix", OPTION_CHOICE, AFFECTS_SOLVE, FIELD(fix), .choices = {"outliers", "false", "missing"}},
    {"engine", OPTION_CHOICE, AFFECTS_SOLVE, FIELD(engine), .choices = {"auto", "fpt", "approx"}},
    {"k", OPTION_COUNT, AFFECTS_SOLVE, FIELD(k), .most = NONE - 1},
    {"time-limit", OPTION_SECONDS, AFFECTS_SOLVE, FIELD(time_limit), .most = MOST_SECONDS},
    {"circular", OPTION_FLAG, AFFECTS_SOLVE, .offset = FIELD(circular)},
    {"trusted", OPTION_FLAG, AFFECTS_INPUT, .offset = FIELD(trusted)},
    {"clones", OPTION_FILE, AFFECTS_INPUT, .offset = FIELD(has_clone_list)},
    {"reads", OPTION_FILE, AFFECTS_INPUT, .offset = FIELD(has_reads)},
    {"min-span", OPTION_COUNT, AFFECTS_INPUT, FIELD(min_span), .most = INT32_MAX},
    {"min-identity", OPTION_FRACTION, AFFECTS_INPUT, .offset = FIELD(min_identity)},
    {"min-mapq", OPTION_COUNT, AFFECTS_INPUT, FIELD(min_mapq), .most = UINT8_MAX},
    {"min-weight", OPTION_REAL, AFFECTS_INPUT, .offset = FIELD(min_weight)},
    {"markers", OPTION_FLAG, AFFECTS_INPUT, .offset = FIELD(markers)},
    {"aligned-to", OPTION_CHOICE, AFFECTS_INPUT, FIELD(aligned_to),
     .choices = {"auto", "clones", "reference"}},
    {0},
};

cln_options options_or_defaults(const cln_options *options)
{
    if (options)
        return *options;
    return (cln_options){.threads = available_cores(), .fix = NONE, .k = NONE, .time_limit = NONE};
}

cln_status check_solve_options(const cln_options *options, cln_error *error)
{
    if (options->fix == NONE)
        return FAIL(error, CLN_BAD_OPTION,
                    "solve needs the option fix: outliers, false or missing");
    if (options->engine == USE_APPROX && options->fix != FIX_OUTLIERS)
        return FAIL(error, CLN_BAD_OPTION, "the engine approx can only fix outliers");
    if (options->engine == USE_APPROX && options->circular)
        return FAIL(error, CLN_BAD_OPTION, "the engine approx knows no circles; use auto");
    return CLN_OK;
}

const option_row *find_option(const char *name)
{
    for (const option_row *row = option_table; row->name; row++)
        if (!strcmp(row->name, name))
            return row;
    return NULL;
}

unsigned option_value(const cln_options *options, const option_row *row)
{
    const void *field = (const char *)options + row->offset;
    if (row->type == OPTION_REAL)
        return ((const optional_real *)field)->given;
    bool is_bool = row->type == OPTION_FLAG || row->type == OPTION_FILE;
    return is_bool ? *(const bool *)field : *(const unsigned *)field;
}

double option_real(const cln_options *options, const option_row *row)
{
    const void *field = (const char *)options + row->offset;
    return row->type == OPTION_REAL ? ((const optional_real *)field)->value : 0;
}

void copy_filters(cln_options *to, const cln_options *from)
{
    to->trusted = from->trusted;
    to->min_span = from->min_span;
    to->min_identity = from->min_identity;
    to->min_mapq = from->min_mapq;
    to->min_weight = from->min_weight;
    to->markers = from->markers;
    to->aligned_to = from->aligned_to;
}

static cln_status set_flag(bool *flag, const option_row *row, const char *value, cln_error *error)
{
    bool on = !strcmp(value, "true");
    if (!on && strcmp(value, "false") != 0)
        return FAIL(error, CLN_BAD_OPTION, "%s must be true or false, not '%s'", row->name, value);
    *flag = on;
    return CLN_OK;
}

static cln_status set_count(unsigned *count, const option_row *row, const char *value,
                            cln_error *error)
{
    uint64_t number;
    if (!whole_number(value, row->most, &number) || number < row->least)
        return FAIL(error, CLN_BAD_OPTION, "%s must be a whole number from %u to %u, not '%s'",
                    row->name, row->least, row->most, value);
    *count = (unsigned)number;
    return CLN_OK;
}

static cln_status set_choice(unsigned *choice, const option_row *row, const char *value,
                             cln_error *error)
{
    for (unsigned i = 0; i < CHOICES; i++) {
        if (!strcmp(row->choices[i], value)) {
            *choice = i;
            return CLN_OK;
        }
    }
    return FAIL(error, CLN_BAD_OPTION, "%s must be %s, %s or %s, not '%s'", row->name,
                row->choices[0], row->choices[1], row->choices[2], value);
}

/* A decimal number, whatever the locale, as a count of 1/`unit`, rounded up. False for other text,
 * or above `most`. */
static bool decimal_number(const char *at, unsigned unit, unsigned most, unsigned *out)
{
    uint64_t total = 0;
    bool any_digit = false, remainder = false;
    for (; *at >= '0' && *at <= '9' && total <= most; at++, any_digit = true)
        total = total * 10 + (unsigned)(*at - '0');
    total *= unit;
    if (*at == '.')
        for (uint64_t place = unit / 10; *++at >= '0' && *at <= '9'; place /= 10) {
            total += place * (unsigned)(*at - '0');
            remainder |= !place && *at != '0';
            any_digit = true;
        }
    total += remainder;
    *out = (unsigned)total;
    return any_digit && !*at && total <= (uint64_t)most * unit;
}

static cln_status set_seconds(unsigned *milliseconds, const option_row *row, const char *value,
                              cln_error *error)
{
    unsigned number;
    if (!decimal_number(value, MILLISECONDS, row->most, &number) || !number)
        return FAIL(error, CLN_BAD_OPTION,
                    "%s must be seconds, such as 90 or 0.5, above 0 and at most %u, not '%s'",
                    row->name, row->most, value);
    *milliseconds = number;
    return CLN_OK;
}

static cln_status set_fraction(unsigned *millionths, const option_row *row, const char *value,
                               cln_error *error)
{
    unsigned number;
    if (!decimal_number(value, MILLIONTHS, 1, &number))
        return FAIL(error, CLN_BAD_OPTION, "%s must be from 0 to 1, such as 0.85, not '%s'",
                    row->name, value);
    *millionths = number;
    return CLN_OK;
}

static cln_status set_real(optional_real *real, const option_row *row, const char *value,
                           cln_error *error)
{
    double number;
    if (!real_number(value, &number))
        return FAIL(error, CLN_BAD_OPTION,
                    "%s must be a finite number, such as 12, 0.5 or -1e3, not '%s'", row->name,
                    value);
    *real = (optional_real){true, number};
    return CLN_OK;
}

static cln_status set_clone_list(cln_options *options, const char *path, cln_error *error)
{
    size_t size = strlen(path);
    if (!size || size >= PATH_BYTES)
        return FAIL(error, CLN_BAD_OPTION, "clones must be a path of 1 to %d bytes",
                    PATH_BYTES - 1);
    memcpy(options->clones_path, path, size + 1);
    options->has_clone_list = true;
    return CLN_OK;
}

static cln_status add_reads(cln_options *options, const char *path, cln_error *error)
{
    char *copy;
    if (!*path)
        return FAIL(error, CLN_BAD_OPTION, "reads must be a path");
    ALLOC(options->memory, copy, strlen(path) + 1);
    PUSH(options->memory, options->reads, memcpy(copy, path, strlen(path) + 1));
    options->has_reads = true;
    return CLN_OK;
}

cln_status cln_options_new(cln_options **out, cln_error *error)
{
    /* The flag lies outside the options, which are copied while another thread may set it. */
    struct {
        cln_options options;
        atomic_bool interrupt;
        arena memory;
    } *block = malloc(sizeof *block);
    *out = (cln_options *)block;
    if (!block)
        return explain_status(CLN_NO_MEMORY, error);
    atomic_init(&block->interrupt, false);
    block->options = options_or_defaults(NULL);
    block->options.interrupt = &block->interrupt;
    block->memory = (arena){0};
    block->options.memory = &block->memory;
    return CLN_OK;
}

void cln_options_interrupt(cln_options *options, int on)
{
    if (options && options->interrupt)
        atomic_store(options->interrupt, on != 0);
}

cln_status cln_options_set(cln_options *options, const char *name, const char *value,
                           cln_error *error)
{
    if (!options || !name || !value)
        return FAIL(error, CLN_BAD_OPTION, "setting an option needs options, a name and a value");
    const option_row *row = find_option(name);
    if (!row)
        return FAIL(error, CLN_BAD_OPTION, "unknown option '%s'", name);
    void *field = (char *)options + row->offset;
    if (row->type == OPTION_FLAG)
        return set_flag(field, row, value, error);
    if (row->type == OPTION_CHOICE)
        return set_choice(field, row, value, error);
    if (row->type == OPTION_SECONDS)
        return set_seconds(field, row, value, error);
    if (row->type == OPTION_FRACTION)
        return set_fraction(field, row, value, error);
    if (row->type == OPTION_REAL)
        return set_real(field, row, value, error);
    if (row->type == OPTION_FILE)
        return field == &options->has_reads
                   ? explain_status(add_reads(options, value, error), error)
                   : set_clone_list(options, value, error);
    return set_count(field, row, value, error);
}

void cln_options_free(cln_options *options)
{
    if (options)
        arena_free(options->memory);
    free(options);
}
