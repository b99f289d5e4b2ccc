#include "alignments.h"

#include <htslib/sam.h>

const char *file_of_words(const char *text)
{
    SCRATCH(scratch);
    char_vec copy = {0};
    append_text(&scratch, &copy, "%s", text);
    for (char *at = copy.at; (at = strchr(at, ' '));)
        *at = '\t';
    return file_of_text(copy.at);
}

const char *converted(const char *sam_path, const char *mode)
{
    return converted_as(sam_path, mode, NULL);
}

const char *converted_as(const char *sam_path, const char *mode, const htsFormat *format)
{
    /* Or htslib might ask its default server for a reference. */
    assert_int_equal(setenv("REF_PATH", "/nonexistent/%s", 1), 0);
    assert_int_equal(setenv("REF_CACHE", "/nonexistent/%s", 1), 0);
    const char *path = file_of_text("");
    htsFile *in = hts_open(sam_path, "r"), *out = hts_open_format(path, mode, format);
    assert_true(in && out);
    if (!format && strchr(mode, 'c'))
        assert_int_equal(hts_set_opt(out, CRAM_OPT_NO_REF, 1), 0);
    sam_hdr_t *header = sam_hdr_read(in);
    assert_int_equal(sam_hdr_write(out, header), 0);
    bam1_t *b = bam_init1();
    int outcome;
    while ((outcome = sam_read1(in, header, b)) >= 0)
        assert_true(sam_write1(out, header, b) >= 0);
    assert_int_equal(outcome, -1);
    bam_destroy1(b);
    assert_int_equal(hts_close(in) | hts_close(out), 0);
    sam_hdr_destroy(header);
    return path;
}

cln_status read_with(const char *options, const char *const *paths, size_t count,
                     cln_overlaps **out, cln_error *error)
{
    cln_options *o;
    assert_ok(cln_options_new(&o, error));
    char name[32], value[256];
    for (int used; sscanf(options, " %31[^=]=%255s%n", name, value, &used) == 2; options += used)
        assert_ok(cln_options_set(o, name, value, error));
    cln_status status = cln_overlaps_read(paths, count, o, out, error);
    cln_options_free(o);
    return status;
}

cln_overlaps *overlaps_with(const char *options, const char *path)
{
    cln_overlaps *o;
    cln_error error;
    if (read_with(options, &path, 1, &o, &error) != CLN_OK)
        fail_msg("%s", error.message);
    return o;
}

void assert_hits(cln_overlaps *o, const char *expected)
{
    SCRATCH(scratch);
    char_vec text = {0}, lone = {0};
    append_text(&scratch, &lone, "%s", "");
    hit *hits = must_alloc(&scratch, o->hits.count, sizeof *hits);
    for (uint32_t i = 0; i < o->clones; i++) {
        uint32_t a = o->names.sorted[i], count = find_hits(o, a, hits);
        if (!count)
            append_text(&scratch, &lone, " %s", name_of(&o->names, a));
        for (uint32_t j = i + 1; j < o->clones; j++)
            for (const hit *h = hits; h < hits + count; h++)
                if (h->b == o->names.sorted[j])
                    append_text(&scratch, &text, " %s:%d-%d%c%s:%d-%d", name_of(&o->names, a),
                                h->a_start, h->a_end, h->reverse ? '-' : '+',
                                name_of(&o->names, h->b), h->b_start, h->b_end);
    }
    append_text(&scratch, &text, "%s", lone.at);
    assert_string_equal(text.at + 1, expected);
    cln_overlaps_free(o);
}
