#include "layout/ranks/trust.h"

#include "engine/heuristic/support.h"
#include "result/circle.h"

/* Each tier is judged on the contigs of the last, which have fewer ends for chance to hit. */
enum { TIERS = 24 };
enum { FEW_STRAYS = 3 }; /* lone pairs that make no trend */

/* The shares of the pairs, and of the links between contigs, that chance may account for. */
static const double CHANCE_PAIRS = 0.004, CHANCE_LINKS = 0.1;
/* Of the weak pairs. The fringes of repeats give a tenth of this. */
static const double MUCH_CHANCE = 0.05;
/* The weight of a marker is the chance that two of its clones hold the same copy. */
static const float LIKELY_ONE_PLACE = 0.5F;

static uint32_t clone_of(const pair_trust *t, size_t i)
{
    return key_low(t->pairs[i].key);
}

static uint32_t partner_of(const pair_trust *t, size_t i)
{
    return t->g->adjacent[t->pairs[i].id];
}

/* Pairs of one weight are never parted. */
static size_t past_equals(const pair_trust *t, size_t i)
{
    while (i && i < t->count && key_high(t->pairs[i].key) == key_high(t->pairs[i - 1].key))
        i++;
    return MIN(i, t->count);
}

static void mark(pair_trust *t, size_t i, bool weak)
{
    t->weak[t->pairs[i].id] = t->weak[find_arc(t->g, partner_of(t, i), clone_of(t, i))] = weak;
}

void trust_first_pairs(pair_trust *t, size_t count)
{
    t->tried = past_equals(t, count);
    t->usable = MAX(t->usable, t->tried);
    for (size_t i = 0; i < t->count; i++)
        mark(t, i, i >= t->tried);
}

/* The upper quartile of the degrees, and the share of the clones that reach it. */
static cln_status find_high_degree(const graph *g, uint32_t *high, double *share)
{
    SCRATCH(scratch);
    id_vec degrees = {0};
    ALLOC(&scratch, degrees.at, g->n);
    for (uint32_t v = 0; v < g->n; v++)
        if (degree(g, v))
            degrees.at[degrees.count++] = degree(g, v);
    sort_ids(degrees.at, degrees.count);
    size_t first = degrees.count * 3 / 4;
    *high = degrees.at[first];
    while (first && degrees.at[first - 1] == *high)
        first--;
    *share = (double)(degrees.count - first) / (double)degrees.count;
    return CLN_OK;
}

/* Chance pairs any two clones alike, while two well-covered clones that truly overlap have partners
 * in common. So the pairs of such clones that have none measure chance. From the highest weight
 * down, the usable pairs end where it has been below the tolerance by most. */
static cln_status count_usable_pairs(pair_trust *t, unsigned threads, size_t *usable)
{
    SCRATCH(scratch);
    support s;
    uint32_t high;
    double share, lead = 0, best = 0;
    TRY(find_high_degree(t->g, &high, &share));
    TRY(weigh_overlaps(&scratch, t->g, NULL, threads, &s));
    double stray = 1 / (share * share); /* the chance pairs that one such pair stands for */
    *usable = 0;
    for (size_t i = 0; i < t->count; i++) {
        bool covered = MIN(degree(t->g, clone_of(t, i)), degree(t->g, partner_of(t, i))) >= high;
        lead += CHANCE_PAIRS - (covered && s.lone[t->pairs[i].id] ? stray : 0);
        if (lead > best) {
            best = lead;
            *usable = i + 1;
        }
    }
    /* Weights that would leave under a quarter of the pairs say little about chance. */
    if (best - lead <= FEW_STRAYS * stray || *usable <= t->count / 4)
        *usable = t->count;
    else
        t->much_chance = best - lead > MUCH_CHANCE * (double)(t->count - *usable);
    return CLN_OK;
}

cln_status trust_usable_pairs(arena *owner, const weighted_graph *in, unsigned threads,
                              pair_trust *t)
{
    const graph *g = &in->graph;
    const float *weights = in->weights;
    size_t usable = 0;
    *t = (pair_trust){.g = g};
    ALLOC(owner, t->weak, g->first[g->n]);
    if (!weights || !edge_count(g))
        return CLN_OK;
    ALLOC(owner, t->pairs, edge_count(g));
    for (uint32_t v = 0; v < g->n; v++)
        for (uint64_t arc = g->first[v]; arc < g->first[v + 1] && g->adjacent[arc] < v; arc++)
            t->pairs[t->count++] = (keyed_id){key_of(~ordinal(weights[arc]), v), (uint32_t)arc};
    TRY(sort_keyed(t->pairs, t->count));
    if (in->by_markers) {
        while (usable < t->count && weights[t->pairs[usable].id] >= LIKELY_ONE_PLACE)
            usable++;
        t->usable = t->count;
    } else {
        TRY(count_usable_pairs(t, threads, &usable));
    }
    trust_first_pairs(t, usable);
    return CLN_OK;
}

/* No further apart than the two are long. */
static bool lie_near(const layout *d, const placement *a, const placement *b)
{
    placement wide = *a;
    int64_t reach = (a->end - a->start) + (b->end - b->start) + 2;
    wide.start -= reach;
    wide.end += reach;
    return a->contig == b->contig && places_meet(&wide, b, d->circle[a->contig]);
}

