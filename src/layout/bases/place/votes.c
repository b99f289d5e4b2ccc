#include "layout/bases/place/votes.h"

#include "base/sort.h"

/* Votes that lie too close together to be in different groups. Only cells are sorted. */
typedef struct vote_cell {
    pose lowest;
    int64_t highest;
    uint32_t votes, id;
} vote_cell;

DEFINE_SORT(sort_cells, vote_cell, pose_less(&a->lowest, &b->lowest))

cln_status vote_table_new(arena *owner, const evidence *e, vote_table *t)
{
    /* Each vote may be copied once. */
    size_t rows = 2 * whole_lanes(e->strong.most) + CACHE_LINE / sizeof(int32_t);
    int32_t **columns[] = {&t->start,     &t->end,       &t->half_span, &t->beyond[0],
                           &t->beyond[1], &t->is_proper, &t->sign,      &t->stays};
    for (size_t i = 0; i < COUNT_OF(columns); i++)
        ALLOC(owner, *columns[i], rows);
    ALLOC(owner, t->origin, rows);
    ALLOC(owner, t->matches, rows);
    ALLOC(owner, t->island, rows);
    ALLOC(owner, t->leaving, rows);
    ALLOC(owner, t->cell_of, rows);
    ALLOC(owner, t->cells, rows / 2);
    ALLOC(owner, t->groups, rows / 2);
    return CLN_OK;
}

static inline void copy_vote(const vote_table *t, uint32_t to, uint32_t from)
{
    t->origin[to] = t->origin[from];
    t->start[to] = t->start[from];
    t->end[to] = t->end[from];
    t->half_span[to] = t->half_span[from];
    t->matches[to] = t->matches[from];
    t->is_proper[to] = t->is_proper[from];
    t->beyond[0][to] = t->beyond[0][from];
    t->beyond[1][to] = t->beyond[1][from];
}

/* The votes for where a clone stands: how many, and how far from it they lie. */
typedef struct {
    uint32_t count;
    range spread;
} staying_votes;

static inline bool is_staying(pose p, pose own, int64_t drift)
{
    bool close = is_within(p.origin - own.origin, 2 * drift), alike = on_one_strand(p, own);
    return close & alike & (own.island != NONE);
}

static inline void note_staying(staying_votes *s, bool stays, int32_t off)
{
    int32_t low = either32(stays, off, INT32_MAX), high = either32(stays, off, INT32_MIN);
    *s = (staying_votes){s->count + stays, {MIN(s->spread.start, low), MAX(s->spread.end, high)}};
}

/* Fills the table with a row for each hit, but for the columns that compare groups. */
static staying_votes cast_votes(const island_set *set, uint32_t clone, const vote_table *table,
                                hit_block *k)
{
    const hit_index *strong = &set->evidence->strong;
    const vote_table t = *table;
    const pose *poses = set->poses, own = pose_at(poses, clone);
    const int64_t drift = set->drift[clone];
    staying_votes s = {0, {INT32_MAX, INT32_MIN}};
    for (size_t at = 0; unpack_clone(strong, clone, at, k); at += BLOCK_HITS) {
        int32_t left = (int32_t)k->count;
        FOR_LANES (i, k->count) {
            hit h = hit_in(k, i);
            pose p = pose_through(&h, pose_at(poses, h.b));
            bool is_hit = left-- > 0, stays = is_hit & is_staying(p, own, drift);
            t.origin[at + i] = p.origin;
            t.island[at + i] = p.island;
            t.sign[at + i] = p.sign;
            t.start[at + i] = h.a_start;
            t.end[at + i] = h.a_end;
            t.half_span[at + i] = (h.b_end - h.b_start) >> 1;
            t.stays[at + i] = stays;
            note_staying(&s, stays, (int32_t)(p.origin - own.origin));
        }
    }
    return s;
}

/* Fills those columns. The block is as cast_votes() left it. */
static void describe_votes(const evidence *given, uint32_t clone, const vote_table *table,
                           hit_block *k)
{
    const evidence e = *given;
    const vote_table t = *table;
    bool whole = count_chosen(&e.strong, clone) <= BLOCK_HITS;
    for (size_t at = 0; whole ? !at : unpack_clone(&given->strong, clone, at, k);
         at += BLOCK_HITS) {
        float weight[BLOCK_HITS];
        weigh_block(&e, k, weight);
        FOR_LANES (i, k->count) {
            hit h = hit_in(k, i);
            h.a = clone; /* as it is, but now the same in all lanes */
            t.matches[at + i] = MAX(weight[i], 0);
            t.is_proper[at + i] = is_proper(&e, &h);
            t.beyond[0][at + i] = partner_overhang(&e, &h, 0);
            t.beyond[1][at + i] = partner_overhang(&e, &h, 1);
        }
    }
}

/* Lists the votes for other places, and returns how many. On a circle, a vote is first moved to the
 * nearest turn, where it may be one to stay after all. */
