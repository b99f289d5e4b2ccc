#include "io/text/rows.h"

#include <errno.h>

#include "base/parallel.h"

enum {
    BLOCK_ROWS = 4096,
    BLOCK_BYTES = 256 << 10, /* a block of longer rows waits for its turn before it is finished */
    MOST_WRITERS = 4         /* more would only wait for the file */
};

typedef struct {
    output *out;
    row_writer *writer;
    const void *context;
    char *buffers;
    progress_mark turn; /* the first row that is not written */
} queue;

typedef struct {
    queue *queue;
    size_t begin;
} block;

static void write_in_turn(void *context, const char *bytes, size_t count)
{
    const block *b = context;
    queue *q = b->queue;
    await_progress(&q->turn, b->begin);
    put_bytes(q->out, bytes, count);
}

static cln_status put_block(void *context, unsigned worker, size_t begin, size_t end)
{
    queue *q = context;
    block b = {q, begin};
    output part = {.buffer = q->buffers + (size_t)worker * BLOCK_BYTES,
                   .room = BLOCK_BYTES,
                   .drain = write_in_turn,
                   .drain_context = &b};
    q->writer(&part, q->context, begin, end);
    write_in_turn(&b, part.buffer, part.used);
    mark_progress(&q->turn, end);
    return CLN_OK;
}

void put_rows(output *out, unsigned threads, size_t count, row_writer *writer, const void *context)
{
    SCRATCH(scratch);
    threads = MIN(threads, MOST_WRITERS);
    if (threads < 2 || count <= BLOCK_ROWS) {
        writer(out, context, 0, count);
        return;
    }
    queue q = {out, writer, context, arena_resize(&scratch, NULL, threads, BLOCK_BYTES),
               PROGRESS_MARK_START};
    if (!q.buffers || parallel_for(threads, count, BLOCK_ROWS, put_block, &q) != CLN_OK)
        out->failure = out->failure ? out->failure : ENOMEM;
}
