#include "layout/bases/islands/links.h"

#include "base/sort.h"

DEFINE_SORT(sort_by_diagonal, link, diagonal_less(a, b))
DEFINE_SORT(sort_by_start, link, a->own.start < b->own.start)

/* The same link from the island with the smaller id, or from the later place on one island. */
static inline link canonical(link l)
{
    bool turn =
        l.from != l.to_other.island ? l.from > l.to_other.island : l.own.start < l.other.start;
    return turn ? reversed_link(&l) : l;
}

/* Nearly all hits that follow one another belong to a few links, which a small table catches. The
 * ranges of hits are fixed, so what is caught does not depend on the threads. */
enum { HIT_GRAIN = 1 << 14, RECENT = 256 };

typedef struct {
    arena memory;
    link_vec links;
} batch;

typedef struct {
    const island_set *set;
    batch *batches;
} gathering;

static inline bool absorb(const island_set *set, link *sum, const link *l)
{
    int64_t off = l->to_other.origin - sum->to_other.origin;
    if (sum->from != l->from || sum->to_other.island != l->to_other.island ||
        sum->to_other.sign != l->to_other.sign || MAX(off, -off) > island_drift(set, l->from) / 2 ||
        l->own.start > sum->own.end || l->own.end < sum->own.start)
        return false;
    *sum = added_links(sum, l);
    return true;
}

/* Lists the hits of a block that ask for a link, and returns how many. */
static inline uint32_t list_open(const island_set *set, const hit_block *k, uint32_t *listed)
{
    uint32_t is_open[BLOCK_HITS];
    FOR_LANES (i, k->count) {
        hit h = hit_in(k, i);
        is_open[i] = !is_explained(set, &h) & (set->poses[h.a].island != NONE) &
                     (set->poses[h.b].island != NONE);
    }
    return list_lanes(is_open, k->count, listed);
}

WIDE static cln_status gather_range(void *context, unsigned worker, size_t begin, size_t end)
{
    (void)worker;
    const gathering *g = context;
    const island_set copy = *g->set, *set = &copy; /* which no store can change */
    batch *b = &g->batches[begin / HIT_GRAIN];
    link_vec links = {0};
    uint32_t recent[RECENT], open[BLOCK_HITS];
    fill_none(recent, RECENT);
    for (hit_block k; unpack_chosen(&set->evidence->strong, 0, begin, end, &k); begin += k.count)
        for (uint32_t i = 0, count = list_open(set, &k, open); i < count; i++) {
            const hit h = hit_in(&k, open[i]);
            if (!is_kept(set->evidence, &h))
                continue;
            float weight = weigh_hit(set->evidence, &h, k.index[open[i]]);
            link l = canonical(link_of_hit(&h, weight, set->poses[h.a], set->poses[h.b]));
            if (MIN(overhang(set->evidence, &h, 0), overhang(set->evidence, &h, 1)) >
                set->evidence->scale.slack)
                l.spanned = weight;
            uint64_t coarse = (uint64_t)l.to_other.origin >> 13;
            uint32_t *slot = &recent[(l.from * 31 + l.to_other.island * 7 + coarse) % RECENT];
            if (*slot == NONE || !absorb(set, &links.at[*slot], &l)) {
                *slot = (uint32_t)links.count;
                PUSH(&b->memory, links, l);
            }
        }
    b->links = links;
    return CLN_OK;
}

cln_status gather_links(arena *owner, const island_set *set, link_vec *out)
{
    SCRATCH(scratch);
    uint64_t hits = set->evidence->strong.count;
    size_t batches = hits / HIT_GRAIN + 1, total = 0;
    gathering g = {set, NULL};
    ALLOC(&scratch, g.batches, batches);
    cln_status status = parallel_for(set->evidence->threads, hits, HIT_GRAIN, gather_range, &g);
    for (batch *b = g.batches; b < g.batches + batches; b++) {
        total += b->links.count;
        arena_adopt(&scratch, &b->memory);
    }
    TRY(status);
    RESERVE(owner, *out, total);
    for (const batch *b = g.batches; b < g.batches + batches; b++)
        for (size_t i = 0; i < b->links.count; i++)
            out->at[out->count++] = b->links.at[i];
    return CLN_OK;
}

