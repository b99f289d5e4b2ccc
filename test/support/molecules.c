#include "molecules.h"

enum { SHORTEST_RUN = 2 };

void sample_free(sample *s)
{
    arena_free(&s->memory);
}

static dna blank(sample *s, int32_t length)
{
    dna d = {arena_alloc(&s->memory, (size_t)length, sizeof(cell)), length};
    assert_non_null(d.at);
    return d;
}

dna unique(sample *s, int32_t length)
{
    dna d = blank(s, length);
    for (int32_t i = 0; i < length; i++)
        d.at[i].family = ++s->families;
    return d;
}

dna diverged(sample *s, dna from)
{
    dna d = piece(s, from, 0, from.count);
    s->families++;
    for (int32_t i = 0; i < d.count; i++)
        d.at[i].copy = s->families;
    return d;
}

dna flipped(sample *s, dna from)
{
    dna d = blank(s, from.count);
    for (int32_t i = 0; i < d.count; i++)
        d.at[d.count - 1 - i] = (cell){-from.at[i].family, from.at[i].copy};
    return d;
}

dna piece(sample *s, dna from, int32_t start, int32_t length)
{
    dna d = blank(s, length);
    for (int32_t i = 0; i < length; i++)
        d.at[i] = from.at[(start + i) % from.count];
    return d;
}

dna joined_array(sample *s, const dna *parts, size_t count)
{
    int32_t length = 0;
    for (size_t i = 0; i < count; i++)
        length += parts[i].count;
    dna d = blank(s, length);
    d.count = 0;
    for (size_t i = 0; i < count; i++)
        for (int32_t k = 0; k < parts[i].count; k++)
            d.at[d.count++] = parts[i].at[k];
    return d;
}

static cln_status add_read(sample *s, dna d)
{
    PUSH(&s->memory, s->reads, d);
    return CLN_OK;
}

uint32_t emit(sample *s, dna d)
{
    assert_ok(add_read(s, draw(&s->seed, 2) ? d : flipped(s, d)));
    return (uint32_t)s->reads.count - 1;
}

void shotgun(sample *s, dna d, int32_t depth, int32_t length, bool circular)
{
    int32_t before = circular ? 0 : length;
    for (int32_t reads = depth * (d.count + before) / length; reads--;) {
        int32_t size = length * 3 / 4 + (int32_t)draw(&s->seed, (uint32_t)length / 2);
        int32_t start = (int32_t)draw(&s->seed, (uint32_t)(d.count + before)) - before;
        int32_t end = circular ? start + MIN(size, d.count) : MIN(start + size, d.count);
        start = MAX(start, 0);
        if (end - start >= MIN(length, d.count) / 8)
            emit(s, piece(s, d, start, end - start));
    }
}

uint32_t renamed(const sample *s, uint32_t read, uint32_t naming)
{
    static const uint64_t primes[] = {1, 100003, 200003, 300007, 400009};
    return (uint32_t)((read * primes[naming % COUNT_OF(primes)] + naming) % s->reads.count);
}

typedef struct {
    sample *sample;
    uint32_t naming;
    char_vec text;
} aligner;

/* The run that starts with cell i of read a and cell j of b, if one does. */
static void put_run(aligner *x, uint32_t a, int32_t i, uint32_t b, int32_t j)
{
    sample *s = x->sample;
    dna p = s->reads.at[a], q = s->reads.at[b];
    int32_t step = p.at[i].family == q.at[j].family ? 1 : -1, run = 0, matches = 0;
    if ((a == b && i == j) || (i && j - step >= 0 && j - step < q.count &&
                               p.at[i - 1].family == step * q.at[j - step].family))
        return;
    for (int32_t k = j; i + run < p.count && k >= 0 && k < q.count &&
                        p.at[i + run].family == step * q.at[k].family;
         k += step)
        matches += p.at[i + run++].copy == q.at[k].copy ? 90 : s->divergent_percent;
    int32_t low = step > 0 ? j : j + 1 - run;
    if (run >= SHORTEST_RUN)
        append_text(&s->memory, &x->text, "c%u\t%d\t%d\t%d\t%c\tc%u\t%d\t%d\t%d\t%d\t%d\t0\n",
                    renamed(s, a, x->naming), p.count * CELL, i * CELL, (i + run) * CELL,
                    step > 0 ? '+' : '-', renamed(s, b, x->naming), q.count * CELL, low * CELL,
                    (low + run) * CELL, matches, run * CELL);
}

