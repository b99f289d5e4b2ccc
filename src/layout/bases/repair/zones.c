#include "layout/bases/repair/zones.h"

#include "base/sets.h"
#include "base/sort.h"

/* In clone lengths. An arm of a fork must be long enough to make an asteroidal triple, and an
 * allele with its flanks must be one zone, to make a hole. */
enum { ZONE_LENGTHS = 3, LONG_ISLAND = 4 };

static int64_t zone_length(const island_set *set)
{
    return ZONE_LENGTHS * (int64_t)set->evidence->scale.length;
}

bool has_two_zones(const island_set *set, uint32_t id)
{
    return length_of(set->islands[id].solid) > LONG_ISLAND * (int64_t)set->evidence->scale.length;
}

static uint32_t zone_of_clone(const island_set *set, uint32_t clone)
{
    uint32_t id = set->poses[clone].island;
    if (id == NONE || !has_two_zones(set, id))
        return id == NONE ? NONE : 2 * id;
    stretch at = stretch_of(set, clone), solid = set->islands[id].solid;
    int64_t left = at.start - solid.start, right = solid.end - at.end;
    return MIN(left, right) > zone_length(set) ? NONE : 2 * id + (right < left);
}

typedef struct {
    const island_set *set;
    uint32_t *zone;  /* by clone, or NONE */
    uint32_t *group; /* disjoint sets of zones */
    bool *crossed;   /* by zone */
    id_vec hits;     /* the crossings, as indices */
} zoning;

static cln_status list_crossings(arena *owner, zoning *z)
{
    const evidence *e = z->set->evidence;
    const uint32_t *first = e->strong.first[0];
    for (uint32_t c = 0; c < e->overlaps->clones; c++)
        for (uint32_t i = first[c]; z->zone[c] != NONE && i < first[c + 1]; i++) {
            const hit found = chosen_hit(&e->strong, i), *h = &found;
            if (z->zone[h->b] == NONE || is_explained(z->set, h) || !is_trusted(e, h))
                continue;
            PUSH(owner, z->hits, i);
            set_unite(z->group, z->zone[c], z->zone[h->b]);
            z->crossed[z->zone[c]] = z->crossed[z->zone[h->b]] = true;
        }
    return CLN_OK;
}

/* The clones of the zones that have crossings, by their lengths and where their hits begin. */
static cln_status list_clones(arena *owner, const zoning *z, keyed_id **clones, uint32_t *count)
{
    const evidence *e = z->set->evidence;
    ALLOC(owner, *clones, e->overlaps->clones);
    *count = 0;
    for (uint32_t c = 0; c < e->overlaps->clones; c++)
        if (z->zone[c] != NONE && z->crossed[z->zone[c]])
            (*clones)[(*count)++] =
                (keyed_id){key_of((uint32_t)e->keep[c].end, (uint32_t)e->keep[c].start), c};
    return sort_keyed(*clones, *count);
}

static cln_status fill_clusters(arena *owner, const zoning *z, cluster_vec *out)
{
    SCRATCH(scratch);
    const island_set *set = z->set;
    keyed_id *clones;
    uint32_t count, *cluster_of, *local_zone, *vertex;
    TRY(list_clones(&scratch, z, &clones, &count));
    ALLOC_NONE(&scratch, cluster_of, 2 * (size_t)set->count);
    ALLOC_NONE(&scratch, local_zone, 2 * (size_t)set->count);
    ALLOC(&scratch, vertex, set->evidence->overlaps->clones);
    for (uint32_t i = 0; i < count; i++) {
        uint32_t c = clones[i].id, zone = z->zone[c], root = set_find(z->group, zone);
        if (cluster_of[root] == NONE) {
            cluster_of[root] = (uint32_t)out->count;
            PUSH(owner, *out, (cluster){0});
        }
        cluster *k = &out->at[cluster_of[root]];
        if (local_zone[zone] == NONE) {
            local_zone[zone] = (uint32_t)k->zones.count;
            PUSH(owner, k->zones, zone);
        }
        vertex[c] = (uint32_t)k->clones.count;
        PUSH(owner, k->clones, c);
        PUSH(owner, k->zone_of, local_zone[zone]);
    }
    for (size_t i = 0; i < z->hits.count; i++) {
        hit h = chosen_hit(&set->evidence->strong, z->hits.at[i]);
        uint32_t first = local_zone[z->zone[h.a]], second = local_zone[z->zone[h.b]];
        link l = link_of_hit(&h, set->poses[h.a], set->poses[h.b]);
        crossing x = {l, {first, second}, {vertex[h.a], vertex[h.b]}};
        if (first != second ? first > second : l.own.start < l.other.start)
            x = (crossing){reversed_link(&l), {second, first}, {vertex[h.b], vertex[h.a]}};
        PUSH(owner, out->at[cluster_of[set_find(z->group, z->zone[h.a])]].crossings, x);
    }
    return CLN_OK;
}

