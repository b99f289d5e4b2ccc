#include "export/formats.h"
#include "steps.h"

static void summarize_export(const path_set *set)
{
    uint64_t length = 0, circular = 0;
    for (size_t c = 0; c < set->count; c++) {
        length += (uint64_t)set->contigs[c].length;
        circular += set->contigs[c].contig->circular;
    }
    say("exported " COUNTED_FORMAT " (%" PRIu64 " circular), %" PRIu64 " %s in all",
        COUNTED(set->count, "contig"), circular, length, set->result->in_bases ? "bp" : "ranks");
    if (set->has_bases)
        say("made " COUNTED_FORMAT ": %" PRIu64 " at matching bases, %" PRIu64
            " from the layout alone",
            COUNTED(set->joins, "join"), set->joins - set->unmatched_joins, set->unmatched_joins);
}

static void warn_of_lengths(const path_set *set)
{
    size_t count = 0;
    for (const contig_path *c = set->contigs; c < set->contigs + set->count; c++)
        if (departs_from_layout(c) && count++ < MOST_WARNINGS)
            say("warning: the draft of %s has %" PRId64 " bp, but its layout has %" PRId64,
                c->contig->name, c->length, c->contig->length);
    if (count > MOST_WARNINGS)
        say("warning: in all, %zu drafts are over %d%% longer or shorter than their layouts", count,
            DRAFT_TOLERANCE);
}

static cln_status run_export(invocation *run)
{
    OUTPUT(out);
    const char *to = option_given(run, "to");
    path_list reads = files_given(run, READS_FILES);
    const export_format *format;
    path_set set;
    if (!to)
        return FAIL(&run->error, CLN_BAD_OPTION,
                    "export needs --to bed, gfa, agp, fasta, contigs or markers");
    TRY(find_export_format(to, &format, &run->error));
    TRY(check_output_file(run));
    TRY(read_stored_result(run));
    TRY(prepare_export(&run->memory, format, run->result, run->stored, reads, &set, &run->error));
    TRY(open_output(run, run->output, &out));
    TRY(format->write(&out, &set));
    TRY(output_commit(&out, 1, &run->error));
    summarize_export(&set);
    if (format->needs_draft && !reads.count && set.joins)
        say("the joins are from the layout alone; with --reads they are those of --to fasta");
    warn_of_lengths(&set);
    return CLN_OK;
}

const command export_command = {
    .name = "export",
    .purpose = "write BED, GFA, AGP, FASTA, or a table of contigs or markers",
    .description = "Writes the stored result PREFIX for other tools: the clones as BED, the\n"
                   "contigs as GFA, the tiling path as AGP, or draft contigs as FASTA. With\n"
                   "--reads, the tiling reads are joined at bases that they share, and all four\n"
                   "formats describe that draft. The table of contigs has their depths, weakest\n"
                   "points and links, and why each end stops. That of markers has their order.\n",
    .operands = "PREFIX",
    .from_result = true,
    .options =
        {
            {"to", 0, "FORMAT", "bed, gfa, agp, fasta, contigs or markers (required)"},
            {"reads", 0, "FILE", "reads as FASTA, FASTQ or BAM; may be repeated"},
            OUTPUT_FILE_OPTION,
        },
    .run = run_export,
};
