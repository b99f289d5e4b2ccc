/* A result in memory: an interval model and a ledger of edits, as the three files hold them. */
#ifndef RESULT_RESULT_H
#define RESULT_RESULT_H

#include "hits/overlaps.h"
#include "options/options.h"
#include "result/pair_edits.h"

enum { MAX_SCORE = 60, MAX_BREAKS = 4 };

/* So many clones span this point of a contig. */
typedef struct {
    uint32_t clones;
    int64_t at;
} depth_at;

typedef struct {
    uint64_t hundredths; /* of the mean number of clones over a position; 0 if all is unknown */
    uint32_t clones;     /* on the whole contig */
    uint32_t median;     /* of the number that span a point */
    depth_at weakest, deepest;
} contig_depth;

typedef struct {
    uint64_t pairs;      /* of clones whose places meet, and that have a trusted hit */
    uint64_t discordant; /* those in which no such hit agrees with the places */
} agreement;

/* Why a line stops. */
typedef enum { END_UNKNOWN, END_MOLECULE, END_COVERAGE, END_REPEAT, END_FORK } end_cause;

/* A contig looks collapsed if it is deep or discordant. A thin one hangs on one clone. */
typedef enum { CONCERN_DEEP, CONCERN_DISCORDANT, CONCERN_THIN } concern;

enum { END_CAUSES = END_FORK + 1, CONCERNS = CONCERN_THIN + 1 };

const char *end_cause_name(end_cause);
const char *concern_name(concern);
const char *side_name(unsigned side);

/* finish/audit/contig_audit.h fills in all that follows the shape. */
typedef struct {
    char name[16]; /* ctg1, ctg2, ... */
    int64_t length;
    bool circular;
    uint8_t ends[2];         /* the end_cause on the left and on the right */
    uint8_t concerns;        /* a bit for each */
    uint32_t expected_depth; /* the median that its deepest point is held against */
    contig_depth depth;
    agreement neighbours; /* 0 pairs if unknown */
} contig;

static inline bool has_concern(const contig *c, concern which)
{
    return c->concerns >> which & 1;
}

typedef struct {
    uint32_t contig;
    uint8_t side; /* 0 is the left end, at position 0, and 1 the right */
} contig_end;

static inline bool is_same_end(contig_end a, contig_end b)
{
    return a.contig == b.contig && a.side == b.side;
}

/* Two ends that could continue into each other. */
typedef struct {
    contig_end from, to;
    uint32_t overlap; /* bases that the two contigs would share: the median over the hits */
    uint32_t hits;    /* the trusted ones that say so */
} contig_link;

typedef VEC(contig_link) link_list;

typedef struct {
    uint32_t clone, contig;
    int64_t start, end;
    int32_t keep_start, keep_end; /* 0 in a model in ranks */
    uint8_t score;
    char strand; /* '+', '-', or '.' in a model in ranks */
    bool tiling;
} placement;

/* A stretch that some clones of a marker all cover. A marker on no placed clone has one with the
 * contig NONE, and no clones. */
typedef struct {
    uint32_t marker, contig, clones;
    int64_t start, end;
} marker_place;

typedef VEC(marker_place) marker_place_vec;

typedef enum { EDIT_OUTLIER, EDIT_FALSE, EDIT_MISSING } edit_kind;

enum { DECIDERS = BY_ENGINE + 1, REASONS = REASON_IMPLIED + 1, EDIT_KINDS = EDIT_MISSING + 1 };

const char *reason_name(reason);
const char *decider_name(decider);
const char *edit_kind_name(edit_kind);

/* Whether an edit of this kind may have this reason. */
bool reason_fits(edit_kind, reason);

/* Its detail is "break=START-END[,START-END]...;length=LENGTH", with what is known, or ".". */
typedef struct {
    uint32_t clone;
    int32_t length; /* 0 if unknown */
    uint8_t reason, decided_by, break_count;
    range breaks[MAX_BREAKS]; /* ascending, disjoint and not empty */
} outlier;

typedef VEC(outlier) outlier_vec;

struct cln_result {
    arena memory;
    name_table names;
    const char *command; /* "order", "check" or "solve" */
    cln_options options;
    input_counts counts;
    uint64_t hit_count, pair_count;

    bool in_bases; /* unit=bp, else unit=rank */
    int64_t min_overlap;
    VEC(contig) contigs;   /* longest first */
    link_list links;       /* each once, from its earlier end; by both ends */
    VEC(placement) layout; /* by contig, start, end and name */
    outlier_vec outliers;  /* by name */
    pair_edit_list false_overlaps, missing_overlaps; /* by both names */

    /* Only with the option "markers". The names are not sorted in a result that was read. */
    name_table marker_names;
    marker_place_vec markers; /* in the order of the map */

    /* Only after solve. */
    uint64_t lower_bound, search_nodes;
    uint64_t restored; /* pairs that the reads refuted, and that a completion added again */
    bool stopped;      /* by the time limit or an interrupt; this is not stored */
};

bool is_solved(const cln_result *);

/* Orders links by both ends. */
void sort_links(link_list);

/* Each link once from either of its ends, sorted. */
cln_status links_both_ways(arena *, const cln_result *, link_list *out);

/* The options that its summary records. */
static inline option_scope scope_of(const cln_result *result)
{
    return is_solved(result) ? AFFECTS_SOLVE : AFFECTS_ORDER;
}

static inline uint64_t edit_count(const cln_result *result)
{
    return result->outliers.count + result->false_overlaps.count + result->missing_overlaps.count;
}

/* The false overlaps that the reads refute. O(edits) if there were reads. */
uint64_t count_refuted(const cln_result *);

/* The edits that an engine made, to the graph without those overlaps. */
static inline uint64_t repair_cost(const cln_result *result)
{
    return edit_count(result) - count_refuted(result) + result->restored;
}

/* The one kind of edit that a fix_choice allows. */
edit_kind kind_to_fix(unsigned fix);

#endif
