/* What an analysis decides about each clone, and the step from there to a finished result. */
#ifndef FINISH_LAYOUT_H
#define FINISH_LAYOUT_H

#include "evidence/evidence.h"
#include "graph/recognize.h"
#include "result/result.h"

typedef struct {
    bool in_bases;
    int64_t min_overlap;
    /* Contigs have any ids below `contigs`, and need not be in use. A line may start anywhere. */
    uint32_t contigs;
    int64_t *circle; /* by contig: its length if it is a circle, else 0 */
    placement
        *places;     /* by clone; contig is NONE for an outlier; `clone` and `tiling` are unused */
    bool *by_engine; /* by clone: an engine chose its place, and so its edits */
    bool *suspect;   /* by clone: the tiling path should do without it, if it can */
    outlier_vec outliers;
    evidence evidence; /* what a layout in bases was made from; else all zeros */
} layout;

/* An empty layout in ranks, with no clone placed. */
cln_status layout_init(arena *, uint32_t clones, uint32_t contigs, layout *);

/* Places vertex i of a model, which is the clone clones[i] (or i, for NULL), on contig 0. */
void layout_place_model(layout *, const interval_model *, const uint32_t *clones, uint32_t count);

/* The same for a graph whose components may be rings. Each gets a contig. */
cln_status layout_place_rings(layout *, const graph *, const uint32_t *clones);

/* Fills the contigs and rows of a result that has its names. Contigs are cut where no clone spans.
 */
cln_status arrange_contigs(const layout *, cln_result *);

/* Arranges the contigs, finds the minimum tiling path, derives the ledger from the model, and
 * audits the contigs. Unless it is NULL, `spent` is freed as soon as the layout is no longer read.
 */
cln_status finish_layout(arena *spent, const cln_overlaps *, const cln_options *,
                         const char *command, const layout *, cln_result **out);

/* Lists the false and missing overlaps of a result whose layout is complete. A pair is decided by
 * an engine if either clone is marked so. */
cln_status derive_ledger(const cln_overlaps *, const layout *, cln_result *);

#endif
