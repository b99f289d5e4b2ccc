#include "api/input.h"

#include "evidence/evidence.h"
#include "io/ingest/ingest.h"

static cln_status apply_trust(cln_overlaps *o, cln_error *error)
{
    if (!o->read_with.trusted)
        return CLN_OK;
    if (!o->has_coordinates)
        return FAIL(error, CLN_BAD_OPTION,
                    "--trusted needs hits with coordinates; an edge list has --min-weight");
    CREW(helpers);
    return keep_trusted_hits(o, o->read_with.threads);
}

cln_status finish_input(cln_overlaps **overlaps, cln_error *error)
{
    cln_status status = apply_trust(*overlaps, error);
    if (status != CLN_OK) {
        cln_overlaps_free(*overlaps);
        *overlaps = NULL;
    }
    return explain_status(status, error);
}

cln_status cln_overlaps_read(const char *const *paths, size_t count, const cln_options *options,
                             cln_overlaps **out, cln_error *error)
{
    *out = NULL;
    if (!count)
        return FAIL(error, CLN_BAD_OPTION, "no input file was given");
    TRY(ingest_files((path_list){paths, count}, options, out, error));
    return finish_input(out, error);
}
