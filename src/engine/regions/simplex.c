#include "engine/regions/simplex.h"

#include <string.h>

#include "engine/common/lists.h"

/* Each row has two columns of its own. The first takes up what the witnesses leave of the vertex,
 * and is worth 1 if the vertex is deleted. The second lets them overload it, at a cost of 1 unless
 * it is kept. So an assumption changes only the objective. Witness i is column FIRST_WITNESS + i.
 */
enum { FIRST_WITNESS = 2 * MOST_ROWS };

enum { UNIT = 1 << 20, STEPS_PER_WORK = 16 };

static const double TOLERANCE = 1e-7;

uint32_t basic_witness(const packing_program *p, uint32_t r)
{
    return p->basic[r] >= FIRST_WITNESS ? p->basic[r] - FIRST_WITNESS : NONE;
}

static double worth(const packing_program *p, uint32_t column)
{
    if (column >= FIRST_WITNESS)
        return 1;
    assumption a = p->assumed[column / 2];
    return column % 2 ? -(a != KEPT) : a == DELETED;
}

static double *inverse_column(const packing_program *p, uint32_t row)
{
    return p->inverse + (size_t)row * p->room;
}

cln_status add_row(packing_program *p)
{
    if (p->rows == MOST_ROWS)
        return CLN_UNDECIDED;
    if (p->rows == p->room) {
        uint32_t room = MAX(2 * p->room, MOST_ROWS / 16);
        double *larger;
        ALLOC(p->memory, larger, (size_t)room * room);
        for (uint32_t c = 0; c < p->rows; c++)
            memcpy(larger + (size_t)c * room, inverse_column(p, c), p->rows * sizeof *larger);
        arena_release(p->memory, p->inverse);
        p->inverse = larger;
        p->room = room;
    }
    uint32_t r = p->rows++;
    inverse_column(p, r)[r] = 1;
    p->basic[r] = 2 * r;
    p->value[r] = 1 - 1e-7 * (r * 7919 % 1009); /* unequal capacities keep pivots from cycling */
    return CLN_OK;
}

cln_status add_witness(packing_program *p, const uint32_t *rows, uint32_t count)
{
    TRY(append_ids(p->memory, &p->members, rows, count));
    PUSH(p->memory, p->ends, (uint32_t)p->members.count);
    return CLN_OK;
}

static void set_prices(packing_program *p)
{
    double basic_worth[MOST_ROWS];
    for (uint32_t r = 0; r < p->rows; r++)
        basic_worth[r] = worth(p, p->basic[r]);
    for (uint32_t c = 0; c < p->rows; c++) {
        const double *column = inverse_column(p, c);
        double price = 0;
        for (uint32_t r = 0; r < p->rows; r++)
            price += basic_worth[r] * column[r];
        p->price[c] = price;
    }
}

/* The column that gains most, or NONE. */
static uint32_t choose_entering(const packing_program *p, double *gain)
{
    uint32_t best = NONE;
    *gain = TOLERANCE;
    for (uint32_t column = 0; column < 2 * p->rows; column++) {
        double price = p->price[column / 2], own = worth(p, column) + (column % 2 ? price : -price);
        if (own > *gain) {
            *gain = own;
            best = column;
        }
    }
    for (uint32_t i = 0, at = 0; best >= FIRST_WITNESS && i < p->ends.count; i++) {
        double own = 1;
        while (at < p->ends.at[i])
            own -= p->price[p->members.at[at++]];
        if (own > *gain) {
            *gain = own;
            best = FIRST_WITNESS + i;
        }
    }
    return best;
}

static void in_basis(const packing_program *p, uint32_t column, double *out)
{
    uint32_t count = 1, own = column / 2;
    const uint32_t *rows =
        column < FIRST_WITNESS ? &own : witness_rows(p, column - FIRST_WITNESS, &count);
    double sign = column < FIRST_WITNESS && column % 2 ? -1 : 1;
    memset(out, 0, p->rows * sizeof *out);
    for (uint32_t i = 0; i < count; i++) {
        const double *from = inverse_column(p, rows[i]);
        for (uint32_t r = 0; r < p->rows; r++)
            out[r] += sign * from[r];
    }
}

/* Returns the steps that it took, or 0 if the column could grow without end. */
static uint64_t pivot(packing_program *p, uint32_t column, double gain)
{
    double direction[MOST_ROWS];
    uint32_t moving[MOST_ROWS], count = 0, leaving = NONE;
    in_basis(p, column, direction);
    for (uint32_t r = 0; r < p->rows; r++) {
        if (MAX(direction[r], -direction[r]) > TOLERANCE / 100)
            moving[count++] = r;
        if (direction[r] > 10 * TOLERANCE &&
            (leaving == NONE ||
             p->value[r] * direction[leaving] < p->value[leaving] * direction[r]))
            leaving = r;
    }
    if (leaving == NONE)
        return 0;
    double step = p->value[leaving] / direction[leaving];
    for (uint32_t i = 0; i < count; i++)
        p->value[moving[i]] = MAX(p->value[moving[i]] - step * direction[moving[i]], 0);
    p->value[leaving] = step;
    p->basic[leaving] = column;
    uint64_t steps = 16 * (uint64_t)p->rows;
    for (uint32_t c = 0; c < p->rows; c++) {
        double *entries = inverse_column(p, c), factor = entries[leaving] / direction[leaving];
        if (MAX(factor, -factor) < TOLERANCE / 1e4)
            continue;
        for (uint32_t i = 0; i < count; i++)
            entries[moving[i]] -= factor * direction[moving[i]];
        entries[leaving] = factor;
        p->price[c] += gain * factor;
        steps += count;
    }
    return steps;
}

cln_status maximize_packing(packing_program *p, limit *l)
{
    set_prices(p);
    charge(l, (uint64_t)p->rows * p->rows / STEPS_PER_WORK);
    double gain;
    for (uint32_t column; (column = choose_entering(p, &gain)) != NONE;) {
        uint64_t steps = l->work ? pivot(p, column, gain) : 0;
        if (!steps)
            return CLN_UNDECIDED;
        charge(l, (steps + p->members.count) / STEPS_PER_WORK + 1);
    }
    return CLN_OK;
}

/* For any weights, a repair has the size of their total, or more, plus 1 - load for each vertex
 * that it deletes. */
uint32_t proven_by_packing(const packing_program *p, bool *used)
{
    int64_t load[MOST_ROWS] = {0}, total = 0;
    for (uint32_t r = 0; r < p->rows; r++) {
        uint32_t i = basic_witness(p, r), count = 0;
        const uint32_t *rows = i == NONE ? NULL : witness_rows(p, i, &count);
        int64_t weight = count && p->value[r] < MOST_ROWS ? (int64_t)(p->value[r] * UNIT) : 0;
        total += weight;
        for (uint32_t k = 0; k < count; k++)
            load[rows[k]] += weight;
    }
    for (uint32_t r = 0; r < p->rows; r++) {
        used[r] = load[r];
        if (p->assumed[r] != KEPT)
            total += p->assumed[r] == DELETED ? UNIT - load[r] : MIN(UNIT - load[r], 0);
    }
    return (uint32_t)((MAX(total, 0) + UNIT - 1) / UNIT);
}
