/* Lines of text from a source: one at a time, or in blocks that threads can parse apart. */
#ifndef IO_TEXT_LINES_H
#define IO_TEXT_LINES_H

#include "io/text/encoding.h"
#include "io/text/scan.h"

/* A line without its line end or byte-order mark. text[size] is a control character, and
 * SCAN_PADDING bytes after that may be read. */
typedef struct {
    char *text;
    size_t size;
    uint64_t number;   /* from 1 */
    bool unterminated; /* the input ends here, with no line end */
} text_line;

typedef bool line_test(const text_line *);

/* Whole lines. Starts as all zeros, and may be refilled. A copy is a cursor of its own. */
typedef struct {
    char_vec text; /* ends in a line feed */
    size_t next;
    uint64_t number;   /* of the line before `next` */
    bool unterminated; /* the last line feed was not in the input */
    /* If set, tells the lines that are data although they start with '#'. */
    line_test *is_no_comment;
} line_block;

typedef struct {
    arena memory;
    source in; /* in.name is the name for messages */
    text_decoder decoder;
    char_vec rest;  /* the start of a line that the last block left out */
    uint64_t lines; /* in all blocks so far */
    cln_status failure;
    cln_error cause;    /* of the failure, which waits until the lines before it are out */
    line_block current; /* for lines_next() */
} line_reader;

/* As source_open() and source_close(). */
cln_status lines_open(line_reader *, const char *path, cln_error *);
cln_status lines_close(line_reader *, cln_status status, cln_error *);

/* The next line, ended by a NUL and valid until the next call. CLN_NO at the end. */
cln_status lines_next(line_reader *, text_line *, cln_error *);

/* Refills a block, whose text is in `owner`. CLN_NO at the end. Blocks are cut at the same places
 * whether the input is a file or a pipe. */
cln_status lines_next_block(line_reader *, arena *owner, line_block *, cln_error *);

/* False past the last line of the block. */
static inline bool block_next_line(line_block *b, text_line *line)
{
    if (b->next == b->text.count)
        return false;
    char *start = b->text.at + b->next, *end = memchr(start, '\n', b->text.count - b->next);
    b->next = (size_t)(end + 1 - b->text.at);
    while (end > start && end[-1] == '\r')
        end--;
    /* Files joined by cat have marks on later lines too. */
    while (!memcmp(start, "\xef\xbb\xbf", 3))
        start += 3;
    *line = (text_line){start, (size_t)(end - start), ++b->number,
                        b->unterminated && b->next == b->text.count};
    return true;
}

/* Like block_next_line(), but passes over blank lines and comments. */
static inline bool block_next_data(line_block *b, text_line *line)
{
    while (block_next_line(b, line)) {
        const char *at = line->text;
        while (*at == ' ' || *at == '\t')
            at++;
        if (at < line->text + line->size &&
            (*at != '#' || (b->is_no_comment && b->is_no_comment(line))))
            return true;
    }
    return false;
}

static inline bool line_starts_with(const text_line *line, const char *prefix)
{
    return line->size >= strlen(prefix) && !memcmp(line->text, prefix, strlen(prefix));
}

#endif
