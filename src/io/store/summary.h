/* PREFIX.summary.json. It holds no clone name, path, running time or thread count. */
#ifndef IO_STORE_SUMMARY_H
#define IO_STORE_SUMMARY_H

#include "io/text/output.h"
#include "result/tally.h"

#define SUMMARY_MAGIC "cloneline-summary"

/* A count in the summary: the member `name` of the top-level object `group`. Those whose group
 * is "" stand at the top themselves, and only solve has them. */
typedef struct {
    const char *group, *name;
    size_t offset; /* in a tally */
    bool optional; /* an earlier release did not write it, and it is then 0 */
} figure;

/* In the order of the file, the top-level ones last. Ends with a row whose group is NULL. */
extern const figure summary_figures[];

/* The arguments for "%s%s%s" that name a figure, as in "input.clones" or "cost". */
#define FIGURE_NAME(f) (f)->group, *(f)->group ? "." : "", (f)->name

static inline bool has_figure(const cln_result *result, const figure *f)
{
    return *f->group || is_solved(result);
}

static inline uint64_t figure_value(const tally *t, const figure *f)
{
    return *(const uint64_t *)((const char *)t + f->offset);
}

cln_status write_summary(output *, const cln_result *);

/* Reads the figures into `stated`, and the command, options, input counts and bound into the
 * result. */
cln_status read_summary(const char *path, cln_result *, tally *stated, cln_error *);

#endif
