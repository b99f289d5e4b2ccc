/* The bases of the tiling clones. */
#include "export/path.h"

#include <inttypes.h>
#include <limits.h>

#include "io/formats/sequences.h"
#include "io/text/name_sample.h"

/* What the result knows of a clone. Only for an outlier does it hold the whole length. */
typedef struct {
    piece *piece; /* or NULL */
    int32_t length;
    bool exact; /* else the clone is at least that long */
} expectation;

typedef struct {
    arena *owner;
    const name_table *names;
    expectation *expected; /* by clone */
    sequence_reader file;
    char complement[UCHAR_MAX + 1]; /* 0 for what is not a letter */
    name_sample extra;
    uint64_t misfits;
    cln_error misfit_list;
} loader;

static void fill_complements(char *table)
{
    static const char from[] = "ACGTURYKMBVDH", to[] = "TGCAAYRMKVBHD";
    for (int c = 'A'; c <= 'Z'; c++) {
        const char *listed = strchr(from, c);
        table[c] = (char)(listed ? to[listed - from] : c);
        table[c + 'a' - 'A'] = (char)(table[c] + 'a' - 'A');
    }
}

/* The other strand of a U is an A, and that of an A a T, so a draft with U would have both. */
static char as_dna(char base)
{
    return (char)(base == 'U' ? 'T' : base == 'u' ? 't' : base);
}

static void list_expectations(const path_set *set, expectation *expected)
{
    const cln_result *result = set->result;
    for (size_t i = 0; i < result->outliers.count; i++) {
        const outlier *o = &result->outliers.at[i];
        expected[o->clone] = (expectation){.length = o->length, .exact = o->length > 0};
    }
    for (size_t i = 0; i < result->layout.count; i++)
        expected[result->layout.at[i].clone] =
            (expectation){.length = result->layout.at[i].keep_end};
    for (const contig_path *c = set->contigs; c < set->contigs + set->count; c++)
        for (size_t i = 0; i < c->piece_count; i++)
            expected[c->pieces[i].row->clone].piece = &c->pieces[i];
}

static void note_misfit(loader *l, const sequence *s, const expectation *e)
{
    cln_error *list = &l->misfit_list;
    if (l->misfits++ < SAMPLED_NAMES)
        describe(list, "%s%s'%.100s' has %d bases, not %s%d", list->message,
                 l->misfits > 1 ? "; " : "", s->name, s->length, e->exact ? "" : "at least ",
                 e->length);
}

static cln_status keep_bases(loader *l, const sequence *s, piece *p, cln_error *error)
{
    cln_error cause;
    if (p->bases) {
        describe(&cause, "a second sequence is named '%s'", s->name);
        return sequences_refuse(&l->file, s->line, cause.message, error);
    }
    ALLOC(l->owner, p->bases, (size_t)p->size);
    const char *kept = s->bases + p->row->keep_start;
    for (int32_t i = 0; i < p->size; i++) {
        char opposite = l->complement[(unsigned char)kept[i]];
        if (!opposite) {
            describe(&cause, "base %d of '%s' is not a letter", p->row->keep_start + i + 1,
                     s->name);
            return sequences_refuse(&l->file, s->line, cause.message, error);
        }
        if (p->row->strand == '-')
            p->bases[p->size - 1 - i] = opposite;
        else
            p->bases[i] = as_dna(kept[i]);
    }
    return CLN_OK;
}

static cln_status read_all(loader *l, cln_error *error)
{
    sequence s;
    cln_status status;
    while ((status = sequences_next(&l->file, &s, error)) == CLN_OK) {
        uint32_t clone = find_name(l->names, s.name);
        if (clone == NONE) {
            sample_name(&l->extra, s.name, strlen(s.name));
            continue;
        }
        const expectation *e = &l->expected[clone];
        if (e->exact ? s.length != e->length : s.length < e->length)
            note_misfit(l, &s, e);
        else if (e->piece)
            TRY(keep_bases(l, &s, e->piece, error));
    }
    return status == CLN_NO ? CLN_OK : status;
}

static cln_status check_match(const loader *l, const char *label, cln_error *error)
{
    if (l->misfits)
        return FAIL(error, CLN_BAD_INPUT,
                    "%s: the lengths do not match the result for %" PRIu64 " (%s%s)", label,
                    l->misfits, l->misfit_list.message, l->misfits > SAMPLED_NAMES ? "; ..." : "");
    name_sample lacking = {0};
    for (uint32_t clone = 0; clone < l->names->count; clone++)
        if (l->expected[clone].piece && !l->expected[clone].piece->bases)
            sample_name(&lacking, name_of(l->names, clone), name_length(l->names, clone));
    return lacking.count ? refuse_names(label, "the tiling path", &lacking, &l->extra, error)
                         : CLN_OK;
}

cln_status load_bases(arena *owner, path_set *set, path_list reads, cln_error *error)
{
    SCRATCH(scratch);
    loader l = {.owner = owner, .names = &set->result->names};
    ALLOC(&scratch, l.expected, l.names->count);
    list_expectations(set, l.expected);
    fill_complements(l.complement);
    for (size_t i = 0; i < reads.count; i++) {
        TRY(sequences_open(&l.file, reads.at[i], error));
        TRY(sequences_close(&l.file, read_all(&l, error), error));
    }
    cln_error label;
    name_sources(reads, &label);
    TRY(check_match(&l, label.message, error));
    set->has_bases = true;
    return CLN_OK;
}
