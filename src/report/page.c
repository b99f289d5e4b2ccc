/* The result travels in inert <script> blocks, which page/data.js reads. No block can hold a '<',
 * so none can be closed from within, whatever the names are. */
#include "report/page.h"

#include "base/sort.h"
#include "io/store/summary.h"

static void open_block(output *out, const char *id, const char *columns)
{
    put_text(out, "<script type=\"text/plain\" id=\"data-");
    put_text(out, id);
    if (columns) {
        put_text(out, "\" data-columns=\"");
        put_text(out, columns);
    }
    put_text(out, "\">");
}

static void close_block(output *out)
{
    put_text(out, "</script>\n");
}

/* Percent-encoded, since a name need not be UTF-8. */
static void put_line(output *out, const char *text)
{
    static const char hex[] = "0123456789ABCDEF";
    for (const unsigned char *at = (const unsigned char *)text; *at; at++) {
        if (*at < ' ' || *at > '~' || *at == '<' || *at == '%')
            put_bytes(out, (char[]){'%', hex[*at >> 4], hex[*at & 15]}, 3);
        else
            put_char(out, (char)*at);
    }
    put_char(out, '\n');
}

/* A number is written in base 32, low digit first. Its last digit counts from '?' and the others
 * from '_', so it needs no separator. */
static void put_row(output *out, const uint64_t *numbers, size_t count)
{
    enum { BASE = 32 };
    for (size_t i = 0; i < count; i++) {
        uint64_t rest = numbers[i];
        for (; rest >= BASE; rest /= BASE)
            put_char(out, (char)('_' + rest % BASE));
        put_char(out, (char)('?' + rest));
    }
}

#define PUT_ROW(out, ...)                                                                          \
    do {                                                                                           \
        const uint64_t row_[] = {__VA_ARGS__};                                                     \
        put_row(out, row_, COUNT_OF(row_));                                                        \
    } while (0)

static void put_words(output *out, const cln_result *result, const char *title)
{
    open_block(out, "heading", NULL);
    put_line(out, title);
    put_line(out, result->in_bases ? "bp" : "rank");
    close_block(out);
    open_block(out, "reasons", NULL);
    for (unsigned why = 0; why < REASONS; why++)
        put_line(out, reason_name(why));
    close_block(out);
    open_block(out, "end-causes", NULL);
    for (unsigned why = 0; why < END_CAUSES; why++)
        put_line(out, end_cause_name(why));
    close_block(out);
    open_block(out, "concerns", NULL);
    for (unsigned which = 0; which < CONCERNS; which++)
        put_line(out, concern_name(which));
    close_block(out);
    open_block(out, "deciders", NULL);
    for (unsigned who = 0; who < DECIDERS; who++)
        put_line(out, decider_name(who));
    close_block(out);
}

/* On the page a clone's number is its rank, so sorting by name compares numbers. */
static void put_names(output *out, const name_table *names)
{
    open_block(out, "names", NULL);
    for (uint32_t rank = 0; rank < names->count; rank++)
        put_line(out, name_of(names, names->sorted[rank]));
    close_block(out);
}

static void put_contigs(output *out, const cln_result *result)
{
    open_block(out, "contig-names", NULL);
    for (size_t c = 0; c < result->contigs.count; c++)
        put_line(out, result->contigs.at[c].name);
    close_block(out);
    open_block(out, "contigs",
               "length circular median weakest weakestAt deepest deepestAt left right pairs "
               "discordant concerns");
    for (size_t id = 0; id < result->contigs.count; id++) {
        const contig *c = &result->contigs.at[id];
        const contig_depth *d = &c->depth;
        PUT_ROW(out, (uint64_t)c->length, c->circular, d->median, d->weakest.clones,
                (uint64_t)d->weakest.at, d->deepest.clones, (uint64_t)d->deepest.at, c->ends[0],
                c->ends[1], c->neighbours.pairs, c->neighbours.discordant, c->concerns);
    }
    close_block(out);
    open_block(out, "links", "a aSide b bSide overlap hits");
    for (size_t i = 0; i < result->links.count; i++) {
        const contig_link *l = &result->links.at[i];
        PUT_ROW(out, l->from.contig, l->from.side, l->to.contig, l->to.side, l->overlap, l->hits);
    }
    close_block(out);
}

