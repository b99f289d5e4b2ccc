/* BED8: a feature for each placed clone, drawn thick if it is in the tiling path. */
#include "base/sort.h"
#include "export/formats.h"
#include "result/circle.h"

enum { MOST_NAME_BYTES = 255 };

typedef struct {
    int64_t start, end;
    const placement *row;
} feature;

typedef VEC(feature) feature_vec;

DEFINE_SORT(sort_features, feature,
            a->start != b->start ? a->start < b->start
            : a->end != b->end   ? a->end < b->end
                                 : a->row < b->row)

/* Blanks are escaped too, since many readers of BED split fields at them. */
static bool is_escaped(char c)
{
    return !is_graphic(c) || c == '%';
}

static cln_status check_bed_names(const path_set *set, cln_error *error)
{
    const cln_result *result = set->result;
    for (size_t i = 0; i < result->layout.count; i++) {
        const char *name = name_of(&result->names, result->layout.at[i].clone);
        size_t size = 0;
        for (const char *at = name; *at; at++)
            size += is_escaped(*at) ? strlen("%00") : 1;
        if (size > MOST_NAME_BYTES)
            return FAIL(error, CLN_BAD_INPUT,
                        "BED cannot hold the name '%.100s...': it takes %zu characters, past the "
                        "limit of %d",
                        name, size, MOST_NAME_BYTES);
    }
    return CLN_OK;
}

static void put_escaped_name(output *out, const char *name)
{
    static const char digits[] = "0123456789ABCDEF";
    for (; *name; name++) {
        unsigned char c = (unsigned char)*name;
        if (is_escaped(*name))
            put_bytes(out, (char[]){'%', digits[c >> 4], digits[c & 15]}, 3);
        else
            put_char(out, *name);
    }
}

/* No feature may leave its sequence: it is cut in two at the origin of a circle, and clipped at the
 * ends of a line. */
static cln_status add_feature(arena *owner, feature_vec *to, const contig_path *path, feature f)
{
    int64_t length = path->length, size = MIN(f.end - f.start, length);
    if (!path->contig->circular) {
        int64_t start = MIN(MAX(f.start, 0), length - 1);
        PUSH(owner, *to, (feature){start, MAX(MIN(f.end, length), start + 1), f.row});
        return CLN_OK;
    }
    int64_t start = size == length ? 0 : wrap(f.start, length);
    PUSH(owner, *to, (feature){start, MIN(start + size, length), f.row});
    if (start + size > length)
        PUSH(owner, *to, (feature){0, start + size - length, f.row});
    return CLN_OK;
}

/* A clone's place in the draft, by way of the last piece that starts no later. */
static feature lift(const placement *row, const piece *near)
{
    int64_t start = near->at - near->from + offset_at(near, row->start);
    return (feature){start, start + row->keep_end - row->keep_start, row};
}

static cln_status list_features(arena *owner, const contig_path *path, bool in_draft,
                                feature_vec *out)
{
    size_t near = 0;
    for (const placement *row = path->rows; row < path->rows + path->row_count; row++) {
        while (near + 1 < path->piece_count && path->pieces[near + 1].row->start <= row->start)
            near++;
        TRY(add_feature(owner, out, path,
                        in_draft ? lift(row, &path->pieces[near])
                                 : (feature){row->start, row->end, row}));
    }
    sort_features(out->at, out->count);
    return CLN_OK;
}

static void put_feature(output *out, const cln_result *result, const feature *f)
{
    put_text(out, result->contigs.at[f->row->contig].name);
    put_number_field(out, (uint64_t)f->start);
    put_number_field(out, (uint64_t)f->end);
    put_char(out, '\t');
    put_escaped_name(out, name_of(&result->names, f->row->clone));
    put_number_field(out, f->row->score);
    put_field(out, (char[]){f->row->strand, '\0'});
    put_number_field(out, (uint64_t)f->start);
    put_number_field(out, (uint64_t)(f->row->tiling ? f->end : f->start));
    put_char(out, '\n');
}

static cln_status write_bed(output *out, const path_set *set)
{
    for (size_t c = 0; c < set->count; c++) {
        SCRATCH(scratch);
        feature_vec features = {0};
        TRY(list_features(&scratch, &set->contigs[c], set->has_bases, &features));
        for (size_t i = 0; i < features.count; i++)
            put_feature(out, set->result, &features.at[i]);
    }
    return CLN_OK;
}

const export_format bed_format = {"bed", .check_names = check_bed_names, .write = write_bed};
