/* The formats that have one record on a line, and how they are told apart. */
#ifndef IO_FORMATS_FORMAT_H
#define IO_FORMATS_FORMAT_H

#include "io/formats/record.h"
#include "io/text/lines.h"

#define OVERLAP_COMMAND "`minimap2 -x ava-ont READS READS > overlaps.paf` (-x ava-pb for PacBio)"

typedef struct dialect dialect;

/* Reads a line that is neither blank nor a comment, and may change its text. Sets all of the record
 * but its place. CLN_NO if the line holds none. `cause` gets a message without file or line. */
typedef cln_status line_parser(const dialect *, const text_line *, record *out, cln_error *cause);

/* A short cut through the lines that are next in a block, for as long as they are of the usual
 * kind. Fills up to `room` records, whose places are `base` plus their line, and returns how many.
 */
typedef size_t quick_parser(line_block *, uint64_t base, record *out, size_t room);

/* How one file is written. Starts as all zeros. */
struct dialect {
    line_parser *parse;
    quick_parser *parse_quickly; /* or NULL */
    bool settled;                /* if not, the next block has to be looked at too */
    uint64_t last_title;         /* the number of the last line of titles and headers, or 0 */
    bool on_reference;           /* the format itself says that its targets are no clones */
    bool names_only; /* set by a reader that needs no more of a record than its two mentions */
    line_test *is_no_comment; /* for the blocks of this file */
    char separator;
    bool row_names;           /* the first column only numbers the rows */
    bool decimal_comma;       /* some weight was seen to have one */
    bool in_names[128];       /* other separators that names in pairs were seen to hold */
    struct sam_hdr_t *header; /* of SAM; its reader frees it */
};

/* Sets the dialect from a block, which is the first or follows only unsettled ones. Input of a kind
 * that holds no overlaps is refused, with the number of the line that shows it. */
cln_status detect_format(const line_block *, dialect *, uint64_t *line, cln_error *cause);

/* Each of these sets the dialect if the block is in its format, and else returns false. */
bool detect_paf(const line_block *, dialect *);
bool detect_edge_list(const line_block *, dialect *);

/* Whether the block would be an edge list whose first column only numbers the rows. */
bool has_row_names(const line_block *, const dialect *);

/* NULL if this processor has none. */
quick_parser *quick_paf_parser(void);

#endif
