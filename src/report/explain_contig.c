/* What the result says of a contig. */
#include "finish/audit/contig_audit.h"
#include "report/explain_story.h"

static void tell_depth(story *s, const contig *c)
{
    const contig_depth *d = &c->depth;
    tell(s, "%s is a %s of %s, with %s at a mean depth of %" PRIu64 ".%02u.\n", c->name,
         c->circular ? "circle" : "line", measured(s, c->length).text,
         counted(d->clones, "clone").text, d->hundredths / 100, (unsigned)(d->hundredths % 100));
    if (d->clones == 1)
        return;
    tell(s, "Its weakest point%s is at %s, spanned by %s.\n",
         c->circular ? "" : ", apart from its tapering ends,", grouped(d->weakest.at).text,
         counted(d->weakest.clones, "clone").text);
    tell(s, "Its deepest point is at %s, spanned by %s; the median is %s.\n",
         grouped(d->deepest.at).text, grouped(d->deepest.clones).text, grouped(d->median).text);
    if (c->neighbours.pairs)
        tell(s, "Of %s of neighbours with a trusted hit, %s lie as the hit says.\n",
             counted(c->neighbours.pairs, "pair").text,
             grouped((int64_t)(c->neighbours.pairs - c->neighbours.discordant)).text);
}

static void tell_concerns(story *s, const contig *c)
{
    if (has_concern(c, CONCERN_DEEP))
        tell(s, "It looks collapsed: at its deepest it is far above the %s of the rest.\n",
             counted(c->expected_depth, "clone").text);
    if (has_concern(c, CONCERN_DISCORDANT))
        tell(s, "It looks collapsed: the hits of many neighbours contradict their places.\n");
    if (has_concern(c, CONCERN_THIN))
        tell(s, "At this depth chance leaves no point so weak: it may be a misjoin.\n");
}

/* Lists what the contig hangs on: the clones that span the point, or else those that reach it. */
static void tell_weak_point(story *s, uint32_t id)
{
    const cln_result *r = s->result;
    const contig *c = &r->contigs.at[id];
    if (c->depth.weakest.clones > LISTED || c->depth.clones == 1)
        return;
    size_t count = 0;
    tell(s, "\nOver its weakest point:\n");
    for (const placement *p = r->layout.at; p < END_OF(r->layout); p++) {
        int64_t first = p->start, size = p->end - p->start;
        if (c->depth.weakest.clones)
            size = spanned_points(p, r->in_bases, &first);
        int64_t along = wrap(c->depth.weakest.at - first, circle_of(c));
        if (p->contig == id && along >= 0 && along < size && count++ < LISTED)
            tell(s, "  %s, on %s\n", called(s, p->clone), place_phrase(s, p).text);
    }
    tell_rest(s, count);
}

static void tell_end(story *s, contig_end end, link_list links)
{
    static const char *const why[END_CAUSES] = {
        [END_UNKNOWN] = "stops for a cause that the result does not record",
        [END_MOLECULE] = "is the end of a molecule: many clones stop at one point",
        [END_COVERAGE] = "stops where coverage runs out",
        [END_REPEAT] = "stops in a repeat: clones that lie elsewhere match it",
        [END_FORK] = "stops at a fork: it could go on in several ways"};
    const contig *contigs = s->result->contigs.at;
    size_t count = 0;
    tell(s, "\nIts %s end %s.\n", side_name(end.side), why[contigs[end.contig].ends[end.side]]);
    for (size_t i = 0; i < links.count; i++) {
        const contig_link *l = &links.at[i];
        if (is_same_end(l->from, end) && count++ < LISTED)
            tell(s, "  It could continue into the %s end of %s, sharing %s (%s).\n",
                 side_name(l->to.side), contigs[l->to.contig].name, measured(s, l->overlap).text,
                 counted(l->hits, "trusted hit").text);
    }
    tell_rest(s, count);
}

cln_status tell_contig(story *s, uint32_t id)
{
    const contig *c = &s->result->contigs.at[id];
    link_list links;
    TRY(links_both_ways(s->memory, s->result, &links));
    tell_depth(s, c);
    tell_concerns(s, c);
    tell_weak_point(s, id);
    for (uint8_t side = 0; side < 2 && !c->circular; side++)
        tell_end(s, (contig_end){id, side}, links);
    return CLN_OK;
}
