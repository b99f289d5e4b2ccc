/* Joins the pieces of each tiling path into a draft. */
#include "export/path.h"

#include "result/circle.h"

/* How far off, in bases, the layout may be. The narrow band goes first, since a wide one may hold
 * another copy of a repeat. */
static const int64_t bands[] = {1000, 4000};

/* The middle of the overlap in the layout, moved along as far as an earlier cut demands. The right
 * piece lies `turn` further on than its row says. */
static seam predict_seam(const piece *left, const piece *right, int64_t turn)
{
    int64_t middle = (right->row->start + turn + left->row->end) / 2;
    seam s = {offset_at(left, middle), offset_at(right, middle - turn)};
    int64_t delay = MAX(left->from + 1 - s.left, 0);
    s = (seam){s.left + delay, MIN(s.right + delay, right->to - 1)};
    if (left == right)
        s.right = MIN(s.right, s.left - 1);
    return s;
}

static cln_status join(path_set *set, piece *left, piece *right, int64_t circle, int64_t turn)
{
    seam guess = predict_seam(left, right, turn), cut = guess;
    /* On a circle the same bases come again a turn away, and a cut there would add or drop one. */
    int64_t period = left == right ? guess.left - guess.right : circle;
    int64_t widest = circle ? period / 2 : INT64_MAX;
    cln_status status = CLN_NO;
    for (size_t i = 0; set->has_bases && status == CLN_NO && i < COUNT_OF(bands); i++)
        status = find_seam(left, right, guess, MIN(bands[i], widest), &cut);
    left->to = (int32_t)cut.left;
    right->from = (int32_t)cut.right;
    set->joins++;
    set->unmatched_joins += status == CLN_NO;
    return status == CLN_NO ? CLN_OK : status;
}

static cln_status splice_contig(path_set *set, contig_path *path)
{
    piece *first = path->pieces, *last = first + path->piece_count - 1;
    int64_t circle = circle_of(path->contig);
    for (piece *p = first; p < last; p++)
        TRY(join(set, p, p + 1, circle, 0));
    if (circle)
        TRY(join(set, last, first, circle, circle));
    path->length = 0;
    for (piece *p = first; p <= last; p++) {
        p->at = path->length;
        path->length += p->to - p->from;
    }
    return CLN_OK;
}

cln_status splice_paths(path_set *set)
{
    for (size_t c = 0; c < set->count; c++)
        TRY(splice_contig(set, &set->contigs[c]));
    return CLN_OK;
}
