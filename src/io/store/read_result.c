#include <stdlib.h>

#include "base/sort.h"
#include "io/ingest/table/intern.h"
#include "io/store/contig_lines.h"
#include "io/store/marker_lines.h"
#include "io/store/result_files.h"
#include "io/store/summary.h"
#include "io/store/table.h"

typedef struct {
    cln_result *result;
    first_fault fault;
    interner clones, contigs, markers; /* all number names in order of arrival */
} result_reader;

static cln_status id_of(interner *table, const char *name, uint32_t *id, cln_error *cause)
{
    mention named;
    TRY(mention_name(name, strlen(name), &named, cause));
    name_query query = {.clone = &named};
    cln_status status = intern_names(table, &query, 1);
    if (status == CLN_BAD_INPUT || table->fault->status != CLN_OK)
        return FAIL(cause, CLN_BAD_INPUT, "%s", table->fault->cause.message);
    *id = query.id;
    return status;
}

static cln_status read_position(const char *what, const char *text, int64_t *out, cln_error *cause)
{
    uint64_t value;
    TRY(table_number(what, text, MAX_POSITION, &value, cause));
    *out = (int64_t)value;
    return CLN_OK;
}

/* A position within a clone. */
static cln_status read_offset(const char *what, const char *text, int32_t *out, cln_error *cause)
{
    uint64_t value;
    TRY(table_number(what, text, MAX_CLONE_LENGTH, &value, cause));
    *out = (int32_t)value;
    return CLN_OK;
}

static cln_status read_settings(cln_result *result, const table_row *row, cln_error *cause)
{
    const char *unit = "", *least = "";
    if (result->min_overlap)
        return FAIL(cause, CLN_BAD_INPUT, "a second layout starts here");
    for (size_t i = 2; i < row->count; i++) {
        const char *value;
        if ((value = value_after(row->field[i], "unit")))
            unit = value;
        if ((value = value_after(row->field[i], "min_overlap")))
            least = value;
    }
    TRY(table_choice("unit", unit, "bp", "rank", &result->in_bases, cause));
    TRY(read_position("min_overlap", least, &result->min_overlap, cause));
    if (!result->min_overlap || (!result->in_bases && result->min_overlap != 1))
        return FAIL(cause, CLN_BAD_INPUT, "min_overlap must be %s",
                    result->in_bases ? "at least 1" : "1 with unit=rank");
    return CLN_OK;
}

static cln_status read_contig(result_reader *r, const table_row *row, cln_error *cause)
{
    contig c = {0};
    uint32_t id;
    if (row->count < 4)
        return FAIL(cause, CLN_BAD_INPUT, "#contig needs a name, a length and a shape");
    const char *name = row->field[1];
    if (!*name || strlen(name) >= sizeof c.name)
        return FAIL(cause, CLN_BAD_INPUT, "a contig's name must have 1 to %zu bytes",
                    sizeof c.name - 1);
    TRY(id_of(&r->contigs, name, &id, cause));
    if (id != r->result->contigs.count)
        return FAIL(cause, CLN_BAD_INPUT, "contig %s is declared twice", name);
    memcpy(c.name, name, strlen(name) + 1);
    TRY(read_position("a contig's length", row->field[2], &c.length, cause));
    TRY(table_choice("a contig's shape", row->field[3], "circular", "linear", &c.circular, cause));
    PUSH(&r->result->memory, r->result->contigs, c);
    return CLN_OK;
}

static cln_status declared_contig(result_reader *r, const char *name, uint32_t *id,
                                  cln_error *cause)
{
    *id = NONE;
    if (*name)
        TRY(id_of(&r->contigs, name, id, cause));
    if (*id >= r->result->contigs.count)
        return FAIL(cause, CLN_BAD_INPUT, "contig '%.100s' has no #contig line", name);
    return CLN_OK;
}

static cln_status read_audit(result_reader *r, const table_row *row, cln_error *cause)
{
    uint32_t id;
    TRY(declared_contig(r, row->count > 1 ? row->field[1] : "", &id, cause));
    return read_audit_settings(row, &r->result->contigs.at[id], cause);
}

static cln_status read_link(result_reader *r, const table_row *row, cln_error *cause)
{
    contig_link l = {0};
    TRY(read_link_figures(row, &l, cause));
    TRY(declared_contig(r, row->field[1], &l.from.contig, cause));
    TRY(declared_contig(r, row->field[3], &l.to.contig, cause));
    PUSH(&r->result->memory, r->result->links, l);
    return CLN_OK;
}

