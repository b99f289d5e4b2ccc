/* From the hits as they were read to the overlaps that a caller gets. */
#ifndef API_INPUT_H
#define API_INPUT_H

#include "hits/overlaps.h"

/* Applies the options that judge a hit by the others, and so need them all. On failure it frees the
 * overlaps, and leaves NULL. */
cln_status finish_input(cln_overlaps **, cln_error *);

#endif
