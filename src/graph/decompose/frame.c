/* The span of a simplicial vertex is the run of bags that hold all its neighbours. The vertex is
 * covered if a non-neighbour lies in its whole span. Whether a covered vertex fits into a clique
 * path can depend on which path was chosen, so the recognizer places all of those. The others are
 * independent of that choice and of each other: each fits into a gap or is a shallow terminal, and
 * the shallow terminal with the shortest span has a minimal frame. */
#include "graph/decompose/frame.h"

#include "base/sort.h"
#include "graph/decompose/ring.h"
#include "graph/decompose/shorten.h"

/* A clique path of part of the unrolled graph. Gap i lies just before bag i. */
typedef struct {
    const graph *g;
    uint32_t bags;
    uint32_t *left, *right; /* NONE for a vertex that is left out */
} bag_path;

typedef struct {
    uint32_t first, last;
    uint32_t opener, closer; /* neighbours that start at `first` and that end at `last` */
} span;

/* Lines up the copies of all vertices that are not `omitted`, or gives CLN_NO and a witness. */
static cln_status line_up(recognizer *r, arena *owner, const unrolled *u, const bool *omitted,
                          bag_path *out, witness *found)
{
    id_vec kept = {0};
    RESERVE(owner, kept, u->graph.n);
    for (uint32_t v = 0; v < u->graph.n; v++)
        if (!omitted[original(u, v)])
            kept.at[kept.count++] = v;
    interval_model model;
    TRY(recognize_subgraph(r, &u->graph, kept.at, (uint32_t)kept.count, owner, &model, found));
    *out = (bag_path){.g = &u->graph, .bags = model.cliques};
    ALLOC_NONE(owner, out->left, u->graph.n);
    ALLOC_NONE(owner, out->right, u->graph.n);
    for (size_t i = 0; i < kept.count; i++) {
        out->left[kept.at[i]] = model.left[i];
        out->right[kept.at[i]] = model.right[i];
    }
    return CLN_OK;
}

/* In a prime graph no two simplicial vertices are adjacent, so every row has the neighbours. */
static span span_of(const bag_path *w, uint32_t s)
{
    span in = {0, NONE, NONE, NONE};
    FOR_NEIGHBOURS (c, w->g, s) {
        if (w->left[c] >= in.first) {
            in.first = w->left[c];
            in.opener = c;
        }
        if (w->right[c] <= in.last) {
            in.last = w->right[c];
            in.closer = c;
        }
    }
    return in;
}

/* Clears the flags of the simplicial vertices that are covered in a row of all the others. */
static cln_status drop_covered(const unrolled *u, const bag_path *w, bool *simplicial)
{
    /* For each bag, the right ends of its members in descending order. */
    SCRATCH(scratch);
    keyed_id *by_end;
    uint64_t *first, *fill;
    uint32_t *ends, count = 0;
    ALLOC(&scratch, by_end, w->g->n);
    ALLOC(&scratch, first, w->bags + 1);
    ALLOC(&scratch, fill, w->bags);
    for (uint32_t v = 0; v < w->g->n; v++)
        if (w->left[v] != NONE) {
            by_end[count++] = (keyed_id){w->bags - w->right[v], v};
            for (uint32_t bag = w->left[v]; bag <= w->right[v]; bag++)
                first[bag + 1]++;
        }
    for (uint32_t bag = 0; bag < w->bags; bag++)
        first[bag + 1] += fill[bag] = first[bag];
    TRY(sort_keyed(by_end, count));
    ALLOC(&scratch, ends, first[w->bags]);
    for (uint32_t i = 0; i < count; i++)
        for (uint32_t v = by_end[i].id, bag = w->left[v]; bag <= w->right[v]; bag++)
            ends[fill[bag]++] = w->right[v];

    for (uint32_t v = 0; v < u->n; v++)
        if (simplicial[v]) {
            span in = span_of(w, v + u->middle);
            uint64_t one_more = first[in.first] + degree(w->g, v + u->middle);
            simplicial[v] = one_more >= first[in.first + 1] || ends[one_more] < in.last;
        }
    return CLN_OK;
}

