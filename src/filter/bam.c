/* BAM. The header keeps every target, so the records need no change. */
#include <inttypes.h>

#include "filter/formats.h"
#include "filter/sink.h"
#include "io/formats/alignment_file.h"
#include "io/formats/sam.h"

static cln_status filter_alignment(selector *s, const alignment_file *f, cln_error *error)
{
    record r;
    record_choice fate;
    cln_error cause = {0};
    names_of_alignment(f->header, f->current, &r);
    cln_status status = selector_judge(s, &r, &fate, &cause);
    if (status != CLN_OK)
        return FAIL(error, status, "%s: record %" PRIu64 ": %s", f->name, f->records,
                    cause.message);
    if (fate.keep)
        write_bam_record(&s->to, f->current);
    s->counts->written += fate.keep;
    return sink_check(&s->to, error);
}

static cln_status filter_alignments(selector *s, alignment_file *f, cln_error *error)
{
    if (hts_get_format(f->file)->format != bam)
        return FAIL(error, CLN_BAD_INPUT,
                    "%s: CRAM cannot be copied without its reference; pipe it through "
                    "`samtools view -u -T REFERENCE`",
                    f->name);
    TRY(selector_sign(s, f->header, f->name, error));
    TRY(write_bam_header(&s->to, f->header));
    cln_status status;
    while ((status = alignment_file_next(f, error)) == CLN_OK)
        TRY(filter_alignment(s, f, error));
    return status == CLN_NO ? CLN_OK : status;
}

cln_status filter_bam(selector *s, source *in, cln_error *error)
{
    alignment_file f;
    cln_status status = alignment_file_open(&f, in, s->options->threads, error);
    if (status == CLN_OK)
        status = filter_alignments(s, &f, error);
    return alignment_file_close(&f, status, error);
}
