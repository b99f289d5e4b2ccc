/* Lining up the cliques of a chordal graph so that those of each vertex are consecutive. */
#ifndef GRAPH_CLIQUE_PATH_H
#define GRAPH_CLIQUE_PATH_H

#include "graph/chordal.h"

typedef struct {
    uint32_t *position; /* the result, by clique */
    uint32_t triple[3]; /* or the reason that there is none */

    /* Scratch. The cliques of v but its home are cliques[first[v] .. first[v + 1]). */
    uint64_t *first;
    uint32_t *cliques, *child_first, *child_end, *children;
    uint32_t *row, *index, *class_start, *class_end, *class_of, *seeds, *queue, *stamp;
    uint8_t *state;
    struct sweep *pending;
} clique_path;

/* Room for any graph of up to n vertices and m edges. */
cln_status clique_path_init(arena *, uint32_t n, uint64_t m, clique_path *);

/* Fills `position` and returns true, or finds an asteroidal triple of cliques: no one of them
 * contains a separator on the tree's path between the other two. O(n + m). */
bool arrange_cliques(const clique_tree *, uint32_t n, clique_path *);

/* Gives three induced paths that pairwise join three vertices, each path avoiding the neighbours of
 * the third. All but the first, which is the longest, have O(1) vertices. O(n + m). */
cln_status asteroidal_paths(arena *, const graph *, const clique_tree *, const uint32_t triple[3],
                            id_vec paths[3]);

#endif
