/* Records from SAM lines, and from the alignments of BAM and CRAM. */
#ifndef IO_FORMATS_SAM_H
#define IO_FORMATS_SAM_H

#include <htslib/sam.h>

#include "io/formats/format.h"

/* For a file that lists no target, and aligns nothing. */
#define UNALIGNED_READS                                                                            \
    "there are no @SQ lines, so these are unaligned reads, not overlaps; convert them with "       \
    "`samtools fastq`, and make overlaps with " OVERLAP_COMMAND

/* Whether a file whose first line of data is this one is SAM, with or without a header. */
bool starts_sam(const text_line *);

/* Adds the header lines of a block to the dialect, which is settled once a record follows them.
 * Call sam_hdr_destroy() on its header in the end, even if this fails. */
cln_status read_sam_header(const line_block *, dialect *, uint64_t *line, cln_error *cause);

/* Sets all of the record but its place. Its names point into the alignment and the header. */
cln_status record_of_alignment(sam_hdr_t *, const bam1_t *, record *out, cln_error *cause);

/* Sets only the two mentions and the marks, and takes any alignment. A length that it does not tell
 * is 0. */
void names_of_alignment(const sam_hdr_t *, const bam1_t *, record *out);

#endif
