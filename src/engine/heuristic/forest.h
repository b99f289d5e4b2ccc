/* A spanning forest of the strongest overlaps, in which every tree is a line with short twigs. */
#ifndef ENGINE_HEURISTIC_FOREST_H
#define ENGINE_HEURISTIC_FOREST_H

#include "engine/heuristic/support.h"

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
    bool trust_lone; /* an overlap without common partners may join two trees */
    bool lenient;    /* missed overlaps make side branches, so only one twice as long is a fork */
} forest_rules;

typedef struct {
    const support *support;
    forest_rules rules;
    float twig;             /* the longest side branch that is no fork */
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

cln_status grow_forest(arena *, const support *, forest_rules, forest *out);

/* Whether an arc from v to a clone of its own tree joins the two ends, and has no rival. */
bool closes_circle(forest *, uint32_t v, uint64_t arc);

/* Whether the tree goes on for long on both sides of the clone. */
bool is_interior(forest *, uint32_t v);

/* Intervals that are about right. A line has the id of its least clone. */
typedef struct {
    uint32_t *line;       /* by clone */
    int64_t *start, *end; /* by clone: about twice a rank within its line */
    int64_t *circle;      /* by line: twice the number of its clones if it is closed, else 0 */
} rough_lines;

/* Makes each tree a line, once its forks are cut, and closes circles. */
cln_status order_trees(arena *, forest *, rough_lines *out);

#endif
