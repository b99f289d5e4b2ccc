#include "steps.h"

#include <errno.h>
#include <sys/stat.h>
#include <unistd.h>

#include "finish/audit/contig_audit.h"
#include "io/store/result_files.h"

static cln_status refuse_to_replace(invocation *run, const char *path, const char *name)
{
    struct stat target, input;
    if (stat(path, &target) || !S_ISREG(target.st_mode))
        return CLN_OK;
    int failed = strcmp(name, "-") != 0 ? stat(name, &input) : fstat(STDIN_FILENO, &input);
    if (!failed && input.st_dev == target.st_dev && input.st_ino == target.st_ino)
        return FAIL(&run->error, CLN_BAD_OPTION, "the output %s would replace an input", path);
    return CLN_OK;
}

static cln_status refuse_to_replace_input(invocation *run, const char *path)
{
    for (const path_vec *files = run->files; files < run->files + FILE_OPTIONS; files++)
        for (size_t i = 0; i < files->count; i++)
            TRY(refuse_to_replace(run, path, files->at[i]));
    for (size_t i = 0; i < run->input_count; i++)
        TRY(refuse_to_replace(run, path, run->inputs[i]));
    return CLN_OK;
}

static cln_status refuse_to_replace_stored(invocation *run, const char *path)
{
    for (result_file file = 0; run->stored && file < RESULT_FILES; file++) {
        char *stored;
        TRY(result_path(&run->memory, run->stored, file, &stored));
        TRY(refuse_to_replace(run, path, stored));
    }
    return CLN_OK;
}

cln_status check_output_file(invocation *run)
{
    if (!run->output)
        return CLN_OK;
    TRY(output_check(run->output, &run->error));
    TRY(refuse_to_replace_stored(run, run->output));
    return refuse_to_replace_input(run, run->output);
}

cln_status check_output_prefix(invocation *run)
{
    if (!run->output)
        return CLN_OK;
    if (!strcmp(run->output, "-"))
        return FAIL(&run->error, CLN_BAD_OPTION,
                    "-o takes the prefix of three files; leave it out to use standard output");
    TRY(result_check_prefix(run->output, &run->error));
    for (result_file file = 0; file < RESULT_FILES; file++) {
        char *path;
        TRY(result_path(&run->memory, run->output, file, &path));
        TRY(refuse_to_replace_input(run, path));
    }
    return CLN_OK;
}

static size_t count_piped(path_list files)
{
    size_t count = 0;
    for (size_t i = 0; i < files.count; i++)
        count += !strcmp(files.at[i], "-");
    return count;
}

cln_status read_inputs(invocation *run)
{
    static const char *const holdings[] = {
        [CLONES_FILES] = "the list of clones", [READS_FILES] = "the reads"};
    const char *piped =
        count_piped((path_list){run->inputs, run->input_count}) ? "the overlaps" : NULL;
    /* These are read last, so a slip in a name should not wait for the overlaps. */
    for (file_option option = 0; option < COUNT_OF(holdings); option++) {
        path_list files = files_given(run, option);
        for (size_t i = 0; i < files.count; i++)
            if (strcmp(files.at[i], "-") != 0 && access(files.at[i], R_OK))
                return FAIL_IO(&run->error, files.at[i], "cannot open", errno);
        if (count_piped(files) && piped)
            return FAIL(&run->error, CLN_BAD_OPTION, "standard input cannot hold both %s and %s",
                        piped, holdings[option]);
        piped = count_piped(files) ? holdings[option] : piped;
    }
    return cln_overlaps_read(run->inputs, run->input_count, &run->options, &run->overlaps,
                             &run->error);
}

cln_status read_stored_result(invocation *run)
{
    tally stated;
    report_progress(&run->options, "reading the result", 0);
    TRY(result_read(run->stored, &run->result, &stated, &run->error));
    TRY(measure_depths(run->result));
    raise_concerns(run->result);
    return CLN_OK;
}

cln_status open_output(invocation *run, const char *path, output *out)
{
    clear_progress();
    return output_open(out, path, &unfinished_files, &run->error);
}

cln_status store_or_print(invocation *run, void (*write_file)(output *, const cln_result *))
{
    if (run->output) {
        report_progress(&run->options, "writing", 0);
        return result_write(run->result, run->output, &unfinished_files, &run->error);
    }
    OUTPUT(out);
    TRY(open_output(run, NULL, &out));
    write_file(&out, run->result);
    return output_commit(&out, 1, &run->error);
}

static void say_removed(const char *option, uint64_t count)
{
    if (count)
        say("%s removed " COUNTED_FORMAT, option, COUNTED(count, "record"));
}

