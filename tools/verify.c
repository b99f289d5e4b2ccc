#include "verify/verify.h"
#include "io/store/result_files.h"
#include "steps.h"

static cln_status print_verdict(invocation *run, const verdict *v)
{
    OUTPUT(out);
    TRY(open_output(run, NULL, &out));
    put_text(&out, v->count ? "failed\n" : "verified\n");
    for (size_t i = 0; i < v->count; i++) {
        put_text(&out, v->discrepancy[i].message);
        put_char(&out, '\n');
    }
    return output_commit(&out, 1, &run->error);
}

/* The stored filters apply. One that is given again must agree with them. */
static cln_status adopt_filters(invocation *run)
{
    const cln_options *stored = &run->result->options;
    for (const option_row *row = option_table; row->name; row++) {
        unsigned given = option_value(&run->options, row);
        if (row->scope == AFFECTS_INPUT && row->type != OPTION_FILE && given &&
            (given != option_value(stored, row) ||
             option_real(&run->options, row) != option_real(stored, row)))
            return FAIL(&run->error, CLN_BAD_OPTION,
                        "%s was not made with this --%s; leave it out, and the stored one applies",
                        run->stored, row->name);
    }
    copy_filters(&run->options, stored);
    return CLN_OK;
}

static void summarize_geometry(const cln_result *result, const verdict *v)
{
    uint64_t pairs = v->neighbours.pairs, agreeing = pairs - v->neighbours.discordant;
    if (!pairs)
        return;
    uint64_t share = agreeing * 10000 / pairs; /* rounded down, so that 100% means all */
    say("the hits agree with the positions and strands of %" PRIu64 " of " COUNTED_FORMAT
        " of neighbours (%" PRIu64 ".%02" PRIu64 "%%)",
        agreeing, COUNTED(pairs, "pair"), share / 100, share % 100);
    for (size_t i = 0; i < MIN(v->doubt_count, MOST_DOUBTS); i++) {
        const doubtful_stretch *d = &v->doubts[i];
        say("warning: hits contradict the places of " COUNTED_FORMAT " on %s:%" PRId64 "-%" PRId64
            ", starting with %s",
            COUNTED(d->clones, "clone"), result->contigs.at[d->contig].name, d->start, d->end,
            name_of(&result->names, d->first_clone));
    }
    if (v->doubt_count > MOST_DOUBTS)
        say("warning: in all, hits contradict %zu stretches", v->doubt_count);
}

static cln_status run_verify(invocation *run)
{
    tally stated;
    verdict v;
    report_progress(&run->options, "reading the result", 0);
    TRY(result_read(run->stored, &run->result, &stated, &run->error));
    TRY(adopt_filters(run));
    TRY(read_inputs(run));
    report_progress(&run->options, "verifying", 0);
    cln_status answer = verify_result(run->result, &stated, run->overlaps, &v);
    if (answer < 0)
        return answer;
    TRY(print_verdict(run, &v));
    if (v.on_trust)
        say("took " COUNTED_FORMAT " in no overlap on trust; --clones would check the names",
            COUNTED(v.on_trust, "clone"));
    if (stated.refuted)
        say("took on trust that the reads of " COUNTED_FORMAT " differ",
            COUNTED(stated.refuted, "false overlap"));
    if (answer == CLN_OK)
        say("%s accounts for " COUNTED_FORMAT " and " COUNTED_FORMAT, run->stored,
            COUNTED(stated.clones, "clone"), COUNTED(stated.pairs, "overlapping pair"));
    else
        say("%s does not match the input: %s%zu %s", run->stored, v.more ? "more than " : "",
            v.count, v.count == 1 ? "discrepancy" : "discrepancies");
    summarize_geometry(run->result, &v);
    return answer;
}

const command verify_command = {
    .name = "verify",
    .purpose = "check a stored result against its input",
    .description =
        "Checks that the three files under PREFIX are a full account of the input. Prints\n"
        "'verified' and exits 0, or prints 'failed' and the first discrepancies and\n"
        "exits 1. It also warns where hits contradict the positions of the clones.\n",
    .reads_result = true,
    .options = {THREADS_OPTION},
    .run = run_verify,
};
