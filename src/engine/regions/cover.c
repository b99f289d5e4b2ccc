#include "engine/regions/cover.h"

#include <string.h>

#include "engine/common/lists.h"
#include "engine/regions/simplex.h"

enum {
    MOST_VERTICES = 8192, /* their matrix of adjacency takes 8 MB */
    LONGEST_EXCHANGED = 32,
    FIRST_RESTART = 16 /* nodes */
};

/* Prices this close to a whole number count as one. */
static const double NEARLY = 1e-4;
/* A witness that is met to within this would raise the bound too little to be worth its pivots. */
static const double UNMET = 0.02;
/* A guess at a repair deletes the vertices that cost more than this. */
static const double ROUNDED_UP = 0.4;

typedef struct {
    search *search;
    arena *memory;
    const instance *in;
    size_t words;
    uint64_t *matrix, *fitting; /* rows of `words` */
    uint32_t *row_of;           /* by vertex, or NONE */
    uint32_t vertex_of[MOST_ROWS];
    uint32_t *kept; /* room for the vertices */
    packing_program program;
} coverer;

static cln_status fill_matrix(coverer *c)
{
    const graph *g = &c->in->graph;
    c->words = (g->n + 63) / 64;
    ALLOC(c->memory, c->matrix, c->words * g->n);
    ALLOC(c->memory, c->fitting, c->words);
    ALLOC(c->memory, c->kept, g->n);
    ALLOC_NONE(c->memory, c->row_of, g->n);
    for (uint32_t v = 0; v < g->n; v++)
        FOR_NEIGHBOURS (u, g, v)
            c->matrix[v * c->words + u / 64] |= (uint64_t)1 << u % 64;
    return spend(&c->search->limit, g);
}

static double price_of(const coverer *c, uint32_t v)
{
    return c->row_of[v] == NONE ? 0 : c->program.price[c->row_of[v]];
}

/* The cheapest vertex that has the same edges to the rest of a witness as the one at `place`. */
static uint32_t cheapest_stand_in(coverer *c, const uint32_t *w, uint32_t count, uint32_t place)
{
    uint32_t best = w[place];
    const uint64_t *own = c->matrix + best * c->words;
    memset(c->fitting, 0xff, c->words * sizeof *c->fitting);
    for (uint32_t i = 0; i < count; i++) {
        if (i == place)
            continue;
        const uint64_t *row = c->matrix + w[i] * c->words;
        uint64_t flip = own[w[i] / 64] >> w[i] % 64 & 1 ? 0 : UINT64_MAX;
        for (size_t k = 0; k < c->words; k++)
            c->fitting[k] &= row[k] ^ flip;
        c->fitting[w[i] / 64] &= ~((uint64_t)1 << w[i] % 64);
    }
    /* A witness is connected, so no bit past the last vertex is left. */
    double least = price_of(c, best) - NEARLY;
    for (size_t k = 0; k < c->words && least > 0; k++)
        for (uint64_t bits = c->fitting[k]; bits && least > 0; bits &= bits - 1) {
            uint32_t v = (uint32_t)(64 * k) + (uint32_t)__builtin_ctzll(bits);
            if (price_of(c, v) < least) {
                least = price_of(c, v) - NEARLY;
                best = v;
            }
        }
    charge(&c->search->limit, count * c->words / 16 + 4);
    return best;
}

/* Makes a witness cheaper, and adds it if it then costs under 1. Overwrites it. */
static cln_status offer_witness(coverer *c, uint32_t *w, uint32_t count)
{
    double cost = 0;
    for (uint32_t i = 0; i < count; i++) {
        if (count <= LONGEST_EXCHANGED && price_of(c, w[i]) > NEARLY)
            w[i] = cheapest_stand_in(c, w, count, i);
        cost += price_of(c, w[i]);
    }
    if (cost > 1 - UNMET)
        return CLN_OK;
    for (uint32_t i = 0; i < count; i++) {
        if (c->row_of[w[i]] == NONE) {
            TRY(add_row(&c->program));
            c->row_of[w[i]] = c->program.rows - 1;
            c->vertex_of[c->program.rows - 1] = w[i];
        }
        w[i] = c->row_of[w[i]];
    }
    return add_witness(&c->program, w, count);
}

/* The witnesses of the packing cost exactly 1, so any cheaper stand-in gives one that is unmet. */
static cln_status vary_witnesses(coverer *c)
{
    for (uint32_t r = 0, rows = c->program.rows; r < rows; r++) {
        uint32_t i = basic_witness(&c->program, r), count = 0, w[LONGEST_EXCHANGED];
        const uint32_t *members = i == NONE ? NULL : witness_rows(&c->program, i, &count);
        if (!count || count > LONGEST_EXCHANGED)
            continue;
        for (uint32_t k = 0; k < count; k++)
            w[k] = c->vertex_of[members[(k + r) % count]];
        TRY(offer_witness(c, w, count));
    }
    return CLN_OK;
}

