#include "export/graph_files.h"
#include "steps.h"

static cln_status run_graph(invocation *run)
{
    OUTPUT(out);
    TRY(check_output_file(run));
    TRY(read_inputs(run));
    TRY(open_output(run, run->output, &out));
    TRY(write_edge_list(&out, run->overlaps));
    TRY(output_commit(&out, 1, &run->error));
    summarize_input(run->overlaps);
    return CLN_OK;
}

const command graph_command = {
    .name = "graph",
    .purpose = "print the overlap graph as an edge list",
    .description = "Prints each overlapping pair once, sorted by name, with a weight if the input\n"
                   "has weights or coordinates. A clone without overlaps stands alone on a line.\n",
    .options = {TRUSTED_OPTION, OUTPUT_FILE_OPTION, THREADS_OPTION},
    .run = run_graph,
};
