/* Repairing a graph: the way in to all engines. */
#ifndef ENGINE_SOLVE_H
#define ENGINE_SOLVE_H

#include "engine/common/request.h"

/* CLN_OK with a valid repair, within `most` if that is given; when asked for the minimum and
 * stopped, it is the best at hand. CLN_NO if none is within `most`, and CLN_UNDECIDED if that is
 * not known. */
cln_status solve_graph(arena *, const graph *, const solve_request *, repair *out);

#endif
