/* The figures that sum up a result. */
#ifndef RESULT_TALLY_H
#define RESULT_TALLY_H

#include "result/result.h"

typedef struct {
    input_counts input;
    uint64_t clones, hits, pairs;
    uint64_t placed, tiling;
    uint64_t contigs, circular, singletons; /* a singleton holds one clone */
    uint64_t total_length, longest, n50;
    uint64_t edits[EDIT_KINDS], by_reason[EDIT_KINDS][REASONS];
    uint64_t refuted, restored;
    uint64_t cost, lower_bound, search_nodes; /* these and `optimal` only count after solve */
    bool optimal;
} tally;

/* O(rows + contigs log contigs); the rows may be in any order. */
cln_status tally_result(const cln_result *, tally *out);

#endif