DEFINE_SORT(sort_rows, placement,
            a->contig != b->contig ? a->contig < b->contig
            : a->start != b->start ? a->start < b->start
                                   : a->clone < b->clone)

/* The page relies on the order of the rows, which a stored result need not have. */
static cln_status put_layout(output *out, const cln_result *result)
{
    SCRATCH(scratch);
    placement *rows;
    size_t count = result->layout.count;
    ALLOC(&scratch, rows, count);
    for (size_t i = 0; i < count; i++) {
        rows[i] = result->layout.at[i];
        rows[i].clone = result->names.rank[rows[i].clone];
    }
    sort_rows(rows, count);
    open_block(out, "layout", "clone contig start end keepStart keepEnd score reverse tiling");
    for (const placement *p = rows; p < rows + count; p++)
        PUT_ROW(out, p->clone, p->contig, (uint64_t)p->start, (uint64_t)p->end,
                (uint64_t)p->keep_start, (uint64_t)p->keep_end, p->score, p->strand == '-',
                p->tiling);
    close_block(out);
    return CLN_OK;
}

/* An outlier's breaks follow those of the outlier before it. */
static void put_outliers(output *out, const cln_result *result)
{
    const outlier_vec *all = &result->outliers;
    open_block(out, "outliers", "clone length reason decider breaks");
    for (size_t i = 0; i < all->count; i++) {
        const outlier *o = &all->at[i];
        PUT_ROW(out, result->names.rank[o->clone], (uint64_t)o->length, o->reason, o->decided_by,
                o->break_count);
    }
    close_block(out);
    open_block(out, "breaks", "start end");
    for (size_t i = 0; i < all->count; i++) {
        const range *breaks = all->at[i].breaks;
        for (size_t k = 0; k < all->at[i].break_count; k++)
            PUT_ROW(out, (uint64_t)breaks[k].start, (uint64_t)breaks[k].end);
    }
    close_block(out);
}

static void put_pairs(output *out, const char *id, const pair_edit_list *edits,
                      const uint32_t *rank)
{
    open_block(out, id, "a b");
    for (size_t i = 0; i < edits->count; i++)
        PUT_ROW(out, rank[pair_edit_at(edits, i).a], rank[pair_edit_at(edits, i).b]);
    close_block(out);
}

static cln_status put_data(output *out, const cln_result *result, const char *title)
{
    put_words(out, result, title);
    open_block(out, "summary", NULL);
    TRY(write_summary(out, result));
    close_block(out);
    put_names(out, &result->names);
    put_contigs(out, result);
    TRY(put_layout(out, result));
    put_outliers(out, result);
    put_pairs(out, "false", &result->false_overlaps, result->names.rank);
    put_pairs(out, "missing", &result->missing_overlaps, result->names.rank);
    return CLN_OK;
}

/* Copies the template up to a marker, and moves past that. */
static cln_status put_until(output *out, const char **rest, const char *marker)
{
    const char *found = strstr(*rest, marker);
    if (!found)
        return CLN_INTERNAL_ERROR;
    put_bytes(out, *rest, (size_t)(found - *rest));
    *rest = found + strlen(marker);
    return CLN_OK;
}

cln_status write_page(output *out, const cln_result *result, const char *title)
{
    const char *rest = (const char *)page_html;
    TRY(put_until(out, &rest, "/* STYLE */"));
    put_text(out, (const char *)page_style);
    TRY(put_until(out, &rest, "<!-- DATA -->"));
    TRY(put_data(out, result, title));
    TRY(put_until(out, &rest, "/* SCRIPT */"));
    put_text(out, (const char *)page_script);
    put_text(out, rest);
    return CLN_OK;
}
