#include "graph/decompose/hole_spans.h"

#include "graph/decompose/shallow_terminal.h"
#include "graph/decompose/splitter.h"

/* A shorter span makes a net or a long claw with a remote neighbour, and a shorter gap closes a
 * short hole. */
enum { SHORTEST_CENTRE_SPAN = 3, SHORTEST_GAP = 3 };

typedef struct {
    uint32_t runs, next; /* runs of neighbours so far, and the position that continues the last */
    bool at_zero;
} tally;

static void meet(hole_span *span, tally *t, uint32_t position)
{
    if (span->length == 0 || t->next != position) {
        span->first = position;
        t->runs++;
    }
    span->length++;
    t->next = position + 1;
    t->at_zero |= position == 0;
}

/* Fills the spans, and lists in `hubs` the vertices that are adjacent to the whole hole. */
static cln_status measure_spans(const prime_graph *p, arena *owner, hole_spans *h, id_vec *hubs)
{
    SCRATCH(scratch);
    tally *tallies;
    ALLOC(&scratch, tallies, p->g->n);
    uint32_t size = h->hole.count;
    for (uint32_t i = 0; i < size; i++) {
        uint32_t v = h->hole.vertex[i];
        meet(&h->span[v], &tallies[v], i);
        FOR_NEIGHBOURS (u, p->g, v)
            meet(&h->span[u], &tallies[u], i);
    }
    for (uint32_t v = 0; v < p->g->n; v++) {
        tally *t = &tallies[v];
        if (h->span[v].length == size) {
            PUSH(owner, *hubs, v);
            continue;
        }
        if (t->at_zero && t->next == size) {
            h->span[v].first -= size;
            t->runs--;
        }
        if (t->runs > 1 || h->span[v].length + SHORTEST_GAP > size)
            return small_witness_near(p, h->hole, &v, 1);
    }
    return CLN_OK;
}

cln_status refute_remote_vertex(const prime_graph *p, const hole_spans *h, uint32_t remote,
                                uint32_t neighbour)
{
    hole_span span = h->span[neighbour];
    if (span.length < SHORTEST_CENTRE_SPAN)
        return small_witness_near(p, h->hole, (uint32_t[]){remote, neighbour}, 2);
    SCRATCH(scratch);
    witness dagger = {.kind = DAGGER, .count = span.length + 4};
    ALLOC(&scratch, dagger.vertex, dagger.count);
    dagger.vertex[0] = remote;
    dagger.vertex[1] = neighbour;
    for (uint32_t i = 0; i < span.length + 2; i++)
        dagger.vertex[i + 2] = h->hole.vertex[(span.first + h->hole.count - 1 + i) % h->hole.count];
    return reduce_to_small_witness(p, &dagger);
}

/* The hole lies in no module, so some vertex that it reaches without the hubs misses a hub. */
static cln_status refute_hubs(const prime_graph *p, const hole_spans *h, const id_vec *hubs)
{
    SCRATCH(scratch);
    splitter found;
    TRY(find_splitter(&scratch, p->g, h->hole.vertex, h->hole.count, hubs, NULL, &found));
    uint32_t outer = found.vertex, inner = outer;
    while (h->span[inner].length == 0) {
        outer = inner;
        inner = found.previous[inner];
    }
    if (outer != found.vertex)
        return refute_remote_vertex(p, h, outer, inner);
    return small_witness_near(p, h->hole, (uint32_t[]){outer, inner, found.missed}, 3);
}

static cln_status check_near_vertex(const prime_graph *p, const hole_spans *h, uint32_t v)
{
    FOR_NEIGHBOURS (u, p->g, v) {
        if (h->span[u].length == 0) {
            if (h->span[v].length < SHORTEST_CENTRE_SPAN)
                return refute_remote_vertex(p, h, u, v);
        } else if (u < v &&
                   spans_meet(h, u, -1, v) + spans_meet(h, u, 0, v) + spans_meet(h, u, 1, v) != 1) {
            return small_witness_near(p, h->hole, (uint32_t[]){u, v}, 2);
        }
    }
    return CLN_OK;
}

/* Of the remote vertices with neighbours of both sorts, one of greatest degree is not simplicial:
 * its remote neighbour would be its twin. */
static cln_status check_edges(const prime_graph *p, const hole_spans *h)
{
    uint32_t worst = NONE, anchor = NONE;
    for (uint32_t v = 0; v < p->g->n; v++) {
        if (h->span[v].length > 0) {
            TRY(check_near_vertex(p, h, v));
            continue;
        }
        uint32_t near = NONE, remote = NONE;
        FOR_NEIGHBOURS (u, p->g, v)
            *(h->span[u].length > 0 ? &near : &remote) = u;
        if (near != NONE && remote != NONE &&
            (worst == NONE || degree(p->g, v) > degree(p->g, worst))) {
            worst = v;
            anchor = near;
        }
    }
    return worst == NONE ? CLN_OK : refute_remote_vertex(p, h, worst, anchor);
}

cln_status span_hole(const prime_graph *p, arena *owner, track hole, hole_spans *out)
{
    out->hole = hole;
    ALLOC(owner, out->span, p->g->n);
    if (hole.count <= LONGEST_SHORT_HOLE)
        return small_witness_among(p, hole.vertex, hole.count);
    id_vec hubs = {0};
    TRY(measure_spans(p, owner, out, &hubs));
    return hubs.count > 0 ? refute_hubs(p, out, &hubs) : check_edges(p, out);
}
