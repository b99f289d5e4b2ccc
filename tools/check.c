#include "io/store/result_files.h"
#include "steps.h"

/* One commit takes the model and the answer, so a failure to print keeps an earlier model. */
static cln_status give_answer(invocation *run, const cln_witness *obstruction, output *files)
{
    output *out = files;
    if (!obstruction && run->output) {
        report_progress(&run->options, "writing", 0);
        TRY(result_stage(files, run->result, run->output, &unfinished_files, &run->error));
        out += RESULT_FILES;
    }
    TRY(open_output(run, NULL, out));
    put_text(out, obstruction ? "not-interval" : "interval");
    if (obstruction)
        put_field(out, obstruction->kind);
    for (size_t i = 0; obstruction && i < obstruction->count; i++)
        put_field(out, obstruction->clones[i]);
    put_char(out, '\n');
    return output_commit(files, (size_t)(out - files) + 1, &run->error);
}

static cln_status run_check(invocation *run)
{
    TRY(check_output_prefix(run));
    TRY(read_inputs(run));
    report_progress(&run->options, "recognizing", 0);
    cln_witness *obstruction;
    cln_status answer = cln_recognize(run->overlaps, &run->options,
                                      run->output ? &run->result : NULL, &obstruction, &run->error);
    if (answer < 0)
        return answer;
    output files[RESULT_FILES + 1] = {0};
    cln_status given = give_answer(run, obstruction, files);
    for (size_t i = 0; i < COUNT_OF(files); i++)
        output_discard(&files[i]);
    cln_witness_free(obstruction);
    TRY(given);
    summarize_input(run->overlaps);
    if (answer == CLN_NO && run->output)
        say("there is no model, so nothing was written under %s", run->output);
    return answer;
}

const command check_command = {
    .name = "check",
    .purpose = "tell whether the overlaps fit on a line as they are",
    .description = "Tells whether the overlap graph is an interval graph. Prints 'interval' and\n"
                   "exits 0, or prints 'not-interval', the kind of a minimal forbidden subgraph\n"
                   "and its clones, and exits 1.\n",
    .options =
        {
            TRUSTED_OPTION,
            CIRCULAR_OPTION,
            {"output", 'o', "PREFIX", "store the interval model, if there is one"},
            THREADS_OPTION,
        },
    .run = run_check,
};
