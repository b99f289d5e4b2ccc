/* Reads overlap files. Workers take turns to read a block of lines, and each parses its own, so
 * reading and decompressing go on beside parsing. */
#include <inttypes.h>
#include <stdlib.h>

#include "io/formats/sam.h"
#include "io/ingest/collector.h"
#include "io/ingest/hit_filters.h"
#include "model/evidence.h"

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
    return status == CLN_OK;
}

/* False when there is no more to do. */
static bool take_block(reading *r, arena *owner, line_block *block, dialect *format)
{
    pthread_mutex_lock(&r->lock);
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
    for (text_line line; block_next_data(&block, &line);) {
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
        if (count == RECORD_BATCH) {
            TRY(collect(r->collected, worker, batch, count));
            count = 0;
        }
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
    if (r.lines.in.alignments)
        return lines_close(&r.lines, read_alignments(c, &r.lines.in, place, error), error);
    unsigned threads = c->options->threads;
    cln_status status = parallel_for(threads, threads, 1, parse_blocks, &r);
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

/* For finished overlaps: refuses them if a clone is past the limit. */
static cln_status check_depth(const cln_overlaps *o, const cln_options *options, cln_error *error)
{
    uint64_t most = limit_or(options->limits.depth, MAX_DEPTH);
    for (uint32_t c = 0; o->most_hits > most && c < o->clones; c++)
        if (o->upper[c + 1] - o->upper[c] + o->lower[c + 1] - o->lower[c] == o->most_hits)
            return FAIL(error, CLN_BAD_INPUT,
                        "the clone '%s' has %u hits, past the limit of %" PRIu64
                        " for one clone; --min-span can thin them",
                        name_of(&o->names, c), o->most_hits, most);
    return CLN_OK;
}

/* For a fault that lies in no one line. */
static cln_status blame_inputs(cln_status status, const char *inputs, const cln_error *cause,
                               cln_error *error)
{
    return status == CLN_BAD_INPUT ? FAIL(error, status, "%s: %s", inputs, cause->message) : status;
}

static cln_status read_files(collector *c, const char *const *paths, size_t count,
                             cln_overlaps *out, cln_error *error)
{
    uint64_t place = 0;
    for (size_t i = 0; i < count; i++)
        TRY(read_file(c, paths[i], &place, error));
    report_progress(c->options, "reading", atomic_load(&c->records));
    cln_error inputs, cause = {0};
    describe(&inputs, "%s%s", source_name(paths[0]), count > 1 ? " and the other inputs" : "");
    TRY(blame_inputs(collector_settle(c, &cause), inputs.message, &cause, error));
    TRY(add_listed_clones(c, place, error));
    cln_status status = collector_finish(c, out);
    if (status == CLN_OK)
        return blame_inputs(check_depth(out, c->options, &cause), inputs.message, &cause, error);
    if (status != CLN_NO)
        return status;
    TRY(blame_filters(&out->counts, inputs.message, error));
    return FAIL(error, CLN_BAD_INPUT, "%s: no overlaps: %s", inputs.message,
                out->counts.on_reference ? "no two clones share a position on the reference"
                : out->counts.records    ? "no line pairs two different clones"
                : place                  ? "there is no line of data"
                                         : "the input is empty");
}

cln_status cln_overlaps_read(const char *const *paths, size_t count, const cln_options *given,
                             cln_overlaps **out, cln_error *error)
{
    *out = NULL;
    if (!count)
        return FAIL(error, CLN_BAD_OPTION, "no input file was given");
    cln_options options = options_or_defaults(given);
    cln_overlaps *overlaps = calloc(1, sizeof *overlaps);
    if (!overlaps)
        return explain_status(CLN_NO_MEMORY, error);
    overlaps->read_with = options;
    collector c;
    cln_status status = collector_init(&c, &options);
    if (status == CLN_OK)
        status = read_files(&c, paths, count, overlaps, error);
    collector_free(&c);
    if (status == CLN_OK && options.trusted)
        status = overlaps->has_coordinates ? keep_trusted_hits(overlaps, options.threads) : FAIL(error, CLN_BAD_OPTION, "--trusted needs hits with coordinates; an edge list has --min-weight");
    if (status == CLN_OK)
        *out = overlaps;
    else
        cln_overlaps_free(overlaps);
    return explain_status(status, error);
}
