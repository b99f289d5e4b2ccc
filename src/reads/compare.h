/* Comparing the two reads of each strong hit, at the sites that tell copies of a repeat apart. */
#ifndef READS_COMPARE_H
#define READS_COMPARE_H

#include "hits/overlaps.h"
#include "io/text/source.h"

/* Fills `sites`, for overlaps with coordinates. The time is linear in the bases of the hits. */
cln_status compare_reads(cln_overlaps *, path_list reads, cln_error *);

#endif
