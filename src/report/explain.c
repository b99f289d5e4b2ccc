/* What the result itself says of a clone or a pair. */
#include <stdlib.h>

#include "base/sort.h"
#include "report/explain_story.h"

static void tell_decider(story *s, decider by)
{
    tell(s, by == BY_ENGINE
                ? "A search for the cheapest repair of the overlap graph decided this.\n"
                : "This was read from the overlaps themselves, with no search for a repair.\n");
}

static void tell_outlier(story *s, const outlier *o)
{
    static const char *const why[REASONS] = {
        [REASON_CHIMERA] = "a chimera, which joins places that do not lie together",
        [REASON_FOLDBACK] = "a foldback, which reads one place out and then back",
        [REASON_CONFLICT] = "in conflict, since its overlaps do not fit the order of the others",
        [REASON_UNPLACED] = "unplaced, since its overlaps support no one place well enough"};
    tell(s, "%s", called(s, o->clone));
    if (o->length)
        tell(s, " (%s bp)", grouped(o->length).text);
    tell(s, " is an outlier, and is not in the layout.\nIt is %s.\n", why[o->reason]);
    for (unsigned i = 0; i < o->break_count; i++)
        tell(s, "It has a breakpoint between its bases %s and %s.\n",
             grouped(o->breaks[i].start).text, grouped(o->breaks[i].end).text);
    tell_decider(s, o->decided_by);
}

static void tell_place(story *s, const placement *p)
{
    tell(s, "%s lies on %s%s.\n", called(s, p->clone), place_phrase(s, p).text,
         p->strand == '+'   ? ", on the forward strand"
         : p->strand == '-' ? ", on the reverse strand"
                            : ", in ranks, which give order and not distance");
}

typedef struct {
    const placement *place;
    int64_t offset; /* of its middle from that of the clone, doubled */
    uint32_t rank;
} neighbour;

DEFINE_SORT(sort_nearest, neighbour,
            llabs(a->offset) != llabs(b->offset) ? llabs(a->offset) < llabs(b->offset)
                                                 : a->rank < b->rank)
DEFINE_SORT(sort_along, neighbour,
            a->offset != b->offset ? a->offset < b->offset : a->rank < b->rank)

static cln_status tell_neighbours(story *s, const placement *p)
{
    const cln_result *r = s->result;
    VEC(neighbour) near = {0};
    for (const placement *q = r->layout.at; q < END_OF(r->layout); q++) {
        if (q == p || q->contig != p->contig || shared_by(s, p, q) <= 0)
            continue;
        int64_t offset = 2 * short_way(q->start - p->start, circle_of(&r->contigs.at[p->contig])) +
                         (q->end - q->start) - (p->end - p->start);
        PUSH(s->memory, near, (neighbour){q, offset, r->names.rank[q->clone]});
    }
    if (!near.count) {
        tell(s, "No other clone shares its place.\n");
        return CLN_OK;
    }
    size_t shown = MIN(near.count, LISTED + 1);
    sort_nearest(near.at, near.count);
    sort_along(near.at, shown);
    tell(s, "\nIt shares its place with %s%s:\n", counted(near.count, "clone").text,
         shown < near.count ? ". The nearest, in order" : "");
    for (const neighbour *n = near.at; n < near.at + shown; n++)
        tell(s, "  %-7s %s, on %s, shares %s\n",
             n->offset < 0 ? "before:"
             : n->offset   ? "after:"
                           : "level:",
             called(s, n->place->clone), place_phrase(s, n->place).text,
             measured(s, shared_by(s, p, n->place)).text);
    return CLN_OK;
}

