#include "graph/recognize.h"

#include "graph/clique_path.h"
#include "graph/rings.h"

/* No minimal forbidden subgraph needs more of an even stretch of path than this, unless it runs
 * through all of it. */
enum { MARGIN = 7 };

void recognizer_free(recognizer *r)
{
    arena_free(&r->memory);
    arena_free(&r->index_memory);
    *r = (recognizer){.allows_rings = r->allows_rings};
}

static cln_status make_room(recognizer *r, const graph *g)
{
    if (r->memory.newest && g->n <= r->n && edge_count(g) <= r->m)
        return CLN_OK;
    uint32_t n = MAX(g->n, r->n);
    uint64_t m = MAX(edge_count(g), r->m);
    arena_free(&r->memory);
    SCRATCH(grown);
    TRY(clique_tree_init(&grown, n, m, &r->tree));
    TRY(clique_path_init(&grown, n, m, &r->path));
    arena_adopt(&r->memory, &grown);
    r->n = n;
    r->m = m;
    return CLN_OK;
}

cln_status induce(recognizer *r, arena *owner, const graph *g, const uint32_t *vertices,
                  uint32_t count, graph *out)
{
    RESERVE(&r->index_memory, r->local, g->n);
    for (; r->local.count < g->n; r->local.count++)
        r->local.at[r->local.count] = NONE;
    return graph_induce(owner, g, vertices, count, r->local.at, out);
}

static cln_status read_model(const recognizer *r, uint32_t n, arena *owner, interval_model *model)
{
    const clique_tree *t = &r->tree;
    const uint32_t *position = r->path.position;
    model->cliques = t->count;
    ALLOC(owner, model->left, n);
    ALLOC(owner, model->right, n);
    for (uint32_t v = 0; v < n; v++)
        model->left[v] = model->right[v] = position[t->home[v]];
    for (uint32_t q = 0; q < t->count; q++)
        for (uint64_t i = t->separator_first[q]; i < t->separator_first[q + 1]; i++) {
            uint32_t v = t->separator[i];
            model->left[v] = MIN(model->left[v], position[q]);
            model->right[v] = MAX(model->right[v], position[q]);
        }
    return CLN_OK;
}

/* A non-interval graph on its way to a minimal one. Its first `path` vertices are an induced path,
 * and there are O(1) others. */
typedef struct {
    graph g;
    uint32_t path;
    bool *dropped;
    id_vec kept;
} thin_graph;

static void list_kept(thin_graph *thin, uint32_t begin, uint32_t end)
{
    thin->kept.count = 0;
    for (uint32_t v = 0; v < thin->g.n; v++)
        if (!thin->dropped[v] && (v < begin || v >= end))
            thin->kept.at[thin->kept.count++] = v;
}

/* Drops the vertices [begin, end) if the rest is still no interval graph. */
static cln_status drop_if_spare(recognizer *r, thin_graph *thin, uint32_t begin, uint32_t end)
{
    list_kept(thin, begin, end);
    cln_status status = recognize_subgraph(r, &thin->g, thin->kept.at, (uint32_t)thin->kept.count,
                                           NULL, NULL, NULL);
    for (uint32_t v = begin; v < end && status == CLN_NO; v++)
        thin->dropped[v] = true;
    return status == CLN_NO ? CLN_OK : status;
}

static void mark_around(const thin_graph *thin, uint32_t v, bool *single)
{
    for (uint32_t u = v > MARGIN ? v - MARGIN : 0; u < MIN(thin->path, v + MARGIN + 1); u++)
        single[u] = true;
}

/* The neighbours that a vertex has on an induced path of a chordal graph are consecutive. Between
 * their ends the path is even, and the middle of each such stretch is tried as one piece. That
 * leaves O(1) trials. */
static cln_status minimize(recognizer *r, thin_graph *thin)
{
    SCRATCH(scratch);
    bool *single;
    ALLOC(&scratch, single, thin->g.n);
    mark_around(thin, 0, single);
    mark_around(thin, thin->path - 1, single);
    for (uint32_t v = thin->path; v < thin->g.n; v++) {
        single[v] = true;
        uint32_t last = NONE;
        FOR_NEIGHBOURS (u, &thin->g, v)
            if (u < thin->path) {
                if (last == NONE)
                    mark_around(thin, u, single);
                last = u;
            }
        if (last != NONE)
            mark_around(thin, last, single);
    }
    for (uint32_t begin = 0, end; begin < thin->path; begin = end + 1) {
        for (end = begin; !single[end];)
            end++;
        if (end > begin)
            TRY(drop_if_spare(r, thin, begin, end));
    }
    for (uint32_t v = 0; v < thin->g.n; v++)
        if (single[v])
            TRY(drop_if_spare(r, thin, v, v + 1));
    list_kept(thin, 0, 0);
    return CLN_OK;
}

static cln_status asteroidal_witness(recognizer *r, const graph *g, arena *owner, witness *found)
{
    SCRATCH(scratch);
    id_vec paths[3], *all = &paths[0];
    bool *listed;
    TRY(asteroidal_paths(&scratch, g, &r->tree, r->path.triple, paths));
    thin_graph thin = {.path = (uint32_t)all->count};
    ALLOC(&scratch, listed, g->n);
    for (size_t i = 0; i < all->count; i++)
        listed[all->at[i]] = true;
    for (int other = 1; other < 3; other++)
        for (size_t i = 0; i < paths[other].count; i++)
            if (!listed[paths[other].at[i]]) {
                listed[paths[other].at[i]] = true;
                PUSH(&scratch, *all, paths[other].at[i]);
            }
    TRY(induce(r, &scratch, g, all->at, (uint32_t)all->count, &thin.g));
    ALLOC(&scratch, thin.dropped, all->count);
    RESERVE(&scratch, thin.kept, all->count);
    TRY(minimize(r, &thin));

    graph minimal;
    TRY(induce(r, &scratch, &thin.g, thin.kept.at, (uint32_t)thin.kept.count, &minimal));
    for (size_t i = 0; i < thin.kept.count; i++)
        thin.kept.at[i] = all->at[thin.kept.at[i]];
    return classify_witness(owner, &minimal, thin.kept.at, found);
}

cln_status recognize_interval(recognizer *r, const graph *g, arena *owner, interval_model *model,
                              witness *found)
{
    hole_seed seed;
    TRY(make_room(r, g));
    if (!build_clique_tree(g, &r->tree, &seed)) {
        id_vec hole = {0};
        if (found) {
            TRY(complete_hole(owner, g, seed, &hole));
            *found = (witness){HOLE, (uint32_t)hole.count, hole.at};
        }
        return CLN_NO;
    }
    if (!arrange_cliques(&r->tree, g->n, &r->path)) {
        if (found)
            TRY(asteroidal_witness(r, g, owner, found));
        return CLN_NO;
    }
    return model ? read_model(r, g->n, owner, model) : CLN_OK;
}

cln_status recognize(recognizer *r, const graph *g, arena *owner, interval_model *model,
                     witness *found)
{
    return r->allows_rings ? recognize_rings(r, g, owner, found)
                           : recognize_interval(r, g, owner, model, found);
}

cln_status recognize_subgraph(recognizer *r, const graph *g, const uint32_t *vertices,
                              uint32_t count, arena *owner, interval_model *model, witness *found)
{
    SCRATCH(scratch);
    graph sub;
    TRY(induce(r, &scratch, g, vertices, count, &sub));
    cln_status status = recognize(r, &sub, owner, model, found);
    for (uint32_t i = 0; status == CLN_NO && found && i < found->count; i++)
        found->vertex[i] = vertices[found->vertex[i]];
    return status;
}
