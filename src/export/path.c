#include "export/path.h"

#include <inttypes.h>
#include <string.h>

#include "base/sort.h"
#include "finish/audit/geometry.h"

/* A clone comes before those that it contains. */
static bool row_before(const placement *a, const placement *b)
{
    if (a->contig != b->contig)
        return a->contig < b->contig;
    if (a->start != b->start)
        return a->start < b->start;
    return a->end != b->end ? a->end > b->end : a->clone < b->clone;
}

DEFINE_SORT(sort_rows, placement, row_before(a, b))

static cln_status check_row(const cln_result *result, const placement *p, bool *seen,
                            cln_error *cause)
{
    const contig *ctg = &result->contigs.at[p->contig];
    const char *name = name_of(&result->names, p->clone);
    if (seen[p->clone])
        return FAIL(cause, CLN_BAD_INPUT, "'%s' is placed twice", name);
    seen[p->clone] = true;
    if (p->start >= p->end || (result->in_bases && p->keep_start >= p->keep_end))
        return FAIL(cause, CLN_BAD_INPUT, "'%s' has an empty interval", name);
    if (p->start >= ctg->length || (!ctg->circular && p->end > ctg->length))
        return FAIL(cause, CLN_BAD_INPUT, "'%s' lies past the end of %s", name, ctg->name);
    return CLN_OK;
}

/* A tiling clone within another adds nothing to the draft, and is passed over. */
static cln_status choose_pieces(arena *owner, contig_path *path, cln_error *cause)
{
    const contig *c = path->contig;
    size_t tiling = 0;
    int64_t reach = 0;
    for (size_t i = 0; i < path->row_count; i++) {
        tiling += path->rows[i].tiling;
        if (c->circular && path->rows[i].tiling)
            reach = MAX(reach, path->rows[i].end - c->length);
    }
    ALLOC(owner, path->pieces, tiling);
    for (size_t i = 0; i < path->row_count && path->rows[i].start <= reach; i++) {
        const placement *p = &path->rows[i];
        if (!p->tiling || p->end <= reach)
            continue;
        int32_t size = p->keep_end - p->keep_start;
        path->pieces[path->piece_count++] =
            (piece){.row = p, .size = size, .to = size, .goes_round = fills_circle(p, c)};
        reach = p->end;
    }
    if (reach < c->length)
        return FAIL(cause, CLN_BAD_INPUT, "no tiling clone covers position %" PRId64 " of %s",
                    reach, c->name);
    return CLN_OK;
}

static cln_status trace(arena *owner, path_set *set, cln_error *cause)
{
    SCRATCH(scratch);
    const cln_result *result = set->result;
    size_t count = result->layout.count;
    placement *rows;
    bool *seen;
    ALLOC(owner, set->contigs, set->count);
    ALLOC(owner, rows, count);
    ALLOC(&scratch, seen, result->names.count);
    for (size_t i = 0; i < count; i++) {
        rows[i] = result->layout.at[i];
        TRY(check_row(result, &rows[i], seen, cause));
        set->contigs[rows[i].contig].row_count++;
    }
    sort_rows(rows, count);
    for (size_t c = 0; c < set->count; c++) {
        contig_path *path = &set->contigs[c];
        path->contig = &result->contigs.at[c];
        path->length = path->contig->length;
        path->rows = rows;
        rows += path->row_count;
        if (!path->row_count)
            return FAIL(cause, CLN_BAD_INPUT, "%s has no clones", path->contig->name);
        if (result->in_bases)
            TRY(choose_pieces(owner, path, cause));
    }
    return CLN_OK;
}

cln_status trace_paths(arena *owner, const cln_result *result, const char *label, path_set *out,
                       cln_error *error)
{
    *out = (path_set){.result = result, .count = result->contigs.count};
    cln_error cause;
    cln_status status = trace(owner, out, &cause);
    if (status == CLN_BAD_INPUT)
        describe(error, "%s: the layout is damaged: %s", label, cause.message);
    return status;
}