/* Whether only neighbours of s cross the gap before its span, or the one after. */
static bool fits_beside(const bag_path *w, const uint32_t *crossing, uint32_t s, span in)
{
    uint32_t before = 0, after = 0;
    FOR_NEIGHBOURS (c, w->g, s) {
        before += w->left[c] < in.first;
        after += w->right[c] > in.last;
    }
    return before == crossing[in.first] || after == crossing[in.last + 1];
}

/* Among the `loose` vertices that fit into no gap, one with a shortest span; or NONE. */
static cln_status find_shallow(const unrolled *u, const bag_path *w, const bool *loose,
                               uint32_t *best)
{
    SCRATCH(scratch);
    keyed_id *by_end;
    uint32_t *crossing, *latest, count = 0; /* by gap; and by that number, the last such gap */
    ALLOC(&scratch, by_end, u->n);
    ALLOC(&scratch, crossing, w->bags + 1);
    ALLOC(&scratch, latest, w->g->n + 1);
    for (uint32_t v = 0; v < w->g->n; v++)
        for (uint32_t bag = w->left[v]; bag < w->right[v]; bag++)
            crossing[bag + 1]++;
    for (uint32_t v = 0; v < u->n; v++)
        if (loose[v])
            by_end[count++] = (keyed_id){span_of(w, v + u->middle).last, v + u->middle};
    TRY(sort_keyed(by_end, count));

    *best = NONE;
    for (uint32_t i = 0, gap = 0, shortest = NONE; i < count; i++) {
        uint32_t s = by_end[i].id;
        span in = span_of(w, s);
        for (; gap <= in.last; gap++)
            latest[crossing[gap]] = gap;
        bool fits = latest[degree(w->g, s)] > in.first || fits_beside(w, crossing, s, in);
        if (!fits && in.last - in.first < shortest) {
            shortest = in.last - in.first;
            *best = s;
        }
    }
    return CLN_OK;
}

/* Finds l, lb, rb and r, where lb and rb reach furthest into the span from outside. */
static void find_ends(const bag_path *w, const bool *near, span in, uint32_t end[4])
{
    fill_none(end, 4);
    for (uint32_t v = 0; v < w->g->n; v++) {
        uint32_t left = w->left[v], right = w->right[v];
        if (left == NONE || near[v])
            continue;
        if (right + 1 == in.first)
            end[0] = v;
        if (left < in.first && (end[1] == NONE || right > w->right[end[1]]))
            end[1] = v;
        if (right > in.last && (end[2] == NONE || left < w->left[end[2]]))
            end[2] = v;
        if (left == in.last + 1)
            end[3] = v;
    }
}

/* The frame of a shallow terminal. If lb meets rb, `whole` is a net or a rising sun instead. */
static cln_status build_frame(arena *owner, const bag_path *w, uint32_t s, frame *out)
{
    SCRATCH(scratch);
    bool *blocked;
    uint32_t end[4];
    span in = span_of(w, s);
    ALLOC(&scratch, blocked, w->g->n);
    mark_closed_neighbourhood(w->g, s, blocked, true);
    find_ends(w, blocked, in, end);
    uint32_t from = w->right[end[1]], to = w->left[end[2]];
    for (uint32_t v = 0; v < w->g->n; v++)
        blocked[v] |= w->left[v] >= to || w->right[v] <= from;

    id_vec all = {0};
    bool twin = w->left[in.closer] < in.first && w->right[in.opener] > in.last;
    PUSH(owner, all, s);
    if (twin || w->left[in.closer] == in.first)
        PUSH(owner, all, in.closer);
    if (w->left[in.closer] < in.first)
        PUSH(owner, all, in.opener);
    PUSH(owner, all, end[0]);
    blocked[end[1]] = blocked[end[2]] = false;
    cln_status status = shortest_path(owner, w->g, end[1], end[2], blocked, &all);
    TRY(status == CLN_NO ? CLN_INTERNAL_ERROR : status);
    blocked[end[1]] = blocked[end[2]] = true;
    PUSH(owner, all, end[3]);

    *out = frame_of(&(witness){twin ? DOUBLE_DAGGER : DAGGER, (uint32_t)all.count, all.at});
    if (from >= to) {
        out->whole.kind = twin ? RISING_SUN : NET;
        return CLN_OK;
    }
    out->gaps = to - from;
    for (uint32_t v = 0; v < w->g->n; v++)
        if (!blocked[v])
            PUSH(owner, out->inner,
                 (inner_vertex){v, MAX(w->left[v], from) - from, MIN(w->right[v], to) - from});
    return CLN_OK;
}

