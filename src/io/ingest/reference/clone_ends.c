/* Clones of which only the two ends were read, as with BACs and fosmids. */
#include "io/ingest/reference/reference.h"

#include <string.h>

#include "base/sort.h"

/* By clone, with the first end before the last. Any order will do after that. */
static bool precedes(const alignment *x, const alignment *y)
{
    if (x->match.a != y->match.a)
        return x->match.a < y->match.a;
    unsigned x_end = x->marks & (MARK_END | MARK_LAST_END);
    unsigned y_end = y->marks & (MARK_END | MARK_LAST_END);
    if (x_end != y_end)
        return x_end < y_end;
    if (x->marks != y->marks)
        return x->marks < y->marks;
    return x->match.b != y->match.b ? x->match.b < y->match.b
                                    : ranges_precede(&x->match, &y->match);
}

DEFINE_SORT(sort_by_clone, alignment, precedes(a, b))

static void drop_repeats(alignment_vec *all, uint64_t *duplicates)
{
    sort_by_clone(all->at, all->count);
    size_t kept = 0;
    for (size_t i = 0; i < all->count; i++)
        if (!kept || precedes(&all->at[kept - 1], &all->at[i]))
            all->at[kept++] = all->at[i];
    *duplicates += all->count - kept;
    all->count = kept;
}

static bool is_proper_pair(const alignment *ends, size_t count)
{
    return count == 2 && ends[0].marks & ends[1].marks & MARK_PROPER &&
           ends[0].match.b == ends[1].match.b;
}

/* The clone runs from its first end to its last. */
static hit insert_of(const hit *first, const hit *last)
{
    int32_t start = MIN(first->b_start, last->b_start);
    int32_t end = MAX(first->b_end, last->b_end);
    bool reverse =
        first->b_start == last->b_start ? first->reverse : first->b_start > last->b_start;
    return (hit){first->a, first->b, {0}, end - start, start, (unsigned)end, reverse, 0};
}

/* The ends of an insert across the origin of a circle face away from each other, and are nearer the
 * other way round. This moves the end that lies past the origin on to the second turn. */
static void unroll_inserts(alignment_vec *all, const target_table *targets)
{
    for (size_t i = 0, count; i < all->count; i += count) {
        count = count_of_clone(all, i);
        alignment *ends = &all->at[i];
        if (!is_proper_pair(ends, count) || !(ends->marks & MARK_CIRCLE))
            continue;
        bool swapped = ends[0].match.b_start > ends[1].match.b_start;
        hit *low = &ends[swapped].match, *high = &ends[!swapped].match;
        int64_t length = targets->length[low->b];
        if (low->reverse && !high->reverse && high->b_start - low->b_start > length / 2 &&
            low->b_end + length <= INT32_MAX) {
            low->b_start += (int32_t)length;
            low->b_end = (unsigned)(low->b_end + length);
        }
    }
}

static cln_status median_insert(const alignment_vec *all, int32_t *out)
{
    SCRATCH(scratch);
    id_vec inserts = {0};
    for (size_t i = 0, count; i < all->count; i += count) {
        count = count_of_clone(all, i);
        const alignment *ends = &all->at[i];
        if (is_proper_pair(ends, count))
            PUSH(&scratch, inserts, (uint32_t)insert_of(&ends[0].match, &ends[1].match).a_end);
    }
    sort_ids(inserts.at, inserts.count);
    *out = inserts.count ? (int32_t)inserts.at[inserts.count / 2] : 0;
    return CLN_OK;
}

/* Moves one end, or the two of a discordant pair, to the ends of their clone. Returns its length.
 * The last end was read from the other strand. */
static int32_t spread_ends(alignment *ends, size_t count, int32_t usual)
{
    int64_t read = 0;
    for (size_t i = 0; i < count; i++)
        read += ends[i].match.a_end - ends[i].match.a_start;
    int32_t length = (int32_t)MIN(MAX(read, count == 2 ? usual : 0), INT32_MAX);
    for (size_t i = 0; i < count; i++) {
        hit *h = &ends[i].match;
        int32_t size = h->a_end - h->a_start;
        bool last = ends[i].marks & MARK_LAST_END;
        h->a_start = last ? length - size : 0;
        h->a_end = h->a_start + size;
        h->reverse ^= last;
    }
    return length;
}

static bool are_ends_of_one_clone(const alignment *ends, size_t count)
{
    return count == 1 || (count == 2 && (ends[0].marks ^ ends[1].marks) & MARK_LAST_END);
}

cln_status join_clone_ends(alignment_vec *all, const name_table *names, int32_t *length,
                           const target_table *targets, uint64_t *duplicates, cln_error *cause)
{
    drop_repeats(all, duplicates);
    unroll_inserts(all, targets);
    int32_t usual;
    TRY(median_insert(all, &usual));
    const char *culprit = NULL; /* the first by name, since ids follow the order of lines */
    size_t kept = 0;
    for (size_t i = 0, count; i < all->count; i += count) {
        size_t places = count = count_of_clone(all, i);
        alignment *ends = &all->at[i];
        uint32_t clone = ends->match.a;
        if (ends[count - 1].marks & MARK_END) {
            if (length[clone] || !are_ends_of_one_clone(ends, count)) {
                if (!culprit || strcmp(name_of(names, clone), culprit) < 0)
                    culprit = name_of(names, clone);
            } else if (is_proper_pair(ends, count)) {
                ends->match = insert_of(&ends[0].match, &ends[1].match);
                length[clone] = ends->match.a_end;
                places = 1;
            } else {
                length[clone] = spread_ends(ends, count, usual);
            }
        }
        memmove(&all->at[kept], ends, places * sizeof *ends);
        kept += places;
    }
    all->count = kept;
    if (culprit)
        return FAIL(cause, CLN_BAD_INPUT,
                    "'%s' names more reads than the two ends of one clone; do two clones share "
                    "this name?",
                    culprit);
    return CLN_OK;
}
