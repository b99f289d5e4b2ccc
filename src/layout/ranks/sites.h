/* Where a model puts the partners of a clone. */
#ifndef LAYOUT_RANKS_SITES_H
#define LAYOUT_RANKS_SITES_H

#include "engine/heuristic/support.h"
#include "finish/layout.h"

/* Partners whose intervals hang together. */
typedef struct {
    uint32_t size;
    uint32_t links; /* overlaps between them and the partners at the primary site */
    uint32_t first; /* one of them */
} site;

typedef struct {
    const graph *g;
    const layout *layout;
    site *sites;
    uint32_t count, primary; /* the primary site is the largest site */
    uint32_t *site_of;       /* by clone: NONE unless it is a placed partner */
    struct partner *partners;
    uint32_t placed;
} site_finder;

cln_status site_finder_init(arena *, const graph *, const layout *, site_finder *);

/* Replaces the finder's sites by those of this clone. O(d log d) for a degree of d. */
void find_sites(site_finder *, uint32_t clone);

/* The largest site of several partners that has next to no overlaps with the primary site, or NONE.
 * A repeat would have given the partners at the primary site such overlaps too. */
uint32_t foreign_site(site_finder *);

/* Scores each placed clone by the partners that it meets, against the most at any other site. */
cln_status score_places(const graph *, layout *);

/* Splits the contigs of a fitted layout wherever only a repeat holds them together. Clones that lie
 * wholly within such a repeat lose their place. A contig gets the id of one of its clones. */
cln_status cut_open_repeats(const support *, unsigned threads, layout *);

#endif
