#include "io/store/result_files.h"
#include "steps.h"

static const char *noun_of_edit(const cln_options *options)
{
    static const char *const nouns[] = {[FIX_OUTLIERS] = "outlier",
                                        [FIX_FALSE] = "false overlap",
                                        [FIX_MISSING] = "missing overlap"};
    return nouns[options->fix];
}

static void summarize_repair(const cln_result *result)
{
    const char *noun = noun_of_edit(&result->options);
    uint64_t cost = repair_cost(result);
    summarize_reads(result);
    if (cost == result->lower_bound)
        say("repaired with " COUNTED_FORMAT ", the proven minimum", COUNTED(cost, noun));
    else
        say("repaired with " COUNTED_FORMAT "; %sthe minimum is at least %" PRIu64,
            COUNTED(cost, noun), result->stopped ? "the search was stopped, and " : "",
            result->lower_bound);
}

static void summarize_no_repair(const invocation *run, cln_status answer)
{
    const char *noun = noun_of_edit(&run->options);
    say("%s with at most " COUNTED_FORMAT,
        answer == CLN_NO ? "there is no repair" : "it is undecided whether there is a repair",
        COUNTED(run->options.k, noun));
    if (run->output)
        say("nothing was written under %s", run->output);
}

static cln_status run_solve(invocation *run)
{
    TRY(check_solve_options(&run->options, &run->error));
    TRY(check_output_prefix(run));
    TRY(read_inputs(run));
    const cln_overlaps *o = run->overlaps;
    if (o->has_coordinates && !o->counts.on_reference && !run->options.trusted)
        say("every hit counts as an overlap, repeats too; on raw reads, use --trusted");
    catch_interrupt(true);
    cln_status answer = cln_solve(run->overlaps, &run->options, &run->result, &run->error);
    catch_interrupt(false);
    if (answer < 0)
        return answer;
    if (answer == CLN_OK)
        TRY(store_or_print(run, write_edits));
    summarize_input(run->overlaps);
    if (answer == CLN_OK)
        summarize_repair(run->result);
    else
        summarize_no_repair(run, answer);
    return answer;
}

const command solve_command = {
    .name = "solve",
    .purpose = "find the fewest edits of one kind that make the overlaps fit a line",
    .description = "Makes the overlap graph an interval graph by the fewest edits of one kind.\n"
                   "Without -o, prints the edits alone. At the time limit, or on Ctrl-C, it gives\n"
                   "the best repair at hand. With -k, it exits 1 if there is no such repair, and\n"
                   "3 if that is undecided.\n",
    .options =
        {
            {"fix", 0, "KIND", "outliers, false or missing (required)"},
            {"k", 'k', "K", "decide whether at most K edits suffice"},
            {"engine", 0, "ENGINE", "auto (default), fpt, or approx for outliers"},
            {"time-limit", 0, "S", "stop the search after S seconds"},
            TRUSTED_OPTION,
            CIRCULAR_OPTION,
            OUTPUT_PREFIX_OPTION,
            THREADS_OPTION,
            READS_OPTION,
        },
    .run = run_solve,
};