void move_links(const island_set *set, const pose *moved, link_vec *links)
{
    size_t kept = 0;
    for (const link *l = links->at; l < END_OF(*links); l++) {
        link m = moved_link(l, moved[l->from], moved[l->to_other.island]);
        if (m.to_other.island != m.from || m.to_other.sign < 0 ||
            MAX(m.to_other.origin, -m.to_other.origin) > 3 * island_drift(set, m.from))
            links->at[kept++] = canonical(m);
    }
    links->count = kept;
}

cln_status copy_round_circles(arena *owner, const island_set *set, link_vec *links)
{
    for (unsigned side = 0; side < 2; side++)
        for (size_t i = 0, count = links->count; i < count; i++) {
            const link l = links->at[i];
            pose moves[] = {{0, l.from, 1}, {0, l.to_other.island, 1}};
            const island *own = &set->islands[moves[side].island];
            moves[side].origin = own->circle;
            if (own->circle && (side ? l.other : l.own).start + own->circle < own->extent.end)
                PUSH(owner, *links, canonical(moved_link(&l, moves[0], moves[1])));
        }
    return CLN_OK;
}

static link merge_links(const link *parts, size_t count)
{
    link sum = parts[0];
    double shift = 0;
    for (const link *l = parts + 1; l < parts + count; l++) {
        shift += (double)(l->to_other.origin - parts->to_other.origin) * (double)l->bases;
        sum = added_links(&sum, l);
    }
    /* Rounded once, and not for each part. */
    sum.to_other.origin = parts->to_other.origin + (int64_t)(shift / (double)sum.bases);
    return sum;
}

/* The end of the run of sorted links that lie on one diagonal with the first. */
static link *end_of_diagonal(const island_set *set, link *l, const link *end)
{
    while (++l < end && l->from == l[-1].from && on_one_strand(l->to_other, l[-1].to_other) &&
           l->to_other.origin - l[-1].to_other.origin <= island_drift(set, l->from))
        ;
    return l;
}

/* The same for those that no clone's length without hits parts from it. */
static link *end_of_stretch(const island_set *set, link *l, const link *end)
{
    int64_t reach = l->own.end;
    while (++l < end && l->own.start < reach + set->evidence->scale.length)
        reach = MAX(reach, l->own.end);
    return l;
}

/* Links on one diagonal and in one stretch are one. Links far away may have bridged two diagonals,
 * so each stretch is parted once more. `out` may be the start of the array that holds the parts.
 * Returns the end of what it wrote. */
static link *bundle_diagonal(const island_set *set, link *parts, const link *end, link *out)
{
    sort_by_start(parts, (size_t)(end - parts));
    while (parts < end) {
        const link *last = end_of_stretch(set, parts, end);
        sort_by_diagonal(parts, (size_t)(last - parts));
        while (parts < last) {
            link *next = end_of_diagonal(set, parts, last);
            *out++ = merge_links(parts, (size_t)(next - parts));
            parts = next;
        }
    }
    return out;
}

static cln_status tabulate(arena *owner, uint32_t islands, const link_vec *links, link_table *t)
{
    ALLOC(owner, t->first, (size_t)islands + 2);
    ALLOC_UNSET(owner, t->at, 2 * links->count);
    for (const link *l = links->at; l < END_OF(*links); l++) {
        t->first[l->from + 2]++;
        t->first[l->to_other.island + 2]++;
    }
    for (uint32_t i = 0; i < islands; i++)
        t->first[i + 2] += t->first[i + 1];
    for (const link *l = links->at; l < END_OF(*links); l++) {
        t->at[t->first[l->from + 1]++] = *l;
        t->at[t->first[l->to_other.island + 1]++] = reversed_link(l);
    }
    return CLN_OK;
}

cln_status bundle_links(arena *owner, const island_set *set, link_vec *links, link_table *out)
{
    link *bundled = links->at;
    sort_by_diagonal(links->at, links->count);
    for (link *l = links->at, *end; l < END_OF(*links); l = end) {
        end = end_of_diagonal(set, l, END_OF(*links));
        bundled = bundle_diagonal(set, l, end, bundled);
    }
    links->count = links->count ? (size_t)(bundled - links->at) : 0;
    return tabulate(owner, set->count, links, out);
}