static cln_status read_marker(result_reader *r, const table_row *row, cln_error *cause)
{
    marker_place p;
    TRY(read_marker_figures(row, &p, cause));
    TRY(id_of(&r->markers, row->field[MARKER_NAME_FIELD], &p.marker, cause));
    if (p.clones)
        TRY(declared_contig(r, row->field[MARKER_CONTIG_FIELD], &p.contig, cause));
    PUSH(&r->result->memory, r->result->markers, p);
    return CLN_OK;
}

static cln_status read_layout_header(void *context, const table_row *row, cln_error *cause)
{
    result_reader *r = context;
    if (!strcmp(row->field[0], LAYOUT_MAGIC))
        return read_settings(r->result, row, cause);
    if (!strcmp(row->field[0], "#audit"))
        return read_audit(r, row, cause);
    if (!strcmp(row->field[0], "#link"))
        return read_link(r, row, cause);
    if (!strcmp(row->field[0], "#marker"))
        return read_marker(r, row, cause);
    return !strcmp(row->field[0], "#contig") ? read_contig(r, row, cause) : CLN_OK;
}

/* The fields strand, keep_start and keep_end. */
static cln_status read_kept(bool in_bases, char *const *field, placement *p, cln_error *cause)
{
    p->strand = *field[0];
    if (!in_bases) {
        for (size_t i = 0; i < 3; i++)
            if (strcmp(field[i], ".") != 0)
                return FAIL(cause, CLN_BAD_INPUT, "strand and keep_* must be '.' with unit=rank");
        return CLN_OK;
    }
    TRY(table_choice("strand", field[0], "+", "-", &(bool){false}, cause));
    TRY(read_offset("keep_start", field[1], &p->keep_start, cause));
    return read_offset("keep_end", field[2], &p->keep_end, cause);
}

static cln_status read_placement(void *context, const table_row *row, cln_error *cause)
{
    result_reader *r = context;
    char *const *field = row->field;
    placement p = {0};
    uint64_t score;
    TRY(declared_contig(r, field[0], &p.contig, cause));
    TRY(read_position("start", field[1], &p.start, cause));
    TRY(read_position("end", field[2], &p.end, cause));
    TRY(id_of(&r->clones, field[3], &p.clone, cause));
    TRY(table_number("score", field[4], MAX_SCORE, &score, cause));
    p.score = (uint8_t)score;
    TRY(read_kept(r->result->in_bases, field + 5, &p, cause));
    TRY(table_choice("role", field[8], "tiling", "redundant", &p.tiling, cause));
    PUSH(&r->result->memory, r->result->layout, p);
    return CLN_OK;
}

static cln_status read_breaks(char *list, outlier *o, cln_error *cause)
{
    for (o->break_count = 0; list; o->break_count++) {
        if (o->break_count == MAX_BREAKS)
            return FAIL(cause, CLN_BAD_INPUT, "an outlier has more than %d breaks", MAX_BREAKS);
        char *end = cut_at(&list, ','), *start = cut_at(&end, '-');
        range *gap = &o->breaks[o->break_count];
        TRY(read_offset("the start of a break", start, &gap->start, cause));
        TRY(read_offset("the end of a break", end ? end : "", &gap->end, cause));
    }
    return CLN_OK;
}

static cln_status add_outlier(cln_result *result, outlier o, char *detail, cln_error *cause)
{
    while (detail) {
        char *item = cut_at(&detail, ';'), *value;
        if ((value = value_after(item, "break")))
            TRY(read_breaks(value, &o, cause));
        else if ((value = value_after(item, "length")))
            TRY(read_offset("length", value, &o.length, cause));
    }
    PUSH(&result->memory, result->outliers, o);
    return CLN_OK;
}

static cln_status add_pair_edit(cln_result *result, edit_kind kind, pair_edit e, char *detail,
                                cln_error *cause)
{
    const char *key = kind == EDIT_FALSE ? "span" : "shared";
    pair_edit_list *edits =
        kind == EDIT_FALSE ? &result->false_overlaps : &result->missing_overlaps;
    uint64_t amount = 0, sites = 0;
    while (detail) {
        char *item = cut_at(&detail, ';'), *value;
        if ((value = value_after(item, key)))
            TRY(table_number(key, value, UINT32_MAX, &amount, cause));
        else if (kind == EDIT_FALSE && (value = value_after(item, "sites")))
            TRY(table_number("sites", value, UINT8_MAX, &sites, cause));
    }
    e.amount = (uint32_t)amount;
    e.sites = (uint8_t)sites;
    return push_pair_edit(&result->memory, edits, e);
}

