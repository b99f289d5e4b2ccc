#include "io/ingest/table/worker_hits.h"

cln_status note_role(worker_hits *h, uint32_t id, char role)
{
    if (id >= h->roles.count) {
        RESERVE(&h->memory, h->roles, (size_t)id + 1);
        memset(END_OF(h->roles), 0, id + 1 - h->roles.count);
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
