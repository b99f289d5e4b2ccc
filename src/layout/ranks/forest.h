/* A spanning forest of the strongest overlaps, in which every tree is a line with short twigs. */
#ifndef LAYOUT_RANKS_FOREST_H
#define LAYOUT_RANKS_FOREST_H

#include "layout/ranks/support.h"
#include "model/layout.h"

typedef struct {
    uint32_t clone, next; /* the other end, and the next branch of the same clone or 0 */
    float shared;
} branch;

/* A clone that a walk in a tree has reached. Lengths are in breadth gained on the way. */
typedef struct {
    uint32_t clone, from, anchor; /* the last two are indices into the walk */
    float distance;
    float arm[2]; /* the two longest ways on from here */
} stop;

/* The longest way from a clone, and the longest that parts from another at least as long. */
typedef struct {
    float longest, second;
    uint32_t tree_size; /* when they were measured */
} arms;

typedef struct {
    const support *support;
    bool trust_lone;        /* an overlap without common partners may join two trees */
    uint32_t *first_branch; /* by clone */
    branch *branches;
    uint32_t branch_count;
    uint32_t *parent, *size; /* the trees, as disjoint sets */
    float *best;             /* by clone: its greatest strength */
    arms *arms;              /* by clone */
    uint8_t *setbacks;       /* by clone: joins that were put off in this pass */
    stop *walk[3];
    uint64_t *near[2], trial; /* by clone: the last trial that found it near either clone */
} forest;

/* Declares `b` and runs it through the branches of a clone. */
// NOLINTBEGIN(bugprone-macro-parentheses): `b` is a declarator
#define FOR_BRANCHES(b, f, v)                                                                      \
    for (const branch *b = (f)->branches + (f)->first_branch[v]; b != (f)->branches;               \
         b = (f)->branches + b->next)
// NOLINTEND(bugprone-macro-parentheses)

cln_status grow_forest(arena *, const support *, bool trust_lone, forest *out);

/* Whether an arc from v to a clone of its own tree joins the two ends, and has no rival. */
bool closes_circle(forest *, uint32_t v, uint64_t arc);

/* Whether the tree goes on for long on both sides of the clone. */
bool is_interior(forest *, uint32_t v);

/* Makes each tree, once its forks are cut, a contig with the id of its least clone, and closes
 * circles. The clones of a contig get intervals that are about right, on a circle of twice their
 * number. */
cln_status order_trees(forest *, layout *);

#endif
