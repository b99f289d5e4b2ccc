/* Reads overlap files. Workers take turns to read a block of lines, and each parses its own, so
 * reading and decompressing go on beside parsing. */
#include <inttypes.h>

#include "io/formats/sam.h"
#include "io/ingest/ingest.h"

enum { BLOCKS_PER_REPORT = 16 };

typedef struct {
    collector *collected;
    uint64_t base; /* the place of a line is this plus its number */

    pthread_mutex_t lock; /* for all below */
    line_reader lines;
    dialect format;
    uint64_t blocks;
    cln_status status; /* of reading: CLN_NO at the end */
    cln_error error;
} reading;

static bool take_block_locked(reading *r, arena *owner, line_block *block)
{
    collector *c = r->collected;
    if (r->status != CLN_OK || fault_found(&c->fault))
        return false;
    r->status = lines_next_block(&r->lines, owner, block, &r->error);
    if (r->status != CLN_OK)
        return false;
    if (r->blocks++ % BLOCKS_PER_REPORT == 0)
        report_progress(c->options, "reading", atomic_load(&c->records));
    if (r->format.settled)
        return true;
    cln_error cause;
    uint64_t line = 0;
    cln_status status = detect_format(block, &r->format, &line, &cause);
    if (status != CLN_OK)
        fault_note(&c->fault, r->base + line, status, &cause);
    /* Only the first block with data can say so, and until then no worker has a record. */
    if (r->format.on_reference)
        c->on_reference = true;
    return status == CLN_OK;
}

/* False when there is no more to do. */
static bool take_block(reading *r, arena *owner, line_block *block, dialect *format)
{
    lock_brief(&r->lock);
    bool taken = take_block_locked(r, owner, block);
    *format = r->format;
    pthread_mutex_unlock(&r->lock);
    return taken;
}

static cln_status parse_block(reading *r, unsigned worker, line_block block, const dialect *format)
{
    record batch[RECORD_BATCH];
    size_t count = 0;
    cln_error cause;
    block.is_no_comment = format->is_no_comment;
    for (text_line line;;) {
        if (format->parse_quickly && block.number >= format->last_title)
            count += format->parse_quickly(&block, r->base, batch + count, RECORD_BATCH - count);
        if (count == RECORD_BATCH) {
            TRY(collect(r->collected, worker, batch, count));
            count = 0;
            continue;
        }
        if (!block_next_data(&block, &line))
            break;
        if (line.number <= format->last_title)
            continue;
        cln_status status = format->parse(format, &line, &batch[count], &cause);
        if (status == CLN_NO)
            continue;
        if (status != CLN_OK) {
            fault_note(&r->collected->fault, r->base + line.number, status, &cause);
            break;
        }
        batch[count++].place = r->base + line.number;
    }
    return collect(r->collected, worker, batch, count);
}

static cln_status parse_blocks(void *context, unsigned worker, size_t begin, size_t end)
{
    (void)begin, (void)end;
    reading *r = context;
    SCRATCH(scratch);
    line_block block = {0};
    dialect format;
    cln_status status = CLN_OK;
    while (status == CLN_OK && take_block(r, &scratch, &block, &format))
        status = parse_block(r, worker, block, &format);
    if (status != CLN_OK) {
        pthread_mutex_lock(&r->lock);
        r->status = status;
        pthread_mutex_unlock(&r->lock);
    }
    return status;
}

/* `place` is that of the last line read so far. */
static cln_status read_file(collector *c, const char *path, uint64_t *place, cln_error *error)
{
    reading r = {.collected = c, .base = *place, .lock = PTHREAD_MUTEX_INITIALIZER};
    TRY(lines_open(&r.lines, path, error));
    if (c->options->markers)
        return lines_close(&r.lines, read_markers(c, &r.lines, place, error), error);
    if (r.lines.in.alignments)
        return lines_close(&r.lines, read_alignments(c, &r.lines.in, place, error), error);
    unsigned threads = c->options->threads;
    bool on_reference = c->on_reference;
    uint64_t earlier = atomic_load(&c->records);
    cln_status status = parallel_for(threads, threads, 1, parse_blocks, &r);
    c->placed += r.format.on_reference ? atomic_load(&c->records) - earlier : 0;
    c->on_reference = on_reference;
    /* A fault in a line comes before whatever stopped the reading. */
    if (c->fault.status != CLN_OK)
        status = FAIL(error, c->fault.status, "%s: line %" PRIu64 ": %s", r.lines.in.name,
                      c->fault.place - r.base, c->fault.cause.message);
    else if (status == CLN_OK && r.status != CLN_NO)
        status = FAIL(error, r.status, "%s", r.error.message);
    else if (status == CLN_OK && r.format.header && !sam_hdr_nref(r.format.header))
        status = FAIL(error, CLN_BAD_INPUT, "%s: " UNALIGNED_READS, r.lines.in.name);
    sam_hdr_destroy(r.format.header);
    *place += r.lines.lines;
    return lines_close(&r.lines, status, error);
}

static cln_status read_files(collector *c, const void *context, uint64_t *place, cln_error *error)
{
    const path_list *files = context;
    for (size_t i = 0; i < files->count; i++)
        TRY(read_file(c, files->at[i], place, error));
    return CLN_OK;
}

cln_status ingest_files(path_list files, const cln_options *options, cln_overlaps **out,
                        cln_error *error)
{
    cln_error name;
    name_sources(files, &name);
    return ingest(&(overlap_input){read_files, &files, name.message, "line"}, options, out, error);
}
