/* The input in memory: clones and their hits. Ids and order depend only on the set of hits, never
 * on line order or thread count. */
#ifndef MODEL_OVERLAPS_H
#define MODEL_OVERLAPS_H

#include "graph/graph.h"
#include "model/names.h"
#include "model/options.h"

/* [a_start, a_end) of clone a matches [b_start, b_end) of clone b. Both ranges are on the forward
 * strand of their clone. A pair from an edge list has a weight in place of coordinates. */
typedef struct __attribute__((packed)) {
    uint32_t a, b;
    union {
        int32_t a_start;
        float weight; /* if a_end is 0 */
    };
    int32_t a_end, b_start;
    unsigned b_end : 31, reverse : 1;
    /* The share of its bases that lie in matching seeds, out of FULL_DENSITY; 0 if unknown. */
    uint8_t density;
} hit;

enum { FULL_DENSITY = 255 };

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

    /* Each hit once, with a < b, sorted by a, b and the other fields. Those with a == c are
     * hits[upper[c] .. upper[c + 1]); those with b == c have the indices
     * mirror[lower[c] .. lower[c + 1]), in ascending order. */
    hit *hits;
    uint64_t hit_count, pair_count;
    uint64_t *upper, *lower;
    uint32_t *mirror;
    uint32_t most_hits; /* of any one clone */

    /* Hits of a clone on its own reverse strand, sorted like `hits`. They make no edge. */
    hit *folds;
    uint64_t fold_count;
};

/* The same hit as seen from b. Only for hits with coordinates. */
static inline hit mirrored(const hit *h)
{
    return (hit){
        h->b,       h->a,      {h->b_start}, (int32_t)h->b_end, h->a_start, (unsigned)h->a_end,
        h->reverse, h->density};
}

/* The longer of its two ranges. */
static inline int32_t hit_span(const hit *h)
{
    return MAX(h->a_end - h->a_start, (int32_t)h->b_end - h->b_start);
}

/* Orders hits by their ranges and strand, for use after the keys that matter. */
static inline bool ranges_precede(const hit *x, const hit *y)
{
    if (x->a_start != y->a_start)
        return x->a_start < y->a_start;
    if (x->a_end != y->a_end)
        return x->a_end < y->a_end;
    if (x->b_start != y->b_start)
        return x->b_start < y->b_start;
    return x->b_end != y->b_end ? x->b_end < y->b_end : x->reverse < y->reverse;
}

/* Greater is surer: the stated weight (1 if none was), or the mean length of the two ranges. */
static inline float hit_weight(const hit *h)
{
    return h->a_end ? ((float)(h->a_end - h->a_start) + (float)(h->b_end - h->b_start)) / 2
                    : h->weight;
}

/* Copies the hits of a clone to `out`, which has room for `most_hits`, with the clone as a and in
 * order of b. Only for input with coordinates. */
static inline uint32_t gather_hits(const cln_overlaps *o, uint32_t clone, hit *out)
{
    uint32_t count = 0;
    for (uint64_t i = o->lower[clone]; i < o->lower[clone + 1]; i++)
        out[count++] = mirrored(&o->hits[o->mirror[i]]);
    for (uint64_t i = o->upper[clone]; i < o->upper[clone + 1]; i++)
        out[count++] = o->hits[i];
    return count;
}

/* Fills `lower`, `mirror`, `most_hits` and `pair_count` from `hits` and `upper`. */
cln_status mirror_hits(arena *, cln_overlaps *, unsigned threads);

/* The overlap graph. If `weights` is given, it gets the greatest hit_weight() of each arc, indexed
 * like out->adjacent. O(n + hits). */
cln_status overlap_graph(arena *, const cln_overlaps *, graph *out, float **weights);

#endif
