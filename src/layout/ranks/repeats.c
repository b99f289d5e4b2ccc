/* A repeat makes false overlaps only between clones that both hold some of it. A clone that holds
 * none is plain, and its overlaps are sound. A segment is what sound overlaps hold together. */
#include "layout/ranks/sites.h"

#include "result/circle.h"

enum {
    FAR_PARTNERS = 2,   /* so many partners elsewhere show a repeat; one may be chance */
    UNMET_PARTNERS = 3, /* and so many nearby, if they are also one in UNMET_RATIO */
    UNMET_RATIO = 10,
    CLOSING_GAP = 4, /* clone lengths, each of about as many ranks as the mean degree */
    TANGLE_RATIO = 4 /* a short segment with fewer plain clones than one in so many is a tangle */
};

/* In breadth: over half a clone's length. Missing overlaps make up shorter ones. */
static const float THIRD_WAY = 0.3F;
/* If a repeat gives less than this share of an overlap's strength, the overlap reaches beyond it.
 * The bar is low, since the forest took the best of the overlaps that the repeat happened to give.
 */
static const float REPEAT_SHARE = 0.5F;

typedef struct {
    bool plain;
    bool anchored;      /* plain clones tie it to a long segment */
    float far_strength; /* the strength of its strongest overlap that the model puts far away */
    uint32_t segment;   /* the first clone that was reached in it */
    int64_t start;      /* with the segment unrolled */
} member;

typedef struct {
    int64_t begin, end; /* the stretch of its plain clones, unrolled */
    uint32_t size, plain;
    bool closed;       /* by sound overlaps */
    bool ends_overlap; /* soundly or not */
    bool only_open;
} segment;

typedef struct {
    const support *support;
    const graph *g;
    layout *layout;
    member *members;   /* by clone */
    segment *segments; /* by the clone that names it */
    uint32_t *queue;
    float mean_degree;
} repeat_search;

static bool is_placed(const repeat_search *s, uint32_t v)
{
    return s->layout->places[v].contig != NONE;
}

static int64_t circle_at(const repeat_search *s, uint32_t v)
{
    return s->layout->circle[s->layout->places[v].contig];
}

static bool meet(const repeat_search *s, uint32_t v, uint32_t u)
{
    return places_meet(&s->layout->places[v], &s->layout->places[u], circle_at(s, v));
}

static int64_t length_of(const repeat_search *s, uint32_t v)
{
    return s->layout->places[v].end - s->layout->places[v].start;
}

/* From the start of v to that of u, the short way round. */
static int64_t offset(const repeat_search *s, uint32_t v, uint32_t u)
{
    return short_way(s->layout->places[u].start - s->layout->places[v].start, circle_at(s, v));
}

/* Whether an overlap with common partners misses by more than half the length of v. */
static bool leads_far(const repeat_search *s, uint32_t v, uint64_t arc)
{
    uint32_t u = s->g->adjacent[arc], there = s->layout->places[u].contig;
    int64_t apart = offset(s, v, u);
    return !s->support->lone[arc] && there != NONE &&
           (there != s->layout->places[v].contig ||
            2 * MAX(apart - length_of(s, v), -apart - length_of(s, u)) > length_of(s, v));
}

/* The model shows a repeat by the partners that it leaves out. Where it has folded the copies into
 * one, only the third way does. Clones in a repeat have many partners and so
 * count for little breadth each, which makes the third way look shorter than it is. */
static void describe_clone(const repeat_search *s, uint32_t v, float third_way)
{
    member *m = &s->members[v];
    uint64_t far = 0, unmet = 0, partners = degree(s->g, v);
    for (uint64_t arc = s->g->first[v]; arc < s->g->first[v + 1]; arc++) {
        uint32_t u = s->g->adjacent[arc];
        unmet += is_placed(s, u) && !meet(s, v, u);
        if (leads_far(s, v, arc)) {
            far++;
            m->far_strength = MAX(m->far_strength, s->support->strength[arc]);
        }
    }
    float crowding = MAX(1, (float)partners / s->mean_degree);
    m->plain = far < FAR_PARTNERS && (unmet < UNMET_PARTNERS || unmet * UNMET_RATIO < partners) &&
               third_way * crowding * crowding < THIRD_WAY;
}

/* A clone that barely touches a repeat passes for plain, so a second one must agree. */
static bool is_seconded(const repeat_search *s, uint32_t plain, uint32_t other)
{
    const graph *g = s->g;
    uint32_t stride = sampling_stride(g, plain);
    for (uint64_t arc = g->first[plain]; arc < g->first[plain + 1]; arc += stride)
        if (s->members[g->adjacent[arc]].plain && has_edge(g, other, g->adjacent[arc]))
            return true;
    return false;
}

static bool is_sound(const repeat_search *s, uint32_t v, uint64_t arc)
{
    uint32_t u = s->g->adjacent[arc];
    const member *a = &s->members[v], *b = &s->members[u];
    if (a->plain && b->plain)
        return true;
    if (a->anchored && b->anchored &&
        MAX(a->far_strength, b->far_strength) < REPEAT_SHARE * s->support->strength[arc])
        return true;
    return a->plain ? is_seconded(s, v, u) : b->plain && is_seconded(s, u, v);
}

