/* A few names to show in a message: the first in byte order, so in whatever order they come. */
#ifndef IO_TEXT_NAME_SAMPLE_H
#define IO_TEXT_NAME_SAMPLE_H

#include "base/status.h"

enum { SAMPLED_NAMES = 3, SAMPLED_BYTES = 101 };

/* Starts as all zeros. */
typedef struct {
    uint64_t count; /* of all that were offered */
    char name[SAMPLED_NAMES][SAMPLED_BYTES];
} name_sample;

void sample_name(name_sample *, const char *name, size_t size);

/* Refuses the file at `path`, which lacks names that `other` ("the overlaps") has, and shows its
 * own `extra` ones beside them. */
cln_status refuse_names(const char *path, const char *other, const name_sample *lacking,
                        const name_sample *extra, cln_error *);

#endif
