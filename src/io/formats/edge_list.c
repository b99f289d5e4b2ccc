#include "io/formats/edge_list.h"

#include <float.h>
#include <math.h>

static const char *separator_name(char separator)
{
    return separator == '\t'  ? "tabs"
           : separator == ',' ? "commas"
           : separator == ';' ? "semicolons"
                              : "spaces";
}

static cln_status read_name(field *f, mention *out, cln_error *cause)
{
    unescape_field(f);
    const char *control = f->size ? find_control(f->text) : NULL;
    if (control && control < f->text + f->size)
        return refuse_control(f->text, control, cause);
    return mention_name(f->text, f->size, out, cause);
}

static cln_status read_weight(const dialect *d, const field *f, float *out, cln_error *cause)
{
    double value;
    const char *problem = NULL;
    if (!field_number(f, &value))
        problem = "is not a number; if this line is a header, start it with '#'";
    else if (fabs(value) > FLT_MAX)
        problem = "overflows";
    else if (may_group_thousands(f, d->decimal_comma ? '.' : ','))
        problem = "is ambiguous; use no thousands separator, and one kind of decimal mark";
    if (problem)
        return FAIL(cause, CLN_BAD_INPUT, "the weight '%.*s' %s", shown(f->size), f->text, problem);
    *out = (float)value + 0.0F; /* the sum turns -0 into 0 */
    return CLN_OK;
}

/* A name alone on its line may be a pair with another separator than the file's. */
static cln_status check_lone_name(const dialect *d, const field *f, cln_error *cause)
{
    for (const char *other = OTHER_SEPARATORS; *other && !f->quoted; other++)
        if (!d->in_names[(size_t)*other] && field_has(f, *other))
            return FAIL(cause, CLN_BAD_INPUT,
                        "'%.*s' has %s where other lines have %s; quote it if it is one name, or "
                        "start it with '#' if it is a title",
                        shown(f->size), f->text, separator_name(*other),
                        separator_name(d->separator));
    return CLN_OK;
}

cln_status parse_edge(const dialect *d, const text_line *line, record *r, cln_error *cause)
{
    row fields;
    if (!split_edge(d, line, &fields))
        return FAIL(cause, CLN_BAD_INPUT, "a quoted field does not end in a quote");
    if (!fields.count && d->row_names && split_row(line, d->separator, &fields) && fields.count)
        return FAIL(cause, CLN_BAD_INPUT,
                    "the row has its own name, but no clone; is it truncated?");
    if (!fields.count)
        return CLN_NO;
    if (fields.count > ROW_FIELDS)
        return FAIL(cause, CLN_BAD_INPUT,
                    "%zu fields between %s: an edge list has at most 3, and PAF has 12 or more "
                    "between tabs",
                    fields.count, separator_name(d->separator));
    *r = (record){.weighted = fields.count == ROW_FIELDS};
    TRY(read_name(&fields.at[0], &r->a, cause));
    if (fields.count == 1)
        return check_lone_name(d, &fields.at[0], cause);
    TRY(read_name(&fields.at[1], &r->b, cause));
    float weight = 1;
    if (r->weighted)
        TRY(read_weight(d, &fields.at[2], &weight, cause));
    r->match.weight = weight;
    return CLN_OK;
}
