#include "layout/bases/lay_out.h"
#include "layout/ranks/lay_out.h"

static cln_status order(const cln_overlaps *o, const cln_options *options, cln_result **out)
{
    SCRATCH(scratch);
    CREW(helpers);
    layout l;
    bool in_bases = o->has_coordinates && !options->ignore_coordinates;
    TRY(in_bases ? lay_out_in_bases(&scratch, o, options, &l)
                 : lay_out_in_ranks(&scratch, o, options, &l));
    report_progress(options, "listing the edits", 0);
    return finish_layout(&scratch, o, options, "order", &l, out);
}

cln_status cln_order(const cln_overlaps *o, const cln_options *given, cln_result **out,
                     cln_error *error)
{
    cln_options options = options_or_defaults(given);
    *out = NULL;
    return explain_status(order(o, &options, out), error);
}
