#include "planted.h"

#include "verify/verify.h"

enum { SHORTEST_HIT = 400 };

uint32_t plant_split(genome *g, locus first, locus second)
{
    assert_true(g->count < COUNT_OF(g->clones));
    g->clones[g->count] = (planted_clone){{first, second}};
    return g->count++;
}

uint32_t plant(genome *g, int32_t start, int32_t length, bool reverse)
{
    return plant_split(g, (locus){start, length, reverse}, (locus){0});
}

void plant_evenly(genome *g, int32_t from, int32_t to, int32_t step, int32_t length)
{
    for (int32_t at = from; at < to; at += step) {
        int32_t start = at + (int32_t)draw(&g->seed, (uint32_t)step);
        int32_t size = length * 3 / 4 + (int32_t)draw(&g->seed, (uint32_t)length / 2);
        size = MIN(size, g->circular ? g->size : to - start);
        if (size >= length / 4)
            plant(g, start, size, draw(&g->seed, 2));
    }
}

typedef struct {
    uint32_t clone;
    int32_t length, offset; /* of the clone, and of this part in it */
    locus at;
} part;

static void put_side(arena *a, char_vec *text, genome *g, const part *p, int32_t low, int32_t high)
{
    low += (int32_t)draw(&g->seed, g->noise + 1) - p->at.start;
    high -= (int32_t)draw(&g->seed, g->noise + 1) + p->at.start;
    append_text(a, text, "c%u\t%d\t%d\t%d", p->clone, p->length,
                p->offset + (p->at.reverse ? p->at.length - high : low),
                p->offset + (p->at.reverse ? p->at.length - low : high));
}

/* The hit in which [low, high) of the genome in p matches the same moved by `shift` in q. */
static void put_hit(arena *a, char_vec *text, genome *g, const part *p, const part *q, int32_t low,
                    int32_t high, int32_t shift)
{
    low = MAX(low, MAX(p->at.start, q->at.start - shift));
    high = MIN(high, MIN(p->at.start + p->at.length, q->at.start + q->at.length - shift));
    if (high - low < SHORTEST_HIT || draw(&g->seed, 100) < g->lost_percent)
        return;
    put_side(a, text, g, p, low, high);
    append_text(a, text, "\t%c\t", p->at.reverse == q->at.reverse ? '+' : '-');
    put_side(a, text, g, q, low + shift, high + shift);
    append_text(a, text, "\t%d\t%d\t0\n", (high - low) / 2, high - low);
}

static part part_of(const genome *g, uint32_t index)
{
    const locus *parts = g->clones[index / 2].part;
    return (part){index / 2, parts[0].length + parts[1].length, index % 2 ? parts[0].length : 0,
                  parts[index % 2]};
}

char *planted_paf(arena *a, genome *g)
{
    char_vec text = {0};
    for (uint32_t i = 0; i < 2 * g->count; i++)
        for (uint32_t j = 0; j < i && part_of(g, i).at.length; j++) {
            part p = part_of(g, i), q = part_of(g, j);
            for (int turn = -g->circular; turn <= g->circular; turn++)
                put_hit(a, &text, g, &p, &q, 0, 2 * g->size, turn * g->size);
            for (const int32_t *x = g->copies; *x; x++)
                for (const int32_t *y = g->copies; *y; y++)
                    if (x != y)
                        put_hit(a, &text, g, &p, &q, *x, *x + g->repeat_length, *y - *x);
        }
    return text.at;
}

cln_result *order_text(const char *text, ...)
{
    cln_options *options;
    assert_ok(cln_options_new(&options, NULL));
    va_list settings;
    va_start(settings, text);
    for (const char *name; (name = va_arg(settings, const char *));)
        assert_ok(cln_options_set(options, name, va_arg(settings, const char *), NULL));
    va_end(settings);
    const char *path = file_of_text(text);
    cln_overlaps *overlaps;
    cln_result *result;
    assert_ok(cln_overlaps_read(&path, 1, options, &overlaps, NULL));
    assert_ok(cln_order(overlaps, options, &result, NULL));
    tally figures;
    assert_ok(tally_result(result, &figures));
    verdict judged;
    if (verify_result(result, &figures, overlaps, &judged) != CLN_OK)
        fail_msg("%s", judged.discrepancy[0].message);
    cln_overlaps_free(overlaps);
    cln_options_free(options);
    return result;
}

static uint32_t id_of(const cln_result *r, uint32_t clone)
{
    char name[16];
    assert_true(snprintf(name, sizeof name, "c%u", clone) > 0);
    return find_name(&r->names, name);
}

const placement *placement_of(const cln_result *r, uint32_t clone)
{
    for (uint32_t i = 0, id = id_of(r, clone); i < r->layout.count; i++)
        if (r->layout.at[i].clone == id)
            return &r->layout.at[i];
    return NULL;
}

const outlier *outlier_of(const cln_result *r, uint32_t clone)
{
    for (uint32_t i = 0, id = id_of(r, clone); i < r->outliers.count; i++)
        if (r->outliers.at[i].clone == id)
            return &r->outliers.at[i];
    return NULL;
}

uint32_t real_contigs(const cln_result *r)
{
    uint32_t count = 0, counted = NONE;
    for (size_t i = 1; i < r->layout.count; i++)
        if (r->layout.at[i].contig == r->layout.at[i - 1].contig &&
            r->layout.at[i].contig != counted) {
            counted = r->layout.at[i].contig;
            count++;
        }
    return count;
}
