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
            link l = canonical(link_of_hit(&h, set->poses[h.a], set->poses[h.b]));
            l.quality = weight_per_base(set->evidence, &h);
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

/* Links on one diagonal are one, unless a clone's length without hits parts them. `out` may be the
 * start of the array that holds the parts. Returns the end of what it wrote. */
static link *bundle_diagonal(const scales *scale, link *parts, size_t count, link *out)
{
    sort_by_start(parts, count);
    for (size_t begin = 0, end; begin < count; begin = end) {
        int64_t reach = parts[begin].own.end;
        for (end = begin + 1; end < count && parts[end].own.start < reach + scale->length; end++)
            reach = MAX(reach, parts[end].own.end);
        *out++ = merge_links(parts + begin, end - begin);
    }
    return out;
}

static bool continues_diagonal(const island_set *set, const link *l)
{
    return l->from == l[-1].from && l->to_other.island == l[-1].to_other.island &&
           l->to_other.sign == l[-1].to_other.sign &&
           l->to_other.origin - l[-1].to_other.origin <= island_drift(set, l->from);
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
    const scales *scale = &set->evidence->scale;
    link *l = links->at, *bundled = l;
    sort_by_diagonal(l, links->count);
    for (size_t begin = 0, end; begin < links->count; begin = end) {
        for (end = begin + 1; end < links->count && continues_diagonal(set, &l[end]);)
            end++;
        bundled = bundle_diagonal(scale, l + begin, end - begin, bundled);
    }
    links->count = (size_t)(bundled - l);
    return tabulate(owner, set->count, links, out);
}

const link *find_link(const island_set *set, const link_table *t, const link *part)
{
    for (const link *l = t->at + t->first[part->from]; l < t->at + t->first[part->from + 1]; l++) {
        int64_t off = l->to_other.origin - part->to_other.origin;
        if (l->to_other.island == part->to_other.island &&
            l->to_other.sign == part->to_other.sign &&
            MAX(off, -off) <= set->evidence->scale.drift && l->own.start < part->own.end &&
            part->own.start < l->own.end)
            return l;
    }
    return NULL;
}
