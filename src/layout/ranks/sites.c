#include "layout/ranks/sites.h"

#include "base/sort.h"
#include "engine/heuristic/support.h"
#include "result/circle.h"

typedef struct partner {
    uint32_t clone, contig;
    int64_t start, end;
} partner;

DEFINE_SORT(sort_partners, partner,
            a->contig != b->contig ? a->contig < b->contig
            : a->start != b->start ? a->start < b->start
                                   : a->clone < b->clone)

cln_status site_finder_init(arena *owner, const graph *g, const layout *d, site_finder *f)
{
    *f = (site_finder){.g = g, .layout = d};
    ALLOC(owner, f->sites, g->n);
    ALLOC_NONE(owner, f->site_of, g->n);
    ALLOC(owner, f->partners, g->n);
    return CLN_OK;
}

static void gather_partners(site_finder *f, uint32_t clone)
{
    while (f->placed)
        f->site_of[f->partners[--f->placed].clone] = NONE;
    FOR_NEIGHBOURS (u, f->g, clone) {
        const placement *p = &f->layout->places[u];
        if (p->contig == NONE)
            continue;
        int64_t start = wrap(p->start, f->layout->circle[p->contig]);
        f->partners[f->placed++] = (partner){u, p->contig, start, start + p->end - p->start};
    }
    sort_partners(f->partners, f->placed);
}

/* Groups the partners on one contig. On a circle, the last site may run on into the first ones. */
static void group_partners(site_finder *f, const partner *begin, const partner *end)
{
    int64_t reach = INT64_MIN, circle = f->layout->circle[begin->contig];
    for (const partner *p = begin; p < end; p++) {
        if (p->start >= reach)
            f->sites[f->count++] = (site){.first = p->clone};
        reach = MAX(reach, p->end);
        f->site_of[p->clone] = f->count - 1;
    }
    for (const partner *p = begin; circle && p < end && p->start + circle < reach; p++) {
        reach = MAX(reach, p->end + circle);
        f->site_of[p->clone] = f->count - 1;
    }
}

void find_sites(site_finder *f, uint32_t clone)
{
    gather_partners(f, clone);
    f->count = f->primary = 0;
    for (uint32_t begin = 0, end = 0; begin < f->placed; begin = end) {
        while (end < f->placed && f->partners[end].contig == f->partners[begin].contig)
            end++;
        group_partners(f, f->partners + begin, f->partners + end);
    }
    for (uint32_t i = 0; i < f->placed; i++) {
        uint32_t at = f->site_of[f->partners[i].clone];
        if (++f->sites[at].size > f->sites[f->primary].size)
            f->primary = at;
    }
}

uint32_t foreign_site(site_finder *f)
{
    const graph *g = f->g;
    for (uint32_t i = 0; i < f->placed; i++) {
        uint32_t u = f->partners[i].clone, stride = sampling_stride(g, u);
        for (uint64_t arc = g->first[u]; f->site_of[u] != f->primary && arc < g->first[u + 1];
             arc += stride)
            f->sites[f->site_of[u]].links +=
                f->site_of[g->adjacent[arc]] == f->primary ? stride : 0;
    }
    uint32_t found = NONE;
    for (uint32_t i = 0, most = 1; i < f->count; i++)
        if (i != f->primary && f->sites[i].size > most &&
            2 * f->sites[i].links < f->sites[i].size) {
            most = f->sites[i].size;
            found = i;
        }
    return found;
}

static uint8_t score_place(site_finder *f, uint32_t v)
{
    const placement *places = f->layout->places;
    uint32_t met = 0, elsewhere = 0;
    find_sites(f, v);
    for (uint32_t i = 0; i < f->placed; i++) {
        uint32_t u = f->partners[i].clone;
        if (places_meet(&places[v], &places[u], f->layout->circle[places[v].contig])) {
            met++;
            f->sites[f->site_of[u]].size = 0;
        }
    }
    for (uint32_t i = 0; i < f->count; i++)
        elsewhere = MAX(elsewhere, f->sites[i].size);
    if (!elsewhere)
        return MAX_SCORE;
    return met > elsewhere ? (uint8_t)MAX(1, MAX_SCORE * (uint64_t)(met - elsewhere) / met) : 0;
}

cln_status score_places(const graph *g, layout *d)
{
    SCRATCH(scratch);
    site_finder f;
    TRY(site_finder_init(&scratch, g, d, &f));
    for (uint32_t v = 0; v < g->n; v++)
        if (d->places[v].contig != NONE)
            d->places[v].score = score_place(&f, v);
    return CLN_OK;
}
