/* cloneline: order clones and long reads from their overlaps, and list what had to be repaired.
 *
 * The library never prints or exits. A function that can fail returns a status and, below zero,
 * a message in `error` (which may be NULL) and NULL in its output. Every *_free accepts NULL.
 * In the bounds, n counts clones and m overlapping pairs. libcloneline(3) has the details.
 *
 * Threads may call it at once, and share finished objects, which are read-only. Its only global
 * state is htslib's log level: that is off while any thread reads a file, and is then put back.
 * If your own threads use htslib meanwhile, turn the level off first; then it is never written. */
#ifndef CLONELINE_H
#define CLONELINE_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

#define CLN_VERSION "0.2.0"

typedef enum {
    CLN_OK = 0,
    CLN_NO = 1,        /* a well-formed no */
    CLN_UNDECIDED = 2, /* stopped before the answer was known */
    CLN_BAD_INPUT = -1,
    CLN_BAD_OPTION = -2,
    CLN_IO_ERROR = -3,
    CLN_NO_MEMORY = -4,
    CLN_INTERNAL_ERROR = -5 /* a result failed the library's own check */
} cln_status;

typedef struct {
    char message[2048];
} cln_error;

typedef struct cln_options cln_options;
typedef struct cln_overlaps cln_overlaps;
typedef struct cln_result cln_result;

/* Options have the names and values of the command line's long options, without the dashes:
 * ("threads", "4"), ("linear", "true"). NULL in place of options gives the defaults.
 * Each ("reads", PATH) adds a file, whose bases are compared when the overlaps are read. */
cln_status cln_options_new(cln_options **out, cln_error *error);
cln_status cln_options_set(cln_options *, const char *name, const char *value, cln_error *error);
void cln_options_free(cln_options *);

/* Reads overlap files of any supported format; "-" is standard input. */
cln_status cln_overlaps_read(const char *const *paths, size_t count, const cln_options *,
                             cln_overlaps **out, cln_error *error);
void cln_overlaps_free(cln_overlaps *);

/* A line of an edge list. If `other` is NULL, it only declares the clone. */
typedef struct {
    const char *clone, *other;
} cln_edge;

enum {
    CLN_HIT_ALIGNED = 1,  /* `matches` is from an alignment, not from seeds: PAF with NM or cg */
    CLN_HIT_SECONDARY = 2 /* PAF with tp:A:S */
};

/* A line of PAF. Ranges are half-open, from 0, and on the forward strand of their clone.
 * If `target` is NULL, it only declares the query and its length. */
typedef struct {
    const char *query;
    int64_t query_length, query_start, query_end;
    char strand; /* '+' or '-' */
    const char *target;
    int64_t target_length, target_start, target_end;
    int64_t matches, block_length; /* 0 if unknown */
    int mapq;                      /* 0 from an overlapper */
    unsigned flags;                /* CLN_HIT_*; other bits are refused */
} cln_hit;

/* cln_overlaps_read() for lines that are in memory, with the same checks, options and result.
 * A message names the first bad element, as in "hits[7]". Nothing of the arrays is kept.
 * `weights` has one for each edge, or is NULL. */
cln_status cln_overlaps_from_edges(const cln_edge *edges, const double *weights, size_t count,
                                   const cln_options *, cln_overlaps **out, cln_error *error);
cln_status cln_overlaps_from_hits(const cln_hit *hits, size_t count, const cln_options *,
                                  cln_overlaps **out, cln_error *error);

/* The main job: places or flags every clone, and lists the false and missing overlaps. */
cln_status cln_order(const cln_overlaps *, const cln_options *, cln_result **out, cln_error *error);

/* Recognition in O(n + m). CLN_OK gives an interval model. CLN_NO gives a minimal forbidden
 * subgraph in `witness`, as its kind and clones between tabs; release it with free().
 * Either output may be NULL if it is not wanted. */
cln_status cln_check(const cln_overlaps *, cln_result **model, char **witness, cln_error *error);

/* A minimal forbidden subgraph. Only the library makes one, so it may gain fields at its end. */
typedef struct {
    const char *kind; /* a word of cloneline-check(1), such as "hole"; there may be more in time */
    size_t count;
    const char *const *clones; /* in the order that libcloneline(3) gives for the kind */
} cln_witness;

/* cln_check() with options, of which "threads" and "circular" apply, and with the witness as data.
 * The witness has its own copy of the names. */
