/* What a reader of any format makes of one line or alignment. */
#ifndef IO_FORMATS_RECORD_H
#define IO_FORMATS_RECORD_H

#include "hits/overlaps.h"
#include "io/text/input_limits.h"
#include "io/text/scan.h"

/* A clone as the input names it. The name holds no control character and need not end in a NUL. */
typedef struct {
    const char *name;
    uint32_t size;
    int32_t length; /* 0 if the input gives none */
} mention;

typedef struct {
    mention a, b;  /* b.name is NULL if the record only declares a */
    hit match;     /* its ids are not yet set */
    bool weighted; /* it has coordinates or a stated weight */
    /* Its identity is matches / columns. `columns` is 0 where the format does not tell. */
    uint32_t matches, columns;
    bool seeds_only; /* `matches` counts the bases of seeds, since nothing was aligned */
    /* Grows through the input, from one file to the next, so that the earliest fault is known. */
    uint64_t place;
} record;

/* Seeds cover about the seventh power of the identity, with minimap2's presets for overlaps. So
 * aligned and unaligned hits share a scale, on which a few percent of divergence shows. */
static inline uint8_t density_of(const record *r)
{
    if (r->matches <= 1 || !r->columns) /* hifiasm writes 0 or 1 in place of a count */
        return 0;
    float share = (float)MIN(r->matches, r->columns) / (float)r->columns;
    float cube = share * share * share;
    return (uint8_t)(1.5F + (FULL_DENSITY - 1) * (r->seeds_only ? share : cube * cube * share));
}

/* For a format that gives the identity itself, from 0 to 1. It gives 0 if nothing was aligned. */
static inline void set_stated_identity(record *r, double identity)
{
    r->matches = (uint32_t)(identity * MILLIONTHS + 0.5);
    r->columns = r->matches ? MILLIONTHS : 0;
    r->seeds_only = false;
}

/* How much of a bad value a message shows, for "%.*s". */
static inline int shown(size_t size)
{
    return (int)MIN(size, 100);
}

static inline cln_status mention_name(const char *name, size_t size, mention *out, cln_error *cause)
{
    if (!size)
        return FAIL(cause, CLN_BAD_INPUT, "a clone name is empty");
    if (size > MAX_NAME_BYTES)
        return FAIL(cause, CLN_BAD_INPUT, "the name '%.*s...' is longer than the limit of %d bytes",
                    shown(size), name, MAX_NAME_BYTES);
    if (*name == '#')
        return FAIL(cause, CLN_BAD_INPUT, "the name '%.*s' starts with '#', which marks a comment",
                    shown(size), name);
    *out = (mention){name, (uint32_t)size, 0};
    return CLN_OK;
}

static inline cln_status refuse_control(const char *name, const char *control, cln_error *cause)
{
    return FAIL(cause, CLN_BAD_INPUT, "a name has a control character (byte 0x%02x) after '%.*s'",
                (unsigned)*control, shown((size_t)(control - name)), name);
}

/* mention_name() for text that may hold control characters. */
static inline cln_status mention_checked(const char *name, size_t size, mention *out,
                                         cln_error *cause)
{
    for (size_t i = 0; i < size; i++)
        if (is_control(name[i]))
            return refuse_control(name, name + i, cause);
    return mention_name(name, size, out, cause);
}

static inline cln_status check_hit_range(const mention *m, int32_t start, int32_t end,
                                         cln_error *cause)
{
    if (start < end && end <= m->length)
        return CLN_OK;
    if (MAX(start, end) > m->length)
        return FAIL(cause, CLN_BAD_INPUT, "the range %d-%d lies outside '%.*s', of length %d",
                    start, end, (int)m->size, m->name, m->length);
    return FAIL(cause, CLN_BAD_INPUT, "the range %d-%d of '%.*s' is %s", start, end, (int)m->size,
                m->name, start == end ? "empty" : "backwards");
}

#endif
