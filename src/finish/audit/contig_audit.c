#include "finish/audit/contig_audit.h"

enum {
    /* Clones. At this mean depth, chance leaves fewer than one point in ten million on one clone.
     */
    HIGH_DEPTH = 20,
    /* Replication alone makes a bacterium up to twice as deep at its origin, and chance adds to
     * that. A collapse is this many times as deep as the rest, and deeper by HIGH_DEPTH. */
    COLLAPSE_FACTOR = 3,
    /* A sound contig has under one discordant pair in a hundred. A collapse has one
     * in so many, */
    DISCORDANT_SHARE = 10,
    /* and more pairs than one misplaced clone would make on a small contig. */
    LEAST_DISCORDANT = 50
};

cln_status audit_against_hits(const evidence *e, cln_result *r)
{
    SCRATCH(scratch);
    uint32_t clones = e->overlaps->clones, *first_row;
    const placement **place = arena_alloc(&scratch, clones, sizeof(const placement *));
    if (!place)
        return CLN_NO_MEMORY;
    geometry g = {e, r->contigs.at, place};
    agreement *by_clone;
    ALLOC(&scratch, by_clone, clones);
    ALLOC(&scratch, first_row, r->contigs.count + 1);
    for (uint32_t row = 0; row < r->layout.count; row++) {
        place[r->layout.at[row].clone] = &r->layout.at[row];
        first_row[r->layout.at[row].contig + 1] = row + 1;
    }
    TRY(count_agreement(&g, false, by_clone));
    for (size_t row = 0; row < r->layout.count; row++) {
        const placement *p = &r->layout.at[row];
        agreement *sum = &r->contigs.at[p->contig].neighbours;
        sum->pairs += by_clone[p->clone].pairs;
        sum->discordant += by_clone[p->clone].discordant;
    }
    return audit_ends(&g, first_row, r);
}

/* A plasmid or an organelle has a depth of its own, and is measured against that. A contig that is
 * linked to a longer one is part of the same molecule, and should be as deep. */
static void set_expected_depths(cln_result *r)
{
    contig *contigs = r->contigs.at;
    for (size_t id = 0; id < r->contigs.count; id++)
        contigs[id].expected_depth = contigs[id].depth.median;
    /* Links are sorted and contigs are longest first, so the longest has the last word. */
    for (size_t i = r->links.count; i--;)
        if (r->links.at[i].from.contig < r->links.at[i].to.contig)
            contigs[r->links.at[i].to.contig].expected_depth =
                contigs[r->links.at[i].from.contig].depth.median;
}

/* Where nearly all clones span one point, as after a selection for one locus, there is no rest. */
static bool is_too_deep(const contig *c)
{
    uint64_t peak = c->depth.deepest.clones, expected = c->expected_depth;
    bool has_rest = expected != c->depth.median || c->depth.clones - peak >= expected;
    return has_rest && peak >= COLLAPSE_FACTOR * expected && peak >= expected + HIGH_DEPTH;
}

void raise_concerns(cln_result *r)
{
    set_expected_depths(r);
    for (size_t id = 0; id < r->contigs.count; id++) {
        contig *c = &r->contigs.at[id];
        c->concerns = 0;
        /* Ranks are densest where most clones start, so they overstate any deep stretch. */
        if (r->in_bases && is_too_deep(c))
            c->concerns |= 1U << CONCERN_DEEP;
        if (c->neighbours.discordant >= LEAST_DISCORDANT &&
            c->neighbours.discordant >= c->neighbours.pairs / DISCORDANT_SHARE)
            c->concerns |= 1U << CONCERN_DISCORDANT;
        if (c->depth.weakest.clones <= 1 && c->depth.median >= HIGH_DEPTH)
            c->concerns |= 1U << CONCERN_THIN;
    }
}
