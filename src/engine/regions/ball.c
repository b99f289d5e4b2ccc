#include "engine/regions/ball.h"

#include "base/sort.h"

cln_status explorers_init(arena *owner, unsigned threads, uint32_t n, explorers *out)
{
    threads = MIN(MAX(threads, 1), MAX_THREADS);
    ALLOC(owner, out->at, threads);
    out->count = threads;
    for (unsigned i = 0; i < threads; i++)
        ALLOC(&out->at[i].memory, out->at[i].listed, n);
    return CLN_OK;
}

void explorers_free(explorers *team)
{
    for (unsigned i = 0; i < team->count; i++) {
        arena_free(&team->at[i].memory);
        recognizer_free(&team->at[i].recognizer);
    }
    *team = (explorers){0};
}

uint64_t volume_of(const graph *g, const id_vec *vertices)
{
    uint64_t volume = vertices->count;
    for (size_t i = 0; i < vertices->count; i++)
        volume += degree(g, vertices->at[i]);
    return volume;
}

static cln_status spread(bool *listed, arena *owner, const graph *g, fence f, uint32_t radius,
                         uint64_t room, id_vec *ball)
{
    for (size_t head = 0; radius > 0 && head < ball->count; radius--)
        for (size_t layer_end = ball->count; head < layer_end; head++) {
            uint32_t v = ball->at[head];
            FOR_NEIGHBOURS (u, g, v)
                if (!listed[u] && is_open(f, u) && degree(g, u) < room) {
                    PUSH(owner, *ball, u);
                    listed[u] = true;
                    room -= degree(g, u) + 1;
                }
        }
    return CLN_OK;
}

cln_status grow_ball(explorer *e, arena *owner, const graph *g, fence f, uint32_t radius,
                     uint64_t room, id_vec *ball)
{
    for (size_t i = 0; i < ball->count; i++)
        e->listed[ball->at[i]] = true;
    cln_status status = spread(e->listed, owner, g, f, radius, room, ball);
    for (size_t i = 0; i < ball->count; i++)
        e->listed[ball->at[i]] = false;
    sort_ids(ball->at, ball->count);
    return status;
}
