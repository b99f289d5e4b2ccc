#include "io/ingest/ingest.h"

#include <inttypes.h>
#include <stdlib.h>

#include "io/ingest/table/hit_filters.h"

/* For finished overlaps: refuses them if a clone is past the limit. */
static cln_status check_depth(const cln_overlaps *o, const cln_options *options, cln_error *error)
{
    uint64_t most = limit_or(options->limits.depth, MAX_DEPTH);
    for (uint32_t c = 0; c < o->clones; c++)
        if (o->hits_of[c] > most)
            return FAIL(error, CLN_BAD_INPUT,
                        "the clone '%s' has %u hits, past the limit of %" PRIu64
                        " for one clone; --min-span can thin them",
                        name_of(&o->names, c), o->hits_of[c], most);
    return CLN_OK;
}

/* For a fault that lies in no one line. */
static cln_status blame_inputs(cln_status status, const char *inputs, const cln_error *cause,
                               cln_error *error)
{
    return status == CLN_BAD_INPUT ? FAIL(error, status, "%s: %s", inputs, cause->message) : status;
}

static cln_status refuse_no_overlaps(const overlap_input *in, const input_counts *counts,
                                     uint64_t items, cln_error *error)
{
    TRY(blame_filters(counts, in->name, error));
    if (counts->records && !counts->on_reference)
        return FAIL(error, CLN_BAD_INPUT, "%s: no overlaps: no %s pairs two different clones",
                    in->name, in->item);
    return FAIL(error, CLN_BAD_INPUT, "%s: no overlaps: %s", in->name,
                counts->on_reference ? "no two clones share a position on the reference"
                : items              ? "there is no line of data"
                                     : "the input is empty");
}

static cln_status collect_input(collector *c, const overlap_input *in, cln_overlaps *out,
                                cln_error *error)
{
    uint64_t place = 0;
    cln_error cause = {0};
    TRY(in->feed(c, in->context, &place, error));
    report_progress(c->options, "reading", atomic_load(&c->records));
    TRY(blame_inputs(collector_settle(c, &cause), in->name, &cause, error));
    TRY(add_listed_clones(c, place, error));
    cln_status status = collector_finish(c, out);
    if (status == CLN_NO)
        return refuse_no_overlaps(in, &out->counts, place, error);
    TRY(status);
    return blame_inputs(check_depth(out, c->options, &cause), in->name, &cause, error);
}

cln_status ingest(const overlap_input *in, const cln_options *given, cln_overlaps **out,
                  cln_error *error)
{
    cln_options options = options_or_defaults(given);
    cln_overlaps *overlaps = calloc(1, sizeof *overlaps);
    if (!overlaps)
        return explain_status(CLN_NO_MEMORY, error);
    overlaps->read_with = options;
    CREW(helpers);
    collector c;
    cln_status status = collector_init(&c, &options);
    if (status == CLN_OK)
        status = collect_input(&c, in, overlaps, error);
    collector_free(&c);
    if (status == CLN_OK)
        *out = overlaps;
    else
        cln_overlaps_free(overlaps);
    return explain_status(status, error);
}
