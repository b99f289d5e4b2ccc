/* Where two overlapping reads hold the same base. */
#include "export/path.h"

#include <stdlib.h>

#include "base/sort.h"

enum {
    /* Most errors of long reads change the length of a run of one base, so a k-mer counts each run
     * once. Unrelated reads then share one 14-mer in six million. */
    KMER = 14,
    REACH = 4000,    /* bases of the left piece that are searched on each side of the guess */
    MOST_COPIES = 8, /* within the band; a k-mer with more says nothing about the place */
    LOOK_BACK = 64,  /* anchors that are tried as the one before */
    MOST_GAP = 2000, /* bases between two anchors of a chain */
    /* More than three k-mers in line, which chance does not give in a window of this size. */
    LEAST_SCORE = 3 * KMER + 1,
    /* Indels shift the diagonal by up to this part of the distance, at no cost to a chain. */
    DRIFT_DIVISOR = 4,
    /* A chain loses a point for so many bases off the guess, which settles tandem repeats. */
    BASES_A_POINT = 16
};

typedef struct {
    seam at;
    int64_t score;   /* of the best chain that ends here */
    uint32_t before; /* in that chain, or NONE */
} anchor;

typedef VEC(anchor) anchor_vec;

/* 0 to 3, or -1 for an ambiguous base. */
static int base_code(char base)
{
    switch (base | ('a' - 'A')) {
    case 'a':
        return 0;
    case 'c':
        return 1;
    case 'g':
        return 2;
    case 't':
    case 'u':
        return 3;
    default:
        return -1;
    }
}

/* The k-mers within `reach` of `middle` as keys of code and offset, by offset. The offset is that
 * of the last run, since the start of the first may be cut off. */
static cln_status list_kmers(arena *owner, const piece *p, int64_t middle, int64_t reach,
                             key_vec *out)
{
    uint32_t code = 0, runs = 0;
    for (int64_t i = MAX(middle - reach, 0); i < MIN(middle + reach, p->size); i++) {
        int base = base_code(p->bases[i]);
        if (runs && base == (int)(code & 3))
            continue;
        runs = base < 0 ? 0 : runs + 1;
        code = (code << 2 | ((uint32_t)base & 3)) & ((1U << 2 * KMER) - 1);
        if (runs >= KMER)
            PUSH(owner, *out, key_of(code, (uint32_t)i));
    }
    return CLN_OK;
}

static cln_status list_anchors(arena *owner, const piece *left, const piece *right, seam guess,
                               int64_t band, anchor_vec *out)
{
    key_vec queries = {0}, index = {0};
    TRY(list_kmers(owner, left, guess.left, REACH, &queries));
    TRY(list_kmers(owner, right, guess.right, REACH + band, &index));
    if (!index.count)
        return CLN_OK;
    sort_keys(index.at, index.count);
    for (size_t q = 0; q < queries.count; q++) {
        uint32_t code = key_high(queries.at[q]), offset = key_low(queries.at[q]);
        int64_t expected = offset - guess.left + guess.right;
        uint32_t low = (uint32_t)MAX(expected - band, 0);
        uint32_t high = (uint32_t)MAX(expected + band + 1, 0);
        size_t first = lower_bound(index.at, index.count, key_of(code, low));
        size_t end = lower_bound(index.at, index.count, key_of(code, high));
        for (size_t i = first; end - first <= MOST_COPIES && i < end; i++)
            PUSH(owner, *out, (anchor){{offset, key_low(index.at[i])}, KMER, NONE});
    }
    return CLN_OK;
}

/* A chain scores the bases that its anchors cover, less what its diagonal shifts beyond drift. */
static void chain(anchor *anchors, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        anchor *a = &anchors[i];
        for (size_t j = i; j-- && i - j <= LOOK_BACK;) {
            int64_t left = a->at.left - anchors[j].at.left;
            int64_t right = a->at.right - anchors[j].at.right, step = MIN(left, right);
            if (step <= 0 || step > MOST_GAP)
                continue;
            int64_t excess = MAX(llabs(left - right) - step / DRIFT_DIVISOR, 0);
            int64_t score = anchors[j].score + MIN(step, KMER) - excess;
            if (score > a->score) {
                a->score = score;
                a->before = (uint32_t)j;
            }
        }
    }
}

/* The last anchor of the best chain, or NONE. */
static uint32_t best_chain(const anchor *anchors, size_t count, seam guess)
{
    uint32_t best = NONE;
    int64_t most = INT64_MIN;
    for (size_t i = 0; i < count; i++) {
        const anchor *a = &anchors[i];
        int64_t off = llabs(a->at.left - guess.left - (a->at.right - guess.right));
        if (a->score >= LEAST_SCORE && a->score * BASES_A_POINT - off > most) {
            most = a->score * BASES_A_POINT - off;
            best = (uint32_t)i;
        }
    }
    return best;
}

cln_status find_seam(const piece *left, const piece *right, seam guess, int64_t band, seam *out)
{
    SCRATCH(scratch);
    anchor_vec anchors = {0};
    TRY(list_anchors(&scratch, left, right, guess, band, &anchors));
    if (!anchors.count)
        return CLN_NO;
    chain(anchors.at, anchors.count);
    int64_t nearest = INT64_MAX;
    for (uint32_t i = best_chain(anchors.at, anchors.count, guess); i != NONE;
         i = anchors.at[i].before) {
        seam at = anchors.at[i].at;
        if (at.left > left->from && at.right < right->to && llabs(at.left - guess.left) < nearest) {
            nearest = llabs(at.left - guess.left);
            *out = at;
        }
    }
    return nearest < INT64_MAX ? CLN_OK : CLN_NO;
}
