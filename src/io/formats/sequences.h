/* FASTA and FASTQ, a record at a time. Either may have its bases on several lines. */
#ifndef IO_FORMATS_SEQUENCES_H
#define IO_FORMATS_SEQUENCES_H

#include "io/text/lines.h"

/* The strings end in a NUL, and are valid until the next call. */
typedef struct {
    const char *name;    /* the first word of the header: not empty, with no control character */
    const char *comment; /* the rest of the header, with the blank that starts it; or "" */
    const char *bases;
    const char *quality; /* NULL in FASTA */
    int32_t length;
    uint64_t line; /* of the header */
} sequence;

typedef struct {
    line_reader lines;
    text_line line; /* read, but not yet used; its text is NULL at the end */
    char_vec name, comment, bases, quality;
} sequence_reader;

/* As lines_open() and lines_close(). Opening reads the first line that is not blank or a comment.
 */
cln_status sequences_open(sequence_reader *, const char *path, cln_error *);
cln_status sequences_close(sequence_reader *, cln_status status, cln_error *);

/* Whether a record comes next. */
static inline bool at_sequence(const sequence_reader *r)
{
    return r->line.text && (*r->line.text == '>' || *r->line.text == '@');
}

/* CLN_NO at the end. */
cln_status sequences_next(sequence_reader *, sequence *out, cln_error *);

/* Moves to the next line that is not blank, for a caller that reads another format in its place. */
cln_status sequences_skip_line(sequence_reader *, cln_error *);

/* Refuses the input with "FILE: line N: CAUSE". */
cln_status sequences_refuse(const sequence_reader *, uint64_t line, const char *cause, cln_error *);

#endif
