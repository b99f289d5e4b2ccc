#include "io/ingest/worker_hits.h"

#include <string.h>

cln_status reserve_hits(worker_hits *h, size_t count)
{
    const hit_chunk *last = h->chunks.count ? &h->chunks.at[h->chunks.count - 1] : NULL;
    if (last && last->count + count <= last->capacity)
        return CLN_OK;
    PUSH(&h->memory, h->chunks, (hit_chunk){0});
    return chunk_new(h->hits, &h->chunks.at[h->chunks.count - 1]);
}

cln_status note_role(worker_hits *h, uint32_t id, char role)
{
    if (id >= h->roles.count) {
        RESERVE(&h->memory, h->roles, (size_t)id + 1);
        memset(h->roles.at + h->roles.count, 0, id + 1 - h->roles.count);
        h->roles.count = (size_t)id + 1;
    }
    h->roles.at[id] = (char)(h->roles.at[id] | role);
    return CLN_OK;
}

void drop_hits(worker_hits *h)
{
    for (size_t i = 0; i < h->chunks.count; i++)
        chunk_free(&h->chunks.at[i]);
    h->chunks.count = h->runs.count = h->hits = 0;
}
