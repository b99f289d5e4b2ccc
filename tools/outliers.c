#include "export/write_outliers.h"
#include "steps.h"

static cln_status run_outliers(invocation *run)
{
    OUTPUT(out);
    const outlier_format *format;
    const char *name = option_given(run, "format");
    TRY(find_outlier_format(name ? name : "tsv", &format, &run->error));
    TRY(check_output_file(run));
    TRY(read_inputs(run));
    TRY(check_outlier_format(format, run->overlaps, &run->options, &run->error));
    TRY(cln_order(run->overlaps, &run->options, &run->result, &run->error));
    tally figures;
    TRY(tally_result(run->result, &figures));
    TRY(open_output(run, run->output, &out));
    write_outliers(&out, format, run->result);
    TRY(output_commit(&out, 1, &run->error));
    summarize_input(run->overlaps);
    summarize_result(run->result, &figures);
    return CLN_OK;
}

const command outliers_command = {
    .name = "outliers",
    .purpose = "list chimeras, foldbacks and other clones that fit nowhere",
    .description =
        "Runs the analysis of 'order', and prints the outlier clones with their reasons\n"
        "and, if the input has coordinates, their breakpoints.\n",
    .options =
        {
            {"format", 0, "FORMAT", "tsv (default), names, bed or yacrd"},
            OUTPUT_FILE_OPTION,
            THREADS_OPTION,
            READS_OPTION,
            LINEAR_OPTION,
            {"evidence-only", 0, NULL, "without coordinates, put nothing to the engine"},
            {"ignore-coordinates", 0, NULL, "use only which clones overlap, and how much"},
        },
    .run = run_outliers,
};