static void tell_edits(story *s, const pair_edit_list *edits, uint32_t clone, const char *heading)
{
    size_t count = 0, shown = 0;
    for (size_t i = 0; i < edits->count; i++)
        count += pair_edit_at(edits, i).a == clone || pair_edit_at(edits, i).b == clone;
    if (!count)
        return;
    tell(s, "\n%s %s:\n", heading, counted(count, "clone").text);
    for (size_t i = 0; i < edits->count && shown < LISTED; i++) {
        pair_edit e = pair_edit_at(edits, i);
        const placement *q = s->place_of[e.a == clone ? e.b : e.a];
        if ((e.a != clone && e.b != clone) || !q)
            continue;
        tell(s, "  %s, on %s\n", called(s, q->clone), place_phrase(s, q).text);
        shown++;
    }
    tell_rest(s, count);
}

static cln_status tell_placed(story *s, const placement *p)
{
    const cln_result *r = s->result;
    const contig *c = &r->contigs.at[p->contig];
    tell_place(s, p);
    tell(s, "%s is a %s of %s.\n", c->name, c->circular ? "circle" : "line",
         measured(s, c->length).text);
    if (r->in_bases)
        tell(s, "The part of the clone that is placed runs from its base %s to %s.\n",
             grouped(p->keep_start).text, grouped(p->keep_end).text);
    tell(s, "Confidence in this place is %d out of %d%s.\n", p->score, MAX_SCORE,
         p->score ? "" : ": another place is as good");
    tell(s, p->tiling
                ? "It is in the minimum tiling path, the fewest clones that cover the contig.\n"
                : "It is redundant: the clones of the minimum tiling path cover it.\n");
    TRY(tell_neighbours(s, p));
    tell_edits(s, &r->false_overlaps, p->clone,
               "The input joins it to clones that lie elsewhere. It has a false overlap with");
    tell_edits(s, &r->missing_overlaps, p->clone,
               "The layout implies overlaps that the input lacks. One is missing with");
    return CLN_OK;
}

static void tell_distance(story *s, const placement *p, const placement *q)
{
    if (p->contig != q->contig)
        tell(s, "They lie on different contigs.\n");
    else if (shared_by(s, p, q) > 0)
        tell(s, "In the layout they share %s.\n", measured(s, shared_by(s, p, q)).text);
    else if (shared_by(s, p, q) == 0)
        tell(s, "In the layout one ends where the other starts.\n");
    else
        tell(s, "In the layout they lie %s apart.\n", measured(s, -shared_by(s, p, q)).text);
}

static void tell_false(story *s, const pair_edit *e)
{
    tell(s, "Their overlap is false: the input has it, but their places share nothing.\n");
    if (e->amount)
        tell(s, "Their longest hit spans %s bp.\n", grouped(e->amount).text);
    if (e->sites)
        tell(s, "Their bases differ at %s%s, where the copies of a repeat do.\n",
             e->sites == UINT8_MAX ? "at least " : "", counted(e->sites, "site").text);
    tell(s, e->reason == REASON_REPEAT
                ? "The likely cause is a repeat, of which each holds a different copy.\n"
                : "It conflicts with the order that the other overlaps give.\n");
    tell_decider(s, e->decided_by);
}

/* Returns whether the pair has an edit. */
static bool tell_placed_pair(story *s, const placement *p, const placement *q)
{
    const cln_result *r = s->result;
    pair_edit edit;
    bool refuted = find_edit(&r->false_overlaps, p->clone, q->clone, &edit);
    bool implied = !refuted && find_edit(&r->missing_overlaps, p->clone, q->clone, &edit);
    int64_t shared = p->contig == q->contig ? shared_by(s, p, q) : 0;
    tell_distance(s, p, q);
    if (refuted) {
        tell_false(s, &edit);
    } else if (implied) {
        tell(s, "Their overlap is missing: the layout implies it, but the input lacks it.\n");
        tell_decider(s, edit.decided_by);
    } else if (shared >= r->min_overlap) {
        tell(s, "The input has their overlap too, so the two agree.\n");
    } else if (shared > 0) {
        tell(s, "That is less than %s, so the input may have or lack their overlap.\n",
             measured(s, r->min_overlap).text);
    } else {
        tell(s, "The input has no overlap between them, so the two agree.\n");
    }
    return refuted || implied;
}

