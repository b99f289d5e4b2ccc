#include "io/text/lines.h"

#include <inttypes.h>

#include "io/text/input_limits.h"

cln_status lines_open(line_reader *r, const char *path, cln_error *error)
{
    *r = (line_reader){0};
    return source_open(&r->in, path, error);
}

cln_status lines_close(line_reader *r, cln_status status, cln_error *error)
{
    arena_free(&r->memory);
    return source_close(&r->in, status, error);
}

static cln_status assign(arena *owner, char_vec *to, const char *text, size_t size)
{
    RESERVE(owner, *to, size);
    if (size)
        memcpy(to->at, text, size);
    to->count = size;
    return CLN_OK;
}

/* Reads on until `text`, which holds no line feed, has one or the input stops. Returns the size of
 * its whole lines. */
static size_t read_past_line_end(line_reader *r, arena *owner, char_vec *text)
{
    while (r->failure == CLN_OK && !r->decoder.ended) {
        size_t start = text->count;
        r->failure = decode_more(&r->decoder, &r->in, owner, text, &r->cause);
        if (r->failure != CLN_OK && r->lines)
            describe(&r->cause, "%s, somewhere after line %" PRIu64, r->cause.message, r->lines);
        if (r->failure == CLN_NO_MEMORY)
            break;
        const char *end = memchr(text->at + start, '\n', text->count - start);
        if ((end ? (size_t)(end - text->at) : text->count) > MAX_LINE_BYTES) {
            r->failure = FAIL(&r->cause, CLN_BAD_INPUT,
                              "%s: line %" PRIu64 ": the line is longer than the limit of %d MiB",
                              r->in.name, r->lines + 1, MAX_LINE_BYTES >> 20);
        } else if (end) {
            size_t whole = text->count;
            while (text->at[whole - 1] != '\n')
                whole--;
            return whole;
        }
    }
    return 0;
}

cln_status lines_next_block(line_reader *r, arena *owner, line_block *b, cln_error *error)
{
    char_vec *text = &b->text;
    *b = (line_block){.text = *text, .number = r->lines};
    TRY(assign(owner, text, r->rest.at, r->rest.count));
    size_t whole = read_past_line_end(r, owner, text);
    if (!whole && r->failure != CLN_OK) {
        text->count = 0;
        return FAIL(error, r->failure, "%s", r->cause.message);
    }
    if (!text->count)
        return CLN_NO;
    if (!whole) {
        PUSH(owner, *text, '\n');
        whole = text->count;
        b->unterminated = true;
    }
    TRY(assign(&r->memory, &r->rest, text->at + whole, text->count - whole));
    RESERVE(owner, *text, whole + SCAN_PADDING);
    memset(text->at + whole, 0, SCAN_PADDING);
    text->count = whole;
    r->lines += count_byte(text->at, whole, '\n');
    return CLN_OK;
}

cln_status lines_next(line_reader *r, text_line *line, cln_error *error)
{
    while (!block_next_line(&r->current, line))
        TRY(lines_next_block(r, &r->memory, &r->current, error));
    line->text[line->size] = '\0';
    return CLN_OK;
}
