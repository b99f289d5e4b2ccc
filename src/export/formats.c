#include "export/formats.h"

#include "export/path.h"

cln_status find_export_format(const char *name, const export_format **out, cln_error *error)
{
    static const export_format *const all[] = {&bed_format,   &gfa_format,     &agp_format,
                                               &fasta_format, &contigs_format, &markers_format};
    for (size_t i = 0; i < COUNT_OF(all); i++) {
        *out = all[i];
        if (!strcmp(name, all[i]->name))
            return CLN_OK;
    }
    return FAIL(error, CLN_BAD_OPTION,
                "--to takes bed, gfa, agp, fasta, contigs or markers, not '%s'", name);
}

/* Only an edited layout has other names than ctg1, ctg2, ... */
static cln_status check_contig_names(const cln_result *result, const char *label, cln_error *error)
{
    static const char allowed[] =
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_.-";
    for (size_t c = 0; c < result->contigs.count; c++) {
        const char *name = result->contigs.at[c].name;
        if (name[strspn(name, allowed)])
            return FAIL(error, CLN_BAD_INPUT,
                        "%s: the contig '%s' cannot be exported: its name may hold only ASCII "
                        "letters, digits, '_', '.' and '-'",
                        label, name);
    }
    return CLN_OK;
}

cln_status prepare_export(arena *owner, const export_format *format, const cln_result *result,
                          const char *label, path_list reads, path_set *out, cln_error *error)
{
    if (!result->in_bases && (format->needs_draft || reads.count))
        return FAIL(error, CLN_BAD_OPTION,
                    "%s: the layout is in ranks, not bases, so it has no draft; only --to bed, "
                    "gfa, contigs and markers apply, without --reads",
                    label);
    if (format->needs_markers && !result->options.markers)
        return FAIL(error, CLN_BAD_OPTION,
                    "%s: the result was made without --markers, so it has none", label);
    if (format->needs_reads && !reads.count)
        return FAIL(error, CLN_BAD_OPTION, "--to %s needs --reads FILE", format->name);
    if (format->refuses_reads && reads.count)
        return FAIL(error, CLN_BAD_OPTION, "--to %s describes the layout, and takes no --reads",
                    format->name);
    TRY(check_contig_names(result, label, error));
    TRY(trace_paths(owner, result, label, out, error));
    if (format->check_names)
        TRY(format->check_names(out, error));
    if (reads.count)
        TRY(load_bases(owner, out, reads, error));
    return reads.count || format->needs_draft ? splice_paths(out) : CLN_OK;
}
