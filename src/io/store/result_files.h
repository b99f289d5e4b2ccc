/* The three files of a stored result; cloneline-formats(5) defines them. */
#ifndef IO_STORE_RESULT_FILES_H
#define IO_STORE_RESULT_FILES_H

#include "io/text/output.h"
#include "result/tally.h"

enum { FORMAT_VERSION = 1 };

#define LAYOUT_MAGIC "#cloneline-layout"
#define EDITS_MAGIC "#cloneline-edits"
#define LAYOUT_COLUMNS "contig\tstart\tend\tclone\tscore\tstrand\tkeep_start\tkeep_end\trole"
#define EDITS_COLUMNS "kind\tclone\tother\treason\tdecided_by\tdetail"

typedef enum { LAYOUT_FILE, EDITS_FILE, SUMMARY_FILE, RESULT_FILES } result_file;

cln_status result_path(arena *, const char *prefix, result_file, char **out);

/* output_check() for the three files. */
cln_status result_check_prefix(const char *prefix, cln_error *);

/* Opens and fills RESULT_FILES outputs, for the caller to commit and discard. */
cln_status result_stage(output *files, const cln_result *, const char *prefix,
                        temporaries *registry, cln_error *);

/* cln_result_write(), with the temporary files noted in `registry`, which may be NULL. */
cln_status result_write(const cln_result *, const char *prefix, temporaries *registry, cln_error *);

/* Loads a stored result, and into `stated` the figures that its summary gives. Every field is
 * checked by itself, and every id is in range. Rows keep the order of the files, and whether they
 * agree with one another is for verify_result() to say. The clones are those that the rows name.
 * The depths of the contigs are as stated, which may be not at all; see measure_depths(). */
cln_status result_read(const char *prefix, cln_result **out, tally *stated, cln_error *);

/* Refuses all but FORMAT_VERSION, with a message without file or line. */
cln_status check_format_version(const char *text, cln_error *);

void write_layout(output *, const cln_result *);
void write_edits(output *, const cln_result *);

/* "START-END[,START-END]...", or nothing for an outlier without breakpoints. */
void put_breaks(output *, const outlier *);

static inline void put_name(output *out, const name_table *names, uint32_t clone)
{
    put_bytes(out, name_of(names, clone), name_length(names, clone));
}

#endif
