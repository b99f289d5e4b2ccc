#include <htslib/hts_log.h>

#include "arguments.h"
#include "console.h"
#include "heap.h"

static const command *const commands[] = {
    &order_command,     &outliers_command, &solve_command,  &check_command,
    &decompose_command, &verify_command,   &report_command, &graph_command,
    &explain_command,   &filter_command,   &export_command,
};

enum { EXIT_YES, EXIT_NO, EXIT_TROUBLE, EXIT_UNDECIDED };

static const command *find_command(const char *name)
{
    for (size_t i = 0; name && i < COUNT_OF(commands); i++)
        if (!strcmp(commands[i]->name, name))
            return commands[i];
    return NULL;
}

static void put_program_help(output *out)
{
    enum { NAME_WIDTH = 11 };
    put_text(out, "Usage: cloneline SUBCOMMAND [OPTION]... INPUT...\n"
                  "       cloneline --help | --version\n\n"
                  "Orders clones and long reads from their overlaps.\n\nSubcommands:\n");
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        put_text(out, "  ");
        put_padded(out, commands[i]->name, NAME_WIDTH);
        put_text(out, commands[i]->purpose);
        put_char(out, '\n');
    }
    put_text(out, "\nExample:\n  minimap2 -x ava-pb reads.fq reads.fq > overlaps.paf\n"
                  "  cloneline order overlaps.paf -o out\n\n"
                  "'cloneline SUBCOMMAND --help' lists the options of a subcommand.\n");
}

/* The help of a subcommand, or of the program for NULL. */
static cln_status print_help(const command *c, cln_error *error)
{
    OUTPUT(out);
    TRY(output_open(&out, NULL, NULL, error));
    if (c)
        put_command_help(&out, c);
    else
        put_program_help(&out);
    return output_commit(&out, 1, error);
}

static cln_status print_version(cln_error *error)
{
    OUTPUT(out);
    TRY(output_open(&out, NULL, NULL, error));
    put_text(&out, "cloneline " CLN_VERSION "\n");
    return output_commit(&out, 1, error);
}

static cln_status run_without_command(char *const *words, cln_error *error)
{
    if (!words[0])
        return FAIL(error, CLN_BAD_OPTION, "a subcommand is needed, as in 'cloneline order INPUT'");
    if (!strcmp(words[0], "--version"))
        return print_version(error);
    if (!strcmp(words[0], "help") || !strcmp(words[0], "--help") || !strcmp(words[0], "-h"))
        return print_help(find_command(words[1]), error);
    return FAIL(error, CLN_BAD_OPTION, "unknown subcommand '%s'", words[0]);
}

static cln_status run_command(const command *c, char *const *words, invocation *run)
{
    if (asks_for_help(words))
        return print_help(c, &run->error);
    TRY(parse_arguments(c, words, run));
    return c->run(run);
}

static int exit_status(cln_status status)
{
    if (status < 0)
        return EXIT_TROUBLE;
    if (status == CLN_UNDECIDED)
        return EXIT_UNDECIDED;
    return status == CLN_NO ? EXIT_NO : EXIT_YES;
}

int main(int argc, char **argv)
{
    invocation run = {.options = options_or_defaults(NULL)};
    run.options.memory = &run.memory;
    tune_heap();
    hts_set_log_level(HTS_LOG_OFF);
    console_start(&run.options);

    char *const *words = argv + (argc > 0);
    const command *c = find_command(words[0]);
    cln_status status =
        c ? run_command(c, words + 1, &run) : run_without_command(words, &run.error);
    if (explain_status(status, &run.error) < 0)
        say("%s", run.error.message);
    if (status == CLN_BAD_OPTION)
        say("try 'cloneline %s%s--help'", c ? c->name : "", c ? " " : "");

    cln_result_free(run.result);
    cln_overlaps_free(run.overlaps);
    arena_free(&run.memory);
    return exit_status(status);
}