cln_status find_clusters(arena *owner, const island_set *set, cluster_vec *out)
{
    SCRATCH(scratch);
    zoning z = {.set = set};
    uint32_t clones = set->evidence->overlaps->clones;
    ALLOC(&scratch, z.zone, clones);
    ALLOC(&scratch, z.crossed, 2 * (size_t)set->count);
    TRY(identity_new(&scratch, 2 * set->count, &z.group));
    for (uint32_t c = 0; c < clones; c++)
        z.zone[c] = zone_of_clone(set, c);
    TRY(list_crossings(&scratch, &z));
    return fill_clusters(owner, &z, out);
}

typedef struct {
    stretch at;
    uint32_t zone, vertex;
} interval;

DEFINE_SORT(sort_intervals, interval,
            a->zone != b->zone           ? a->zone < b->zone
            : a->at.start != b->at.start ? a->at.start < b->at.start
                                         : a->vertex > b->vertex)

/* Takes one more path through each zone from the clones that are left out. */
static void add_tiling_path(const interval *row, uint32_t n, bool *left_out)
{
    const interval *last = NULL, *best = NULL;
    for (const interval *i = row; i <= row + n; i++) {
        if (i < row + n && !left_out[i->vertex])
            continue;
        if (best &&
            (i == row + n || i->zone != best->zone || !last || i->at.start >= last->at.end)) {
            left_out[best->vertex] = false;
            last = best;
            best = NULL;
        }
        if (i == row + n)
            return;
        if (last && (last->zone != i->zone || i->at.start >= last->at.end))
            last = NULL;
        if (i->at.end > (best ? best->at.end : last ? last->at.end : INT64_MIN))
            best = i;
    }
}

cln_status cluster_graph(arena *owner, const island_set *set, const cluster *k, uint32_t paths,
                         bool *left_out, graph *out)
{
    SCRATCH(scratch);
    uint32_t n = (uint32_t)k->clones.count;
    interval *row;
    key_vec edges = {0};
    ALLOC(&scratch, row, n);
    /* The model's overlaps count from the same length as trusted ones. */
    for (uint32_t v = 0; v < n; v++) {
        stretch at = stretch_of(set, k->clones.at[v]);
        int64_t trim = MIN(set->evidence->scale.overlap, length_of(at) / 2) / 2;
        row[v] = (interval){{at.start + trim, at.end - trim}, k->zone_of.at[v], v};
        left_out[v] = true;
    }
    sort_intervals(row, n);
    while (paths--)
        add_tiling_path(row, n, left_out);
    uint32_t taken = 0;
    for (uint32_t i = 0; i < n; i++)
        if (!left_out[row[i].vertex])
            row[taken++] = row[i];
    for (const interval *a = row; a < row + taken; a++)
        for (const interval *b = a + 1;
             b < row + taken && b->zone == a->zone && b->at.start < a->at.end; b++)
            PUSH(&scratch, edges, pair_key(a->vertex, b->vertex));
    for (const crossing *x = k->crossings.at; x < END_OF(k->crossings); x++)
        if (x->zone[0] != x->zone[1] && !left_out[x->vertex[0]] && !left_out[x->vertex[1]])
            PUSH(&scratch, edges, pair_key(x->vertex[0], x->vertex[1]));
    return graph_from_pairs(owner, n, edges.at, edges.count, out);
}
