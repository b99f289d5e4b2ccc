#include "engine/exact/step.h"

#include "engine/exact/rules.h"
#include "graph/decompose/modules.h"

typedef struct {
    recognizer *recognizer;
    arena *owner;
    problem problem;
    const graph *graph;
    uint32_t budget;
    modular_split split;
    step *out;
} stepper;

cln_status list_faulty_parts(recognizer *r, arena *owner, const graph *g, const partition *parts,
                             id_vec *out)
{
    for (uint32_t part = 0; part < parts->count; part++) {
        if (group_size(parts, part) < 4)
            continue;
        cln_status status = recognize_subgraph(r, g, group_members(parts, part),
                                               group_size(parts, part), NULL, NULL, NULL);
        if (status == CLN_NO)
            PUSH(owner, *out, part);
        else
            TRY(status);
    }
    return CLN_OK;
}

cln_status faulty_part(recognizer *r, arena *owner, const instance *whole, const step *next,
                       size_t i, instance *out)
{
    uint32_t part = next->faulty.at[i];
    return instance_part(r, owner, whole, group_members(&next->parts, part),
                         group_size(&next->parts, part), out);
}

static cln_status divide(const stepper *s, const partition *parts, step_kind kind)
{
    s->out->parts = *parts;
    TRY(list_faulty_parts(s->recognizer, s->owner, s->graph, parts, &s->out->faulty));
    s->out->kind = s->out->faulty.count ? kind : STEP_DONE;
    return CLN_OK;
}

static cln_status branch_on(const stepper *s, const witness *w)
{
    s->out->kind = STEP_BRANCH;
    s->out->branches = (branches){0};
    return branch_on_witness(s->owner, s->problem, w, &s->out->branches);
}

static uint32_t representative(const stepper *s, uint32_t module)
{
    return group_members(&s->split.modules, module)[0];
}

static cln_status branch_on_quotient_witness(const stepper *s, witness *w)
{
    for (uint32_t i = 0; i < w->count; i++)
        w->vertex[i] = representative(s, w->vertex[i]);
    return branch_on(s, w);
}

/* Two non-adjacent pairs that are joined to each other. */
static cln_status branch_on_module_hole(const stepper *s, const uint32_t a[2], const uint32_t b[2])
{
    uint32_t cycle[4] = {a[0], b[0], a[1], b[1]};
    TRY(branch_on(s, &(witness){HOLE, 4, cycle}));
    s->out->branches.rule = RULE_MODULE_HOLE;
    return CLN_OK;
}

static bool is_no_clique(const stepper *s, uint32_t module, uint32_t non_edge[2])
{
    const partition *m = &s->split.modules;
    return find_non_edge(s->graph, group_members(m, module), group_size(m, module), non_edge);
}

static cln_status step_on_clique(const stepper *s)
{
    uint32_t pairs[2][2], found = 0;
    for (uint32_t module = 0; module < s->split.modules.count && found < 2; module++)
        found += is_no_clique(s, module, pairs[found]);
    return found == 2 ? branch_on_module_hole(s, pairs[0], pairs[1])
                      : divide(s, &s->split.modules, STEP_PARTS);
}

/* A module that is neither a clique nor simplicial lies on a hole of 4. */
static cln_status branch_on_loose_module(const stepper *s, uint32_t module, const uint32_t pair[2])
{
    const graph *q = &s->split.quotient;
    uint32_t across[2];
    if (!find_non_edge(q, q->adjacent + q->first[module], degree(q, module), across))
        return CLN_INTERNAL_ERROR;
    across[0] = representative(s, across[0]);
    across[1] = representative(s, across[1]);
    return branch_on_module_hole(s, pair, across);
}

/* An edit of the quotient is that edit of all members of its modules. */
static cln_status expand_branches(const stepper *s, const branches *quotient)
{
    const partition *m = &s->split.modules;
    branches *out = &s->out->branches;
    s->out->kind = STEP_BRANCH;
    out->rule = quotient->rule;
    for (size_t branch = 0, i = 0; branch < quotient->ends.count; branch++) {
        for (; i < quotient->ends.at[branch]; i++) {
            uint32_t a = key_high(quotient->edits.at[i]), b = key_low(quotient->edits.at[i]);
            for (uint32_t x = m->first[a]; x < m->first[a + 1]; x++)
                for (uint32_t y = a == b ? x : m->first[b]; y < (a == b ? x + 1 : m->first[b + 1]);
                     y++)
                    PUSH(s->owner, out->edits, pair_key(m->member[x], m->member[y]));
        }
        TRY(end_branch(s->owner, out));
    }
    return CLN_OK;
}

static cln_status step_on_prime(const stepper *s)
{
    const graph *q = &s->split.quotient;
    const partition *modules = &s->split.modules;
    decomposition shape;
    witness small;
    cln_status status = decompose(s->recognizer, s->owner, q, &shape, &small);
    if (status == CLN_NO)
        return branch_on_quotient_witness(s, &small);
    TRY(status);
    uint32_t *weight, pair[2];
    ALLOC(s->owner, weight, q->n);
    for (uint32_t module = 0; module < q->n; module++) {
        weight[module] = group_size(modules, module);
        if (!shape.simplicial[module] && is_no_clique(s, module, pair))
            return branch_on_loose_module(s, module, pair);
    }
    bool quotient_is_interval = !shape.ring && !shape.leaves;
    TRY(divide(s, modules, quotient_is_interval ? STEP_PARTS : STEP_MODULES));
    if (s->out->faulty.count)
        return CLN_OK;
    branches found = {0};
    prime_quotient prime = {q, weight, &shape, s->budget};
    status = branch_on_prime(s->recognizer, s->owner, s->problem, &prime, &found, &small);
    if (status == CLN_NO)
        return branch_on_quotient_witness(s, &small);
    TRY(status);
    return expand_branches(s, &found);
}

cln_status next_step(recognizer *r, arena *owner, problem p, const graph *g, uint32_t budget,
                     step *out)
{
    stepper s = {r, owner, p, g, budget, .out = out};
    *out = (step){.kind = STEP_DONE};
    witness found;
    cln_status status = recognize(r, g, owner, NULL, budget ? &found : NULL);
    if (status != CLN_NO)
        return status;
    out->kind = STEP_BRANCH;
    if (!budget)
        return CLN_OK;

    partition components;
    TRY(graph_components(owner, g, &components));
    if (components.count > 1)
        return divide(&s, &components, STEP_PARTS);
    if (p == ADD_EDGES && found.kind == HOLE) {
        *out = (step){.kind = STEP_FILL, .hole = found};
        return CLN_OK;
    }
    if (r->allows_rings) /* the paper's other rules hold for lines only */
        return branch_on_every_edit(owner, p, g, &found, &out->branches);
    if (is_small(&found))
        return branch_on(&s, &found);
    TRY(split_modules(owner, g, &s.split));
    return s.split.kind == QUOTIENT_CLIQUE ? step_on_clique(&s) : step_on_prime(&s);
}
