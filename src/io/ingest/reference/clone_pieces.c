/* Clones of which only the places are known, as from BED. */
#include "io/ingest/reference/reference.h"

#include <string.h>

#include "base/sort.h"
#include "io/text/input_limits.h"

typedef struct {
    const char *target; /* by name, since ids follow the order of lines */
    hit *place;
} piece;

/* A piece at the start of its target comes last, as where a clone crosses the origin of a circle.
 */
static bool precedes(const piece *x, const piece *y)
{
    int by_name = strcmp(x->target, y->target);
    if (by_name)
        return by_name < 0;
    if (x->place->b_start != y->place->b_start)
        return x->place->b_start && (!y->place->b_start || x->place->b_start < y->place->b_start);
    if (x->place->b_end != y->place->b_end)
        return x->place->b_end < y->place->b_end;
    return x->place->reverse < y->place->reverse;
}

DEFINE_SORT(sort_pieces, piece, precedes(a, b))

/* Returns the length of the clone, or 0 if that overflows. A reverse clone starts with the last. */
static int32_t lay_end_to_end(piece *pieces, size_t count)
{
    sort_pieces(pieces, count);
    int32_t length = 0;
    for (size_t i = 0; i < count; i++) {
        hit *h = pieces[pieces->place->reverse ? count - 1 - i : i].place;
        if (h->a_end > MAX_CLONE_LENGTH - length)
            return 0;
        h->a_start = length;
        length += h->a_end;
        h->a_end = length;
    }
    return length;
}

cln_status join_clone_pieces(alignment_vec *all, const name_table *names, int32_t *length,
                             const target_table *targets, cln_error *cause)
{
    SCRATCH(scratch);
    VEC(piece) pieces = {0};
    const char *culprit = NULL; /* the first by name */
    bool overflows = false;
    for (size_t i = 0, count; i < all->count; i += count) {
        count = count_of_clone(all, i);
        pieces.count = 0;
        for (alignment *p = all->at + i; p < all->at + i + count; p++)
            if (p->marks & MARK_PIECE)
                PUSH(&scratch, pieces, (piece){name_of(&targets->names, p->match.b), &p->match});
        if (!pieces.count)
            continue;
        uint32_t clone = all->at[i].match.a;
        bool is_read = length[clone];
        length[clone] = is_read ? 0 : lay_end_to_end(pieces.at, pieces.count);
        if (!length[clone] && (!culprit || strcmp(name_of(names, clone), culprit) < 0)) {
            culprit = name_of(names, clone);
            overflows = !is_read;
        }
    }
    if (!culprit)
        return CLN_OK;
    return FAIL(cause, CLN_BAD_INPUT, "'%s' %s", culprit,
                overflows ? "has places that add up to more than the limit of 2147483647 bases"
                          : "is both in BED and among the alignments; give a clone in one of them");
}
