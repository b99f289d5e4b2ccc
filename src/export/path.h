/* The tiling path of each contig, cut into the pieces that make up its draft. */
#ifndef EXPORT_PATH_H
#define EXPORT_PATH_H

#include "io/text/source.h"
#include "result/result.h"

/* Offsets count along the kept part of the clone, turned to the strand of the contig. */
typedef struct {
    const placement *row;
    int32_t size;     /* of the kept part */
    int32_t from, to; /* the stretch that the draft takes; never empty */
    int64_t at;       /* where that stretch starts in the draft */
    bool goes_round;  /* it fills its circle, and any more of it lies on the next turn */
    char *bases;      /* `size` letters, or NULL without reads */
} piece;

typedef struct {
    const contig *contig;
    const placement *rows; /* all its clones, by start */
    size_t row_count;
    piece *pieces; /* starts and ends both ascend; none in a model in ranks */
    size_t piece_count;
    int64_t length; /* of the draft once it is spliced, and until then of the layout */
} contig_path;

/* Indels and inexact places put a sound draft up to about this far from its layout, in percent. */
enum { DRAFT_TOLERANCE = 5 };

static inline bool departs_from_layout(const contig_path *c)
{
    int64_t planned = c->contig->length;
    return MAX(c->length - planned, planned - c->length) > planned / (100 / DRAFT_TOLERANCE);
}

typedef struct {
    const cln_result *result;
    contig_path *contigs; /* as in the result */
    size_t count;
    bool has_bases;
    uint64_t joins, unmatched_joins; /* the unmatched ones are cut where the layout says */
} path_set;

/* Refuses a layout whose rows do not fit their contigs, or whose tiling path has a gap. `label`
 * names it in messages. Each piece starts as its whole kept part. O(n log n). */
cln_status trace_paths(arena *, const cln_result *, const char *label, path_set *out, cln_error *);

/* The offset in a piece that the layout puts at `position`, which may lie outside it. */
static inline int64_t offset_at(const piece *p, int64_t position)
{
    int64_t span = p->row->end - p->row->start, along = position - p->row->start;
    if (along <= 0 || span == p->size || (p->goes_round && span < p->size))
        return along;
    if (along >= span)
        return p->size + along - span;
    return (int64_t)((double)along * p->size / (double)span);
}

/* Gives each piece its bases from files of reads, in one pass that keeps nothing else. U becomes T.
 * The files must have each of these clones once, and no length that the result contradicts. */
cln_status load_bases(arena *, path_set *, path_list reads, cln_error *);

/* Cuts neighbouring pieces near the middle of their overlap: at a base that both hold if they have
 * bases, else where the layout says. The last piece of a circle is cut against the first, so the
 * draft starts at that join and repeats nothing. Sets `from`, `to`, `at` and the lengths. */
cln_status splice_paths(path_set *);

/* The draft leaves one piece before offset `left`, and goes on at offset `right` of the next. */
typedef struct {
    int64_t left, right;
} seam;

/* Chains the k-mers that the pieces share within `band` bases of the diagonal of `guess`, and
 * moves the seam to the k-mer of the best chain that is nearest to it and leaves both pieces some
 * bases. CLN_NO if no chain is better than chance. The time does not grow with the pieces. */
cln_status find_seam(const piece *left, const piece *right, seam guess, int64_t band, seam *out);

#endif
