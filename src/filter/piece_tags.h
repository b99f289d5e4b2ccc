/* The SAM tags in the comment of a read, as `samtools fastq -T` writes them, for a piece of it. */
#ifndef FILTER_PIECE_TAGS_H
#define FILTER_PIECE_TAGS_H

#include "filter/filter.h"
#include "io/formats/sequences.h"

/* The comment with MM, ML and MN for the piece. Any other tag that counts bases is left out and
 * listed in `dropped`, and so are those three if they do not fit the read. All other text stays.
 * O(comment + bases for each kind of modification). */
cln_status comment_of_piece(arena *, const sequence *read, range piece, const char **out,
                            tag_list *dropped);

#endif
