/* The formats that a result is exported to. */
#ifndef EXPORT_FORMATS_H
#define EXPORT_FORMATS_H

#include "export/path.h"
#include "io/text/output.h"

typedef struct {
    const char *name;
    bool needs_draft; /* so it has no meaning for a model in ranks */
    bool needs_reads;
    bool needs_markers;
    bool refuses_reads; /* since it describes the layout alone */
    /* Refuses a clone's name that the format cannot hold. NULL if it holds no such names. */
    cln_status (*check_names)(const path_set *, cln_error *);
    cln_status (*write)(output *, const path_set *);
} export_format;

extern const export_format bed_format, gfa_format, agp_format, fasta_format, contigs_format,
    markers_format;

cln_status find_export_format(const char *name, const export_format **out, cln_error *);

/* Does all that can fail on bad input, so that format->write() leaves no broken file. `reads` may
 * be empty, and `label` names the result in messages. */
cln_status prepare_export(arena *, const export_format *, const cln_result *, const char *label,
                          path_list reads, path_set *out, cln_error *);

/* Whether a byte is ASCII that prints and is no blank. */
static inline bool is_graphic(char c)
{
    return c >= '!' && c <= '~';
}

#endif
