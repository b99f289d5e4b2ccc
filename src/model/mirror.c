/* The index by which a clone finds the hits that have it as b. */
#include "model/overlaps.h"

#include "base/parallel.h"
#include "base/sort.h"

enum { MAX_SLICES = 4 }; /* each costs a counter for every clone */

/* A counting sort of hit indices by b, with the hits cut into one slice for each thread. */
typedef struct {
    cln_overlaps *out;
    size_t slice_size;
    uint32_t *next[MAX_SLICES]; /* by clone: a count of hits, and then where they go */
    uint64_t pairs[MAX_SLICES];
} mirroring;

static cln_status count_slice(void *context, unsigned worker, size_t begin, size_t end)
{
    (void)worker;
    mirroring *m = context;
    const hit *hits = m->out->hits;
    uint32_t *count = m->next[begin / m->slice_size];
    uint64_t pairs = 0, previous = begin ? key_of(hits[begin - 1].a, hits[begin - 1].b) : 0;
    for (size_t i = begin; i < end; i++) {
        uint64_t pair = key_of(hits[i].a, hits[i].b);
        pairs += pair != previous;
        previous = pair;
        count[hits[i].b]++;
    }
    m->pairs[begin / m->slice_size] = pairs;
    return CLN_OK;
}

static cln_status mirror_slice(void *context, unsigned worker, size_t begin, size_t end)
{
    (void)worker;
    const mirroring *m = context;
    uint32_t *next = m->next[begin / m->slice_size];
    for (size_t i = begin; i < end; i++)
        m->out->mirror[next[m->out->hits[i].b]++] = (uint32_t)i;
    return CLN_OK;
}

cln_status mirror_hits(arena *owner, cln_overlaps *o, unsigned threads)
{
    SCRATCH(scratch);
    unsigned slices = MAX(MIN(threads, MAX_SLICES), 1);
    mirroring m = {.out = o, .slice_size = o->hit_count / slices + 1};
    for (unsigned s = 0; s < slices; s++)
        ALLOC(&scratch, m.next[s], o->clones);
    ALLOC(owner, o->lower, (size_t)o->clones + 1);
    ALLOC(owner, o->mirror, o->hit_count);
    TRY(parallel_for(slices, o->hit_count, m.slice_size, count_slice, &m));
    for (uint32_t c = 0, next = 0; c < o->clones; c++) {
        for (unsigned s = 0; s < slices; s++) {
            uint32_t count = m.next[s][c];
            m.next[s][c] = next;
            next += count;
        }
        o->lower[c + 1] = next;
        uint32_t own = (uint32_t)(next - o->lower[c] + o->upper[c + 1] - o->upper[c]);
        o->most_hits = MAX(o->most_hits, own);
    }
    for (unsigned s = 0; s < slices; s++)
        o->pair_count += m.pairs[s];
    return parallel_for(slices, o->hit_count, m.slice_size, mirror_slice, &m);
}