static void explore_segment(const repeat_search *s, uint32_t root)
{
    segment *found = &s->segments[root];
    *found = (segment){.begin = INT64_MAX, .end = INT64_MIN, .size = 1};
    s->queue[0] = s->members[root].segment = root;
    s->members[root].start = s->layout->places[root].start;
    for (uint32_t i = 0; i < found->size; i++) {
        uint32_t v = s->queue[i];
        const member *m = &s->members[v];
        if (m->plain) {
            found->plain++;
            found->begin = MIN(found->begin, m->start);
            found->end = MAX(found->end, m->start + length_of(s, v));
        }
        for (uint64_t arc = s->g->first[v]; arc < s->g->first[v + 1]; arc++) {
            uint32_t u = s->g->adjacent[arc];
            if (!meet(s, v, u))
                continue;
            member *next = &s->members[u];
            int64_t start = m->start + offset(s, v, u);
            if (next->segment == NONE && is_sound(s, v, arc)) {
                next->segment = root;
                next->start = start;
                s->queue[found->size++] = u;
            } else if (next->segment == root && next->start != start) {
                found->ends_overlap = true;
                found->closed |= is_sound(s, v, arc);
            }
        }
    }
}

static void find_segments(const repeat_search *s)
{
    for (uint32_t v = 0; v < s->g->n; v++)
        s->members[v].segment = NONE;
    for (uint32_t v = 0; v < s->g->n; v++)
        if (is_placed(s, v) && s->members[v].segment == NONE)
            explore_segment(s, v);
}

/* Long enough for a clone to have all its partners in it. */
static bool is_long(const repeat_search *s, const segment *i)
{
    return (float)i->plain >= s->mean_degree;
}

static bool is_tangle(const repeat_search *s, const segment *i)
{
    return !i->plain || (!is_long(s, i) && (uint64_t)i->plain * TANGLE_RATIO < i->size);
}

/* A clone of a tangle stays if a segment spans its place, or has a plain partner for it there.
 * Returns that segment, or NONE. */
static uint32_t find_host(const repeat_search *s, uint32_t v)
{
    FOR_NEIGHBOURS (u, s->g, v) {
        if (!meet(s, v, u))
            continue;
        const segment *host = &s->segments[s->members[u].segment];
        int64_t start = s->members[u].start + offset(s, u, v);
        if (!is_tangle(s, host) &&
            (host->closed || s->members[u].plain ||
             (host->begin <= start && start + length_of(s, v) <= host->end))) {
            s->members[v].start = start;
            return s->members[u].segment;
        }
    }
    return NONE;
}

/* If only one long segment has ends, they can lead nowhere but to each other. They must be near,
 * or a tangle would be passed over. */
static bool is_circle(const repeat_search *s, const segment *i, int64_t circle)
{
    return i->closed || (i->only_open && i->ends_overlap &&
                         (float)(circle - (i->end - i->begin)) <= CLOSING_GAP * s->mean_degree);
}

static void mark_only_open_segment(const repeat_search *s)
{
    segment *last = NULL;
    uint32_t count = 0;
    for (uint32_t v = 0; v < s->g->n; v++)
        if (s->members[v].segment == v && !s->segments[v].closed && is_long(s, &s->segments[v])) {
            last = &s->segments[v];
            count++;
        }
    if (count == 1)
        last->only_open = true;
}

/* Each segment becomes a contig. */
static cln_status adopt_segments(const repeat_search *s)
{
    SCRATCH(scratch);
    uint32_t n = s->g->n, *contig_of;
    int64_t *circle;
    ALLOC_NONE(&scratch, contig_of, n);
    ALLOC(&scratch, circle, n);
    for (uint32_t v = 0; v < n; v++)
        if (is_placed(s, v)) {
            uint32_t own = s->members[v].segment;
            contig_of[v] = is_tangle(s, &s->segments[own]) ? find_host(s, v) : own;
            circle[own] = is_circle(s, &s->segments[own], circle_at(s, v)) ? circle_at(s, v) : 0;
        }
    for (uint32_t v = 0; v < n; v++) {
        placement *p = &s->layout->places[v];
        if (contig_of[v] != NONE && !circle[contig_of[v]]) {
            p->end = s->members[v].start + length_of(s, v);
            p->start = s->members[v].start;
        }
        p->contig = contig_of[v];
        s->layout->circle[v] = circle[v];
    }
    return CLN_OK;
}

cln_status cut_open_repeats(const support *backing, unsigned threads, layout *d)
{
    SCRATCH(scratch);
    const graph *g = &backing->g;
    repeat_search s = {.support = backing, .g = g, .layout = d};
    float *third_way;
    ALLOC(&scratch, s.members, g->n);
    ALLOC(&scratch, s.segments, g->n);
    ALLOC(&scratch, s.queue, g->n);
    ALLOC(&scratch, third_way, g->n);
    TRY(measure_third_ways(g, threads, third_way));
    s.mean_degree = MAX(1, (float)g->first[g->n] / (float)g->n);
    for (uint32_t v = 0; v < g->n; v++)
        if (is_placed(&s, v))
            describe_clone(&s, v, third_way[v]);
    find_segments(&s);
    /* Strength counts only between long segments, since a tangle has strong overlaps all over. */
    for (uint32_t v = 0; v < g->n; v++)
        s.members[v].anchored = is_placed(&s, v) && is_long(&s, &s.segments[s.members[v].segment]);
    find_segments(&s);
    mark_only_open_segment(&s);
    return adopt_segments(&s);
}
