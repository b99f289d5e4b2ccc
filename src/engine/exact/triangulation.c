#include "engine/exact/triangulation.h"

#include "base/sort.h"

static void draw_chords(triangulation *t)
{
    uint32_t waiting = 0, chords = 0;
    t->pending[waiting++] = key_of(0, t->hole->count - 1);
    for (uint32_t triangle = 0; waiting; triangle++) {
        uint64_t side = t->pending[--waiting];
        uint32_t corner[3] = {key_high(side), key_high(side) + 1 + t->apex[triangle],
                              key_low(side)};
        t->last_apex[triangle] = corner[2] - corner[0] - 2;
        for (int i = 0; i < 2; i++)
            if (corner[i + 1] - corner[i] > 1) {
                t->pending[waiting++] = key_of(corner[i], corner[i + 1]);
                t->chords[chords++] =
                    pair_key(t->hole->vertex[corner[i]], t->hole->vertex[corner[i + 1]]);
            }
    }
}

cln_status first_triangulation(arena *owner, const witness *hole, triangulation *t)
{
    t->hole = hole;
    ALLOC(owner, t->chords, hole->count);
    ALLOC(owner, t->apex, hole->count);
    ALLOC(owner, t->last_apex, hole->count);
    ALLOC(owner, t->pending, hole->count);
    draw_chords(t);
    return CLN_OK;
}

bool next_triangulation(triangulation *t)
{
    for (uint32_t triangle = t->hole->count - 2; triangle--; t->apex[triangle] = 0)
        if (t->apex[triangle] < t->last_apex[triangle]) {
            t->apex[triangle]++;
            draw_chords(t);
            return true;
        }
    return false;
}