cln_status cln_recognize(const cln_overlaps *, const cln_options *, cln_result **model,
                         cln_witness **witness, cln_error *error);
void cln_witness_free(cln_witness *);

/* Makes the bare graph an interval graph by edits of the one kind that the option "fix" names:
 * as few as can be found, or with "k" at most so many. "engine" and "time-limit" also apply.
 * With "k", CLN_NO says that no such repair exists and CLN_UNDECIDED that this is not known;
 * neither has a result. Without it, a solve that is stopped gives the best repair at hand. */
cln_status cln_solve(const cln_overlaps *, const cln_options *, cln_result **out, cln_error *error);

/* While `on`, every cln_solve() with these options stops as at its time limit.
 * Safe in a signal handler, and from any thread. */
void cln_options_interrupt(cln_options *, int on);

/* Writes the report of cloneline-decompose(1) to `path`; "-" is standard output. */
cln_status cln_decompose(const cln_overlaps *, const char *path, cln_error *error);

/* PREFIX.layout.tsv, PREFIX.edits.tsv and PREFIX.summary.json, written whole or not at all. */
cln_status cln_result_write(const cln_result *, const char *prefix, cln_error *error);
void cln_result_free(cln_result *);

/* Reads those three files, of this release or an earlier one. Refuses rows that do not fit their
 * contigs or do not add up to the summary. O(s log s) for files of size s. */
cln_status cln_result_read(const char *prefix, cln_result **out, cln_error *error);

/* A row of the layout or of the ledger, with the fields of cloneline-formats(5). Strings live as
 * long as the result. The getters return CLN_NO past the last row. O(1). */
typedef struct {
    const char *clone, *contig;
    int64_t start, end;
    int64_t keep_start, keep_end; /* both 0 in a model made without coordinates */
    int64_t contig_length;
    int circular, score, tiling;
    char strand; /* '+', '-' or '.' */
} cln_placement;

typedef struct {
    const char *kind, *clone, *other, *reason, *decided_by; /* other is NULL for an outlier */
} cln_edit;

cln_status cln_result_placement(const cln_result *, size_t index, cln_placement *out);
cln_status cln_result_edit(const cln_result *, size_t index, cln_edit *out);

/* The length of an outlier, the longest hit of a false overlap, or what the clones of a missing
 * one share in the layout; 0 if unknown. */
cln_status cln_result_edit_length(const cln_result *, size_t index, int64_t *length);

/* The sites at which the reads of a false overlap differ, up to 255; 0 if their bases did not make
 * it false, and for any other edit. */
cln_status cln_result_edit_sites(const cln_result *, size_t index, int *sites);

/* The breakpoints of an outlier, for nth from 0 until CLN_NO: ascending, half-open ranges of the
 * clone that each hold a junction. */
cln_status cln_result_edit_break(const cln_result *, size_t index, size_t nth, int64_t *start,
                                 int64_t *end);

/* A row of the table of contigs in cloneline-export(1). They are in the order of the layout. */
typedef struct {
    const char *name;
    int64_t length;
    int circular;
    uint64_t clones;
    double depth;              /* the mean, to two decimals */
    uint64_t weakest, deepest; /* the fewest and the most clones that span a point */
    int64_t weakest_at, deepest_at;
    const char *left, *right;   /* why that end stops, such as "repeat"; NULL if unknown */
    uint64_t pairs, discordant; /* both 0 if unknown */
} cln_contig;

/* Two contig ends that could continue into each other. Each link is listed once. */
typedef struct {
    size_t from, to;      /* indices for cln_result_contig() */
    int from_end, to_end; /* 0 is the left end, at position 0, and 1 the right */
    int64_t overlap;      /* bases that the contigs would share */
    uint64_t hits;        /* the trusted ones that say so */
} cln_link;

cln_status cln_result_contig(const cln_result *, size_t index, cln_contig *out);
cln_status cln_result_link(const cln_result *, size_t index, cln_link *out);

/* The warnings of a contig, such as "thin", for nth from 0 until CLN_NO. */
cln_status cln_result_contig_warning(const cln_result *, size_t index, size_t nth,
                                     const char **out);

/* The number of edits, and a proven lower bound on that of any repair of the same kind. Where they
 * are equal, the repair is optimal. CLN_NO for a result that is not from cln_solve(). */
cln_status cln_result_cost(const cln_result *, uint64_t *cost, uint64_t *lower_bound);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif
#endif
