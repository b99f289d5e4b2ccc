/* The option "clones": FASTA, FASTQ, a .fai index, or one name a line. */
#include "io/ingest/collector.h"

#include "io/formats/sequences.h"
#include "io/ingest/meaning.h"
#include "io/text/fields.h"
#include "io/text/name_sample.h"

enum { MOST_INDEX_COLUMNS = 6 }; /* those of the index of a FASTQ file */

typedef struct {
    collector *collected;
    sequence_reader file;
    uint64_t base;  /* the place of a line is this plus its number */
    uint32_t known; /* the clones of the overlaps have the ids below this */
    bool *listed;   /* by those ids */
    name_sample extra;
} listing;

static cln_status add_clone(listing *l, const mention *clone, uint64_t line, cln_error *error)
{
    collector *c = l->collected;
    uint32_t fresh = c->names.count;
    name_query query = {clone, l->base + line, NONE};
    cln_status status = intern_names(&c->names, &query, 1);
    if (c->fault.status != CLN_OK)
        return sequences_refuse(&l->file, line, c->fault.cause.message, error);
    TRY(status);
    if (query.id < l->known)
        l->listed[query.id] = true;
    else if (query.id == fresh)
        sample_name(&l->extra, clone->name, clone->size);
    return CLN_OK;
}

static cln_status add_sequences(listing *l, cln_error *error)
{
    while (l->file.line.text) {
        sequence s;
        TRY(sequences_next(&l->file, &s, error));
        TRY(add_clone(l, &(mention){s.name, (uint32_t)strlen(s.name), s.length}, s.line, error));
    }
    return CLN_OK;
}

/* A name, or a name and a length as an index starts. CLN_NO for a comment. */
static cln_status parse_entry(const text_line *line, mention *out, cln_error *cause)
{
    row r;
    if (!split_row(line, '\t', &r))
        return FAIL(cause, CLN_BAD_INPUT, "a quoted name is not closed, or text follows it");
    if (!r.count)
        return CLN_NO;
    unescape_field(&r.at[0]);
    TRY(mention_checked(r.at[0].text, r.at[0].size, out, cause));
    if (r.count == 1)
        return CLN_OK;
    uint64_t length;
    const field *f = &r.at[1];
    if (r.count > MOST_INDEX_COLUMNS || !f->size ||
        scan_digits(f->text, &length) != f->text + f->size)
        return FAIL(cause, CLN_BAD_INPUT,
                    "a list of clones is FASTA, FASTQ, a .fai index or one name a line");
    if (length > MAX_CLONE_LENGTH)
        return FAIL(cause, CLN_BAD_INPUT, "the length overflows the limit of 2147483647");
    out->length = (int32_t)length;
    return CLN_OK;
}

static cln_status add_names(listing *l, cln_error *error)
{
    for (const text_line *line = &l->file.line; line->text;) {
        mention clone;
        cln_error cause;
        cln_status status = parse_entry(line, &clone, &cause);
        if (status < 0)
            return sequences_refuse(&l->file, line->number, cause.message, error);
        if (status == CLN_OK)
            TRY(add_clone(l, &clone, line->number, error));
        TRY(sequences_skip_line(&l->file, error));
    }
    return CLN_OK;
}

/* The names so far may include those of a reference, which need not be listed. */
static cln_status check_complete(const listing *l, const char *path, cln_error *error)
{
    if (!memchr(l->listed, false, l->known))
        return CLN_OK;
    SCRATCH(scratch);
    const collector *c = l->collected;
    raw_overlaps raw = {.threads = c->options->threads};
    TRY(interner_export(&c->names, &scratch, &raw.names, &raw.length));
    bool *is_reference = NULL;
    if (c->options->aligned_to == ALIGNED_AUTO)
        TRY(find_references(&scratch, c->workers, &raw, &is_reference, error));
    name_sample lacking = {0};
    for (uint32_t id = 0; id < l->known; id++)
        if (!l->listed[id] && !(is_reference && is_reference[id]))
            sample_name(&lacking, name_of(&raw.names, id), name_length(&raw.names, id));
    if (!lacking.count)
        return CLN_OK;
    return refuse_names(source_name(path), "the overlaps", &lacking, &l->extra, error);
}

cln_status add_listed_clones(collector *c, uint64_t last_place, cln_error *error)
{
    const char *path = c->options->clones_path;
    if (!*path)
        return CLN_OK;
    SCRATCH(scratch);
    listing l = {.collected = c, .base = last_place, .known = c->names.count};
    ALLOC(&scratch, l.listed, l.known);
    TRY(sequences_open(&l.file, path, error));
    cln_status status = at_sequence(&l.file) ? add_sequences(&l, error) : add_names(&l, error);
    TRY(sequences_close(&l.file, status, error));
    c->workers->counts.only_listed = l.extra.count;
    return check_complete(&l, path, error);
}
