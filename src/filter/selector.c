#include "filter/selector.h"

#include "base/sort.h"
#include "io/formats/alignment.h"

enum {
    RECORDS_PER_REPORT = 1 << 12,
    /* The result knows only the placed part of a clone. Junk makes none this many times longer than
     * the longest such part. */
    LONGER = 2,
    /* Without any lengths: an aligner's target that is this many times its query is a reference. */
    FAR_LONGER = 10
};

cln_status selector_prepare(selector *s)
{
    const cln_result *r = s->result;
    s->last_query = NONE;
    ALLOC_NONE(&s->memory, s->outlier_of, r->names.count);
    for (uint32_t i = 0; i < r->outliers.count; i++) {
        s->outlier_of[r->outliers.at[i].clone] = i;
        s->longest = MAX(s->longest, r->outliers.at[i].length);
    }
    ALLOC(&s->memory, s->least_length, r->names.count);
    for (const placement *p = r->layout.at; p < END_OF(r->layout); p++) {
        s->least_length[p->clone] = p->keep_end;
        s->longest = MAX(s->longest, p->keep_end);
    }
    ALLOC(&s->memory, s->false_pairs, r->false_overlaps.count);
    for (size_t i = 0; i < r->false_overlaps.count; i++)
        s->false_pairs[i] =
            pair_key(pair_edit_at(&r->false_overlaps, i).a, pair_edit_at(&r->false_overlaps, i).b);
    sort_keys(s->false_pairs, r->false_overlaps.count);
    return CLN_OK;
}

static uint32_t find_mention(const name_table *names, const mention *m, uint32_t guess)
{
    if (guess != NONE && name_length(names, guess) == m->size &&
        !memcmp(name_of(names, guess), m->name, m->size))
        return guess;
    if (m->size > MAX_NAME_BYTES)
        return NONE;
    char name[MAX_NAME_BYTES + 1];
    memcpy(name, m->name, m->size);
    name[m->size] = '\0';
    return find_name(names, name);
}

static const outlier *outlier_of(const selector *s, uint32_t clone)
{
    return clone == NONE || s->outlier_of[clone] == NONE
               ? NULL
               : &s->result->outliers.at[s->outlier_of[clone]];
}

/* A chromosome and a read may both be called "1", so a target is the clone of its name only if it
 * is about as long. */
static bool is_that_clone(const selector *s, uint32_t clone, const record *r)
{
    const outlier *o = outlier_of(s, clone);
    int32_t length = r->b.length;
    if (!length)
        return true;
    if (o && o->length)
        return length == o->length;
    if (s->least_length[clone])
        return length >= s->least_length[clone] && length <= (int64_t)LONGER * s->longest;
    unsigned marks = marks_of(r);
    return !is_chosen(marks) || mapq_of(marks) == UNKNOWN_MAPQ ||
           length <= (int64_t)FAR_LONGER * r->a.length;
}

static uint32_t find_target(const selector *s, const record *r)
{
    if (!r->b.name || marks_of(r) & MARK_PIECE)
        return NONE;
    uint32_t clone = find_mention(&s->result->names, &r->b, NONE);
    if (clone == NONE || is_that_clone(s, clone, r))
        return clone;
    s->counts->namesakes++;
    return NONE;
}

/* Clones on a reference may be known by their two ends, which FASTQ calls NAME/1 and NAME/2. */
static uint32_t find_query(const selector *s, mention m)
{
    uint32_t clone = find_mention(&s->result->names, &m, s->last_query);
    if (clone != NONE || !s->result->counts.on_reference || m.size <= strlen("/1"))
        return clone;
    m.size -= strlen("/1");
    bool is_end = m.name[m.size] == '/' && (m.name[m.size + 1] == '1' || m.name[m.size + 1] == '2');
    return is_end ? find_mention(&s->result->names, &m, s->last_query) : NONE;
}

/* On a reference, the length of a clone may be that of an insert or of a line of BED, which no read
 * has. Then it matters only for a read that is to be cut. */
static cln_status check_length(const selector *s, const outlier *o, const mention *m,
                               cln_error *cause)
{
    if (!o || !o->length || !m->length || o->length == m->length ||
        (s->result->counts.on_reference && !(s->request.split && o->break_count)))
        return CLN_OK;
    return FAIL(cause, CLN_BAD_INPUT,
                "'%.*s' has %d bases here but %d in the result; were the reads trimmed or renamed?",
                (int)m->size, m->name, m->length, o->length);
}

static bool is_false(const selector *s, uint32_t a, uint32_t b)
{
    size_t count = s->result->false_overlaps.count;
    size_t at = lower_bound(s->false_pairs, count, pair_key(a, b));
    return at < count && s->false_pairs[at] == pair_key(a, b);
}

cln_status selector_judge(selector *s, const record *r, record_choice *out, cln_error *cause)
{
    filter_counts *c = s->counts;
    uint32_t a = s->last_query = find_query(s, r->a), b = find_target(s, r);
    const outlier *query = outlier_of(s, a), *target = outlier_of(s, b);
    TRY(check_length(s, query, &r->a, cause));
    if (a == NONE)
        sample_name(&c->strangers, r->a.name, r->a.size);
    s->any_match |= a != NONE || b != NONE;
    bool of_outlier = query || target, of_false = !of_outlier && is_false(s, a, b);
    *out = (record_choice){(of_outlier || of_false) == s->request.invert, query};
    c->of_outliers += of_outlier;
    c->of_false_overlaps += of_false;
    if (c->records++ % RECORDS_PER_REPORT == 0)
        report_progress(s->options, "filtering", c->records);
    return CLN_OK;
}

cln_status selector_check_names(const selector *s, const char *file, cln_error *error)
{
    if (!s->counts->records)
        return FAIL(error, CLN_BAD_INPUT, "%s: there is no record to filter", file);
    if (s->any_match)
        return CLN_OK;
    const name_table *names = &s->result->names;
    name_sample lacking = {0};
    for (uint32_t c = 0; c < names->count; c++)
        sample_name(&lacking, name_of(names, c), name_length(names, c));
    return refuse_names(file, "the result", &lacking, &s->counts->strangers, error);
}

cln_status selector_sign(const selector *s, sam_hdr_t *header, const char *file, cln_error *error)
{
    const char *what = s->request.invert ? "kept only outliers and false overlaps"
                                         : "removed outliers and false overlaps";
    errno = 0;
    if (sam_hdr_add_pg(header, "cloneline", "VN", CLN_VERSION, "DS", what, NULL))
        return UNLESS_NO_MEMORY(
            FAIL(error, CLN_BAD_INPUT, "%s: the header is malformed, and takes no @PG line", file));
    /* Without memory for the ID, htslib leaves it out and reports success. */
    return UNLESS_NO_MEMORY(CLN_OK);
}
