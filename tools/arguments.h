/* The command line of a subcommand. */
#ifndef TOOLS_ARGUMENTS_H
#define TOOLS_ARGUMENTS_H

#include "command.h"
#include "io/text/output.h"

/* Whether -h or --help comes before any "--". Both take the words after the subcommand's name,
 * ending with NULL. */
bool asks_for_help(char *const *words);
cln_status parse_arguments(const command *, char *const *words, invocation *);

void put_command_help(output *, const command *);

/* Writes `text` and then spaces up to `width` columns. */
void put_padded(output *, const char *text, size_t width);

#endif
