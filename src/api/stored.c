/* A stored result for a caller, who will trust it as one that the library has just made. */
#include <inttypes.h>

#include "export/path.h"
#include "finish/audit/contig_audit.h"
#include "io/store/result_files.h"
#include "io/store/summary.h"

/* A file that is cut at the end of a line, or is from another run, shows only here. */
static cln_status check_figures(const cln_result *result, const tally *stated, const char *prefix,
                                cln_error *error)
{
    tally found;
    TRY(tally_result(result, &found));
    for (const figure *f = summary_figures; f->group; f++)
        if (has_figure(result, f) && figure_value(stated, f) != figure_value(&found, f))
            return FAIL(error, CLN_BAD_INPUT,
                        "%s: the summary gives %s%s%s as %" PRIu64 ", but the rows give %" PRIu64
                        "; is a file truncated, or from another run?",
                        prefix, FIGURE_NAME(f), figure_value(stated, f), figure_value(&found, f));
    if (is_solved(result) && found.lower_bound > found.cost)
        return FAIL(error, CLN_BAD_INPUT,
                    "%s: the lower bound, %" PRIu64 ", is above the cost, %" PRIu64, prefix,
                    found.lower_bound, found.cost);
    return CLN_OK;
}

static cln_status check_breaks(const cln_result *result, const outlier *o, const char *prefix,
                               cln_error *error)
{
    for (unsigned i = 0; i < o->break_count; i++) {
        range gap = o->breaks[i];
        if (gap.start >= gap.end || (i && gap.start < o->breaks[i - 1].end) ||
            (o->length && gap.end > o->length))
            return FAIL(error, CLN_BAD_INPUT,
                        "%s: '%s' breaks at %d-%d, which is empty, out of order or past its end",
                        prefix, name_of(&result->names, o->clone), gap.start, gap.end);
    }
    return CLN_OK;
}

static cln_status check_and_measure(cln_result *result, const tally *stated, const char *prefix,
                                    cln_error *error)
{
    SCRATCH(scratch);
    path_set paths;
    TRY(check_figures(result, stated, prefix, error));
    TRY(trace_paths(&scratch, result, prefix, &paths, error));
    for (size_t i = 0; i < result->outliers.count; i++)
        TRY(check_breaks(result, &result->outliers.at[i], prefix, error));
    TRY(measure_depths(result));
    raise_concerns(result);
    return CLN_OK;
}

cln_status cln_result_read(const char *prefix, cln_result **out, cln_error *error)
{
    *out = NULL;
    if (!prefix || !*prefix)
        return FAIL(error, CLN_BAD_OPTION, "the prefix of the result is empty");
    tally stated;
    TRY(result_read(prefix, out, &stated, error));
    cln_status status = check_and_measure(*out, &stated, prefix, error);
    if (status != CLN_OK) {
        cln_result_free(*out);
        *out = NULL;
    }
    return explain_status(status, error);
}
