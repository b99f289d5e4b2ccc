/* Reads a file of markers. It is small beside the pairs that it makes, so one thread does. */
#include <inttypes.h>

#include "io/formats/marker_table.h"
#include "io/ingest/collector.h"

typedef struct {
    collector *collected;
    uint64_t base; /* the place of a line is this plus its number */
} marker_file;

static cln_status take_record(void *context, const record *found)
{
    const marker_file *f = context;
    record r = *found;
    r.place += f->base;
    return collect(f->collected, 0, &r, 1);
}

static cln_status read_blocks(const marker_file *f, line_reader *lines, marker_reader *table,
                              cln_error *error)
{
    first_fault *fault = &f->collected->fault;
    cln_status status;
    while ((status = lines_next_block(lines, &lines->memory, &lines->current, error)) == CLN_OK) {
        uint64_t line = 0;
        cln_error cause = {0};
        status = read_marker_block(table, lines->current, &line, &cause);
        if (status == CLN_BAD_INPUT)
            fault_note(fault, f->base + line, status, &cause);
        if (fault->status != CLN_OK)
            return FAIL(error, fault->status, "%s: line %" PRIu64 ": %s", lines->in.name,
                        fault->place - f->base, fault->cause.message);
        TRY(status);
    }
    return status == CLN_NO ? CLN_OK : status;
}

cln_status read_markers(collector *c, line_reader *lines, uint64_t *place, cln_error *error)
{
    if (lines->in.alignments)
        return FAIL(error, CLN_BAD_INPUT, "%s: --markers takes a table in text, not alignments",
                    lines->in.name);
    marker_file f = {c, *place};
    marker_reader table = {.sink = take_record, .context = &f};
    cln_status status = read_blocks(&f, lines, &table, error);
    arena_free(&table.memory);
    *place += lines->lines;
    return status;
}
