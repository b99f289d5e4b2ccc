/* What a subcommand is, and what it is given. */
#ifndef TOOLS_COMMAND_H
#define TOOLS_COMMAND_H

#include "io/text/source.h"
#include "result/result.h"

/* An option of a subcommand. A row of the library's option_table with its name takes its value; any
 * other is fetched with option_given(), or if it names files to read with files_given(). */
typedef struct {
    const char *name;
    char letter;          /* or 0 */
    const char *argument; /* its name in the help, or NULL for a flag */
    const char *help;
} command_option;

#define TRUSTED_OPTION                                                                             \
    {                                                                                              \
        "trusted", 0, NULL, "keep only the strong, proper and long hits"                           \
    }
#define READS_OPTION                                                                               \
    {                                                                                              \
        "reads", 0, "FILE", "tell the copies of repeats apart by their bases"                      \
    }
#define CIRCULAR_OPTION                                                                            \
    {                                                                                              \
        "circular", 0, NULL, "let a component be a circle, at no cost"                             \
    }
#define THREADS_OPTION                                                                             \
    {                                                                                              \
        "threads", 't', "N", "use N threads (default: all available cores)"                        \
    }
#define OUTPUT_FILE_OPTION                                                                         \
    {                                                                                              \
        "output", 'o', "FILE", "write to FILE instead of standard output"                          \
    }
#define OUTPUT_PREFIX_OPTION                                                                       \
    {                                                                                              \
        "output", 'o', "PREFIX", "write PREFIX.{layout.tsv,edits.tsv,summary.json}"                \
    }
#define LINEAR_OPTION                                                                              \
    {                                                                                              \
        "linear", 0, NULL, "close no circles: every contig is a line"                              \
    }

typedef struct {
    const char *name, *value;
} given_option;

/* The options that name files to read. These alone may be repeated. */
typedef enum { CLONES_FILES, READS_FILES, OVERLAPS_FILES, FILE_OPTIONS } file_option;
typedef VEC(const char *) path_vec;

/* A parsed command line, and what the run holds; main() releases it. */
typedef struct {
    arena memory;
    cln_options options;
    const char *output; /* NULL unless given */
    VEC(given_option) given;
    path_vec files[FILE_OPTIONS];
    const char *stored; /* the PREFIX operand of a subcommand that reads a result */
    const char **inputs;
    size_t input_count;
    cln_overlaps *overlaps;
    cln_result *result;
    cln_error error;
} invocation;

/* The last value of an option: "true" for a flag, NULL if not given. */
const char *option_given(const invocation *, const char *name);

static inline path_list files_given(const invocation *run, file_option option)
{
    return (path_list){run->files[option].at, run->files[option].count};
}

enum { MOST_COMMAND_OPTIONS = 16 };

typedef struct {
    const char *name;
    const char *purpose;     /* a line of the program's help */
    const char *description; /* the body of its own help */
    bool reads_result;       /* its first operand is a PREFIX */
    /* It works from a stored result: a PREFIX, then this many operands, and no input options. */
    bool from_result;
    size_t least_inputs, most_inputs;
    const char *operands; /* for the usage line of such a subcommand */
    command_option options[MOST_COMMAND_OPTIONS];
    /* The status sets the exit status. Below zero, it comes with a message in `error`. */
    cln_status (*run)(invocation *);
} command;

extern const command order_command, outliers_command, solve_command, check_command,
    decompose_command, verify_command, report_command, graph_command, explain_command,
    filter_command, export_command;

#endif
