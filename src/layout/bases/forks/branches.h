/* The branches of a fork that lead nowhere new, and so may give way:
 *
 *     thin  =======.=======     tip  =======.=======     allele  =======.=====.=======
 *                   '------                  '==                         '===' */
#ifndef LAYOUT_BASES_FORKS_BRANCHES_H
#define LAYOUT_BASES_FORKS_BRANCHES_H

#include "layout/bases/forks/rivals.h"

/* Clips the clones that carry such a branch away from the other, on the island that the link is
 * from. `keep` is by clone, and may become empty. */
cln_status clip_lesser_branches(track_set *, const link_table *, const link *, range *keep);

#endif
