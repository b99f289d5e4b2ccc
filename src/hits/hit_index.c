#include "hits/hit_index.h"

#include "base/lanes.h"
#include "base/parallel.h"

/* A counting sort of hit indices by b, with the clones a cut into one slice for each thread. */
typedef struct {
    const cln_overlaps *overlaps;
    const uint64_t *chosen;
    hit_index *out;
    uint32_t start[MAX_SLICES + 1]; /* the first clone of each slice */
    uint32_t *next[MAX_SLICES];     /* by clone: a count of hits, and then where they go */
    bool counted;
} indexing;

WIDE static cln_status index_slice(void *context, unsigned worker, size_t slice, size_t end)
{
    (void)worker, (void)end;
    const indexing *s = context;
    const hit_index x = *s->out;
    const uint32_t *upper = s->overlaps->upper;
    uint32_t *next = s->next[slice];
    for (uint32_t c = s->start[slice]; c < s->start[slice + 1]; c++) {
        uint32_t count = 0;
        for (uint64_t i = upper[c], stop = upper[c + 1]; i < stop; i++) {
            uint64_t ahead = s->chosen[i / BITS_OF_WORD] >> i % BITS_OF_WORD;
            if (!(ahead & 1)) { /* on to the next one, or to the next word */
                i += ahead ? (unsigned)__builtin_ctzll(ahead) - 1 : ~i % BITS_OF_WORD;
                continue;
            }
            uint32_t place = next[clone_of_hit(&x.table, i, 1)]++;
            if (s->counted)
                x.at[0][x.first[0][c] + count] = x.at[1][place] = (uint32_t)i;
            count++;
        }
        if (!s->counted)
            x.first[0][c + 1] = count;
    }
    return CLN_OK;
}

cln_status index_hits(arena *owner, const cln_overlaps *o, const uint64_t *chosen, unsigned threads,
                      hit_index *out)
{
    SCRATCH(scratch);
    unsigned slices = MAX(MIN(threads, MAX_SLICES), 1);
    indexing s = {.overlaps = o, .chosen = chosen, .out = out};
    *out = (hit_index){.table = o->hits};
    cut_into_slices(o, slices, s.start);
    for (unsigned i = 0; i < slices; i++)
        ALLOC(&scratch, s.next[i], o->clones);
    for (unsigned side = 0; side < 2; side++)
        ALLOC(owner, out->first[side], (size_t)o->clones + 1);
    TRY(parallel_for(slices, slices, 1, index_slice, &s));
    for (uint32_t c = 0; c < o->clones; c++) {
        for (unsigned i = 0; i < slices; i++) {
            uint32_t count = s.next[i][c];
            s.next[i][c] = out->count;
            out->count += count;
        }
        out->first[1][c + 1] = out->count;
        out->most = MAX(out->most, out->count - out->first[1][c] + out->first[0][c + 1]);
        out->first[0][c + 1] += out->first[0][c];
    }
    ALLOC_UNSET(owner, out->at[0], 2 * (size_t)out->count);
    out->at[1] = out->at[0] + out->count;
    s.counted = true;
    return parallel_for(slices, slices, 1, index_slice, &s);
}