/* Deletes the vertices that cost more than `most`. If that is a repair, it may be the best so far;
 * if not, a witness is offered. */
static cln_status try_rounding(coverer *c, double most, arena *owner, cover *best)
{
    SCRATCH(scratch);
    const graph *g = &c->in->graph;
    uint32_t kept = 0;
    witness w;
    for (uint32_t v = 0; v < g->n; v++)
        if (price_of(c, v) <= most)
            c->kept[kept++] = v;
    TRY(spend(&c->search->limit, g));
    cln_status status =
        recognize_subgraph(&c->search->recognizer, g, c->kept, kept, &scratch, NULL, &w);
    if (status != CLN_OK)
        return status == CLN_NO ? offer_witness(c, w.vertex, w.count) : status;
    if (best->repaired && best->deleted.count <= g->n - kept)
        return CLN_OK;
    best->repaired = true;
    best->deleted.count = 0;
    for (uint32_t v = 0; v < g->n; v++)
        if (price_of(c, v) > most)
            PUSH(owner, best->deleted, c->in->label[v]);
    return CLN_OK;
}

static cln_status list_core(const coverer *c, const bool *used, arena *owner, cover *out)
{
    out->core.count = 0;
    for (uint32_t r = 0; r < c->program.rows; r++)
        if (!used || used[r])
            PUSH(owner, out->core, c->in->label[c->vertex_of[r]]);
    return CLN_OK;
}

/* Adds witnesses while unmet ones are found. CLN_NO if the assumptions allow no better repair. */
static cln_status tighten(coverer *c, bool assumes, arena *owner, cover *best)
{
    for (size_t before = SIZE_MAX; before != c->program.ends.count;) {
        bool used[MOST_ROWS];
        before = c->program.ends.count;
        TRY(maximize_packing(&c->program, &c->search->limit));
        uint32_t bound = proven_by_packing(&c->program, used);
        if (!assumes && bound > best->bound) {
            best->bound = bound;
            TRY(list_core(c, used, owner, best));
        }
        if (best->repaired && MAX(bound, best->bound) >= best->deleted.count)
            return CLN_NO;
        TRY(vary_witnesses(c));
        if (before == c->program.ends.count)
            TRY(try_rounding(c, NEARLY, owner, best));
        if (before == c->program.ends.count)
            TRY(try_rounding(c, ROUNDED_UP, owner, best));
        if (best->repaired && MAX(bound, best->bound) >= best->deleted.count)
            return CLN_NO;
    }
    return CLN_OK;
}

/* The dearest vertex that is only partly deleted, or NONE. */
static uint32_t choose_branch(const packing_program *p)
{
    uint32_t best = NONE;
    for (uint32_t r = 0; r < p->rows; r++)
        if (p->assumed[r] == FREE && p->price[r] > NEARLY && p->price[r] < 1 - NEARLY &&
            (best == NONE || p->price[r] > p->price[best] + NEARLY))
            best = r;
    return best;
}

static cln_status branch_and_bound(coverer *c, arena *owner, cover *best)
{
    uint32_t trail[MOST_ROWS], depth = 0;
    uint8_t *assumed = c->program.assumed;
    for (uint64_t nodes = 0, patience = FIRST_RESTART;; nodes++) {
        /* Witnesses found since the last start may raise the bound, and lead to a better repair. */
        if (nodes >= patience && best->repaired && depth && assumed[trail[depth - 1]] == KEPT) {
            patience += patience / 2;
            while (depth)
                assumed[trail[--depth]] = FREE;
        }
        c->search->nodes++;
        cln_status status = tighten(c, depth, owner, best);
        if (status == CLN_OK) {
            uint32_t r = choose_branch(&c->program);
            if (r == NONE) /* only by rounding errors */
                return CLN_UNDECIDED;
            assumed[trail[depth++] = r] = DELETED;
            continue;
        }
        if (status != CLN_NO)
            return status;
        if (best->deleted.count == best->bound)
            return CLN_OK;
        while (depth && assumed[trail[depth - 1]] == KEPT)
            assumed[trail[--depth]] = FREE;
        if (!depth)
            break;
        assumed[trail[depth - 1]] = KEPT;
    }
    best->bound = (uint32_t)best->deleted.count;
    return list_core(c, NULL, owner, best);
}

cln_status cover_witnesses(search *s, arena *owner, const instance *in, cover *out)
{
    if (in->graph.n > MOST_VERTICES)
        return CLN_UNDECIDED;
    SCRATCH(scratch);
    coverer *c;
    ALLOC(&scratch, c, 1);
    c->search = s;
    c->in = in;
    c->memory = c->program.memory = &scratch;
    TRY(fill_matrix(c));
    return branch_and_bound(c, owner, out);
}
