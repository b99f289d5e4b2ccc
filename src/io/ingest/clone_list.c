/* The option "clones": FASTA, FASTQ, BAM, a .fai index, or one name a line. */
#include "io/ingest/collector.h"

#include "io/formats/sequences.h"
#include "io/ingest/reference/meaning.h"
#include "io/text/fields.h"
#include "io/text/name_sample.h"

enum { INDEX_COLUMNS = 5, MOST_INDEX_COLUMNS = 6 }; /* for FASTA, and for FASTQ */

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
    sequence s;
    cln_status status;
    while ((status = sequences_next(&l->file, &s, error)) == CLN_OK)
        TRY(add_clone(l, &(mention){s.name, (uint32_t)strlen(s.name), s.length}, s.line, error));
    return status == CLN_NO ? CLN_OK : status;
}

/* A word and four or five numbers. The word may start as a header or a quoted name does. */
static bool is_index_line(const text_line *line)
{
    size_t name = strcspn(line->text, " \t"), rest = line->size - name;
    size_t columns = 1 + count_byte(line->text + name, rest, '\t');
    return name && columns >= INDEX_COLUMNS && columns <= MOST_INDEX_COLUMNS &&
           strspn(line->text + name, "\t 0123456789") == rest && is_digit(line->text[name + 1]);
}

/* An index has its names as they are, unless a spreadsheet has put them in quotes. */
static bool split_entry(const text_line *line, row *out)
{
    bool split = split_row(line, '\t', out);
    if ((split && out->count > 1) || *line->text != '"' || !is_index_line(line))
        return split;
    size_t name = strcspn(line->text, "\t");
    char *length = line->text + name + 1;
    *out = (row){{{line->text, name, false}, {length, strcspn(length, "\t"), false}}, 2};
    return true;
}

/* A name, or a name and a length as an index starts. CLN_NO for a comment. */
static cln_status parse_entry(const text_line *line, mention *out, cln_error *cause)
{
    row r;
    if (!split_entry(line, &r))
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
                    "a list of clones is FASTA, FASTQ, BAM, a .fai index or one name a line");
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
static cln_status check_complete(const listing *l, const char *label, cln_error *error)
{
    if (!memchr(l->listed, false, l->known))
        return CLN_OK;
    SCRATCH(scratch);
    const collector *c = l->collected;
    raw_overlaps raw = {.threads = c->options->threads};
    TRY(interner_export(&c->names, &scratch, &raw.names, &raw.length));
    bool *is_reference = NULL;
    if (c->options->aligned_to == ALIGNED_AUTO && !c->placed)
        TRY(find_references(&scratch, c->workers, &raw, &is_reference, error));
    name_sample lacking = {0};
    for (uint32_t id = 0; id < l->known; id++)
        if (!l->listed[id] && !(is_reference && is_reference[id]))
            sample_name(&lacking, name_of(&raw.names, id), name_length(&raw.names, id));
    if (!lacking.count)
        return CLN_OK;
    return refuse_names(label, "the overlaps", &lacking, &l->extra, error);
}

static cln_status add_list(listing *l, const char *path, cln_error *error)
{
    sequence_reader *f = &l->file;
    TRY(sequences_open(f, path, error));
    bool has_sequences = at_sequence(f) && !(f->line.text && is_index_line(&f->line));
    cln_status status = has_sequences ? add_sequences(l, error) : add_names(l, error);
    l->base += f->lines.lines + f->bam.records;
    return sequences_close(f, status, error);
}

cln_status add_listed_clones(collector *c, uint64_t last_place, cln_error *error)
{
    const char *first = clone_list_path(c->options, 0);
    if (!first)
        return CLN_OK;
    SCRATCH(scratch);
    listing l = {.collected = c, .base = last_place, .known = c->names.count};
    ALLOC(&scratch, l.listed, l.known);
    size_t count = 0;
    for (const char *path; (path = clone_list_path(c->options, count)); count++)
        TRY(add_list(&l, path, error));
    c->workers->counts.only_listed = l.extra.count;
    cln_error label;
    describe(&label, "%s%s", source_name(first), count > 1 ? " and the other lists" : "");
    return check_complete(&l, label.message, error);
}