static cln_status align_reads(aligner *x)
{
    SCRATCH(scratch);
    const sample *s = x->sample;
    key_vec *seen; /* by family: the reads so far that have it, and where */
    ALLOC(&scratch, seen, (size_t)s->families + 1);
    for (uint32_t a = 0; a < s->reads.count; a++) {
        dna d = s->reads.at[a];
        for (int32_t i = 0; i < d.count; i++)
            PUSH(&scratch, seen[abs(d.at[i].family)], (uint64_t)a << 32 | (uint32_t)i);
        for (int32_t i = 0; i < d.count; i++) {
            const key_vec *others = &seen[abs(d.at[i].family)];
            for (size_t k = 0; k < others->count; k++)
                put_run(x, a, i, (uint32_t)(others->at[k] >> 32), (int32_t)(uint32_t)others->at[k]);
        }
    }
    return CLN_OK;
}

char *sample_paf(sample *s, uint32_t naming)
{
    aligner x = {s, naming};
    assert_ok(align_reads(&x));
    return x.text.at;
}

/* As 0 to 3, where 3 less a base is its complement. */
static uint32_t base_of(cell c, int32_t at)
{
    uint64_t family = (uint64_t)abs(c.family), own = (uint64_t)(c.family > 0 ? at : CELL - 1 - at);
    uint64_t seed = family * CELL + own;
    for (int round = 0; round < 3; round++) /* or neighbouring seeds would give a pattern */
        seed = (seed ^ seed >> 29) * 0x9e3779b97f4a7c15U;
    uint32_t base = draw(&seed, 4);
    if (c.copy && own == CELL / 2 && (family + (uint64_t)c.copy) % 10 == 0)
        base ^= 1;
    return c.family > 0 ? base : 3 - base;
}

char *sample_fasta(sample *s, uint32_t errors)
{
    char_vec text = {0};
    for (uint32_t read = 0; read < s->reads.count; read++) {
        append_text(&s->memory, &text, ">c%u\n", read);
        for (int32_t i = 0; i < s->reads.at[read].count; i++) {
            char line[CELL + 1] = {0};
            for (int32_t at = 0; at < CELL; at++) {
                uint32_t slip = draw(&s->seed, 1000) < errors ? 1 + draw(&s->seed, 3) : 0;
                line[at] = "ACGT"[base_of(s->reads.at[read].at[i], at) ^ slip];
            }
            append_text(&s->memory, &text, "%s\n", line);
        }
    }
    return text.at;
}

void assert_shapes(const cln_result *r, const shape *shapes, size_t count)
{
    size_t found = 0;
    for (size_t begin = 0, end; begin < r->layout.count; begin = end) {
        const contig *c = &r->contigs.at[r->layout.at[begin].contig];
        for (end = begin; end < r->layout.count && &r->contigs.at[r->layout.at[end].contig] == c;)
            end++;
        if (end - begin < 5)
            continue;
        if (found == count || c->circular != shapes[found].circular ||
            llabs(c->length - (int64_t)CELL * shapes[found].cells) >
                3 * (int64_t)shapes[found].cells)
            fail_msg("%s is a %s of %lld with %zu clones", c->name, c->circular ? "circle" : "line",
                     (long long)c->length, end - begin);
        found++;
    }
    assert_int_equal(found, count);
}
