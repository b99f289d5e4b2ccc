#include "base/number.h"
#include "io/store/result_files.h"
#include "io/store/summary.h"
#include "io/text/json.h"

typedef struct {
    cln_result *result;
    tally *stated;
    bool has_format, has_version, has_optimal;
    bool seen[sizeof(tally) / sizeof(uint64_t)]; /* by row of summary_figures */
} summary_reader;

/* Only a plain word is taken, since write_summary() escapes nothing. */
static cln_status read_command(cln_result *result, const json_member *m, cln_error *cause)
{
    size_t size = strlen(m->text);
    if (!m->is_string || !size || strspn(m->text, "abcdefghijklmnopqrstuvwxyz-") != size)
        return FAIL(cause, CLN_BAD_INPUT, "'%s' is not the name of a subcommand", m->text);
    char *name;
    ALLOC(&result->memory, name, size + 1);
    result->command = memcpy(name, m->text, size + 1);
    return CLN_OK;
}

static cln_status read_truth(const json_member *m, bool *out, cln_error *cause)
{
    *out = !strcmp(m->text, "true");
    if (m->is_string || (!*out && strcmp(m->text, "false") != 0))
        return FAIL(cause, CLN_BAD_INPUT, "%s must be true or false, not %s'%s'", m->key,
                    m->is_string ? "the string " : "", m->text);
    return CLN_OK;
}

static cln_status read_optimal(summary_reader *r, const json_member *m, cln_error *cause)
{
    if (r->has_optimal)
        return FAIL(cause, CLN_BAD_INPUT, "optimal is given twice");
    r->has_optimal = true;
    return read_truth(m, &r->stated->optimal, cause);
}

static cln_status read_heading(summary_reader *r, const json_member *m, cln_error *cause)
{
    if (!strcmp(m->key, "command"))
        return read_command(r->result, m, cause);
    if (!strcmp(m->key, "optimal"))
        return read_optimal(r, m, cause);
    if (!strcmp(m->key, "format"))
        r->has_format = !strcmp(m->text, SUMMARY_MAGIC);
    if (strcmp(m->key, "format_version") != 0)
        return CLN_OK;
    r->has_version = true;
    return check_format_version(m->text, cause);
}

static cln_status read_figure(summary_reader *r, const json_member *m, cln_error *cause)
{
    for (const figure *f = summary_figures; f->group; f++) {
        if (strcmp(f->group, m->group) != 0 || strcmp(f->name, m->key) != 0)
            continue;
        if (r->seen[f - summary_figures])
            return FAIL(cause, CLN_BAD_INPUT, "%s%s%s is given twice", FIGURE_NAME(f));
        r->seen[f - summary_figures] = true;
        uint64_t *value = (uint64_t *)((char *)r->stated + f->offset);
        if (m->is_string || !whole_number(m->text, UINT64_MAX, value))
            return FAIL(cause, CLN_BAD_INPUT, "%s%s%s must be a whole number, not %s'%s'",
                        FIGURE_NAME(f), m->is_string ? "the string " : "", m->text);
    }
    return CLN_OK;
}

static cln_status read_member(void *context, const json_member *m, cln_error *cause)
{
    summary_reader *r = context;
    if (!*m->group)
        TRY(read_heading(r, m, cause));
    if (strcmp(m->group, "options") != 0)
        return read_figure(r, m, cause);
    const option_row *option = find_option(m->key);
    bool given = m->is_string || strcmp(m->text, "null") != 0;
    if (!option || option->scope == AFFECTS_NONE || !given)
        return CLN_OK;
    if (option->type == OPTION_FILE)
        return read_truth(m, (bool *)((char *)&r->result->options + option->offset), cause);
    bool valid = cln_options_set(&r->result->options, m->key, m->text, cause) == CLN_OK;
    return valid ? CLN_OK : CLN_BAD_INPUT;
}

cln_status read_summary(const char *path, cln_result *result, tally *stated, cln_error *error)
{
    summary_reader r = {.result = result, .stated = stated};
    *stated = (tally){0};
    result->options = options_or_defaults(NULL);
    TRY(json_read(path, read_member, &r, error));
    if (!r.has_format)
        return FAIL(error, CLN_BAD_INPUT, "%s: format is not \"" SUMMARY_MAGIC "\"", path);
    if (!r.has_version || !result->command)
        return FAIL(error, CLN_BAD_INPUT, "%s: %s is absent", path,
                    r.has_version ? "command" : "format_version");
    for (const figure *f = summary_figures; f->group; f++)
        if (has_figure(result, f) && !f->optional && !r.seen[f - summary_figures])
            return FAIL(error, CLN_BAD_INPUT, "%s: %s%s%s is absent", path, FIGURE_NAME(f));
    if (is_solved(result) && (!r.has_optimal || result->options.fix == NONE))
        return FAIL(error, CLN_BAD_INPUT, "%s: %s is absent", path,
                    r.has_optimal ? "options.fix" : "optimal");
    result->lower_bound = stated->lower_bound;
    result->search_nodes = stated->search_nodes;
    result->restored = stated->restored;
    result->counts = stated->input;
    result->hit_count = stated->hits;
    result->pair_count = stated->pairs;
    return CLN_OK;
}
