/* The input in memory: clones and their hits. Ids and order depend only on the set of hits, never
 * on line order or thread count. */
#ifndef HITS_OVERLAPS_H
#define HITS_OVERLAPS_H

#include "graph/graph.h"
#include "hits/hit_table.h"
#include "hits/names.h"
#include "options/options.h"

/* What was read and skipped. */
typedef struct {
    uint64_t records;    /* lines of data */
    uint64_t self;       /* a clone against itself */
    uint64_t duplicates; /* the same hit again, in either direction */
    uint64_t unmapped;   /* records that only declare a clone */
    uint64_t secondary;  /* alignments to a reference that were skipped as secondary */
    uint64_t below_span, below_identity, below_mapq,
        below_weight;   /* each counted for one filter only */
    uint64_t untrusted; /* hits that the option "trusted" removed */
    /* Records taken as alignments to a reference, skipped ones too. The rest pair two clones. */
    uint64_t on_reference;
    uint64_t only_listed; /* clones that the list of clones has and no record names */
} input_counts;

void add_counts(input_counts *sum, const input_counts *);

/* Signs that an edge list is misread. */
typedef struct {
    bool like_probabilities; /* its weights are from 0 to 1, and mostly tiny */
    bool columns_apart;      /* no name is in both, as in a table of clones and markers */
} edge_signs;

/* The clones that hold marker m are holder[first[m] .. first[m + 1]). */
typedef struct {
    name_table names; /* ids follow their order */
    uint64_t *first;
    uint32_t *holder;
    uint32_t usual, most; /* clones on a marker: above these it counts for less, and for nothing */
    uint32_t unpaired;    /* markers on more than `most` */
} marker_table;

static inline uint32_t holder_count(const marker_table *t, uint32_t marker)
{
    return (uint32_t)(t->first[marker + 1] - t->first[marker]);
}

/* [start, end) of a clone is one alignment to a reference. */
typedef struct {
    uint32_t clone;
    int32_t start, end;
} aligned_part;

typedef VEC(aligned_part) aligned_part_vec;

/* What the reads of a hit have at the sites that tell the copies of a repeat apart; at most 255 of
 * each. `differ` is 0 if errors could explain it. */
typedef struct {
    uint8_t agree, differ;
} site_counts;

struct cln_overlaps {
    arena memory;
    name_table names;
    uint32_t clones;
    int32_t *length;      /* by clone; 0 if unknown */
    bool has_coordinates; /* every hit has them, and every clone in a hit has a length */
    bool has_weights;     /* some hit has coordinates or a stated weight */
    input_counts counts;
    edge_signs signs;
    marker_table markers;     /* empty without the option */
    aligned_part_vec aligned; /* by clone; empty without a reference */
    cln_options read_with;

    /* Each hit once, with a < b, sorted by a, b and the other fields. Those with a == c have the
     * indices from upper[c] to before upper[c + 1]. */
    hit_table hits;
    uint32_t *upper;
    uint32_t *hits_of; /* by clone, as a or as b */
    uint64_t pair_count;
    site_counts *sites; /* by hit; NULL without the option "reads" */

    /* Hits of a clone on its own reverse strand, sorted like `hits`. They make no edge. */
    hit *folds;
    uint64_t fold_count;
};

/* The index of the first hit between two clones, or NO_HIT. The others of the pair follow it. */
uint64_t first_hit(const cln_overlaps *, uint32_t, uint32_t);

#define NO_HIT UINT64_MAX

/* The sites at which two reads differ, if that makes their overlap false: they do in its longest
 * hit, and agree in no other. Else 0. `first` is the first hit of the pair. */
uint8_t refuting_sites(const cln_overlaps *, uint64_t first);

/* Copies the hits of a clone to `out`, which has room for its `hits_of`, with the clone as a and in
 * order of b. Only for input with coordinates. It searches every earlier clone; for many clones,
 * make a hit_index. */
uint32_t find_hits(const cln_overlaps *, uint32_t clone, hit *out);

/* Threads that count hits by clone. Each costs a counter for every clone. */
enum { MAX_SLICES = 4 };

/* Cuts the clones into runs that have about as many hits as a. Fills start[0 .. slices]. */
void cut_into_slices(const cln_overlaps *, unsigned slices, uint32_t *start);

/* Fills `upper`, `hits_of` and `pair_count` from `hits`. */
cln_status count_hits(cln_overlaps *, unsigned threads);

/* The overlap graph, without the pairs that their reads refute. If `weights` is given, it gets the
 * greatest hit_weight() of each arc, indexed like out->adjacent. O(n + hits). */
cln_status overlap_graph(arena *, const cln_overlaps *, graph *out, float **weights);

#endif