/* How many clones that do not meet lie between a clone and the nearer end of its contig. A link
 * has the greater depth of its two clones. */
typedef enum { AT_END, NEAR_END, INSIDE, DEPTHS } depth;

/* Peels the end clones off each contig, and then those next to them. `share` is that of the chance
 * links that have each depth. */
static cln_status find_depths(const layout *d, uint32_t clones, uint8_t *at, double *share)
{
    SCRATCH(scratch);
    placement *core; /* by contig: from the first end to the last start */
    double count[DEPTHS] = {0}, placed = 0, so_far = 0;
    ALLOC(&scratch, core, d->contigs);
    for (depth peeled = AT_END; peeled < INSIDE; peeled++) {
        for (uint32_t c = 0; c < d->contigs; c++)
            core[c] = (placement){.start = INT64_MAX, .end = INT64_MIN};
        for (const placement *p = d->places; p < d->places + clones; p++)
            if (p->contig != NONE && at[p - d->places] == peeled)
                core[p->contig] = (placement){.start = MIN(core[p->contig].start, p->end),
                                              .end = MAX(core[p->contig].end, p->start)};
        for (const placement *p = d->places; p < d->places + clones; p++)
            if (p->contig != NONE && at[p - d->places] == peeled)
                at[p - d->places] += d->circle[p->contig] || (p->start >= core[p->contig].start &&
                                                              p->end <= core[p->contig].end);
    }
    for (uint32_t v = 0; v < clones; v++) {
        count[at[v]] += d->places[v].contig != NONE;
        placed += d->places[v].contig != NONE;
    }
    for (depth k = AT_END; k < DEPTHS; k++) {
        share[k] = count[k] * (count[k] + 2 * so_far) / MAX(1, placed * placed);
        so_far += count[k];
    }
    return CLN_OK;
}

/* Counts each two contigs that the tier links once, by their strongest pair. */
static cln_status count_links(const pair_trust *t, const layout *d, const uint8_t *at, size_t end,
                              double *count)
{
    SCRATCH(scratch);
    keyed_id *links;
    size_t found = 0;
    ALLOC(&scratch, links, end - t->tried);
    for (size_t i = t->tried; i < end; i++) {
        uint32_t v = clone_of(t, i), u = partner_of(t, i);
        uint32_t a = d->places[v].contig, b = d->places[u].contig;
        if (a != b && a != NONE && b != NONE)
            links[found++] = (keyed_id){pair_key(a, b), MAX(at[v], at[u])};
    }
    TRY(sort_keyed(links, found));
    for (size_t k = 0; k < found; k++)
        count[links[k].id] += !k || links[k].key != links[k - 1].key;
    return CLN_OK;
}

/* A short clone may have weak pairs only. It is taken in if its strongest partner and another lie
 * near each other. */
static cln_status admit_loners(pair_trust *t, const layout *d)
{
    SCRATCH(scratch);
    uint32_t *best; /* by clone: its strongest pair */
    ALLOC_NONE(&scratch, best, t->g->n);
    for (size_t i = 0; i < t->usable; i++) {
        uint32_t ends[2] = {clone_of(t, i), partner_of(t, i)};
        for (int side = 0; side < 2; side++) {
            uint32_t *first = &best[ends[side]];
            if (*first == NONE) {
                *first = (uint32_t)i;
            } else if (t->weak[t->pairs[*first].id]) {
                uint32_t other = clone_of(t, *first) ^ partner_of(t, *first) ^ ends[side];
                if (d->places[other].contig != NONE &&
                    lie_near(d, &d->places[other], &d->places[ends[!side]])) {
                    mark(t, *first, false);
                    mark(t, i, false);
                }
            }
        }
    }
    return CLN_OK;
}

/* A true link cannot lead from well inside a contig, while chance pairs fall anywhere. So the links
 * that do tell how many of the others are chance. */
cln_status admit_weak_pairs(pair_trust *t, const layout *d)
{
    SCRATCH(scratch);
    uint8_t *at;
    double share[DEPTHS], count[DEPTHS] = {0};
    bool sound[DEPTHS] = {false};
    size_t end = MIN(t->usable, past_equals(t, t->tried + t->usable / TIERS + 1));
    ALLOC(&scratch, at, t->g->n);
    TRY(find_depths(d, t->g->n, at, share));
    TRY(count_links(t, d, at, end, count));
    for (depth k = AT_END; k < INSIDE; k++)
        sound[k] = (count[INSIDE] + 1) * share[k] <= CHANCE_LINKS * count[k] * share[INSIDE];
    for (size_t i = 0; i < t->count; i++) {
        uint32_t v = clone_of(t, i), u = partner_of(t, i);
        const placement *a = &d->places[v], *b = &d->places[u];
        if (t->weak[t->pairs[i].id] && a->contig != NONE && b->contig != NONE &&
            (a->contig == b->contig ? lie_near(d, a, b) : i < end && sound[MAX(at[v], at[u])]))
            mark(t, i, false);
    }
    t->tried = end;
    return admit_loners(t, d);
}
