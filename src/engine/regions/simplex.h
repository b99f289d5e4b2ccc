/* The fractional packing of witnesses, by the revised simplex method.
 *
 * Witnesses get weights, such that those through each vertex add up to at most 1. Every repair
 * deletes a vertex of each witness, so it is no smaller than the total weight. The dual gives each
 * vertex a price, such that each witness costs at least 1: a repair in fractions. */
#ifndef ENGINE_REGIONS_SIMPLEX_H
#define ENGINE_REGIONS_SIMPLEX_H

#include "engine/common/limit.h"

/* What the search has assumed of a vertex. */
typedef enum { FREE, DELETED, KEPT } assumption;

/* The inverse is dense, so a pivot takes time in the square of this. */
enum { MOST_ROWS = 768 };

/* A row is a vertex that is in some witness. All zeros but for `memory` is an empty program. */
typedef struct {
    arena *memory;
    uint32_t rows, room;
    double *inverse; /* of the basis, by column, `room` apart */
    double price[MOST_ROWS], value[MOST_ROWS];
    uint32_t basic[MOST_ROWS];
    uint8_t assumed[MOST_ROWS];
    id_vec members, ends; /* the rows of witness i end at ends.at[i] */
} packing_program;

static inline const uint32_t *witness_rows(const packing_program *p, uint32_t i, uint32_t *count)
{
    uint32_t begin = i ? p->ends.at[i - 1] : 0;
    *count = p->ends.at[i] - begin;
    return p->members.at + begin;
}

/* The witness that row r of the basis holds, or NONE. */
uint32_t basic_witness(const packing_program *, uint32_t r);

/* CLN_UNDECIDED past MOST_ROWS. */
cln_status add_row(packing_program *);
cln_status add_witness(packing_program *, const uint32_t *rows, uint32_t count);

/* From the last basis, which stays feasible whatever is added or assumed. CLN_UNDECIDED at the
 * limit, or if no repair meets the assumptions. */
cln_status maximize_packing(packing_program *, limit *);

/* No repair that meets the assumptions is smaller. It is computed from the present weights in whole
 * numbers, so rounding errors in the pivots can weaken it but not make it wrong. `used` is by row,
 * and marks the vertices that the bound rests on. */
uint32_t proven_by_packing(const packing_program *, bool *used);

#endif
