#include "reads/differences.h"

enum {
    NEAR = 24, /* bases skipped, beyond which there are so many chances that it takes two words */
    WIDENING = 4,    /* bases of the read that may be skipped for each of the partner */
    MOST_TRIES = 16, /* for one word; only a short tandem repeat has more */
    /* Past this many bases, a pair that matches in under a third of them is too noisy to follow. */
    PATIENCE = 512
};

static inline uint32_t hash_of(const indexed_read *r, uint64_t word)
{
    return (uint32_t)word * 0x9e3779b1U >> r->shift;
}

cln_status index_read(arena *owner, indexed_read *r)
{
    const packed_bases bases = r->bases;
    r->shift = (unsigned)MAX(__builtin_clz((uint32_t)bases.end | 1) - 1, 32 - 2 * WORD);
    size_t slots = (size_t)1 << (32 - r->shift);
    RESERVE(owner, r->first, slots);
    RESERVE(owner, r->next, (size_t)bases.end);
    fill_none(r->first.at, slots);
    const indexed_read copy = *r;
    for (int64_t at = bases.end - WORD; at >= 0; at--) {
        uint32_t *first = &copy.first.at[hash_of(&copy, word_at(&bases, at, WORD))];
        copy.next.at[at] = *first;
        *first = (uint32_t)at;
    }
    return CLN_OK;
}

/* A position on the read, and one on the partner. */
typedef struct {
    int64_t own, other;
} point;

static inline bool matches_at(const packed_bases *own, const packed_bases *other, point p,
                              unsigned bases)
{
    return word_at(own, p.own, bases) == word_at(other, p.other, bases);
}

/* The first point from `p` on at which the two share a word; false if there is none within `most`
 * bases of the partner. */
static inline bool take_up(const indexed_read *r, const packed_bases *other, int64_t most, point *p)
{
    const point from = *p;
    for (int64_t skipped = 0; skipped <= most && from.other + skipped + WORD <= other->end;
         skipped++) {
        p->other = from.other + skipped;
        uint32_t at = r->first.at[hash_of(r, word_at(other, p->other, WORD))];
        int64_t last = from.own + NEAR + WIDENING * skipped;
        for (int tries = MOST_TRIES; at != NONE && at <= last && tries--; at = r->next.at[at]) {
            p->own = at;
            bool near = MAX(skipped, p->own - from.own) <= NEAR;
            if (p->own >= from.own && matches_at(&r->bases, other, *p, near ? WORD : 2 * WORD))
                return true;
        }
    }
    return false;
}

/* Most differences are of one base, and need no search. */
static inline bool step_over(const packed_bases *own, const packed_bases *other, point *p)
{
    const uint64_t x = word_at(own, p->own, WORD + 1), y = word_at(other, p->other, WORD + 1);
    const uint64_t mask = (UINT64_C(1) << 2 * WORD) - 1;
    bool deleted = x >> 2 == (y & mask), changed = x >> 2 == y >> 2,
         inserted = (x & mask) == y >> 2;
    p->own += changed | deleted;
    p->other += changed | (inserted & !deleted);
    return changed | deleted | inserted;
}

static inline int64_t matching_bases(const packed_bases *own, const packed_bases *other, point p,
                                     int64_t most)
{
    for (int64_t run = 0; run < most; run += WORD_BASES) {
        uint64_t unlike =
            word_at(own, p.own + run, WORD_BASES) ^ word_at(other, p.other + run, WORD_BASES);
        if (unlike)
            return MIN(run + __builtin_ctzll(unlike) / 2, most);
    }
    return most;
}

cln_status find_differences(arena *owner, const indexed_read *read, int32_t start, int32_t end,
                            const packed_bases *partner, difference_vec *out, uint64_t *matched)
{
    const indexed_read r = *read;
    const packed_bases other = *partner;
    RESERVE(owner, *out, out->count + (size_t)(end - start + NEAR) / WORD + 3);
    difference *d = out->at + out->count;
    point p = {MAX(start - NEAR / 2, 0), other.start};
    int64_t alike = 0;
    *d = (difference){0, 0, NO_ALLELE};
    for (bool first = true; (!first && step_over(&r.bases, &other, &p)) ||
                            take_up(&r, &other, PATIENCE + 3 * alike - (p.other - other.start), &p);
         first = false) {
        int64_t room = MIN(end - p.own, other.end - p.other);
        if (room < WORD)
            break;
        int64_t run = matching_bases(&r.bases, &other, p, room);
        d++->end = (int32_t)p.own;
        p = (point){p.own + run, p.other + run};
        alike += run;
        *d = (difference){(int32_t)p.own, 0, (uint32_t)word_at(&other, p.other, ALLELE)};
    }
    *d = (difference){d->start, INT32_MAX, NO_ALLELE};
    out->count = (size_t)(d + 1 - out->at);
    *matched += (uint64_t)alike;
    return CLN_OK;
}
