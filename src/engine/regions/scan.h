/* Finding many witnesses at once, by recognizing balls. */
#ifndef ENGINE_REGIONS_SCAN_H
#define ENGINE_REGIONS_SCAN_H

#include "engine/common/limit.h"
#include "engine/regions/ball.h"

/* Witnesses of more vertices than this are not local: they say little about where the error is. */
enum { LOCAL_WITNESS = 12 };

typedef VEC(witness) witness_vec;
typedef VEC(id_vec) set_vec;

typedef struct {
    const graph *graph;
    const uint32_t *hidden; /* by vertex: NONE, unless it is to be left out */
    const uint32_t *holder; /* by vertex: its region, or NONE */
    explorers *team;
    limit *limit; /* is charged, but only its time ends a scan early */
} scanner;

/* Parts the vertices that are not hidden into connected cells of about this volume. O(n + m). */
cln_status cover_with_cells(const scanner *, arena *, uint64_t volume, set_vec *cells);

/* Grows each set into a ball of up to `growth` times its volume, and lists disjoint witnesses of
 * each ball, none of which meets regions needlessly. They are in order of size, and do not depend
 * on the number of threads. */
cln_status scan_balls(const scanner *, arena *, const set_vec *centres, uint32_t growth,
                      witness_vec *out);

#endif
