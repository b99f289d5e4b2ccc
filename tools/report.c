#include "report/page.h"
#include "steps.h"

/* The folder is left out, so that a page that is passed on tells nothing of the machine. */
static const char *title_of(const char *prefix)
{
    const char *slash = strrchr(prefix, '/');
    return slash ? slash + 1 : prefix;
}

static cln_status run_report(invocation *run)
{
    OUTPUT(out);
    TRY(check_output_file(run));
    TRY(read_stored_result(run));
    tally figures;
    TRY(tally_result(run->result, &figures));
    TRY(open_output(run, run->output, &out));
    TRY(write_page(&out, run->result, title_of(run->stored)));
    TRY(output_commit(&out, 1, &run->error));
    summarize_result(run->result, &figures);
    warn_of_contigs(run->result);
    return CLN_OK;
}

const command report_command = {
    .name = "report",
    .purpose = "show a stored result as an HTML page",
    .description = "Writes one HTML page that needs no other file and no network: the headline\n"
                   "figures, a map of the contigs with their clones, depth and false overlaps,\n"
                   "and tables of the outliers and contigs.\n",
    .operands = "PREFIX",
    .from_result = true,
    .options = {OUTPUT_FILE_OPTION},
    .run = run_report,
};
