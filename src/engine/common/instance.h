/* A graph met during a search, which remembers the vertices of the graph that it came from. */
#ifndef ENGINE_COMMON_INSTANCE_H
#define ENGINE_COMMON_INSTANCE_H

#include "engine/common/problem.h"
#include "graph/recognize.h"

typedef struct {
    graph graph;
    const uint32_t *label; /* ascending */
} instance;

/* An edit of the instance as one of the original graph. */
static inline uint64_t labelled(const instance *in, uint64_t edit)
{
    return key_of(in->label[key_high(edit)], in->label[key_low(edit)]);
}

/* Each vertex is its own label. The instance shares the memory of the graph. */
cln_status instance_whole(arena *, const graph *, instance *out);

/* `vertices` must ascend. */
cln_status instance_part(recognizer *, arena *, const instance *, const uint32_t *vertices,
                         uint32_t count, instance *out);

/* Applies edits that are given by label. The result shares no memory with the instance. */
cln_status instance_edited(recognizer *, arena *, problem, const instance *, const uint64_t *edits,
                           size_t count, instance *out);

#endif
