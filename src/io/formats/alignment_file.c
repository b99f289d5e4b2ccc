#include "io/formats/alignment_file.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>

#include <htslib/bgzf.h>
#include <htslib/cram.h>

#include "base/parallel.h"

/* With SAM_SEQ or SAM_TLEN among these, htslib would look for the reference, on the network too.
 * Without SAM_RNEXT it does not find a read's mate, and makes up two names for a pair that has
 * none. */
enum {
    CRAM_FIELDS =
        SAM_QNAME | SAM_FLAG | SAM_RNAME | SAM_POS | SAM_MAPQ | SAM_CIGAR | SAM_RNEXT | SAM_AUX
};

static bool is_cram(const alignment_file *f)
{
    return hts_get_format(f->file)->format == cram;
}

static bool is_bgzf(const alignment_file *f)
{
    return hts_get_format(f->file)->compression == bgzf;
}

/* A failure of htslib may be the machine's, not the file's. Clear errno before the call to it. */
static cln_status check_machine(const alignment_file *f, cln_error *error)
{
    return errno == EIO ? FAIL_IO(error, f->name, "cannot read", EIO) : UNLESS_NO_MEMORY(CLN_OK);
}

static cln_status refuse_header(const alignment_file *f, cln_error *error)
{
    TRY(check_machine(f, error));
    return FAIL(error, CLN_BAD_INPUT, "%s: the BAM or CRAM header is truncated or damaged",
                f->name);
}

cln_status alignment_file_open(alignment_file *f, source *in, unsigned threads, cln_error *error)
{
    *f = (alignment_file){.name = in->name, .current = bam_init1()};
    if (!f->current)
        return CLN_NO_MEMORY;
    errno = 0;
    f->file = hts_hopen(in->plain, "-", "r");
    if (!f->file)
        return refuse_header(f, error);
    in->plain = NULL;
    /* The source saw one of the two, so htslib had no memory for a second look. */
    if (!is_cram(f) && hts_get_format(f->file)->format != bam)
        return CLN_NO_MEMORY;
    if (is_cram(f) && (hts_set_opt(f->file, CRAM_OPT_REQUIRED_FIELDS, CRAM_FIELDS) ||
                       hts_set_opt(f->file, CRAM_OPT_DECODE_MD, 0)))
        return CLN_INTERNAL_ERROR;
    f->header = sam_hdr_read(f->file);
    if (!f->header)
        return refuse_header(f, error);
    /* With threads, htslib 1.16 misses a truncation of CRAM, so then the end is checked ahead. */
    bool pooled = threads > 1 && (is_cram(f) ? hts_check_EOF(f->file) == 1 : is_bgzf(f));
    /* htslib waits for ever if the thread that feeds its pool cannot start. */
    if (pooled && can_start_threads(threads + 1) && hts_set_threads(f->file, (int)threads))
        return CLN_NO_MEMORY;
    return CLN_OK;
}

cln_status alignment_file_set_apart(alignment_file *f, uint64_t number)
{
    char prefix[sizeof "-18446744073709551615"];
    if (!number || !is_cram(f))
        return CLN_OK;
    if (snprintf(prefix, sizeof prefix, "-%" PRIu64, number) < 0)
        return CLN_INTERNAL_ERROR;
    return hts_set_opt(f->file, CRAM_OPT_PREFIX, prefix) ? CLN_NO_MEMORY : CLN_OK;
}

/* A pipe cannot be checked ahead, so this asks what htslib met at the end. */
static bool lacks_end_marker(const alignment_file *f)
{
    if (is_cram(f))
        return cram_eof(f->file->fp.cram) != 1;
    const BGZF *z = f->file->fp.bgzf;
    return is_bgzf(f) && (z->no_eof_block || !z->last_block_eof || z->errcode);
}

cln_status alignment_file_next(alignment_file *f, cln_error *error)
{
    errno = 0;
    int outcome = sam_read1(f->file, f->header, f->current);
    if (outcome >= 0) {
        f->records++;
        return CLN_OK;
    }
    if (outcome == -1 && !lacks_end_marker(f))
        return CLN_NO;
    TRY(check_machine(f, error));
    const char *format = is_cram(f) ? "CRAM" : "BAM";
    if (outcome < -1 && errno == ERANGE)
        return FAIL(error, CLN_BAD_INPUT, "%s: record %" PRIu64 ": its target is not in the header",
                    f->name, f->records + 1);
    return FAIL(error, CLN_BAD_INPUT,
                "%s: the %s file is truncated or damaged, somewhere after record %" PRIu64 "%s",
                f->name, format, f->records, outcome == -1 ? ": it has no end block" : "");
}

cln_status alignment_file_close(alignment_file *f, cln_status status, cln_error *error)
{
    bool failed = f->file && hts_close(f->file);
    int code = errno;
    sam_hdr_destroy(f->header);
    bam_destroy1(f->current);
    *f = (alignment_file){.name = f->name};
    return failed && status == CLN_OK ? FAIL_IO(error, f->name, "cannot close", code) : status;
}
