#include "engine/common/instance.h"

#include <string.h>

#include "base/sets.h"

cln_status instance_whole(arena *owner, const graph *g, instance *out)
{
    uint32_t *label;
    TRY(identity_new(owner, g->n, &label));
    *out = (instance){*g, label};
    return CLN_OK;
}

cln_status instance_part(recognizer *r, arena *owner, const instance *in, const uint32_t *vertices,
                         uint32_t count, instance *out)
{
    uint32_t *label;
    graph part;
    ALLOC(owner, label, count);
    for (uint32_t i = 0; i < count; i++)
        label[i] = in->label[vertices[i]];
    TRY(induce(r, owner, &in->graph, vertices, count, &part));
    *out = (instance){part, label};
    return CLN_OK;
}

static uint32_t vertex_labelled(const instance *in, uint32_t label)
{
    size_t low = 0;
    for (size_t high = in->graph.n; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (in->label[middle] < label)
            low = middle + 1;
        else
            high = middle;
    }
    return (uint32_t)low;
}

cln_status instance_edited(recognizer *r, arena *owner, problem p, const instance *in,
                           const uint64_t *edits, size_t count, instance *out)
{
    SCRATCH(scratch);
    uint32_t n = in->graph.n, kept = 0, *ids;
    if (p == DELETE_VERTICES) {
        ALLOC(&scratch, ids, n);
        for (size_t i = 0; i < count; i++)
            ids[vertex_labelled(in, key_low(edits[i]))] = NONE;
        for (uint32_t v = 0; v < n; v++)
            if (ids[v] != NONE)
                ids[kept++] = v;
        return instance_part(r, owner, in, ids, kept, out);
    }
    uint64_t *pairs;
    graph changed;
    ALLOC(&scratch, pairs, count);
    for (size_t i = 0; i < count; i++)
        pairs[i] =
            key_of(vertex_labelled(in, key_high(edits[i])), vertex_labelled(in, key_low(edits[i])));
    TRY(graph_toggle(owner, &in->graph, pairs, count, &changed));
    ALLOC(owner, ids, n);
    memcpy(ids, in->label, n * sizeof *ids);
    *out = (instance){changed, ids};
    return CLN_OK;
}
