/* FASTA and GFA 1: a record for each contig. */
#include "export/formats.h"
#include "io/store/contig_lines.h"

enum { LINE_BASES = 80 };

/* Starts a new line after every `width` bases, but not after the last. */
static void put_draft(output *out, const contig_path *c, size_t width)
{
    size_t column = 0;
    for (const piece *p = c->pieces; p < c->pieces + c->piece_count; p++)
        for (size_t at = (size_t)p->from, end = (size_t)p->to; at < end;) {
            if (column == width) {
                put_char(out, '\n');
                column = 0;
            }
            size_t count = MIN(end - at, width - column);
            put_bytes(out, p->bases + at, count);
            at += count;
            column += count;
        }
}

static cln_status write_fasta(output *out, const path_set *set)
{
    for (const contig_path *c = set->contigs; c < set->contigs + set->count; c++) {
        put_char(out, '>');
        put_text(out, c->contig->name);
        put_text(out, " length=");
        put_number(out, (uint64_t)c->length);
        put_text(out, " clones=");
        put_number(out, c->row_count);
        put_text(out, " depth=");
        put_hundredths(out, c->contig->depth.hundredths);
        put_text(out, c->contig->circular ? " circular=true" : " circular=false");
        if (departs_from_layout(c)) {
            put_text(out, " layout_length=");
            put_number(out, (uint64_t)c->contig->length);
        }
        put_char(out, '\n');
        put_draft(out, c, LINE_BASES);
        put_char(out, '\n');
    }
    return CLN_OK;
}

static void put_segment(output *out, const contig_path *c, bool with_bases)
{
    put_char(out, 'S');
    put_field(out, c->contig->name);
    put_field(out, with_bases ? "" : "*");
    if (with_bases)
        put_draft(out, c, SIZE_MAX);
    put_field(out, "LN:i:");
    put_number(out, (uint64_t)c->length);
    put_field(out, "dp:f:");
    put_hundredths(out, c->contig->depth.hundredths);
    put_field(out, "cl:i:");
    put_number(out, c->row_count);
    put_char(out, '\n');
}

/* A forward segment is left by its right end, and entered by its left. */
static void put_link(output *out, const path_set *set, const contig_link *l)
{
    const contig_path *from = &set->contigs[l->from.contig], *to = &set->contigs[l->to.contig];
    int64_t shorter = MIN(from->length, to->length);
    put_char(out, 'L');
    put_field(out, from->contig->name);
    put_field(out, l->from.side ? "+" : "-");
    put_field(out, to->contig->name);
    put_field(out, l->to.side ? "-" : "+");
    put_number_field(out, (uint64_t)MIN(l->overlap, shorter - 1));
    put_text(out, "M\thc:i:");
    put_number(out, l->hits);
    put_char(out, '\n');
}

static cln_status write_gfa(output *out, const path_set *set)
{
    const contig_path *end = set->contigs + set->count;
    put_text(out, "H\tVN:Z:1.0\tun:Z:");
    put_text(out, set->result->in_bases ? "bp\n" : "rank\n");
    for (const contig_path *c = set->contigs; c < end; c++)
        put_segment(out, c, set->has_bases);
    for (const contig_path *c = set->contigs; c < end; c++)
        if (c->contig->circular) {
            put_char(out, 'L');
            put_field(out, c->contig->name);
            put_field(out, "+");
            put_field(out, c->contig->name);
            put_field(out, "+\t0M\n");
        }
    for (size_t i = 0; i < set->result->links.count; i++)
        put_link(out, set, &set->result->links.at[i]);
    return CLN_OK;
}

const export_format fasta_format = {"fasta", .needs_draft = true, .needs_reads = true,
                                    .write = write_fasta};
const export_format gfa_format = {"gfa", .write = write_gfa};
