/* Why each end of a line stops, and which ends could continue into which. */
#include "finish/audit/contig_audit.h"

#include "base/sort.h"

enum {
    /* At a blunt end, this many times as many clones stop as in such a stretch further in. A
     * collapsed repeat is so deep that many clones stop everywhere. */
    BLUNT_EXCESS = 3,
    CONTIG_GRAIN = 16
};

typedef struct {
    arena memory;
    link_list links;
    /* Of the end in hand. */
    id_vec near;   /* the rows of the clones near it */
    key_vec stops; /* how far from it each clone near it has its own last base */
    key_vec ways;  /* for each hit that leads on: the end that it enters, and the overlap */
    uint32_t copies[INDEPENDENT_CLONES], copy_count; /* clones elsewhere that match its tip */
    char padding[CACHE_LINE];
} end_worker;

typedef struct {
    const geometry *geometry;
    const uint32_t *first_row;
    cln_result *result;
    end_worker *workers;
} end_audit;

static uint32_t end_id(contig_end end)
{
    return 2 * end.contig + end.side;
}

/* How far a position lies inside an end. */
static int64_t inside(const geometry *g, contig_end end, int64_t position)
{
    return end.side ? g->contigs[end.contig].length - position : position;
}

/* The last clones of a contig may be errors, so all within the length of a clone speak for it. */
static bool is_near(const geometry *g, contig_end end, const placement *p)
{
    return !g->contigs[end.contig].circular &&
           inside(g, end, end.side ? p->end : p->start) <= g->evidence->scale.length;
}

/* A trusted hit leads on if it makes the two contigs a dovetail, as it would two clones. */
static cln_status note_way(const geometry *g, end_worker *k, contig_end end, const hit *h)
{
    const placement *q = g->place[h->b];
    contig_end other = {q->contig, turns_over(g, h) ? end.side : !end.side};
    if (!is_near(g, other, q) || !is_trusted(g->evidence, h))
        return CLN_OK;
    int64_t overlap = inside(g, end, own_middle(g, h)) + inside(g, other, partner_middle(g, h));
    int64_t shorter = MIN(g->contigs[end.contig].length, g->contigs[other.contig].length);
    if (overlap > 0 && overlap < MIN(shorter - g->evidence->scale.slack, INT32_MAX))
        PUSH(&k->memory, k->ways, key_of(end_id(other), (uint32_t)overlap));
    return CLN_OK;
}

static void note_copy(const geometry *g, end_worker *k, contig_end end, const hit *h)
{
    const scales *scale = &g->evidence->scale;
    int32_t span = h->a_end - h->a_start;
    if (k->copy_count == INDEPENDENT_CLONES || span < scale->overlap ||
        inside(g, end, own_middle(g, h)) - span / 2 > scale->drift)
        return;
    for (uint32_t i = 0; i < k->copy_count; i++)
        if (k->copies[i] == h->b)
            return;
    k->copies[k->copy_count++] = h->b;
}

/* Lists how far from an end the clones near it stop. One that is clipped by more than `window` goes
 * on, though the layout does not. One that would fit as well elsewhere says nothing of this end. */
static cln_status list_stops(const end_audit *a, end_worker *k, contig_end end, int32_t window)
{
    const geometry *g = a->geometry;
    const int32_t *length = g->evidence->overlaps->length;
    k->stops.count = 0;
    for (size_t i = 0; i < k->near.count; i++) {
        const placement *p = &a->result->layout.at[k->near.at[i]];
        bool by_last_base = end.side == (p->strand == '+');
        if (p->score && (by_last_base ? length[p->clone] - p->keep_end : p->keep_start) <= window)
            PUSH(&k->memory, k->stops, (uint64_t)inside(g, end, end.side ? p->end : p->start));
    }
    sort_keys(k->stops.at, k->stops.count);
    return CLN_OK;
}

/* The few outermost clones may pass the point at which the others stop. On a contig little longer
 * than its clones, the stops have less room to spread. */
static bool stop_together(key_vec stops, uint64_t window, uint64_t most)
{
    for (size_t i = 0; i < MIN(stops.count, INDEPENDENT_CLONES); i++) {
        uint64_t further = MIN(most, stops.at[stops.count - 1] - stops.at[i] + 1);
        size_t past = lower_bound(stops.at, stops.count, stops.at[i] + window);
        size_t later = lower_bound(stops.at, stops.count, stops.at[i] + window + further) - past;
        if (past - i >= BLUNT_END_CLONES && (past - i) * further >= BLUNT_EXCESS * later * window)
            return true;
    }
    return false;
}

/* Among short fragments the slack takes in so many chance stops that it hides a sharp end, so a
 * narrower window is tried too. */
static cln_status is_blunt(const end_audit *a, end_worker *k, contig_end end, bool *blunt)
{
    const scales *scale = &a->geometry->evidence->scale;
    const int32_t windows[] = {scale->slack, MIN(scale->slack, OVERSHOOT)};
    *blunt = false;
    for (size_t i = 0; i < COUNT_OF(windows) && !*blunt; i++) {
        TRY(list_stops(a, k, end, windows[i]));
        *blunt = stop_together(k->stops, (uint64_t)windows[i] + 1, (uint64_t)scale->length / 2);
    }
    return CLN_OK;
}

