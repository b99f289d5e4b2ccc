/* Everything that a caller may set. */
#ifndef OPTIONS_OPTIONS_H
#define OPTIONS_OPTIONS_H

#include <stdatomic.h>

#include "base/arena.h"

/* Told of the current step, and of how many of its items are done (0 if they are not counted).
 * It is called from any thread, but from one at a time. */
typedef void progress_hook(void *context, const char *step, uint64_t done);

typedef enum { FIX_OUTLIERS, FIX_FALSE, FIX_MISSING } fix_choice;
typedef enum { USE_AUTO, USE_FPT, USE_APPROX } engine_choice;
typedef enum { ALIGNED_AUTO, ALIGNED_TO_CLONES, ALIGNED_TO_REFERENCE } aligned_choice;

enum { PATH_BYTES = 4096, MILLIONTHS = 1000000 };

/* No option sets these. They are fields so that a test can reach them with a small input. */
typedef struct {
    uint64_t clones, hits, depth; /* 0 for the limit in io/input_limits.h */
} size_limits;

typedef struct {
    bool given;
    double value;
} optional_real;

struct cln_options {
    unsigned threads; /* at least 1 */
    bool linear, circular, trusted, ignore_coordinates, evidence_only;
    unsigned fix, engine;   /* a fix_choice or NONE, and an engine_choice */
    unsigned k, time_limit; /* NONE unless given; the limit is in milliseconds */

    bool markers; /* the input pairs clones with markers */
    bool has_clone_list;
    char clones_path[PATH_BYTES];          /* empty in a stored result */
    const char *const *later_clones_paths; /* a command line may name more lists, and owns these */
    size_t later_clones_count;
    bool has_reads;
    VEC(const char *) reads;                   /* empty in a stored result */
    unsigned min_span, min_identity, min_mapq; /* 0 is off; the identity is in MILLIONTHS */
    unsigned aligned_to;                       /* an aligned_choice */
    optional_real min_weight;
    size_limits limits;

    arena *memory;          /* holds the paths of the reads; every copy of the options shares it */
    atomic_bool *interrupt; /* may be NULL */
    progress_hook *progress;
    void *progress_context;
};

/* A copy of the options, or the defaults for NULL. */
cln_options options_or_defaults(const cln_options *);

/* Refuses options that do not make a whole request to cln_solve(). */
cln_status check_solve_options(const cln_options *, cln_error *);

typedef enum {
    OPTION_FLAG,     /* a bool */
    OPTION_REAL,     /* an optional_real */
    OPTION_FILE,     /* a bool that says whether one was given; the others are unsigned */
    OPTION_FRACTION, /* from 0 to 1, held as MILLIONTHS */
    OPTION_COUNT,    /* within [least, most] */
    OPTION_CHOICE,   /* an index into `choices` */
    OPTION_SECONDS   /* above 0 and at most `most`, held as milliseconds */
} option_type;

enum { MILLISECONDS = 1000, CHOICES = 3 };

/* The results that an option affects, and whose summaries record it. The input is part of all. */
typedef enum { AFFECTS_NONE, AFFECTS_INPUT, AFFECTS_ORDER, AFFECTS_SOLVE } option_scope;

/* One row describes an option to cln_options_set(), to the command line and to the summary. */
typedef struct {
    const char *name;
    option_type type;
    option_scope scope;
    size_t offset; /* of its field in cln_options */
    unsigned least, most;
    const char *choices[CHOICES];
} option_row;

/* Ends with a row without a name. */
extern const option_row option_table[];

/* The row of that name, or NULL. */
const option_row *find_option(const char *name);

/* A flag's value is 0 or 1, as is whether a real number is given. NONE for any other option that is
 * not given and has no default. */
unsigned option_value(const cln_options *, const option_row *);

/* The value of an OPTION_REAL that is given, and else 0. */
double option_real(const cln_options *, const option_row *);

/* The path of each list of clones in turn, and then NULL. */
static inline const char *clone_list_path(const cln_options *o, size_t index)
{
    if (!*o->clones_path || index > o->later_clones_count)
        return NULL;
    return index ? o->later_clones_paths[index - 1] : o->clones_path;
}

/* Takes over the filters, and the meaning of alignments: all that shapes the hits that are read. */
void copy_filters(cln_options *to, const cln_options *from);

static inline void report_progress(const cln_options *o, const char *step, uint64_t done)
{
    if (o->progress)
        o->progress(o->progress_context, step, done);
}

#endif
