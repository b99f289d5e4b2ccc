#include "arguments.h"

#include <stdio.h>

#include "console.h"

/* Every subcommand that starts from overlaps takes these. */
static const command_option input_options[] = {
    {"clones", 0, "FILE", "all clones: FASTA, FASTQ, BAM, .fai or names"},
    {"min-span", 0, "N", "skip hits shorter than N bases on either clone"},
    {"min-identity", 0, "X", "skip hits whose identity is below X (0 to 1)"},
    {"min-mapq", 0, "N", "skip alignments to a reference with MAPQ below N"},
    {"min-weight", 0, "W", "skip pairs of an edge list whose weight is below W"},
    {"markers", 0, NULL, "INPUT is a table of clones and their markers"},
    {"aligned-to", 0, "WHAT", "targets are: auto (default), clones or reference"},
    {0},
};

bool asks_for_help(char *const *words)
{
    for (; *words && strcmp(*words, "--") != 0; words++)
        if (!strcmp(*words, "--help") || !strcmp(*words, "-h"))
            return true;
    return false;
}

/* Finds the option of "--name", "--name=VALUE", "-x" or "-xVALUE", and any value in the word. */
static const command_option *match_option(const command_option *table, const char *word,
                                          const char **value)
{
    for (const command_option *o = table; o->name; o++) {
        size_t length = strlen(o->name);
        if (word[1] == o->letter) {
            *value = word[2] ? word + 2 : NULL;
            return o;
        }
        if (word[1] != '-' || strncmp(word + 2, o->name, length) != 0)
            continue;
        const char *rest = word + 2 + length;
        if (!*rest || *rest == '=') {
            *value = *rest ? rest + 1 : NULL;
            return o;
        }
    }
    return NULL;
}

static cln_status add_file(invocation *run, file_option option, const char *path)
{
    path_vec *files = &run->files[option];
    PUSH(&run->memory, *files, path);
    if (option == READS_FILES)
        return cln_options_set(&run->options, "reads", path, &run->error);
    if (option != CLONES_FILES)
        return CLN_OK;
    run->options.later_clones_paths = files->at + 1;
    run->options.later_clones_count = files->count - 1;
    return cln_options_set(&run->options, "clones", files->at[0], &run->error);
}

static cln_status apply_option(invocation *run, const char *name, const char *value)
{
    static const char *const file_options[FILE_OPTIONS] = {
        [CLONES_FILES] = "clones", [READS_FILES] = "reads", [OVERLAPS_FILES] = "overlaps"};
    for (file_option option = 0; option < FILE_OPTIONS; option++)
        if (!strcmp(name, file_options[option]))
            return add_file(run, option, value);
    const char *earlier = option_given(run, name);
    if (earlier && strcmp(earlier, value) != 0)
        say("warning: %s%s is given again, and '%s' replaces '%s'", name[1] ? "--" : "-", name,
            value, earlier);
    PUSH(&run->memory, run->given, (given_option){name, value});
    if (!strcmp(name, "output"))
        run->output = value;
    return find_option(name) ? cln_options_set(&run->options, name, value, &run->error) : CLN_OK;
}

const char *option_given(const invocation *run, const char *name)
{
    for (size_t i = run->given.count; i--;)
        if (!strcmp(run->given.at[i].name, name))
            return run->given.at[i].value;
    return NULL;
}

/* Takes the option at **words, and leaves *words at the last word that it used. */
static cln_status take_option(const command *c, char *const **words, invocation *run)
{
    const char *word = **words, *value;
    const command_option *o = match_option(c->options, word, &value);
    if (!o && !c->from_result)
        o = match_option(input_options, word, &value);
    if (!o)
        return FAIL(&run->error, CLN_BAD_OPTION, "unknown option '%s'", word);
    if (!o->argument && value && !find_option(o->name))
        return FAIL(&run->error, CLN_BAD_OPTION, "option '--%s' takes no value", o->name);
    if (!o->argument)
        return apply_option(run, o->name, value ? value : "true");
    /* In "-o --linear" the value was forgotten; "--output=--linear" can still say it. */
    const char *next = (*words)[1];
    if (!value && next && strncmp(next, "--", 2) != 0)
        value = *++*words;
    if (!value || !*value)
        return FAIL(&run->error, CLN_BAD_OPTION, "option '%s' needs a value, %s", word,
                    o->argument);
    return apply_option(run, o->name, value);
}

cln_status parse_arguments(const command *c, char *const *words, invocation *run)
{
    size_t count = 0;
    while (words[count])
        count++;
    ALLOC(&run->memory, run->inputs, count);
    for (bool options_ended = false; *words; words++) {
        const char *word = *words;
        if (!options_ended && !strcmp(word, "--"))
            options_ended = true;
        else if (!options_ended && word[0] == '-' && word[1])
            TRY(take_option(c, &words, run));
        else if ((c->reads_result || c->from_result) && !run->stored)
            run->stored = word;
        else
            run->inputs[run->input_count++] = word;
    }
    if (c->from_result) {
        if (!run->stored || run->input_count < c->least_inputs || run->input_count > c->most_inputs)
            return FAIL(&run->error, CLN_BAD_OPTION, "%s takes the operands %s", c->name,
                        c->operands);
    } else if (!run->input_count)
        return FAIL(&run->error, CLN_BAD_OPTION, "%s needs %san INPUT ('-' is standard input)",
                    c->name, c->reads_result ? "a PREFIX and " : "");
    return CLN_OK;
}

void put_padded(output *out, const char *text, size_t width)
{
    put_text(out, text);
    for (size_t column = strlen(text); column < width; column++)
        put_char(out, ' ');
}

static void put_option_help(output *out, const command_option *o)
{
    enum { HELP_COLUMN = 28 };
    char letter[] = {'-', o->letter, ',', '\0'}, form[80];
    const char *argument = o->argument ? o->argument : "";
    if (o->name[1])
        (void)snprintf(form, sizeof form, "  %3s --%s %s", o->letter ? letter : "", o->name,
                       argument);
    else
        (void)snprintf(form, sizeof form, "  -%s %s", o->name, argument);
    put_padded(out, form, HELP_COLUMN);
    put_text(out, o->help);
    put_char(out, '\n');
}

void put_command_help(output *out, const command *c)
{
    put_text(out, "Usage: cloneline ");
    put_text(out, c->name);
    put_text(out, " [OPTION]... ");
    put_text(out, c->from_result ? c->operands : c->reads_result ? "PREFIX INPUT..." : "INPUT...");
    put_text(out, "\n\n");
    put_text(out, c->description);
    put_text(
        out,
        c->from_result
            ? "\nPREFIX names a stored result, as 'order -o PREFIX' writes it.\n"
            : "\nAn INPUT is PAF, MHAP, M4, MashMap, SAM, BAM, CRAM, BED or an edge list, plain\n"
              "or gzipped; '-' is standard input. Repeat --clones for several files.\n");
    put_text(out, "\nOptions:\n");
    for (const command_option *o = c->options; o->name; o++)
        put_option_help(out, o);
    put_option_help(out, &(command_option){"help", 'h', NULL, "print this help"});
    if (c->from_result)
        return;
    put_text(out, "\nInput options:\n");
    for (const command_option *o = input_options; o->name; o++)
        put_option_help(out, o);
}
