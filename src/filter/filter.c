#include "filter/formats.h"
#include "io/formats/sam.h"

/* A clone's name may start with '>' or '@' too, but then columns follow on the next line as well.
 */
static bool holds_sequences(line_block block)
{
    text_line first, second;
    if (!block_next_data(&block, &first) || starts_sam(&first) ||
        (*first.text != '>' && *first.text != '@'))
        return false;
    if (!block_next_data(&block, &second))
        return true;
    size_t word = strcspn(second.text, "\t,; \r\n");
    /* A blank parts a header from its comment too, and may trail the bases. */
    return word + strspn(second.text + word, " \t") >= second.size ||
           (*second.text == '>' && second.text[word] == ' ');
}

static cln_status filter_source(selector *s, sequence_reader *r, cln_error *error)
{
    line_reader *lines = &r->lines;
    bool is_bam = lines->in.alignments;
    if (!is_bam) {
        cln_status status = lines_next_block(lines, &lines->memory, &lines->current, error);
        if (status != CLN_OK)
            return status == CLN_NO ? CLN_OK : status;
    }
    bool has_reads = !is_bam && holds_sequences(lines->current);
    if (s->request.split && !has_reads)
        return FAIL(error, CLN_BAD_INPUT,
                    "%s: --split cuts reads in FASTA or FASTQ, and this is neither; split the "
                    "reads, and then overlap the pieces",
                    lines->in.name);
    if (is_bam || s->request.compress)
        TRY(sink_compress(&s->to, &s->memory, s->options->threads));
    if (is_bam)
        return filter_bam(s, &lines->in, error);
    return has_reads ? filter_sequences(s, r, error) : filter_lines(s, lines, error);
}

cln_status filter_file(const cln_result *result, const char *path, filter_request request,
                       const cln_options *options, output *out, filter_counts *counts,
                       cln_error *error)
{
    *counts = (filter_counts){0};
    sequence_reader reader = {0};
    TRY(lines_open(&reader.lines, path, error));
    selector s = {
        .result = result, .options = options, .request = request, .counts = counts, .to.out = out};
    cln_status status = selector_prepare(&s);
    if (status == CLN_OK)
        status = filter_source(&s, &reader, error);
    if (status == CLN_OK)
        status = selector_check_names(&s, source_name(path), error);
    if (status == CLN_OK)
        status = sink_finish(&s.to, error);
    arena_free(&s.memory);
    return lines_close(&reader.lines, status, error);
}
