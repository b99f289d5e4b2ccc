/* Overlaps from arrays. Each element becomes the record that its line in a file would. */
#include <float.h>
#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "api/input.h"
#include "io/ingest/ingest.h"

/* Elements that a worker takes at a time: enough to be worth a thread. */
enum { ELEMENT_GRAIN = 8192 };

typedef struct array_input array_input;

struct array_input {
    const char *name; /* of the array, for messages */
    const void *elements;
    const double *weights;
    size_t count;
    /* Sets all of the record but its place. `cause` gets a message without the index. */
    cln_status (*convert)(const array_input *, size_t index, record *out, cln_error *cause);
};

static cln_status take_name(const char *name, mention *out, cln_error *cause)
{
    if (!name)
        return FAIL(cause, CLN_BAD_INPUT, "the first clone's name is NULL");
    return mention_checked(name, strlen(name), out, cause);
}

static cln_status convert_edge(const array_input *in, size_t index, record *r, cln_error *cause)
{
    const cln_edge *e = (const cln_edge *)in->elements + index;
    *r = (record){.weighted = in->weights && e->other};
    TRY(take_name(e->clone, &r->a, cause));
    if (!e->other)
        return CLN_OK;
    TRY(take_name(e->other, &r->b, cause));
    double weight = in->weights ? in->weights[index] : 1;
    if (isnan(weight))
        return FAIL(cause, CLN_BAD_INPUT, "the weight is not a number");
    if (fabs(weight) > FLT_MAX)
        return FAIL(cause, CLN_BAD_INPUT, "the weight %g overflows", weight);
    r->match.weight = (float)weight + 0.0F; /* the sum turns -0 into 0 */
    return CLN_OK;
}

static inline cln_status check_number(const char *field, int64_t value, cln_error *cause)
{
    if (value >= 0 && value <= MAX_CLONE_LENGTH)
        return CLN_OK;
    return FAIL(cause, CLN_BAD_INPUT, "%s must be from 0 to %d, not %" PRId64, field,
                MAX_CLONE_LENGTH, value);
}

static cln_status check_hit_fields(const cln_hit *h, cln_error *cause)
{
    TRY(check_number("query_start", h->query_start, cause));
    TRY(check_number("query_end", h->query_end, cause));
    TRY(check_number("target_length", h->target_length, cause));
    TRY(check_number("target_start", h->target_start, cause));
    TRY(check_number("target_end", h->target_end, cause));
    TRY(check_number("matches", h->matches, cause));
    TRY(check_number("block_length", h->block_length, cause));
    TRY(check_number("mapq", h->mapq, cause));
    if (h->strand != '+' && h->strand != '-')
        return FAIL(cause, CLN_BAD_INPUT, "strand must be '+' or '-', not byte 0x%02x",
                    (unsigned char)h->strand);
    return CLN_OK;
}

static cln_status convert_hit(const array_input *in, size_t index, record *r, cln_error *cause)
{
    const cln_hit *h = (const cln_hit *)in->elements + index;
    unsigned unknown = h->flags & ~(unsigned)(CLN_HIT_ALIGNED | CLN_HIT_SECONDARY);
    if (unknown)
        return FAIL(cause, CLN_BAD_INPUT, "flags has the unknown bits 0x%x", unknown);
    *r = (record){.weighted = true, .seeds_only = !(h->flags & CLN_HIT_ALIGNED)};
    TRY(take_name(h->query, &r->a, cause));
    TRY(check_number("query_length", h->query_length, cause));
    r->a.length = (int32_t)h->query_length;
    if (!h->target || !strcmp(h->target, "*"))
        return CLN_OK;
    TRY(take_name(h->target, &r->b, cause));
    TRY(check_hit_fields(h, cause));
    r->b.length = (int32_t)h->target_length;
    r->match = (hit){.a_start = (int32_t)h->query_start,
                     .a_end = (int32_t)h->query_end,
                     .b_start = (int32_t)h->target_start,
                     .b_end = h->target_end,
                     .reverse = h->strand == '-'};
    r->matches = (uint32_t)h->matches;
    r->columns = (uint32_t)h->block_length;
    set_marks(r, marks_of_mapq((unsigned)h->mapq) |
                     (h->flags & CLN_HIT_SECONDARY ? MARK_SECONDARY : 0));
    TRY(check_hit_range(&r->a, r->match.a_start, r->match.a_end, cause));
    return check_hit_range(&r->b, r->match.b_start, (int32_t)r->match.b_end, cause);
}

typedef struct {
    const array_input *input;
    collector *collected;
} feeding;

/* The place of an element is its index plus 1. Ranges are handed out in order, and one that is
 * begun goes on to its own first fault, so the earliest of all is found. */
static cln_status feed_range(void *context, unsigned worker, size_t begin, size_t end)
{
    const feeding *f = context;
    record batch[RECORD_BATCH];
    size_t count = 0;
    cln_error cause;
    for (size_t i = begin; i < end; i++) {
        cln_status status = f->input->convert(f->input, i, &batch[count], &cause);
        if (status != CLN_OK) {
            fault_note(&f->collected->fault, i + 1, status, &cause);
            break;
        }
        batch[count++].place = i + 1;
        if (count == RECORD_BATCH) {
            TRY(collect(f->collected, worker, batch, count));
            count = 0;
        }
    }
    TRY(collect(f->collected, worker, batch, count));
    return fault_found(&f->collected->fault) ? CLN_BAD_INPUT : CLN_OK;
}

static cln_status feed_array(collector *c, const void *context, uint64_t *place, cln_error *error)
{
    const array_input *in = context;
    cln_status status =
        parallel_for(c->options->threads, in->count, ELEMENT_GRAIN, feed_range, &(feeding){in, c});
    *place = in->count;
    if (c->fault.status == CLN_OK)
        return status;
    return FAIL(error, c->fault.status, "%s[%" PRIu64 "]: %s", in->name, c->fault.place - 1,
                c->fault.cause.message);
}

static cln_status ingest_array(const array_input *in, const cln_options *options,
                               cln_overlaps **out, cln_error *error)
{
    *out = NULL;
    if (!in->elements && in->count)
        return FAIL(error, CLN_BAD_INPUT, "%s is NULL, but count is %zu", in->name, in->count);
    TRY(ingest(&(overlap_input){feed_array, in, in->name, "element"}, options, out, error));
    return finish_input(out, error);
}

cln_status cln_overlaps_from_edges(const cln_edge *edges, const double *weights, size_t count,
                                   const cln_options *options, cln_overlaps **out, cln_error *error)
{
    return ingest_array(&(array_input){"edges", edges, weights, count, convert_edge}, options, out,
                        error);
}

cln_status cln_overlaps_from_hits(const cln_hit *hits, size_t count, const cln_options *options,
                                  cln_overlaps **out, cln_error *error)
{
    return ingest_array(&(array_input){"hits", hits, NULL, count, convert_hit}, options, out,
                        error);
}
