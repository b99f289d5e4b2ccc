#include "export/graph_files.h"
#include "steps.h"

static cln_status run_decompose(invocation *run)
{
    OUTPUT(out);
    TRY(check_output_file(run));
    TRY(read_inputs(run));
    TRY(open_output(run, run->output, &out));
    TRY(write_decomposition(&out, run->overlaps));
    TRY(output_commit(&out, 1, &run->error));
    summarize_input(run->overlaps);
    return CLN_OK;
}

const command decompose_command = {
    .name = "decompose",
    .purpose = "print the modules and clique decompositions of the overlap graph",
    .description =
        "Prints the tree of strong modules of the overlap graph. For each prime quotient\n"
        "it prints a small forbidden subgraph, or else a caterpillar or an olive ring of\n"
        "cliques, with a shortest hole and a minimal frame where there is one.\n",
    .options = {TRUSTED_OPTION, OUTPUT_FILE_OPTION, THREADS_OPTION},
    .run = run_decompose,
};
