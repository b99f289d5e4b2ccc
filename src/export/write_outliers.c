#include "export/write_outliers.h"

#include "io/store/result_files.h"

struct outlier_format {
    const char *name, *header;
    bool needs_coordinates;
    void (*put)(output *, const char *clone, const outlier *);
};

static void put_tsv(output *out, const char *clone, const outlier *o)
{
    put_text(out, clone);
    put_field(out, reason_name(o->reason));
    put_field(out, decider_name(o->decided_by));
    if (o->length)
        put_number_field(out, (uint64_t)o->length);
    else
        put_field(out, ".");
    put_field(out, o->break_count ? "" : ".");
    put_breaks(out, o);
    put_char(out, '\n');
}

static void put_name_alone(output *out, const char *clone, const outlier *o)
{
    (void)o;
    put_text(out, clone);
    put_char(out, '\n');
}

/* The breaks of an outlier, or the whole clone if it has none. */
static range bad_range(const outlier *o, unsigned index)
{
    return o->break_count ? o->breaks[index] : (range){0, o->length};
}

static void put_bed(output *out, const char *clone, const outlier *o)
{
    for (unsigned i = 0; i < MAX(o->break_count, 1U); i++) {
        put_text(out, clone);
        put_number_field(out, (uint64_t)bad_range(o, i).start);
        put_number_field(out, (uint64_t)bad_range(o, i).end);
        put_field(out, reason_name(o->reason));
        put_char(out, '\n');
    }
}

/* yacrd splits a Chimeric read at its bad regions, and drops a NotCovered one. */
static void put_yacrd(output *out, const char *clone, const outlier *o)
{
    put_text(out, o->break_count ? "Chimeric" : "NotCovered");
    put_field(out, clone);
    put_number_field(out, (uint64_t)o->length);
    for (unsigned i = 0; i < MAX(o->break_count, 1U); i++) {
        range bad = bad_range(o, i);
        put_char(out, i ? ';' : '\t');
        put_number(out, (uint64_t)(bad.end - bad.start));
        put_char(out, ',');
        put_number(out, (uint64_t)bad.start);
        put_char(out, ',');
        put_number(out, (uint64_t)bad.end);
    }
    put_char(out, '\n');
}

static const outlier_format formats[] = {
    {"tsv", "#clone\treason\tdecided_by\tlength\tbreaks\n", false, put_tsv},
    {"names", "", false, put_name_alone},
    {"bed", "", true, put_bed},
    {"yacrd", "", true, put_yacrd},
};

cln_status find_outlier_format(const char *name, const outlier_format **out, cln_error *error)
{
    for (*out = formats; *out < formats + COUNT_OF(formats); ++*out)
        if (!strcmp((*out)->name, name))
            return CLN_OK;
    return FAIL(error, CLN_BAD_OPTION, "format must be tsv, names, bed or yacrd, not '%s'", name);
}

cln_status check_outlier_format(const outlier_format *format, const cln_overlaps *input,
                                const cln_options *options, cln_error *error)
{
    if (format->needs_coordinates && (!input->has_coordinates || options->ignore_coordinates))
        return FAIL(error, CLN_BAD_OPTION,
                    "format %s needs coordinates, which %s; use tsv or names", format->name,
                    input->has_coordinates ? "are being ignored" : "the input lacks");
    return CLN_OK;
}

void write_outliers(output *out, const outlier_format *format, const cln_result *result)
{
    put_text(out, format->header);
    for (size_t i = 0; i < result->outliers.count; i++) {
        const outlier *o = &result->outliers.at[i];
        format->put(out, name_of(&result->names, o->clone), o);
    }
}
