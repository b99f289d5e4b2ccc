#include "graph/witness.h"

const char *witness_name(witness_kind kind)
{
    static const char *const names[] = {"hole",       "net",           "sun",
                                        "rising-sun", "long-claw",     "whipping-top",
                                        "dagger",     "double-dagger", "wheel"};
    return names[kind];
}

/* The first neighbour of v that is not yet taken; takes it. */
static uint32_t take_neighbour(const graph *g, uint32_t v, bool *taken)
{
    FOR_NEIGHBOURS (u, g, v)
        if (!taken[u]) {
            taken[u] = true;
            return u;
        }
    return NONE;
}

static uint32_t with_degree(const graph *g, uint32_t wanted)
{
    uint32_t v = 0;
    while (v + 1 < g->n && degree(g, v) != wanted)
        v++;
    return v;
}

static void order_long_claw(const graph *g, bool *taken, uint32_t *v)
{
    v[0] = with_degree(g, 3);
    taken[v[0]] = true;
    for (int arm = 1; arm <= 3; arm++) {
        v[arm] = take_neighbour(g, v[0], taken);
        v[arm + 3] = take_neighbour(g, v[arm], taken);
    }
}

static void order_whipping_top(const graph *g, bool *taken, uint32_t *v)
{
    v[0] = with_degree(g, 5);
    v[1] = with_degree(g, 2);
    v[6] = with_degree(g, 1);
    taken[v[0]] = taken[v[1]] = taken[v[6]] = true;
    for (int i = 2; i <= 5; i++)
        v[i] = take_neighbour(g, v[i - 1], taken);
}

/* The terminals have as many neighbours as there are centres; those of the shallow terminal have
 * the greatest degrees. */
static void order_dagger(const graph *g, uint32_t centres, bool *taken, uint32_t *v)
{
    uint32_t best = 0;
    for (uint32_t u = 0; u < g->n; u++) {
        uint32_t sum = 0;
        FOR_NEIGHBOURS (w, g, u)
            sum += degree(g, w);
        if (degree(g, u) == centres && sum > best) {
            best = sum;
            v[0] = u;
        }
    }
    taken[v[0]] = true;
    for (uint32_t i = 1; i <= centres; i++)
        v[i] = take_neighbour(g, v[0], taken);
    uint32_t left = 0;
    while (taken[left] || degree(g, left) != centres || (centres == 2 && !has_edge(g, left, v[1])))
        left++;
    v[centres + 1] = left;
    taken[left] = true;
    for (uint32_t i = centres + 2; i < g->n; i++)
        v[i] = take_neighbour(g, v[i - 1], taken);
}

cln_status classify_witness(arena *owner, const graph *g, const uint32_t *label, witness *out)
{
    SCRATCH(scratch);
    bool *taken;
    uint64_t n = g->n, m = edge_count(g);
    ALLOC(&scratch, taken, n);
    ALLOC(owner, out->vertex, n);
    out->count = g->n;
    if (n == 7 && m == 6) {
        out->kind = LONG_CLAW;
        order_long_claw(g, taken, out->vertex);
    } else if (n == 7 && m == 10) {
        out->kind = WHIPPING_TOP;
        order_whipping_top(g, taken, out->vertex);
    } else if (n >= 6 && m == 2 * n - 6) {
        out->kind = n == 6 ? NET : DAGGER;
        order_dagger(g, 1, taken, out->vertex);
    } else if (n >= 6 && m == 3 * n - 9) {
        out->kind = n == 6 ? SUN : n == 7 ? RISING_SUN : DOUBLE_DAGGER;
        order_dagger(g, 2, taken, out->vertex);
    } else {
        return CLN_INTERNAL_ERROR;
    }
    for (uint32_t i = 0; i < g->n; i++)
        out->vertex[i] = label[out->vertex[i]];
    return CLN_OK;
}
