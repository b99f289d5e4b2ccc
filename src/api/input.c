#include "api/input.h"

#include "evidence/evidence.h"
#include "io/ingest/ingest.h"
#include "reads/compare.h"

static cln_status apply_trust(cln_overlaps *o, cln_error *error)
{
    if (!o->read_with.trusted)
        return CLN_OK;
    if (!o->has_coordinates)
        return FAIL(error, CLN_BAD_OPTION,
                    "--trusted needs hits with coordinates; an edge list has --min-weight");
    return keep_trusted_hits(o, o->read_with.threads);
}

static cln_status apply_reads(cln_overlaps *o, cln_error *error)
{
    path_list reads = {o->read_with.reads.at, o->read_with.reads.count};
    if (reads.count && !o->has_coordinates)
        return FAIL(error, CLN_BAD_OPTION, "--reads needs hits with coordinates");
    return reads.count ? compare_reads(o, reads, error) : CLN_OK;
}

cln_status finish_input(cln_overlaps **overlaps, cln_error *error)
{
    CREW(helpers);
    cln_status status = apply_trust(*overlaps, error);
    if (status == CLN_OK)
        status = apply_reads(*overlaps, error);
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
