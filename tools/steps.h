/* Steps that the subcommands share. */
#ifndef TOOLS_STEPS_H
#define TOOLS_STEPS_H

#include <inttypes.h>

#include "command.h"
#include "console.h"
#include "result/tally.h"

/* Fail before the work, rather than after it, if -o FILE or -o PREFIX cannot be written or would
 * replace an input. */
cln_status check_output_file(invocation *);
cln_status check_output_prefix(invocation *);

/* Fills run->overlaps. */
cln_status read_inputs(invocation *);

/* Fills run->result from the PREFIX operand. */
cln_status read_stored_result(invocation *);

/* A NULL path is standard output. */
cln_status open_output(invocation *, const char *path, output *);

/* Writes run->result under -o PREFIX, or without -o prints one of its files. */
cln_status store_or_print(invocation *, void (*write_file)(output *, const cln_result *));

/* The closing summary on standard error. It follows the commit, so it must not be able to fail. */
void summarize_input(const cln_overlaps *);
void summarize_reads(const cln_result *);
void summarize_result(const cln_result *, const tally *);

/* Lines of warnings that name a contig each; one more counts them all. */
enum { MOST_WARNINGS = 3 };

/* Names the longest contigs that look collapsed or hang on one clone. */
void warn_of_contigs(const cln_result *);

/* The arguments for COUNTED_FORMAT: a count, and its noun in the right number. */
#define COUNTED(count, noun) (uint64_t)(count), noun, (count) == 1 ? "" : "s"
#define COUNTED_FORMAT "%" PRIu64 " %s%s"

#endif