/* Both ends see the hits of a link, and the one that comes first lists it. */
static cln_status list_links(end_worker *k, contig_end end)
{
    const uint64_t *ways = k->ways.at;
    sort_keys(k->ways.at, k->ways.count);
    for (size_t first = 0, stop; first < k->ways.count; first = stop) {
        uint32_t other = key_high(ways[first]);
        stop = lower_bound(ways, k->ways.count, key_of(other + 1, 0));
        if (other >= end_id(end))
            PUSH(&k->memory, k->links,
                 (contig_link){.from = end,
                               .to = {other / 2, other % 2},
                               .overlap = key_low(ways[(first + stop) / 2]),
                               .hits = (uint32_t)(stop - first) / (other == end_id(end) ? 2 : 1)});
    }
    return CLN_OK;
}

/* Rows are sorted by their starts. */
static cln_status list_near(const end_audit *a, end_worker *k, contig_end end)
{
    k->near.count = 0;
    for (uint32_t row = a->first_row[end.contig]; row < a->first_row[end.contig + 1]; row++)
        if (is_near(a->geometry, end, &a->result->layout.at[row]))
            PUSH(&k->memory, k->near, row);
        else if (!end.side)
            break;
    return CLN_OK;
}

static cln_status audit_end(const end_audit *a, unsigned worker, contig_end end)
{
    const geometry *g = a->geometry;
    end_worker *k = &a->workers[worker];
    hit *hits = hit_scratch(g->evidence, worker);
    bool blunt;
    TRY(list_near(a, k, end));
    TRY(is_blunt(a, k, end, &blunt));
    k->ways.count = k->copy_count = 0;
    for (size_t i = 0; i < k->near.count; i++) {
        const placement *p = &a->result->layout.at[k->near.at[i]];
        uint32_t count = gather_hits(&g->evidence->strong, p->clone, hits);
        for (const hit *h = hits; h < hits + count; h++)
            if (g->place[h->b] && !hit_agrees(g, h)) {
                note_copy(g, k, end, h);
                TRY(note_way(g, k, end, h));
            }
    }
    a->result->contigs.at[end.contig].ends[end.side] = blunt ? END_MOLECULE
                                                       : k->copy_count == INDEPENDENT_CLONES
                                                           ? END_REPEAT
                                                           : END_COVERAGE;
    return list_links(k, end);
}

static cln_status audit_lines(void *context, unsigned worker, size_t begin, size_t end)
{
    const end_audit *a = context;
    for (uint32_t id = (uint32_t)begin; id < end; id++)
        for (uint8_t side = 0; side < 2 && !a->result->contigs.at[id].circular; side++)
            TRY(audit_end(a, worker, (contig_end){id, side}));
    return CLN_OK;
}

static uint8_t *cause_at(cln_result *r, contig_end end)
{
    return &r->contigs.at[end.contig].ends[end.side];
}

/* Nothing follows the end of a molecule, even if a terminal repeat matches something. */
static cln_status collect_links(const end_audit *a, unsigned threads)
{
    cln_result *r = a->result;
    for (const end_worker *k = a->workers; k < a->workers + threads; k++)
        for (size_t i = 0; i < k->links.count; i++) {
            contig_link l = k->links.at[i];
            if (*cause_at(r, l.from) != END_MOLECULE && *cause_at(r, l.to) != END_MOLECULE)
                PUSH(&r->memory, r->links, l);
        }
    sort_links(r->links);
    return CLN_OK;
}

/* A contig of a few clones may be an artefact, and makes no fork. */
static cln_status mark_forks(cln_result *r)
{
    SCRATCH(scratch);
    uint32_t *ways;
    ALLOC(&scratch, ways, 2 * r->contigs.count);
    for (size_t i = 0; i < r->links.count; i++) {
        const contig_end ends[] = {r->links.at[i].from, r->links.at[i].to};
        for (int k = 0; k < (is_same_end(ends[0], ends[1]) ? 1 : 2); k++)
            if (r->contigs.at[ends[!k].contig].depth.clones >= INDEPENDENT_CLONES &&
                ++ways[end_id(ends[k])] > 1)
                *cause_at(r, ends[k]) = END_FORK;
        /* A circle that was not allowed to close stops for no cause in the data. */
        if (r->options.linear && ends[0].contig == ends[1].contig && ends[0].side != ends[1].side)
            for (int k = 0; k < 2; k++)
                if (*cause_at(r, ends[k]) != END_FORK)
                    *cause_at(r, ends[k]) = END_UNKNOWN;
    }
    return CLN_OK;
}

cln_status audit_ends(const geometry *g, const uint32_t *first_row, cln_result *r)
{
    SCRATCH(scratch);
    unsigned threads = g->evidence->threads;
    end_audit a = {.geometry = g, .first_row = first_row, .result = r};
    ALLOC(&scratch, a.workers, threads);
    cln_status status = parallel_for(threads, r->contigs.count, CONTIG_GRAIN, audit_lines, &a);
    for (unsigned worker = 0; worker < threads; worker++)
        arena_adopt(&scratch, &a.workers[worker].memory);
    TRY(status);
    TRY(collect_links(&a, threads));
    return mark_forks(r);
}
