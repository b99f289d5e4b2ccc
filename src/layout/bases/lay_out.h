/* The main job on input with coordinates. */
#ifndef LAYOUT_BASES_LAY_OUT_H
#define LAYOUT_BASES_LAY_OUT_H

#include "finish/layout.h"

cln_status lay_out_in_bases(arena *, const cln_overlaps *, const cln_options *, layout *out);

#endif
