#include "graph/decompose/small_witness.h"

#include <string.h>

enum {
    LARGEST = 7,   /* vertices of a small witness */
    CAPACITY = 64, /* vertices that are searched: the bits of a word */
    REACH = 2,     /* no case needs more of the track on either side of a neighbourhood's end */
    BORDERS = 5,   /* any five ends of runs of neighbours in a row enclose two gaps */
};

/* Letters are matched in alphabetical order, each next to an earlier one. `order` is that of
 * witness.h. Kinds with fewer ways to branch come first. */
static const struct shape {
    witness_kind kind;
    const char *order, *edges;
} SHAPES[] = {
    {HOLE, "abcd", "ab bc cd ad"},
    {HOLE, "abcde", "ab bc cd de ae"},
    {SUN, "dabecf", "ab ac bc ad bd ae ce bf cf"},
    {NET, "daebcf", "ab ac bc ad be cf"},
    {RISING_SUN, "eabfcdg", "ab ac bc ad bd cd ae be af cf bg dg"},
    {WHIPPING_TOP, "aecbdfg", "ab ac bc ad bd ae ce af df bg"},
    {LONG_CLAW, "abcdefg", "ab ac ad be cf dg"},
};

typedef struct {
    uint32_t count, vertex[CAPACITY];
    uint64_t neighbours[CAPACITY];
    bool overflowed;
} sample;

static void include(sample *s, uint32_t v)
{
    for (uint32_t i = 0; i < s->count; i++)
        if (s->vertex[i] == v)
            return;
    if (s->count == CAPACITY)
        s->overflowed = true;
    else
        s->vertex[s->count++] = v;
}

/* Includes the track on both sides of the border that precedes position `border`. */
static void include_around(sample *s, track t, uint32_t border)
{
    for (int64_t i = (int64_t)border - REACH; i < (int64_t)border + REACH; i++)
        if (t.closed || (i >= 0 && i < t.count))
            include(s, t.vertex[(i + t.count) % t.count]);
}

static void include_borders(sample *s, track t, const bool *adjacent)
{
    uint32_t borders = 0;
    bool before = adjacent[t.vertex[t.closed ? t.count - 1 : 0]];
    for (uint32_t i = 0; i < t.count && borders < BORDERS; i++)
        if (adjacent[t.vertex[i]] != before) {
            include_around(s, t, i);
            before = !before;
            borders++;
        }
}

/* Backtracks to an induced copy of the shape; chosen[i] then plays its i-th letter. */
static bool match(const sample *s, const struct shape *shape, uint32_t size, uint32_t *chosen)
{
    bool joined[LARGEST][LARGEST] = {0};
    size_t length = strlen(shape->edges);
    for (size_t i = 0; i < length; i += 3)
        joined[shape->edges[i] - 'a'][shape->edges[i + 1] - 'a'] = true;
    uint64_t all = s->count == CAPACITY ? UINT64_MAX : (UINT64_C(1) << s->count) - 1;
    uint64_t untried[LARGEST] = {all};
    for (uint32_t depth = 0; depth > 0 || untried[0];) {
        if (!untried[depth]) {
            depth--;
            continue;
        }
        chosen[depth] = (uint32_t)__builtin_ctzll(untried[depth]);
        untried[depth] &= untried[depth] - 1;
        if (++depth == size)
            return true;
        untried[depth] = all;
        for (uint32_t i = 0; i < depth; i++) {
            uint64_t around = s->neighbours[chosen[i]];
            untried[depth] &= joined[i][depth] ? around : ~(around | UINT64_C(1) << chosen[i]);
        }
    }
    return false;
}

static cln_status search_sample(const prime_graph *p, sample *s)
{
    if (s->overflowed)
        return CLN_INTERNAL_ERROR;
    for (uint32_t i = 0; i < s->count; i++)
        for (uint32_t j = 0; j < i; j++)
            if (has_edge(p->g, s->vertex[i], s->vertex[j])) {
                s->neighbours[i] |= UINT64_C(1) << j;
                s->neighbours[j] |= UINT64_C(1) << i;
            }
    for (const struct shape *shape = SHAPES; shape < SHAPES + COUNT_OF(SHAPES); shape++) {
        uint32_t chosen[LARGEST] = {0}, size = (uint32_t)strlen(shape->order);
        if (!match(s, shape, size, chosen))
            continue;
        *p->small = (witness){.kind = shape->kind, .count = size};
        ALLOC(p->owner, p->small->vertex, size);
        for (uint32_t i = 0; i < size; i++)
            p->small->vertex[i] = s->vertex[chosen[shape->order[i] - 'a']];
        return CLN_NO;
    }
    return CLN_INTERNAL_ERROR;
}

cln_status small_witness_among(const prime_graph *p, const uint32_t *suspects, uint32_t count)
{
    sample s = {0};
    for (uint32_t i = 0; i < count; i++)
        include(&s, suspects[i]);
    return search_sample(p, &s);
}

cln_status small_witness_near(const prime_graph *p, track t, const uint32_t *suspects,
                              uint32_t count)
{
    SCRATCH(scratch);
    bool *adjacent;
    ALLOC(&scratch, adjacent, p->g->n);
    sample s = {0};
    for (uint32_t i = 0; i < count; i++) {
        include(&s, suspects[i]);
        mark_closed_neighbourhood(p->g, suspects[i], adjacent, true);
        include_borders(&s, t, adjacent);
        mark_closed_neighbourhood(p->g, suspects[i], adjacent, false);
    }
    if (!t.closed) {
        include_around(&s, t, 1);
        include_around(&s, t, t.count - 1);
    }
    return search_sample(p, &s);
}