static uint32_t list_leaving(const island_set *set, uint32_t clone, uint32_t rows,
                             const vote_table *t, staying_votes *s)
{
    const pose own = set->poses[clone];
    uint32_t count = 0;
    for (uint32_t i = 0, left = rows - s->count; left; i++, left--) {
        while (t->stays[i])
            i++;
        if (t->island[i] == NONE)
            continue;
        int64_t off = short_way(t->origin[i] - own.origin, set->islands[t->island[i]].circle);
        pose p = {t->origin[i] = own.origin + off, t->island[i], t->sign[i]};
        t->stays[i] = is_staying(p, own, set->drift[clone]);
        note_staying(s, t->stays[i], (int32_t)off);
        if (!t->stays[i])
            t->leaving[count++] = i;
    }
    return count;
}

/* Brings the votes that stay to the first rows. */
static vote_group group_staying(const vote_table *t, pose own, uint32_t rows, uint32_t staying)
{
    uint32_t first = 0;
    while (!t->stays[first])
        first++;
    own.origin = t->origin[first];
    for (uint32_t i = 0; rows > staying; i++) {
        while (t->stays[i])
            i++;
        while (--rows > i && !t->stays[rows])
            ;
        copy_vote(t, i, rows);
    }
    return (vote_group){own, 0, staying};
}

/* Puts each leaving vote in a cell, and returns how many there are. A small table finds the cell of
 * a like vote; where it fails, there is only one cell more. */
static uint32_t fill_cells(const vote_table *t, uint32_t leaving, int64_t drift)
{
    enum { SLOT_BITS = 6 };
    uint32_t slots[1 << SLOT_BITS] = {0}, count = 0;
    const int shift = 63 - __builtin_clzll((uint64_t)drift + 1);
    for (uint32_t i = 0; i < leaving; i++) {
        uint32_t row = t->leaving[i];
        pose p = {t->origin[row], t->island[row], t->sign[row]};
        uint32_t mixed = (uint32_t)(p.origin >> shift) + p.island * 11 + (uint32_t)p.sign * 7;
        uint32_t *slot = &slots[mixed % COUNT_OF(slots)];
        vote_cell *c = &t->cells[*slot];
        if (!count || !on_one_strand(p, c->lowest) || (p.origin ^ c->highest) >> shift) {
            c = &t->cells[ *slot = count++];
            *c = (vote_cell){p, p.origin, 0, *slot};
        }
        c->lowest.origin = MIN(c->lowest.origin, p.origin);
        c->highest = MAX(c->highest, p.origin);
        c->votes++;
        t->cell_of[i] = *slot;
    }
    return count;
}

/* A gap of more than the drift parts two groups. They get the rows from `row` on, and next[id] is
 * the first of each cell. Returns the end of the groups. */
static vote_group *chain_cells(const vote_table *t, uint32_t cells, int64_t drift, uint32_t row,
                               uint32_t *next, vote_group *out)
{
    sort_cells(t->cells, cells);
    for (const vote_cell *c = t->cells, *end = c + cells; c < end; out++) {
        *out = (vote_group){c->lowest, row, row};
        for (int64_t reach = c->highest;
             c < end && on_one_strand(c->lowest, out->pose) && c->lowest.origin - reach <= drift;
             c++) {
            reach = MAX(reach, c->highest);
            next[c->id] = row;
            row += c->votes;
        }
        out->end = row;
    }
    return out;
}

/* The votes for where the clone stands are a group of their own if they lie close together. */
WIDE static uint32_t make_groups(const island_set *set, uint32_t clone, const vote_table *table)
{
    const vote_table copy = *table, *t = &copy; /* which no store can change */
    const pose own = set->poses[clone];
    const int64_t drift = set->drift[clone];
    hit_block k;
    if (clone + 2 < set->evidence->overlaps->clones)
        prefetch_hits(&set->evidence->strong, clone + 2, 0);
    staying_votes s = cast_votes(set, clone, t, &k);
    uint32_t rows = count_chosen(&set->evidence->strong, clone);
    uint32_t leaving = list_leaving(set, clone, rows, t, &s), *next = t->leaving + rows;
    bool close = s.count && (int64_t)s.spread.end - s.spread.start <= drift;
    for (uint32_t i = 0; !close && i < rows; i++) {
        t->leaving[leaving] = i;
        leaving += (uint32_t)t->stays[i];
    }
    uint32_t groups = close;
    if (leaving) {
        uint32_t cells = fill_cells(t, leaving, drift);
        groups =
            (uint32_t)(chain_cells(t, cells, drift, rows, next, t->groups + close) - t->groups);
        if (groups == 1 && leaving == s.count) { /* they are one all the same, and can stay put */
            group_staying(t, own, rows, s.count);
            *t->groups = (vote_group){t->groups->pose, 0, s.count};
            return 1;
        }
        if (groups > 1)
            describe_votes(set->evidence, clone, t, &k);
        for (uint32_t i = 0; i < leaving; i++)
            copy_vote(t, next[t->cell_of[i]]++, t->leaving[i]);
    }
    if (close)
        *t->groups = group_staying(t, own, rows, s.count);
    return groups;
}

uint32_t group_votes(const island_set *set, uint32_t clone, const vote_table *t)
{
    return make_groups(set, clone, t);
}
