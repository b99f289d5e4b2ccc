/* The ledger as PREFIX.edits.tsv. */
#include "io/store/result_files.h"

#include "io/text/input_limits.h"
#include "io/text/rows.h"

void put_breaks(output *out, const outlier *o)
{
    for (unsigned i = 0; i < o->break_count; i++) {
        if (i)
            put_char(out, ',');
        put_number(out, (uint64_t)o->breaks[i].start);
        put_char(out, '-');
        put_number(out, (uint64_t)o->breaks[i].end);
    }
}

static void put_outlier_detail(output *out, const outlier *o)
{
    put_field(out, o->break_count ? "break=" : "");
    put_breaks(out, o);
    if (o->length) {
        put_text(out, o->break_count ? ";length=" : "length=");
        put_number(out, (uint64_t)o->length);
    } else if (!o->break_count) {
        put_char(out, '.');
    }
}

enum { WORDS_ROOM = 32 }; /* for the longest reason and decider, with their tabs */

/* The fixed words of a row. They are copied whole, and then counted for their length. */
typedef struct {
    char text[WORDS_ROOM];
    size_t size;
} fixed_words;

typedef struct {
    const name_table *names;
    const pair_edit_list *edits;
    fixed_words kind, middle[REASONS][DECIDERS], key;
} pair_rows;

static inline char *copy_words(char *to, const fixed_words *w)
{
    memcpy(to, w->text, sizeof w->text);
    return to + w->size;
}

static fixed_words joined(const char *const *parts, size_t count)
{
    fixed_words w = {0};
    for (size_t i = 0; i < count; w.size += strlen(parts[i++]))
        memcpy(w.text + w.size, parts[i], strlen(parts[i]));
    return w;
}

/* The partners of a clone lie all over the table of names. */
static inline void fetch_names_ahead(const name_table *names, const pair_edit_list *edits, size_t i)
{
    enum { AHEAD = 12 };
    if (i + 2 * AHEAD >= edits->count)
        return;
    pair_edit near = pair_edit_at(edits, i + AHEAD), far = pair_edit_at(edits, i + 2 * AHEAD);
    __builtin_prefetch(&names->offset[far.a]);
    __builtin_prefetch(&names->offset[far.b]);
    __builtin_prefetch(name_of(names, near.a));
    __builtin_prefetch(name_of(names, near.b));
}

static void put_pairs(output *out, const void *context, size_t begin, size_t end)
{
    const pair_rows *rows = context;
    const name_table names = *rows->names;
    const pair_edit_list edits = *rows->edits;
    const size_t longest_row = 2 * MAX_NAME_BYTES + 5 * WORDS_ROOM + 2 * MOST_DIGITS;
    static const fixed_words sites_key = {";sites=", sizeof ";sites=" - 1};
    for (size_t i = begin; i < end;) {
        char *to = output_room(out, longest_row);
        for (const char *last = out->buffer + out->room - longest_row; i < end && to <= last; i++) {
            pair_edit e = pair_edit_at(&edits, i);
            fetch_names_ahead(&names, &edits, i);
            to = copy_words(to, &rows->kind);
            to = copy_bytes(to, name_of(&names, e.a), name_length(&names, e.a));
            *to++ = '\t';
            to = copy_bytes(to, name_of(&names, e.b), name_length(&names, e.b));
            to = copy_words(to, &rows->middle[e.reason][e.decided_by]);
            if (e.amount)
                to = write_digits(copy_words(to, &rows->key), e.amount);
            else
                *to++ = '.';
            if (e.sites)
                to = write_digits(copy_words(to, &sites_key), e.sites);
            *to++ = '\n';
        }
        out->used = (size_t)(to - out->buffer);
    }
}

static void write_pairs(output *out, const cln_result *result, edit_kind kind,
                        const pair_edit_list *edits, const char *key)
{
    pair_rows rows = {&result->names, edits,
                      joined((const char *[]){edit_kind_name(kind), "\t"}, 2),
                      .key = joined(&key, 1)};
    for (unsigned why = 0; why < REASONS; why++)
        for (unsigned by = 0; by < DECIDERS; by++) {
            const char *parts[] = {"\t", reason_name(why), "\t", decider_name(by), "\t"};
            rows.middle[why][by] = joined(parts, COUNT_OF(parts));
        }
    put_rows(out, result->options.threads, edits->count, put_pairs, &rows);
}

void write_edits(output *out, const cln_result *result)
{
    put_text(out, EDITS_MAGIC);
    put_number_field(out, FORMAT_VERSION);
    put_text(out, "\n#columns\t" EDITS_COLUMNS "\n");
    for (size_t i = 0; i < result->outliers.count; i++) {
        const outlier *o = &result->outliers.at[i];
        put_text(out, edit_kind_name(EDIT_OUTLIER));
        put_field(out, name_of(&result->names, o->clone));
        put_field(out, ".");
        put_field(out, reason_name(o->reason));
        put_field(out, decider_name(o->decided_by));
        put_outlier_detail(out, o);
        put_char(out, '\n');
    }
    write_pairs(out, result, EDIT_FALSE, &result->false_overlaps, "span=");
    write_pairs(out, result, EDIT_MISSING, &result->missing_overlaps, "shared=");
}
