/* The hits between neighbours against their positions and strands. */
#include "base/sort.h"
#include "finish/audit/geometry.h"
#include "verify/audit.h"

enum {
    /* A clone is in doubt if one in so many of its neighbours disagrees. Beside a faulty join that
     * is the half on the other side; noise takes a few in a hundred. */
    DOUBT_SHARE = 4
};

typedef VEC(doubtful_stretch) stretch_vec;

DEFINE_SORT(sort_worst_first, doubtful_stretch,
            a->clones != b->clones   ? a->clones > b->clones
            : a->contig != b->contig ? a->contig < b->contig
                                     : a->start < b->start)

/* Clones in doubt that meet make one stretch. */
static cln_status add_doubt(arena *owner, stretch_vec *doubts, const placement *p)
{
    doubtful_stretch *last = doubts->count ? &doubts->at[doubts->count - 1] : NULL;
    if (last && last->contig == p->contig && p->start < last->end) {
        last->end = MAX(last->end, p->end);
        last->clones++;
    } else {
        PUSH(owner, *doubts, (doubtful_stretch){p->start, p->end, p->contig, p->clone, 1});
    }
    return CLN_OK;
}

cln_status audit_geometry(const audit *a)
{
    SCRATCH(scratch);
    const cln_result *r = a->result;
    verdict *v = a->verdict;
    evidence e;
    agreement *by_clone;
    stretch_vec doubts = {0};
    TRY(weigh_evidence(&scratch, a->input, a->input->read_with.threads, &e));
    ALLOC(&scratch, by_clone, a->input->clones);
    TRY(count_agreement(&(geometry){&e, r->contigs.at, a->place}, true, by_clone));
    for (size_t row = 0; row < r->layout.count; row++) {
        const placement *p = &r->layout.at[row];
        if (a->input_id[p->clone] == NONE)
            continue;
        agreement own = by_clone[a->input_id[p->clone]];
        v->neighbours.pairs += own.pairs;
        v->neighbours.discordant += own.discordant;
        if (own.discordant && own.discordant * DOUBT_SHARE >= own.pairs)
            TRY(add_doubt(&scratch, &doubts, p));
    }
    v->neighbours.pairs /= 2;
    v->neighbours.discordant /= 2;
    sort_worst_first(doubts.at, doubts.count);
    v->doubt_count = doubts.count;
    for (size_t i = 0; i < MIN(doubts.count, MOST_DOUBTS); i++)
        v->doubts[i] = doubts.at[i];
    return CLN_OK;
}
