/* The formats with one record on a line: PAF, SAM, BED, tables of hits and edge lists. */
#include <inttypes.h>

#include "filter/formats.h"
#include "io/formats/sam.h"

typedef struct {
    selector *selector;
    const char *file;
    dialect format;
    bool is_signed;
    char_vec copy; /* of a line, since a parser may change the text */
} copying;

static cln_status blame_line(const copying *c, uint64_t line, cln_status status,
                             const cln_error *cause, cln_error *error)
{
    if (status != CLN_BAD_INPUT)
        return status;
    return FAIL(error, status, "%s: line %" PRIu64 ": %s", c->file, line, cause->message);
}

/* Ends the header of SAM with the @PG lines of this run. */
static cln_status sign(copying *c, cln_error *error)
{
    sam_hdr_t *header = c->format.header;
    c->is_signed = true;
    int before = sam_hdr_count_lines(header, "PG");
    TRY(selector_sign(c->selector, header, c->file, error));
    kstring_t line = KS_INITIALIZE;
    bool failed = before < 0;
    for (int i = before; !failed && i < sam_hdr_count_lines(header, "PG"); i++) {
        errno = 0; /* without memory, htslib leaves out parts of the line and reports success */
        failed = sam_hdr_find_line_pos(header, "PG", i, ks_clear(&line)) || errno == ENOMEM;
        if (!failed)
            sink_line(&c->selector->to, line.s, line.l);
    }
    ks_free(&line);
    return failed ? CLN_NO_MEMORY : CLN_OK;
}

/* Lines that hold no record are kept. */
static cln_status filter_line(copying *c, text_line line, bool *keep, cln_error *cause)
{
    const dialect *d = &c->format;
    *keep = true;
    errno = 0;
    if (d->header && !c->is_signed && line_starts_with(&line, "@PG\t") &&
        sam_hdr_add_lines(d->header, line.text, line.size))
        return UNLESS_NO_MEMORY(FAIL(cause, CLN_BAD_INPUT, "the @PG line is malformed"));
    if (line.number <= d->last_title)
        return CLN_OK;
    RESERVE(&c->selector->memory, c->copy, line.size + 1 + SCAN_PADDING);
    line.text = memcpy(c->copy.at, line.text, line.size);
    line.text[line.size] = '\n';
    memset(line.text + line.size + 1, 0, SCAN_PADDING);
    record r;
    cln_status status = d->parse(d, &line, &r, cause);
    if (status != CLN_OK)
        return status == CLN_NO ? CLN_OK : status;
    record_choice fate;
    TRY(selector_judge(c->selector, &r, &fate, cause));
    *keep = fate.keep;
    c->selector->counts->written += fate.keep;
    return CLN_OK;
}

static cln_status filter_block(copying *c, line_block block, cln_error *error)
{
    const dialect *d = &c->format;
    cln_error cause = {0};
    if (!d->settled) {
        uint64_t number = 0;
        cln_status status = detect_format(&block, &c->format, &number, &cause);
        TRY(blame_line(c, number, status, &cause, error));
    }
    c->format.names_only = true;
    block.is_no_comment = d->is_no_comment;
    line_block ahead = block;
    text_line line, data = {0};
    bool more = block_next_data(&ahead, &data);
    while (block_next_line(&block, &line)) {
        bool keep = true;
        if (more && data.number == line.number) {
            if (d->header && d->last_title && line.number > d->last_title && !c->is_signed)
                TRY(sign(c, error));
            TRY(blame_line(c, line.number, filter_line(c, line, &keep, &cause), &cause, error));
            more = block_next_data(&ahead, &data);
        }
        if (keep)
            sink_line(&c->selector->to, line.text, line.size);
    }
    return sink_check(&c->selector->to, error);
}

static cln_status filter_blocks(copying *c, line_reader *r, cln_error *error)
{
    cln_status status = CLN_OK;
    while (status == CLN_OK) {
        TRY(filter_block(c, r->current, error));
        status = lines_next_block(r, &r->memory, &r->current, error);
    }
    return status == CLN_NO ? CLN_OK : status;
}

cln_status filter_lines(selector *s, line_reader *r, cln_error *error)
{
    copying c = {.selector = s, .file = r->in.name};
    cln_status status = filter_blocks(&c, r, error);
    sam_hdr_destroy(c.format.header);
    return status;
}
