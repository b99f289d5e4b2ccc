#include "io/formats/sequences.h"

#include <inttypes.h>

#include "io/formats/sam.h"

cln_status sequences_refuse(const sequence_reader *r, uint64_t line, const char *cause,
                            cln_error *error)
{
    return FAIL(error, CLN_BAD_INPUT, "%s: %s %" PRIu64 ": %s", r->lines.in.name,
                r->bam.file ? "record" : "line", line, cause);
}

cln_status sequences_skip_line(sequence_reader *r, cln_error *error)
{
    cln_status status;
    do
        status = lines_next(&r->lines, &r->line, error);
    while (status == CLN_OK && strspn(r->line.text, " \t") == r->line.size);
    if (status != CLN_OK)
        r->line.text = NULL;
    return status == CLN_NO ? CLN_OK : status;
}

static cln_status open_bam(sequence_reader *r, cln_error *error)
{
    TRY(alignment_file_open(&r->bam, &r->lines.in, 1, error));
    if (hts_get_format(r->bam.file)->format == bam)
        return CLN_OK;
    return FAIL(error, CLN_BAD_INPUT,
                "%s: the bases of CRAM may need its reference; pipe it through `samtools fastq`",
                r->bam.name);
}

static cln_status open_text(sequence_reader *r, cln_error *error)
{
    do
        TRY(sequences_skip_line(r, error));
    while (r->line.text && *r->line.text == '#');
    if (!r->line.text || !starts_sam(&r->line))
        return CLN_OK;
    return sequences_refuse(r, r->line.number, "this is SAM; pipe it through `samtools view -u`",
                            error);
}

cln_status sequences_open(sequence_reader *r, const char *path, cln_error *error)
{
    *r = (sequence_reader){0};
    TRY(lines_open(&r->lines, path, error));
    cln_status status = r->lines.in.alignments ? open_bam(r, error) : open_text(r, error);
    return status == CLN_OK ? CLN_OK : sequences_close(r, status, error);
}

cln_status sequences_close(sequence_reader *r, cln_status status, cln_error *error)
{
    return lines_close(&r->lines, alignment_file_close(&r->bam, status, error), error);
}

/* Keeps a NUL after the text. */
static cln_status append(sequence_reader *r, char_vec *to, const char *text, size_t size)
{
    RESERVE(&r->lines.memory, *to, to->count + size + 1);
    memcpy(END_OF(*to), text, size);
    to->count += size;
    to->at[to->count] = '\0';
    return CLN_OK;
}

static cln_status read_header(sequence_reader *r, cln_error *error)
{
    const char *name = r->line.text + 1;
    size_t size = strcspn(name, " \t");
    cln_error cause;
    if (strlen(r->line.text) != r->line.size)
        return sequences_refuse(r, r->line.number, "this is binary data", error);
    if (mention_checked(name, size, &(mention){0}, &cause) != CLN_OK)
        return sequences_refuse(r, r->line.number, cause.message, error);
    TRY(append(r, &r->name, name, size));
    TRY(append(r, &r->comment, name + size, r->line.size - 1 - size));
    return sequences_skip_line(r, error);
}

/* Adds the line to the bases or the qualities, less the blanks at its end. */
static cln_status take_line(sequence_reader *r, char_vec *to, cln_error *error)
{
    const char *text = r->line.text;
    size_t size = r->line.size;
    while (text[size - 1] == ' ' || text[size - 1] == '\t')
        size--;
    if (find_control(text) < text + size || memchr(text, ' ', size))
        return sequences_refuse(r, r->line.number,
                                "a sequence has a blank or a control character within it", error);
    if (to->count + size > MAX_CLONE_LENGTH)
        return sequences_refuse(r, r->line.number,
                                "the sequence is past the limit of 2147483647 bases", error);
    TRY(append(r, to, text, size));
    return sequences_skip_line(r, error);
}

/* A line of qualities may start with '@' or '+', so only their number tells where they end. */
static cln_status read_quality(sequence_reader *r, uint64_t header, cln_error *error)
{
    if (!r->line.text || *r->line.text != '+')
        return sequences_refuse(r, header, "the FASTQ record has no '+' line; is it truncated?",
                                error);
    TRY(sequences_skip_line(r, error));
    while (r->line.text && r->quality.count < r->bases.count)
        TRY(take_line(r, &r->quality, error));
    if (r->quality.count == r->bases.count)
        return CLN_OK;
    cln_error cause;
    describe(&cause, "'%s' has %zu bases but %zu qualities; is it truncated?", r->name.at,
             r->bases.count, r->quality.count);
    return sequences_refuse(r, header, cause.message, error);
}

static bool holds_whole_clone(const bam1_t *b)
{
    const uint32_t *cigar = bam_get_cigar(b), count = b->core.n_cigar;
    return !(b->core.flag & BAM_FPAIRED) &&
           (!count || (bam_cigar_op(cigar[0]) != BAM_CHARD_CLIP &&
                       bam_cigar_op(cigar[count - 1]) != BAM_CHARD_CLIP));
}

static cln_status next_from_bam(sequence_reader *r, sequence *out, cln_error *error)
{
    static const char complement[] = "=TGKCYSBAWRDMHVN"; /* of seq_nt16_str */
    const bam1_t *b = r->bam.current;
    do
        TRY(alignment_file_next(&r->bam, error));
    while (b->core.flag & (BAM_FSECONDARY | BAM_FSUPPLEMENTARY));
    const char *name = bam_get_qname(b);
    cln_error cause;
    if (mention_checked(name, strlen(name), &(mention){0}, &cause) != CLN_OK)
        return sequences_refuse(r, r->bam.records, cause.message, error);
    int32_t length = holds_whole_clone(b) ? b->core.l_qseq : 0;
    RESERVE(&r->lines.memory, r->bases, (size_t)length + 1);
    const uint8_t *packed = bam_get_seq(b);
    for (int32_t i = 0; i < length; i++)
        if (bam_is_rev(b))
            r->bases.at[length - 1 - i] = complement[bam_seqi(packed, i)];
        else
            r->bases.at[i] = seq_nt16_str[bam_seqi(packed, i)];
    r->bases.at[length] = '\0';
    *out = (sequence){name, "", r->bases.at, NULL, length, r->bam.records};
    return CLN_OK;
}

cln_status sequences_next(sequence_reader *r, sequence *out, cln_error *error)
{
    if (r->bam.file)
        return next_from_bam(r, out, error);
    if (!r->line.text)
        return CLN_NO;
    uint64_t header = r->line.number;
    if (!at_sequence(r))
        return sequences_refuse(r, header, "a FASTA or FASTQ record starts with '>' or '@'", error);
    bool fastq = *r->line.text == '@';
    r->name.count = r->comment.count = r->bases.count = r->quality.count = 0;
    TRY(append(r, &r->bases, "", 0));
    TRY(append(r, &r->quality, "", 0));
    TRY(read_header(r, error));
    while (r->line.text && !at_sequence(r) && *r->line.text != '+')
        TRY(*r->line.text == '#' ? sequences_skip_line(r, error) : take_line(r, &r->bases, error));
    if (fastq)
        TRY(read_quality(r, header, error));
    *out = (sequence){r->name.at,
                      r->comment.at,
                      r->bases.at,
                      fastq ? r->quality.at : NULL,
                      (int32_t)r->bases.count,
                      header};
    return CLN_OK;
}
