#include "heap.h"
#include "io/store/result_files.h"
#include "steps.h"

static cln_status run_order(invocation *run)
{
    TRY(check_output_prefix(run));
    share_heap(run->options.threads);
    TRY(read_inputs(run));
    TRY(cln_order(run->overlaps, &run->options, &run->result, &run->error));
    tally figures;
    TRY(tally_result(run->result, &figures));
    TRY(store_or_print(run, write_layout));
    summarize_input(run->overlaps);
    summarize_result(run->result, &figures);
    warn_of_contigs(run->result);
    return CLN_OK;
}

const command order_command = {
    .name = "order",
    .purpose = "place every clone on a contig or flag it, and list the repairs",
    .description = "Places every clone on a contig or flags it with a reason, and lists the false\n"
                   "and missing overlaps. Without -o, prints the layout alone.\n"
                   "Input without coordinates, such as an edge list, gives a layout in ranks.\n",
    .options =
        {
            OUTPUT_PREFIX_OPTION,
            THREADS_OPTION,
            READS_OPTION,
            LINEAR_OPTION,
            {"evidence-only", 0, NULL, "without coordinates, put nothing to the engine"},
            {"ignore-coordinates", 0, NULL, "use only which clones overlap, and how much"},
        },
    .run = run_order,
};