static const char *standing_of(const evidence *e, const hit *h)
{
    if (is_weak(&e->quality, h))
        return "weak, as between copies of a repeat";
    if (is_trusted(e, h))
        return "strong, and trusted";
    return is_proper(e, h) ? "strong, but too short to be trusted"
                           : "strong, but not trusted, since both clones go on past it";
}

/* The clones have the ids of the input. */
static cln_status tell_hits(story *s, uint32_t a, uint32_t b)
{
    hit *hits;
    ALLOC(s->memory, hits, s->overlaps->hits_of[a]);
    const evidence *e = &s->evidence;
    uint32_t count = find_hits(s->overlaps, a, hits);
    size_t between = 0;
    for (const hit *h = hits; h < hits + count; h++)
        if (h->b == b && between++ < LISTED)
            tell(s, "  Bases %s to %s of the first have a hit of quality %s: %s.\n",
                 grouped(h->a_start).text, grouped(h->a_end).text,
                 quality_phrase(hit_quality(&e->quality, h)).text, standing_of(e, h));
    tell_rest(s, between);
    return CLN_OK;
}

/* Compares the partners of the two clones in the input. */
static cln_status tell_input_pair(story *s, uint32_t clone, uint32_t other)
{
    uint32_t a = s->to_input[clone], b = s->to_input[other], common = 0;
    if (a == NONE || b == NONE)
        return CLN_OK;
    SCRATCH(scratch);
    graph g;
    TRY(overlap_graph(&scratch, s->overlaps, &g, NULL));
    FOR_NEIGHBOURS (u, &g, a) {
        common += has_edge(&g, b, u);
    }
    tell(s,
         "\nIn the input they %s. The first has %s, the second %s, and they have %s in common.\n",
         has_edge(&g, a, b) ? "overlap" : "do not overlap", counted(degree(&g, a), "partner").text,
         grouped(degree(&g, b)).text, grouped(common).text);
    return s->result->in_bases ? tell_hits(s, a, b) : CLN_OK;
}

static cln_status tell_pair(story *s, uint32_t clone, uint32_t other)
{
    const placement *p = s->place_of[clone], *q = s->place_of[other];
    const uint32_t both[] = {clone, other};
    for (size_t i = 0; i < COUNT_OF(both); i++)
        if (s->place_of[both[i]])
            tell_place(s, s->place_of[both[i]]);
        else
            tell_outlier(s, s->outlier_of[both[i]]);
    bool edited = p && q && tell_placed_pair(s, p, q);
    if (!p || !q)
        tell(s, "An outlier leaves with all its overlaps, so none is called false or missing.\n");
    if (!s->overlaps)
        return CLN_OK;
    TRY(tell_input_pair(s, clone, other));
    if (p && !q)
        SWAP(uint32_t, clone, other);
    if (s->result->in_bases)
        return tell_pileup(s, clone, other);
    if (!p || !q)
        return tell_witness(s, clone, NONE);
    return edited ? tell_witness(s, clone, other) : CLN_OK;
}

static cln_status tell_clone(story *s, uint32_t clone)
{
    if (s->place_of[clone])
        TRY(tell_placed(s, s->place_of[clone]));
    else
        tell_outlier(s, s->outlier_of[clone]);
    if (!s->overlaps)
        return CLN_OK;
    return s->result->in_bases ? tell_pileup(s, clone, NONE) : tell_witness(s, clone, NONE);
}

cln_status explain(const question *q, output *out, cln_error *error)
{
    SCRATCH(scratch);
    story s = {.memory = &scratch, .out = out, .result = q->result};
    TRY(story_begin(&s, q->overlaps, q->overlaps_name, error));
    if (q->clone != NONE)
        TRY(q->other == NONE ? tell_clone(&s, q->clone) : tell_pair(&s, q->clone, q->other));
    if (q->clone != NONE && q->contig != NONE)
        tell(&s, "\nA contig has the same name.\n");
    if (q->contig != NONE)
        TRY(tell_contig(&s, q->contig));
    return s.out_of_memory ? CLN_NO_MEMORY : CLN_OK;
}