static cln_status read_kind_and_reason(char *const *field, edit_kind *kind, uint8_t *why,
                                       cln_error *cause)
{
    for (*kind = 0; strcmp(field[0], edit_kind_name(*kind)) != 0;)
        if (++*kind == (edit_kind)EDIT_KINDS)
            return FAIL(cause, CLN_BAD_INPUT, "'%.100s' is not a kind of edit", field[0]);
    for (*why = 0; *why < REASONS; ++*why)
        if (reason_fits(*kind, *why) && !strcmp(field[3], reason_name(*why)))
            return CLN_OK;
    return FAIL(cause, CLN_BAD_INPUT, "'%.100s' is not a reason for an edit of kind %s", field[3],
                field[0]);
}

static cln_status read_edit(void *context, const table_row *row, cln_error *cause)
{
    result_reader *r = context;
    char *const *field = row->field;
    edit_kind kind;
    pair_edit e = {0};
    bool by_engine;
    TRY(read_kind_and_reason(field, &kind, &e.reason, cause));
    TRY(table_choice("decided_by", field[4], decider_name(BY_ENGINE), decider_name(BY_EVIDENCE),
                     &by_engine, cause));
    e.decided_by = by_engine ? BY_ENGINE : BY_EVIDENCE;
    TRY(id_of(&r->clones, field[1], &e.a, cause));
    if (kind != EDIT_OUTLIER) {
        TRY(id_of(&r->clones, field[2], &e.b, cause));
        if (strcmp(field[1], field[2]) > 0)
            SWAP(uint32_t, e.a, e.b);
        return add_pair_edit(r->result, kind, e, field[5], cause);
    }
    if (strcmp(field[2], ".") != 0)
        return FAIL(cause, CLN_BAD_INPUT, "other must be '.' for an outlier, not '%.100s'",
                    field[2]);
    outlier o = {.clone = e.a, .reason = e.reason, .decided_by = e.decided_by};
    return add_outlier(r->result, o, field[5], cause);
}

typedef struct {
    const char *name;
    uint32_t id;
} named_id;

DEFINE_SORT(sort_named_ids, named_id, strcmp(a->name, b->name) < 0)

static cln_status finish_names(result_reader *r)
{
    SCRATCH(scratch);
    arena *owner = &r->result->memory;
    name_table *names = &r->result->names;
    int32_t *lengths;
    TRY(interner_export(&r->clones, owner, names, &lengths));
    arena_release(owner, lengths);
    TRY(interner_export(&r->markers, owner, &r->result->marker_names, &lengths));
    arena_release(owner, lengths);
    named_id *list;
    ALLOC(&scratch, list, names->count);
    ALLOC(owner, names->sorted, names->count);
    ALLOC(owner, names->rank, names->count);
    for (uint32_t id = 0; id < names->count; id++)
        list[id] = (named_id){name_of(names, id), id};
    sort_named_ids(list, names->count);
    for (uint32_t rank = 0; rank < names->count; rank++) {
        names->sorted[rank] = list[rank].id;
        names->rank[list[rank].id] = rank;
    }
    return CLN_OK;
}

static cln_status read_files(result_reader *r, const char *prefix, tally *stated, cln_error *error)
{
    static const table_format layout = {LAYOUT_MAGIC, LAYOUT_COLUMNS, read_layout_header,
                                        read_placement};
    static const table_format edits = {EDITS_MAGIC, EDITS_COLUMNS, NULL, read_edit};
    SCRATCH(scratch);
    char *path[RESULT_FILES];
    for (result_file file = 0; file < RESULT_FILES; file++)
        TRY(result_path(&scratch, prefix, file, &path[file]));
    TRY(table_read(path[LAYOUT_FILE], &layout, r, error));
    TRY(table_read(path[EDITS_FILE], &edits, r, error));
    TRY(read_summary(path[SUMMARY_FILE], r->result, stated, error));
    return finish_names(r);
}

cln_status result_read(const char *prefix, cln_result **out, tally *stated, cln_error *error)
{
    *out = NULL;
    result_reader r = {.result = calloc(1, sizeof *r.result),
                       .fault.lock = PTHREAD_MUTEX_INITIALIZER};
    if (!r.result)
        return explain_status(CLN_NO_MEMORY, error);
    interner *tables[] = {&r.clones, &r.contigs, &r.markers};
    cln_status status = CLN_OK;
    size_t started = 0;
    while (status == CLN_OK && started < COUNT_OF(tables))
        status = interner_init(tables[started++], &r.fault);
    if (status == CLN_OK)
        status = read_files(&r, prefix, stated, error);
    while (started)
        interner_free(tables[--started]);
    if (status == CLN_OK)
        *out = r.result;
    else
        cln_result_free(r.result);
    return explain_status(status, error);
}