static void summarize_markers(const marker_table *t)
{
    uint32_t discounted = 0, widest = 0;
    for (uint32_t m = 0; m < t->names.count; m++) {
        discounted += holder_count(t, m) > t->usual;
        widest = holder_count(t, m) > holder_count(t, widest) ? m : widest;
    }
    say("found " COUNTED_FORMAT "; %u on more than %u clones count for less",
        COUNTED(t->names.count, "marker"), discounted, t->usual);
    if (t->unpaired)
        say("warning: made no overlaps of " COUNTED_FORMAT
            " on more than %u clones, such as '%s' on %u",
            COUNTED(t->unpaired, "marker"), t->most, name_of(&t->names, widest),
            holder_count(t, widest));
}

void summarize_input(const cln_overlaps *o)
{
    say("read " COUNTED_FORMAT ": " COUNTED_FORMAT ", " COUNTED_FORMAT,
        COUNTED(o->counts.records, "record"), COUNTED(o->clones, "clone"),
        COUNTED(o->pair_count, "overlapping pair"));
    if (o->counts.self || o->counts.duplicates)
        say("skipped " COUNTED_FORMAT " and " COUNTED_FORMAT, COUNTED(o->counts.self, "self-hit"),
            COUNTED(o->counts.duplicates, "duplicate"));
    if (o->counts.on_reference)
        say("took " COUNTED_FORMAT " as aligned to a reference, and skipped %" PRIu64
            " as secondary",
            COUNTED(o->counts.on_reference, "record"), o->counts.secondary);
    say_removed("--min-span", o->counts.below_span);
    say_removed("--min-identity", o->counts.below_identity);
    say_removed("--min-mapq", o->counts.below_mapq);
    if (o->counts.below_weight)
        say("--min-weight removed " COUNTED_FORMAT, COUNTED(o->counts.below_weight, "pair"));
    if (o->counts.untrusted)
        say("--trusted removed " COUNTED_FORMAT, COUNTED(o->counts.untrusted, "hit"));
    if (o->counts.only_listed)
        say("--clones added " COUNTED_FORMAT " in no overlap",
            COUNTED(o->counts.only_listed, "clone"));
    if (o->markers.names.count)
        summarize_markers(&o->markers);
    if (o->signs.columns_apart)
        say("warning: the two columns share no name; if they are clones and their markers, give "
            "--markers");
    if (o->signs.like_probabilities)
        say("warning: the weights look like probabilities, but a greater weight counts as surer; "
            "if smaller is better, give -log10 of each, and any cutoff as --min-weight");
}

void summarize_reads(const cln_result *result)
{
    if (result->options.has_reads)
        say("the reads differ in " COUNTED_FORMAT, COUNTED(count_refuted(result), "false overlap"));
}

void summarize_result(const cln_result *result, const tally *t)
{
    const uint64_t *why = t->by_reason[EDIT_OUTLIER];
    say("placed " COUNTED_FORMAT " on " COUNTED_FORMAT " (%" PRIu64 " circular, %" PRIu64
        " of one clone); the longest is %" PRIu64 " %s",
        COUNTED(t->placed, "clone"), COUNTED(t->contigs, "contig"), t->circular, t->singletons,
        t->longest, result->in_bases ? "bp" : "ranks");
    say(COUNTED_FORMAT " (%" PRIu64 " chimera, %" PRIu64 " foldback, %" PRIu64 " conflict, %" PRIu64
                       " unplaced); %" PRIu64 " false and %" PRIu64 " missing overlaps",
        COUNTED(t->edits[EDIT_OUTLIER], "outlier"), why[REASON_CHIMERA], why[REASON_FOLDBACK],
        why[REASON_CONFLICT], why[REASON_UNPLACED], t->edits[EDIT_FALSE], t->edits[EDIT_MISSING]);
    summarize_reads(result);
}

static void warn_of_contig(const contig *c)
{
    const contig_depth *d = &c->depth;
    if (has_concern(c, CONCERN_THIN))
        say("warning: %s hangs on one %s at %" PRId64 ", though its median depth is %u%s", c->name,
            d->weakest.clones ? "clone" : "short overlap", d->weakest.at, d->median,
            c->concerns == 1U << CONCERN_THIN ? "" : "; it also looks collapsed");
    else if (has_concern(c, CONCERN_DEEP))
        say("warning: %s looks collapsed: it is %u clones deep at %" PRId64
            ", against %u elsewhere",
            c->name, d->deepest.clones, d->deepest.at, c->expected_depth);
    else
        say("warning: %s looks collapsed: the hits of %" PRIu64 " of its %" PRIu64
            " pairs of neighbours contradict it",
            c->name, c->neighbours.discordant, c->neighbours.pairs);
}

void warn_of_contigs(const cln_result *result)
{
    size_t count = 0;
    for (size_t id = 0; id < result->contigs.count; id++)
        if (result->contigs.at[id].concerns && count++ < MOST_WARNINGS)
            warn_of_contig(&result->contigs.at[id]);
    if (count > MOST_WARNINGS)
        say("warning: in all, %zu contigs are in doubt; export --to contigs lists them", count);
}
