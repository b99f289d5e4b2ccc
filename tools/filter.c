#include "filter/filter.h"
#include "steps.h"

static bool ends_with(const char *text, const char *end)
{
    return text && strlen(text) >= strlen(end) && !strcmp(text + strlen(text) - strlen(end), end);
}

static void summarize(const filter_counts *c, filter_request request)
{
    say("read " COUNTED_FORMAT " and wrote %" PRIu64, COUNTED(c->records, "record"), c->written);
    say("%s %" PRIu64 " of outliers and %" PRIu64 " of false overlaps",
        request.invert ? "kept" : "removed", c->of_outliers - c->cut, c->of_false_overlaps);
    if (request.split)
        say("cut " COUNTED_FORMAT " into " COUNTED_FORMAT, COUNTED(c->cut, "read"),
            COUNTED(c->pieces, "piece"));
    if (*c->dropped.text)
        say("left tags off the pieces, since they count the bases of a whole read: %s",
            c->dropped.text);
    if (c->namesakes)
        say("took the target of " COUNTED_FORMAT
            " for a reference, since the clone of that name has another length",
            COUNTED(c->namesakes, "record"));
    if (c->strangers.count)
        say("found " COUNTED_FORMAT " with a name that the result lacks, such as '%s'",
            COUNTED(c->strangers.count, "record"), c->strangers.name[0]);
}

static cln_status run_filter(invocation *run)
{
    filter_request request = {.invert = option_given(run, "invert") != NULL,
                              .split = option_given(run, "split") != NULL,
                              .compress = ends_with(run->output, ".gz")};
    TRY(check_output_file(run));
    TRY(read_stored_result(run));
    OUTPUT(out);
    TRY(open_output(run, run->output, &out));
    filter_counts counts;
    TRY(filter_file(run->result, run->inputs[0], request, &run->options, &out, &counts,
                    &run->error));
    TRY(output_commit(&out, 1, &run->error));
    summarize(&counts, request);
    return CLN_OK;
}

const command filter_command = {
    .name = "filter",
    .purpose = "copy reads or overlaps without the outliers and false overlaps",
    .description = "Copies FILE (FASTA, FASTQ, PAF, SAM, BAM, MHAP, M4, MashMap, BED or an edge\n"
                   "list, plain or gzipped) in its own format, without the outliers and false\n"
                   "overlaps of the result under PREFIX.\n",
    .operands = "PREFIX FILE",
    .least_inputs = 1,
    .most_inputs = 1,
    .from_result = true,
    .options =
        {
            {"output", 'o', "FILE", "write to FILE, compressed if its name ends in .gz"},
            {"invert", 0, NULL, "keep only the outliers and false overlaps"},
            {"split", 0, NULL, "cut reads at their breakpoints, and keep the pieces"},
            THREADS_OPTION,
        },
    .run = run_filter,
};
