/* FASTA and FASTQ. */
#include <stdio.h>

#include "filter/formats.h"
#include "filter/piece_tags.h"

static void write_part(sink *to, const sequence *read, range part, size_t width)
{
    size_t size = (size_t)(part.end - part.start);
    sink_write(to, read->quality ? "@" : ">", 1);
    sink_write(to, read->name, strlen(read->name));
    sink_line(to, read->comment, strlen(read->comment));
    const char *tracks[] = {read->bases, read->quality};
    for (size_t t = 0; t < COUNT_OF(tracks) && tracks[t]; t++) {
        if (t)
            sink_line(to, "+", 1);
        size_t done = 0;
        do {
            size_t step = MIN(size - done, width);
            sink_line(to, tracks[t] + part.start + done, step);
            done += step;
        } while (done < size);
    }
}

/* The bases within a breakpoint belong to neither side for sure, and are left out. */
static cln_status write_pieces(selector *s, const sequence *read, const outlier *o, size_t width,
                               cln_error *cause)
{
    SCRATCH(scratch);
    char name[MAX_NAME_BYTES + sizeof "_2147483647_2147483647"];
    for (unsigned i = 0; i <= o->break_count; i++) {
        range piece = {i ? o->breaks[i - 1].end : 0,
                       i < o->break_count ? o->breaks[i].start : read->length};
        if (MAX(piece.start, piece.end) > read->length)
            return FAIL(cause, CLN_BAD_INPUT, "'%s' has %d bases, and a breakpoint beyond them",
                        read->name, read->length);
        if (piece.start >= piece.end)
            continue;
        if (snprintf(name, sizeof name, "%s_%d_%d", read->name, piece.start, piece.end) < 0)
            return CLN_INTERNAL_ERROR;
        if (find_name(&s->result->names, name) != NONE)
            return FAIL(cause, CLN_BAD_INPUT, "a piece would be called '%s', as a clone is", name);
        sequence renamed = *read;
        renamed.name = name;
        TRY(comment_of_piece(&scratch, read, piece, &renamed.comment, &s->counts->dropped));
        write_part(&s->to, &renamed, piece, width);
        s->counts->pieces++;
        s->counts->written++;
    }
    s->counts->cut++;
    return CLN_OK;
}

static cln_status filter_read(selector *s, const sequence *read, size_t width, cln_error *cause)
{
    record r = {.a = {read->name, (uint32_t)strlen(read->name), read->length}};
    record_choice fate;
    TRY(selector_judge(s, &r, &fate, cause));
    if (s->request.split && fate.query && fate.query->break_count)
        return write_pieces(s, read, fate.query, width, cause);
    if (fate.keep)
        write_part(&s->to, read, (range){0, read->length}, width);
    s->counts->written += fate.keep;
    return CLN_OK;
}

/* The bases on the line after the header at which the reader stands, or `usual` if that line is not
 * at hand. */
static size_t first_line_size(const sequence_reader *r, size_t usual)
{
    line_block rest = r->lines.current;
    text_line line;
    size_t size = block_next_line(&rest, &line) ? strcspn(line.text, " \t\r\n") : 0;
    return size ? size : usual;
}

cln_status filter_sequences(selector *s, sequence_reader *r, cln_error *error)
{
    do
        TRY(sequences_skip_line(r, error));
    while (r->line.text && !at_sequence(r));
    for (size_t usual = SIZE_MAX; r->line.text;) {
        size_t width = first_line_size(r, usual);
        sequence read;
        TRY(sequences_next(r, &read, error));
        if (width < (size_t)read.length)
            usual = width;
        cln_error cause = {0};
        cln_status status = filter_read(s, &read, width, &cause);
        TRY(status == CLN_BAD_INPUT ? sequences_refuse(r, read.line, cause.message, error)
                                    : status);
        TRY(sink_check(&s->to, error));
    }
    return CLN_OK;
}
