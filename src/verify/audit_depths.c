/* The depths and links that the header of a layout states, against its rows. */
#include <math.h>

#include "verify/audit.h"

typedef struct {
    double bases;
    uint32_t over_weakest; /* clones that cover the point stated as the weakest */
} row_sums;

static void audit_depth(const audit *a, const contig *c, const row_sums *sums)
{
    double depth = sums->bases / (double)MAX(c->length, 1);
    const depth_at *weakest = &c->depth.weakest;
    if (fabs(100 * depth - (double)c->depth.hundredths) > 1)
        DISCREPANCY(a, "the depth of %s is not the mean that its clones give", c->name);
    if (weakest->at >= c->length)
        DISCREPANCY(a, "the weakest point of %s, %" PRId64 ", lies beyond it", c->name,
                    weakest->at);
    else if (weakest->clones > sums->over_weakest)
        DISCREPANCY(a, "%s has weakest=%u, but the depth at %" PRId64 " is %u", c->name,
                    weakest->clones, weakest->at, sums->over_weakest);
}

cln_status audit_depths(const audit *a)
{
    SCRATCH(scratch);
    const cln_result *r = a->result;
    row_sums *sums;
    ALLOC(&scratch, sums, r->contigs.count);
    for (size_t i = 0; i < r->layout.count; i++) {
        const placement *p = &r->layout.at[i];
        const contig *c = &r->contigs.at[p->contig];
        int64_t at = c->depth.weakest.at;
        if (c->circular && at < p->start)
            at += c->length;
        sums[p->contig].bases += (double)(p->end - p->start);
        sums[p->contig].over_weakest += p->start <= at && at < p->end;
    }
    for (size_t id = 0; id < r->contigs.count; id++)
        if (r->contigs.at[id].depth.hundredths)
            audit_depth(a, &r->contigs.at[id], &sums[id]);
    for (size_t i = 0; i < r->links.count; i++) {
        const contig *from = &r->contigs.at[r->links.at[i].from.contig];
        const contig *to = &r->contigs.at[r->links.at[i].to.contig];
        if (from->circular || to->circular)
            DISCREPANCY(a, "%s is linked to %s, but a circle has no end", from->name, to->name);
        else if (r->links.at[i].overlap >= MIN(from->length, to->length))
            DISCREPANCY(a, "the link of %s and %s overlaps all of one", from->name, to->name);
    }
    return CLN_OK;
}
