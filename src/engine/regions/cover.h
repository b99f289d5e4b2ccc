/* Vertex deletion in a deep region, where the search would branch among many near twins.
 *
 * Witnesses are collected as they are needed, and their fractional packing bounds a search that
 * deletes or keeps one vertex at a time. */
#ifndef ENGINE_REGIONS_COVER_H
#define ENGINE_REGIONS_COVER_H

#include "engine/exact/search.h"

typedef struct {
    uint32_t bound; /* given a proven one, and raised */
    id_vec core;    /* labels: if the bound rose, vertices that need that many deletions */
    id_vec deleted; /* labels: the best repair that was found */
    bool repaired;  /* whether there is one */
} cover;

/* CLN_OK if `deleted` meets the bound, and CLN_UNDECIDED at the search's limit. */
cln_status cover_witnesses(search *, arena *, const instance *, cover *);

#endif
