#include "report/explain.h"
#include "io/text/source.h"
#include "steps.h"

static cln_status run_explain(invocation *run)
{
    const char **names = run->inputs;
    path_list files = files_given(run, OVERLAPS_FILES);
    cln_error label;
    TRY(check_output_file(run));
    TRY(read_stored_result(run));
    question q = {.result = run->result, .other = NONE, .contig = NONE};
    if (run->input_count == 1)
        q.contig = find_contig(run->result, names[0]);
    q.clone = find_name(&run->result->names, names[0]);
    if (q.contig == NONE)
        TRY(find_clone(run->result, names[0], &q.clone, &run->error));
    if (run->input_count > 1)
        TRY(find_clone(run->result, names[1], &q.other, &run->error));
    if (q.other != NONE && q.clone == q.other)
        return FAIL(&run->error, CLN_BAD_OPTION, "a pair needs two different clones");
    if (files.count) {
        copy_filters(&run->options, &run->result->options);
        TRY(cln_overlaps_read(files.at, files.count, &run->options, &run->overlaps, &run->error));
        q.overlaps = run->overlaps;
        name_sources(files, &label);
        q.overlaps_name = label.message;
    }
    OUTPUT(out);
    TRY(open_output(run, run->output, &out));
    TRY(explain(&q, &out, &run->error));
    return output_commit(&out, 1, &run->error);
}

const command explain_command = {
    .name = "explain",
    .purpose = "tell why a clone, an overlap or a contig stands as it does",
    .description =
        "Tells where CLONE stands in the result under PREFIX and among which neighbours,\n"
        "or why it is an outlier. With OTHER, tells how the two lie, and why their\n"
        "overlap is false or missing. Given a contig in place of CLONE, tells how deep it\n"
        "is, where it is weakest, and why each end stops.\n",
    .operands = "PREFIX CLONE [OTHER]",
    .least_inputs = 1,
    .most_inputs = 2,
    .from_result = true,
    .options =
        {
            {"overlaps", 0, "FILE", "show the evidence from FILE, the input of the result"},
            OUTPUT_FILE_OPTION,
            THREADS_OPTION,
        },
    .run = run_explain,
};