/* Turns a witness among the covered and the non-simplicial vertices into a small one, or into a
 * frame with a base of 3. */
static cln_status build_short_frame(recognizer *r, arena *owner, const unrolled *u,
                                    const witness *found, frame *out)
{
    witness w = {found->kind, found->count, NULL};
    ALLOC(owner, w.vertex, w.count);
    /* In the middle turn the shallow terminal has all its surroundings. */
    uint32_t turn = found->vertex[0] - original(u, found->vertex[0]);
    for (uint32_t i = 0; i < w.count; i++)
        w.vertex[i] = is_large(&w) ? found->vertex[i] + u->middle - turn : found->vertex[i];
    TRY(shorten_witness(r, owner, &u->graph, &w));
    out->whole = w;
    if (is_large(&w)) {
        *out = frame_of(&w);
        out->gaps = 1;
        PUSH(owner, out->inner, (inner_vertex){out->path[2], 0, 1});
    }
    return CLN_OK;
}

/* Leaves `out` empty if the unrolled graph is an interval graph. */
static cln_status search_unrolled(recognizer *r, arena *owner, const unrolled *u,
                                  const bool *simplicial, frame *out)
{
    SCRATCH(scratch);
    bool *loose;
    bag_path w;
    witness found;
    ALLOC(&scratch, loose, u->n);
    for (uint32_t v = 0; v < u->n; v++)
        loose[v] = simplicial[v];
    cln_status status = line_up(r, &scratch, u, loose, &w, NULL);
    TRY(status == CLN_NO ? CLN_INTERNAL_ERROR : status);
    TRY(drop_covered(u, &w, loose));

    status = line_up(r, &scratch, u, loose, &w, &found);
    if (status == CLN_NO)
        return build_short_frame(r, owner, u, &found, out);
    TRY(status);
    uint32_t s;
    TRY(find_shallow(u, &w, loose, &s));
    return s == NONE ? CLN_OK : build_frame(owner, &w, s, out);
}

cln_status find_frame(recognizer *r, arena *owner, const graph *g, const decomposition *shape,
                      frame *out, witness *small)
{
    *out = (frame){0};
    if (!shape->leaves)
        return CLN_OK;
    SCRATCH(scratch);
    unrolled u;
    TRY(unroll_ring(&scratch, g, shape, &u));
    TRY(search_unrolled(r, owner, &u, shape->simplicial, out));
    if (!out->whole.count)
        return CLN_OK;

    for (uint32_t i = 0; i < out->whole.count; i++)
        out->whole.vertex[i] = original(&u, out->whole.vertex[i]);
    if (!is_large(&out->whole)) {
        *small = out->whole;
        return CLN_NO;
    }
    for (size_t i = 0; i < out->inner.count; i++)
        out->inner.at[i].vertex = original(&u, out->inner.at[i].vertex);
    out->shallow = original(&u, out->shallow);
    out->centre[0] = original(&u, out->centre[0]);
    out->centre[1] = original(&u, out->centre[1]);
    return CLN_OK;
}
