/* The three cliques hang from a hub, their median in the tree, by three arms. Each terminal is put
 * at the least depth on its arm at which it contains no separator of the other two arms. A terminal
 * below depth 1 is then held there by a separator of hub vertices that reach nearly down to it, and
 * those vertices are short cuts for all paths but at most one. */
#include "graph/clique_path.h"

/* Step i of an arm leads from clique[i] to clique[i + 1]; clique[0] is the hub. */
typedef struct {
    id_vec clique;
    uint32_t *reach; /* by hub vertex: how many steps it goes down this arm */
    uint32_t steps, examined;
} arm;

/* The child end of the tree edge that a step takes. */
static uint32_t edge_of(const arm *a, uint32_t step)
{
    return MAX(a->clique.at[step], a->clique.at[step + 1]);
}

static uint32_t meet(const clique_tree *t, uint32_t p, uint32_t q)
{
    while (p != q) {
        if (p < q)
            SWAP(uint32_t, p, q);
        p = t->parent[p];
    }
    return p;
}

static cln_status trace_arm(arena *owner, const clique_tree *t, uint32_t hub, uint32_t tip, arm *a)
{
    uint32_t top = meet(t, hub, tip);
    for (uint32_t q = hub; q != top; q = t->parent[q])
        PUSH(owner, a->clique, q);
    PUSH(owner, a->clique, top);
    size_t turn = a->clique.count;
    for (uint32_t q = tip; q != top; q = t->parent[q])
        PUSH(owner, a->clique, q);
    for (size_t end = a->clique.count - 1; turn < end; turn++, end--)
        SWAP(uint32_t, a->clique.at[turn], a->clique.at[end]);

    ALLOC(owner, a->reach, t->fresh[t->count]);
    for (uint32_t step = 0; step + 1 < a->clique.count; step++)
        for (uint32_t q = edge_of(a, step), i = 0; i < separator_size(t, q); i++)
            a->reach[clique_member(t, q, i)] += a->reach[clique_member(t, q, i)] == step;
    a->steps = 1;
    return CLN_OK;
}

/* Lengthens `other` until its last separator does not contain the separator above `child`. */
static void outgrow(const clique_tree *t, uint32_t child, arm *other)
{
    uint32_t least = NONE;
    for (uint32_t i = 0; i < separator_size(t, child); i++)
        least = MIN(least, other->reach[clique_member(t, child, i)]);
    other->steps = MAX(other->steps, least + 1);
}

static void shorten_arms(const clique_tree *t, arm arms[3])
{
    for (int i = 0, idle = 0; idle < 3; i = (i + 1) % 3, idle++)
        for (arm *a = &arms[i]; a->examined < MIN(a->steps, a->clique.count - 1); idle = 0) {
            uint32_t child = edge_of(a, a->examined++);
            outgrow(t, child, &arms[(i + 1) % 3]);
            outgrow(t, child, &arms[(i + 2) % 3]);
        }
}

/* A vertex of the arm's last clique that is not in the one before. `flags` is false throughout. */
static uint32_t terminal_of(const clique_tree *t, const arm *a, bool *flags)
{
    uint32_t child = edge_of(a, a->steps - 1), tip = a->clique.at[a->steps], k = 0;
    for (uint32_t i = 0; i < separator_size(t, child); i++)
        flags[clique_member(t, child, i)] = true;
    while (flags[clique_member(t, tip, k)])
        k++;
    for (uint32_t i = 0; i < separator_size(t, child); i++)
        flags[clique_member(t, child, i)] = false;
    return clique_member(t, tip, k);
}

cln_status asteroidal_paths(arena *owner, const graph *g, const clique_tree *t,
                            const uint32_t triple[3], id_vec paths[3])
{
    SCRATCH(scratch);
    arm arms[3] = {0};
    uint32_t hub = 0, terminal[3];
    bool *blocked;
    ALLOC(&scratch, blocked, g->n);
    for (int i = 0; i < 3; i++) {
        uint32_t top = meet(t, triple[i], triple[(i + 1) % 3]);
        hub = MAX(hub, top);
    }
    for (int i = 0; i < 3; i++)
        TRY(trace_arm(&scratch, t, hub, triple[i], &arms[i]));
    shorten_arms(t, arms);
    for (int i = 0; i < 3; i++) {
        if (arms[i].steps >= arms[i].clique.count)
            return CLN_INTERNAL_ERROR;
        terminal[i] = terminal_of(t, &arms[i], blocked);
    }
    for (int i = 0; i < 3; i++) {
        paths[i] = (id_vec){0};
        mark_closed_neighbourhood(g, terminal[i], blocked, true);
        cln_status status = shortest_path(owner, g, terminal[(i + 1) % 3], terminal[(i + 2) % 3],
                                          blocked, &paths[i]);
        TRY(status == CLN_NO ? CLN_INTERNAL_ERROR : status);
        mark_closed_neighbourhood(g, terminal[i], blocked, false);
        if (paths[i].count > paths[0].count)
            SWAP(id_vec, paths[i], paths[0]);
    }
    return CLN_OK;
}
