#include "engine/exact/edge_cut.h"

/* Arc 2i + side leaves node[side] of cable i. Arcs are numbered from 2, so that 0 is none. */
typedef struct {
    const network *net;
    size_t *head, *next; /* the arcs that leave each node, as linked lists */
    uint64_t *room;      /* by arc */
    size_t *entry;       /* by node: the arc by which the last search came, or 0 */
    uint32_t *queue;
} flow;

static uint32_t tail_of(const flow *f, size_t arc)
{
    return f->net->cables.at[arc / 2 - 1].node[arc % 2];
}

static cln_status flow_init(arena *owner, const network *net, flow *f)
{
    size_t nodes = (size_t)net->nodes + 2, arcs = 2 * net->cables.count + 2;
    f->net = net;
    ALLOC(owner, f->head, nodes);
    ALLOC(owner, f->entry, nodes);
    ALLOC(owner, f->queue, nodes);
    ALLOC(owner, f->next, arcs);
    ALLOC(owner, f->room, arcs);
    for (size_t arc = 2; arc < arcs; arc++) {
        f->room[arc] = net->cables.at[arc / 2 - 1].weight;
        f->next[arc] = f->head[tail_of(f, arc)];
        f->head[tail_of(f, arc)] = arc;
    }
    return CLN_OK;
}

/* Sends what one path can carry. If that is nothing, `entry` marks the side of the source. */
static uint64_t augment(flow *f)
{
    uint32_t source = f->net->nodes, sink = source + 1, count = 0;
    for (uint32_t v = 0; v <= sink; v++)
        f->entry[v] = v == source;
    f->queue[count++] = source;
    for (uint32_t i = 0; i < count && !f->entry[sink]; i++)
        for (size_t arc = f->head[f->queue[i]]; arc; arc = f->next[arc]) {
            uint32_t v = tail_of(f, arc ^ 1);
            if (f->room[arc] && !f->entry[v]) {
                f->entry[v] = arc;
                f->queue[count++] = v;
            }
        }
    if (!f->entry[sink])
        return 0;
    uint64_t sent = UINT64_MAX;
    for (uint32_t v = sink; v != source; v = tail_of(f, f->entry[v]))
        sent = MIN(sent, f->room[f->entry[v]]);
    for (uint32_t v = sink; v != source; v = tail_of(f, f->entry[v])) {
        f->room[f->entry[v]] -= sent;
        f->room[f->entry[v] ^ 1] += sent;
    }
    return sent;
}

cln_status minimum_cut(arena *owner, const network *net, uint64_t most, key_vec *cut,
                       uint64_t *weight)
{
    SCRATCH(scratch);
    flow f;
    TRY(flow_init(&scratch, net, &f));
    uint64_t total = 0;
    for (uint64_t sent; (sent = augment(&f));)
        if ((total += sent) > most)
            return CLN_NO;
    *weight = total;
    cut->count = 0;
    for (size_t i = 0; i < net->cables.count; i++) {
        const cable *c = &net->cables.at[i];
        if (!f.entry[c->node[0]] != !f.entry[c->node[1]])
            PUSH(owner, *cut, c->edit);
    }
    return CLN_OK;
}
