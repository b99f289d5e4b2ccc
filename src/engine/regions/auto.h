/* The engine for real sizes: exact region by region, with both bounds kept all along. */
#ifndef ENGINE_REGIONS_AUTO_H
#define ENGINE_REGIONS_AUTO_H

#include "engine/common/request.h"

/* As solve_graph(). */
cln_status solve_by_regions(arena *, const graph *, const solve_request *, repair *out);

#endif
