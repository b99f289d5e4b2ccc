#include "io/text/name_sample.h"

#include <inttypes.h>
#include <string.h>

void sample_name(name_sample *s, const char *name, size_t size)
{
    char cut[SAMPLED_BYTES] = "";
    memcpy(cut, name, MIN(size, sizeof cut - 1));
    size_t place = (size_t)MIN(s->count, SAMPLED_NAMES);
    s->count++;
    for (; place && strcmp(cut, s->name[place - 1]) < 0; place--)
        if (place < SAMPLED_NAMES)
            memcpy(s->name[place], s->name[place - 1], sizeof cut);
    if (place < SAMPLED_NAMES)
        memcpy(s->name[place], cut, sizeof cut);
}

static const char *spell(const name_sample *s, cln_error *text)
{
    describe(text, "'%s'", s->name[0]);
    for (size_t i = 1; i < MIN(s->count, SAMPLED_NAMES); i++)
        describe(text, "%s, '%s'", text->message, s->name[i]);
    return text->message;
}

cln_status refuse_names(const char *path, const char *other, const name_sample *lacking,
                        const name_sample *extra, cln_error *error)
{
    cln_error text;
    describe(error, "%s: the names do not match %s: the file lacks %" PRIu64 " (%s%s)", path, other,
             lacking->count, spell(lacking, &text), lacking->count > SAMPLED_NAMES ? ", ..." : "");
    if (error && extra->count)
        describe(error, "%s and has %" PRIu64 " more (%s%s)", error->message, extra->count,
                 spell(extra, &text), extra->count > SAMPLED_NAMES ? ", ..." : "");
    return CLN_BAD_INPUT;
}
