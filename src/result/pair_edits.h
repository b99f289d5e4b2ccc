/* Lists of false or of missing overlaps. Repeats make most pairs of a large genome false, so an
 * edit is packed into one word wherever it fits. */
#ifndef RESULT_PAIR_EDITS_H
#define RESULT_PAIR_EDITS_H

#include "base/arena.h"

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

/* A false overlap has the detail "span=AMOUNT", its longest hit, or "." if that is 0 for want of
 * coordinates; and ";sites=SITES" if its reads differ. A missing one has "shared=AMOUNT". */
typedef struct {
    uint32_t a, b; /* the name of a sorts first */
    uint32_t amount;
    uint8_t reason, decided_by, sites;
} pair_edit;

/* From its highest bits down, an edit is a, b, the sites, the amount, the reason and the decider.
 * All zeros is an empty list that takes any edit. */
typedef struct {
    uint64_t *words;
    size_t count, capacity;
    unsigned amount_bits; /* in one word */
    unsigned id_bits;     /* 0 if an edit takes two words, of which a and b fill the first */
} pair_edit_list;

enum { PAIR_FLAG_BITS = 3 };

static inline pair_edit pair_edit_at(const pair_edit_list *list, size_t index)
{
    static const uint8_t reasons[] = {REASON_CONFLICT, REASON_REPEAT, REASON_IMPLIED, 0};
    unsigned bits = list->id_bits ? list->id_bits : 32;
    uint64_t ids = list->words[list->id_bits ? index : 2 * index];
    uint64_t rest = list->id_bits ? ids & UINT64_MAX >> 2 * bits : list->words[2 * index + 1];
    unsigned sites_at = PAIR_FLAG_BITS + (list->id_bits ? list->amount_bits : 32);
    return (pair_edit){(uint32_t)(ids >> (64 - bits)),
                       (uint32_t)(ids << bits >> (64 - bits)),
                       (uint32_t)((rest & ((UINT64_C(1) << sites_at) - 1)) >> PAIR_FLAG_BITS),
                       reasons[rest >> 1 & 3],
                       rest & 1,
                       (uint8_t)(rest >> sites_at)};
}

static inline void set_pair_edit(const pair_edit_list *list, size_t index, pair_edit e)
{
    unsigned bits = list->id_bits ? list->id_bits : 32;
    uint64_t ids = ((uint64_t)e.a << bits | e.b) << (64 - 2 * bits);
    unsigned why = (e.reason == REASON_REPEAT) + 2U * (e.reason == REASON_IMPLIED);
    uint64_t figures = (uint64_t)e.sites << (list->id_bits ? list->amount_bits : 32) | e.amount;
    uint64_t rest = figures << PAIR_FLAG_BITS | why << 1 | e.decided_by;
    if (list->id_bits) {
        list->words[index] = ids | rest;
    } else {
        list->words[2 * index] = ids;
        list->words[2 * index + 1] = rest;
    }
}

/* A list of so many edits, still to be set, with ids below `clones` and amounts up to `most`. */
cln_status pair_edits_new(arena *, size_t count, uint32_t clones, uint32_t most, bool with_sites,
                          pair_edit_list *);

/* For a list that started as all zeros. */
cln_status push_pair_edit(arena *, pair_edit_list *, pair_edit);

/* Sorts a part of the list by a and b. */
void sort_pair_edits(const pair_edit_list *, size_t begin, size_t end);

#endif
