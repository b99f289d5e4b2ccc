/* Reads from FASTA, FASTQ or BAM, one at a time. Text may have its bases on several lines. */
#ifndef IO_FORMATS_SEQUENCES_H
#define IO_FORMATS_SEQUENCES_H

#include "io/formats/alignment_file.h"
#include "io/text/lines.h"

/* The strings end in a NUL, and are valid until the next call. */
typedef struct {
    const char *name;    /* the first word of the header: not empty, with no control character */
    const char *comment; /* the rest of the header, with the blank that starts it; or "" */
    const char *bases;
    const char *quality; /* only from FASTQ; else NULL */
    int32_t length;
    uint64_t line; /* of the header, or in BAM the number of the record */
} sequence;

typedef struct {
    line_reader lines;
    text_line line;     /* read, but not yet used; its text is NULL at the end */
    alignment_file bam; /* if its `file` is set, there are no lines */
    char_vec name, comment, bases, quality;
} sequence_reader;

/* As lines_open() and lines_close(). Opening reads the first line that is not blank or a comment.
 */
cln_status sequences_open(sequence_reader *, const char *path, cln_error *);
cln_status sequences_close(sequence_reader *, cln_status status, cln_error *);

/* Whether the input is BAM, or a record of FASTA or FASTQ comes next. */
static inline bool at_sequence(const sequence_reader *r)
{
    return r->bam.file || (r->line.text && (*r->line.text == '>' || *r->line.text == '@'));
}

/* CLN_NO at the end. BAM gives its primary records, on the strand that was sequenced. One that does
 * not hold a whole clone (an end read, or one with a hard clip) has no bases. */
cln_status sequences_next(sequence_reader *, sequence *out, cln_error *);

/* Moves to the next line that is not blank, for a caller that reads another format in its place. */
cln_status sequences_skip_line(sequence_reader *, cln_error *);

/* Refuses the input with "FILE: line N: CAUSE", or for BAM "record N". */
cln_status sequences_refuse(const sequence_reader *, uint64_t line, const char *cause, cln_error *);

#endif
