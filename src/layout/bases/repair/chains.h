/* Laying the bundles of a repair, to see which of them fit together.
 *
 * Those that survive chain the islands, strongest first. The others are laid beside the chains, and
 * one that finds no room there is a rival:
 *
 *     bubble   A ====--------==== B      fork   A ====--.
 *                     \------/                  C ====---==== B */
#ifndef LAYOUT_BASES_REPAIR_CHAINS_H
#define LAYOUT_BASES_REPAIR_CHAINS_H

#include "layout/bases/repair/bundles.h"

/* Sorts the bundles, and gives each its role and its tail. The tail of an allele counts as none.
 * `reach` is by island, and is overwritten. */
cln_status lay_bundles(const island_set *, bundle_vec *, stretch *reach);

#endif
