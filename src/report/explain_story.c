#include "report/explain_story.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>

#include "io/text/name_sample.h"

static cln_status match_input(story *s, const char *file, cln_error *error)
{
    const name_table *ours = &s->result->names, *theirs = &s->overlaps->names;
    ALLOC(s->memory, s->from_input, theirs->count);
    ALLOC_NONE(s->memory, s->to_input, ours->count);
    name_sample lacking = {0}, extra = {0};
    for (uint32_t c = 0; c < theirs->count; c++) {
        s->from_input[c] = find_name(ours, name_of(theirs, c));
        if (s->from_input[c] == NONE)
            sample_name(&extra, name_of(theirs, c), name_length(theirs, c));
        else
            s->to_input[s->from_input[c]] = c;
    }
    for (uint32_t c = 0; c < ours->count; c++)
        if (s->to_input[c] == NONE)
            sample_name(&lacking, name_of(ours, c), name_length(ours, c));
    if (extra.count && lacking.count)
        return refuse_names(file, "the result", &lacking, &extra, error);
    if (extra.count)
        return FAIL(error, CLN_BAD_INPUT, "%s: it has %s that the result lacks, such as '%s'", file,
                    counted(extra.count, "clone").text, extra.name[0]);
    if (s->overlaps->pair_count != s->result->pair_count)
        return FAIL(error, CLN_BAD_INPUT,
                    "%s: it has %s, but the result was made from %s; give the whole input", file,
                    counted(s->overlaps->pair_count, "overlapping pair").text,
                    grouped((int64_t)s->result->pair_count).text);
    if (s->result->in_bases && !s->overlaps->has_coordinates)
        return FAIL(error, CLN_BAD_INPUT, "%s: it has no coordinates, but the result has", file);
    return CLN_OK;
}

cln_status story_begin(story *s, const cln_overlaps *overlaps, const char *overlaps_name,
                       cln_error *error)
{
    const cln_result *r = s->result;
    s->place_of = arena_alloc(s->memory, r->names.count, sizeof(const placement *));
    s->outlier_of = arena_alloc(s->memory, r->names.count, sizeof(const outlier *));
    if (!s->place_of || !s->outlier_of)
        return CLN_NO_MEMORY;
    for (size_t i = 0; i < r->layout.count; i++)
        s->place_of[r->layout.at[i].clone] = &r->layout.at[i];
    for (size_t i = 0; i < r->outliers.count; i++)
        s->outlier_of[r->outliers.at[i].clone] = &r->outliers.at[i];
    for (uint32_t c = 0; c < r->names.count; c++)
        if (!s->place_of[c] == !s->outlier_of[c])
            return FAIL(error, CLN_BAD_INPUT,
                        "the result is damaged: '%s' is %s laid out %s an outlier", called(s, c),
                        s->place_of[c] ? "both" : "neither", s->place_of[c] ? "and" : "nor");
    s->overlaps = overlaps;
    if (!overlaps)
        return CLN_OK;
    TRY(match_input(s, overlaps_name, error));
    if (!r->in_bases)
        return CLN_OK;
    return weigh_evidence(s->memory, overlaps, overlaps->read_with.threads, &s->evidence);
}

static cln_status make_room(story *s, size_t size)
{
    RESERVE(s->memory, s->text, size);
    return CLN_OK;
}

void tell(story *s, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    int size = vsnprintf(NULL, 0, format, values);
    va_end(values);
    if (size < 0 || make_room(s, (size_t)size + 1) != CLN_OK) {
        s->out_of_memory = true;
        return;
    }
    va_start(values, format);
    (void)vsnprintf(s->text.at, (size_t)size + 1, format, values);
    va_end(values);
    put_bytes(s->out, s->text.at, (size_t)size);
}

void tell_rest(story *s, size_t count)
{
    if (count > LISTED)
        tell(s, "  and %s more\n", grouped((int64_t)(count - LISTED)).text);
}

phrase grouped(int64_t number)
{
    phrase digits, out = {""};
    int size = snprintf(digits.text, sizeof digits.text, "%" PRId64, number);
    for (int i = 0, at = 0; i < size; i++) {
        if (i > (number < 0) && (size - i) % 3 == 0)
            out.text[at++] = ',';
        out.text[at++] = digits.text[i];
    }
    return out;
}

phrase counted(uint64_t count, const char *noun)
{
    phrase out;
    (void)snprintf(out.text, sizeof out.text, "%.30s %s%s", grouped((int64_t)count).text, noun,
                   count == 1 ? "" : "s");
    return out;
}

phrase measured(const story *s, int64_t amount)
{
    if (!s->result->in_bases)
        return counted((uint64_t)amount, "rank");
    phrase out;
    (void)snprintf(out.text, sizeof out.text, "%.30s bp", grouped(amount).text);
    return out;
}

phrase quality_phrase(float quality)
{
    const float most = 9.99F; /* keeps the columns of a drawing */
    int hundredths = (int)lroundf(100 * fminf(fmaxf(quality, 0), most));
    phrase out;
    (void)snprintf(out.text, sizeof out.text, "%d.%02d", hundredths / 100, hundredths % 100);
    return out;
}

phrase located(const story *s, uint32_t contig_id, int64_t start, int64_t end)
{
    const contig *c = &s->result->contigs.at[contig_id];
    int64_t from = MAX(wrap(start, circle_of(c)), 0);
    int64_t to = c->circular ? from + (end - start) : MAX(from, MIN(end, c->length));
    bool wraps = c->circular && to > c->length;
    phrase out;
    (void)snprintf(out.text, sizeof out.text, "%s from %.30s %sto %.30s", c->name,
                   grouped(from).text, wraps ? "across the origin " : "",
                   grouped(wraps ? to - c->length : to).text);
    return out;
}

int64_t shared_by(const story *s, const placement *p, const placement *q)
{
    const contig *c = &s->result->contigs.at[p->contig];
    return shared_stretch(p->start, p->end, q->start, q->end, circle_of(c));
}

bool find_edit(const pair_edit_list *edits, uint32_t a, uint32_t b, pair_edit *out)
{
    for (size_t i = 0; i < edits->count; i++) {
        *out = pair_edit_at(edits, i);
        if ((out->a == a && out->b == b) || (out->a == b && out->b == a))
            return true;
    }
    return false;
}
