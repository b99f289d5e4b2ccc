/* One step of the paper's algorithms: what to do next with a graph. */
#ifndef ENGINE_EXACT_STEP_H
#define ENGINE_EXACT_STEP_H

#include "engine/common/instance.h"

typedef enum {
    STEP_DONE,    /* it is an interval graph */
    STEP_PARTS,   /* minimum repairs of the parts make one of the whole */
    STEP_MODULES, /* minimum repairs of the parts begin one of the whole */
    STEP_FILL,    /* triangulate the hole */
    STEP_BRANCH,
} step_kind;

typedef struct {
    step_kind kind;
    partition parts;
    id_vec faulty; /* the parts that are no interval graphs; not empty */
    witness hole;
    branches branches; /* none means that the budget is too small */
} step;

cln_status next_step(recognizer *, arena *, problem, const graph *, uint32_t budget, step *out);

/* Faulty part i of a step that was taken on `whole`. */
cln_status faulty_part(recognizer *, arena *, const instance *whole, const step *, size_t i,
                       instance *out);

/* Lists the groups that do not induce interval graphs. */
cln_status list_faulty_parts(recognizer *, arena *, const graph *, const partition *, id_vec *out);

#endif
