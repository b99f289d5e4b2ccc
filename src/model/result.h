/* A result in memory: an interval model and a ledger of edits, as the three files hold them. */
#ifndef MODEL_RESULT_H
#define MODEL_RESULT_H

#include "model/options.h"
#include "model/overlaps.h"

enum { MAX_SCORE = 60, MAX_BREAKS = 4 };

typedef struct {
    char name[16]; /* ctg1, ctg2, ... */
    int64_t length;
    bool circular;
} contig;

typedef struct {
    uint32_t clone, contig;
    int64_t start, end;
    int32_t keep_start, keep_end; /* 0 in a model in ranks */
    uint8_t score;
    char strand; /* '+', '-', or '.' in a model in ranks */
    bool tiling;
} placement;

typedef enum { BY_EVIDENCE, BY_ENGINE } decider;

typedef enum {
    /* of an outlier */
    REASON_CHIMERA,
    REASON_FOLDBACK,
    REASON_CONFLICT,
    REASON_UNPLACED,
    /* of a false overlap: REASON_CONFLICT, or */
    REASON_REPEAT,
    /* of a missing overlap */
    REASON_IMPLIED
} reason;

typedef enum { EDIT_OUTLIER, EDIT_FALSE, EDIT_MISSING } edit_kind;

enum { DECIDERS = BY_ENGINE + 1, REASONS = REASON_IMPLIED + 1, EDIT_KINDS = EDIT_MISSING + 1 };

const char *reason_name(reason);
const char *decider_name(decider);
const char *edit_kind_name(edit_kind);

/* Whether an edit of this kind may have this reason. */
bool reason_fits(edit_kind, reason);

typedef struct {
    int32_t start, end;
} range;

/* Its detail is "break=START-END[,START-END]...;length=LENGTH", with what is known, or ".". */
typedef struct {
    uint32_t clone;
    int32_t length; /* 0 if unknown */
    uint8_t reason, decided_by, break_count;
    range breaks[MAX_BREAKS]; /* ascending, disjoint and not empty */
} outlier;

/* A false overlap has the detail "span=AMOUNT", its longest hit, or "." if that is 0 for want of
 * coordinates. A missing one has "shared=AMOUNT". */
typedef struct {
    uint32_t a, b; /* the name of a sorts first */
    uint32_t amount;
    uint8_t reason, decided_by;
} pair_edit;

typedef VEC(outlier) outlier_vec;
typedef VEC(pair_edit) pair_edit_vec;

struct cln_result {
    arena memory;
    name_table names;
    const char *command; /* "order", "check" or "solve" */
    cln_options options;
    input_counts counts;
    uint64_t hit_count, pair_count;

    bool in_bases; /* unit=bp, else unit=rank */
    int64_t min_overlap;
    VEC(contig) contigs;                            /* longest first */
    VEC(placement) layout;                          /* by contig, start, end and name */
    outlier_vec outliers;                           /* by name */
    pair_edit_vec false_overlaps, missing_overlaps; /* by both names */

    /* Only after solve. */
    uint64_t lower_bound, search_nodes;
    bool stopped; /* by the time limit or an interrupt; this is not stored */
};

bool is_solved(const cln_result *);

/* The options that its summary records. */
static inline option_scope scope_of(const cln_result *result)
{
    return is_solved(result) ? AFFECTS_SOLVE : AFFECTS_ORDER;
}

static inline uint64_t edit_count(const cln_result *result)
{
    return result->outliers.count + result->false_overlaps.count + result->missing_overlaps.count;
}

/* The one kind of edit that a fix_choice allows. */
edit_kind kind_to_fix(unsigned fix);

#endif
