/* How far each contig of a finished layout can be relied on, and why it stops where it does.
 * docs/internals/contigs.md has the definitions. */
#ifndef FINISH_AUDIT_CONTIG_AUDIT_H
#define FINISH_AUDIT_CONTIG_AUDIT_H

#include "finish/audit/geometry.h"

/* How many points a clone spans, and the first of them. In ranks, point x lies between the ranks
 * x - 1 and x. */
int64_t spanned_points(const placement *, bool in_bases, int64_t *first);

/* Fills in what the rows alone show: `depth` of each contig. The rows may be in any order, and
 * need not fit their contigs. O(n log n). */
cln_status measure_depths(cln_result *);

/* Fills in what takes the hits: `neighbours` and `ends` of each contig, and the links. For a result
 * in bases with sorted rows, measured depths, and the ids of the evidence. O(strong hits). */
cln_status audit_against_hits(const evidence *, cln_result *);

/* The part of that which concerns the ends. The rows of contig c start at first_row[c]. */
cln_status audit_ends(const geometry *, const uint32_t *first_row, cln_result *);

/* Sets `concerns` and `expected_depth` of each contig from all the other figures. */
void raise_concerns(cln_result *);

#endif
