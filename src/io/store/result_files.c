#include "io/store/result_files.h"

#include <stdio.h>

#include "base/number.h"
#include "base/parallel.h"
#include "io/store/contig_lines.h"
#include "io/store/marker_lines.h"
#include "io/store/summary.h"
#include "io/text/rows.h"

cln_status result_path(arena *owner, const char *prefix, result_file file, char **out)
{
    static const char *const suffixes[RESULT_FILES] = {"layout.tsv", "edits.tsv", "summary.json"};
    size_t size = strlen(prefix) + strlen(suffixes[file]) + 2;
    ALLOC(owner, *out, size);
    (void)snprintf(*out, size, "%s.%s", prefix, suffixes[file]);
    return CLN_OK;
}

cln_status result_check_prefix(const char *prefix, cln_error *error)
{
    SCRATCH(scratch);
    if (!prefix || !*prefix)
        return FAIL(error, CLN_BAD_OPTION, "the output prefix is empty");
    if (prefix[strlen(prefix) - 1] == '/')
        return FAIL(error, CLN_BAD_OPTION,
                    "the output prefix '%s' names a folder; add a name, as in '%sout'", prefix,
                    prefix);
    for (result_file file = 0; file < RESULT_FILES; file++) {
        char *path;
        TRY(result_path(&scratch, prefix, file, &path));
        TRY(output_check(path, error));
    }
    return CLN_OK;
}

cln_status check_format_version(const char *text, cln_error *error)
{
    uint64_t version;
    if (!whole_number(text, UINT64_MAX, &version) || !version)
        return FAIL(error, CLN_BAD_INPUT, "'%.40s' is not a format version", text);
    if (version > FORMAT_VERSION)
        return FAIL(error, CLN_BAD_INPUT,
                    "format version %s is newer than cloneline " CLN_VERSION
                    " can read (%d); use a newer cloneline",
                    text, FORMAT_VERSION);
    return CLN_OK;
}

static void put_placement(output *out, const cln_result *result, const placement *p)
{
    put_text(out, result->contigs.at[p->contig].name);
    put_number_field(out, (uint64_t)p->start);
    put_number_field(out, (uint64_t)p->end);
    put_char(out, '\t');
    put_name(out, &result->names, p->clone);
    put_number_field(out, p->score);
    put_char(out, '\t');
    put_char(out, p->strand);
    if (result->in_bases) {
        put_number_field(out, (uint64_t)p->keep_start);
        put_number_field(out, (uint64_t)p->keep_end);
    } else {
        put_text(out, "\t.\t.");
    }
    put_text(out, p->tiling ? "\ttiling\n" : "\tredundant\n");
}

static void put_placements(output *out, const void *context, size_t begin, size_t end)
{
    const cln_result *result = context;
    for (size_t i = begin; i < end; i++)
        put_placement(out, result, &result->layout.at[i]);
}

void write_layout(output *out, const cln_result *result)
{
    put_text(out, LAYOUT_MAGIC);
    put_number_field(out, FORMAT_VERSION);
    put_field(out, result->in_bases ? "unit=bp" : "unit=rank");
    put_field(out, "min_overlap=");
    put_number(out, (uint64_t)result->min_overlap);
    for (size_t c = 0; c < result->contigs.count; c++) {
        put_text(out, "\n#contig");
        put_field(out, result->contigs.at[c].name);
        put_number_field(out, (uint64_t)result->contigs.at[c].length);
        put_field(out, result->contigs.at[c].circular ? "circular" : "linear");
    }
    put_char(out, '\n');
    for (size_t c = 0; c < result->contigs.count; c++)
        put_audit_line(out, &result->contigs.at[c]);
    for (size_t i = 0; i < result->links.count; i++)
        put_link_line(out, result, &result->links.at[i]);
    put_marker_lines(out, result);
    put_text(out, "#columns\t" LAYOUT_COLUMNS "\n");
    put_rows(out, result->options.threads, result->layout.count, put_placements, result);
}

cln_status result_stage(output *files, const cln_result *result, const char *prefix,
                        temporaries *registry, cln_error *error)
{
    SCRATCH(scratch);
    TRY(result_check_prefix(prefix, error));
    for (result_file file = 0; file < RESULT_FILES; file++) {
        char *path;
        TRY(result_path(&scratch, prefix, file, &path));
        TRY(output_open(&files[file], path, registry, error));
    }
    CREW(helpers);
    write_layout(&files[LAYOUT_FILE], result);
    write_edits(&files[EDITS_FILE], result);
    return write_summary(&files[SUMMARY_FILE], result);
}

cln_status result_write(const cln_result *result, const char *prefix, temporaries *registry,
                        cln_error *error)
{
    output files[RESULT_FILES] = {0};
    cln_status status = result_stage(files, result, prefix, registry, error);
    if (status == CLN_OK)
        status = output_commit(files, RESULT_FILES, error);
    for (result_file file = 0; file < RESULT_FILES; file++)
        output_discard(&files[file]);
    return explain_status(status, error);
}

cln_status cln_result_write(const cln_result *result, const char *prefix, cln_error *error)
{
    return result_write(result, prefix, NULL, error);
}
