/* Reads BAM and CRAM into a collector. */
#include "io/ingest/collector.h"

#include <inttypes.h>

#include "io/formats/alignment_file.h"
#include "io/formats/sam.h"

enum { RECORDS_PER_REPORT = 1 << 14 };

/* Takes one record at a time, since the next overwrites its name. The pool of htslib does the
 * costly part, which is to decompress. */
static cln_status read_records(collector *c, alignment_file *f, uint64_t base, cln_error *error)
{
    if (!sam_hdr_nref(f->header))
        return FAIL(error, CLN_BAD_INPUT, "%s: " UNALIGNED_READS, f->name);
    TRY(alignment_file_set_apart(f, base));
    cln_status status = CLN_OK;
    while (!fault_found(&c->fault) && (status = alignment_file_next(f, error)) == CLN_OK) {
        record r;
        cln_error cause;
        status = record_of_alignment(f->header, f->current, &r, &cause);
        r.place = base + f->records;
        if (status != CLN_OK)
            fault_note(&c->fault, r.place, status, &cause);
        else if ((status = collect(c, 0, &r, 1)) != CLN_OK)
            break;
        if (f->records % RECORDS_PER_REPORT == 0)
            report_progress(c->options, "reading", atomic_load(&c->records));
    }
    if (c->fault.status != CLN_OK)
        return FAIL(error, c->fault.status, "%s: record %" PRIu64 ": %s", f->name,
                    c->fault.place - base, c->fault.cause.message);
    return status == CLN_NO ? CLN_OK : status;
}

cln_status read_alignments(collector *c, source *in, uint64_t *place, cln_error *error)
{
    alignment_file f;
    cln_status status = alignment_file_open(&f, in, c->options->threads, error);
    if (status == CLN_OK)
        status = read_records(c, &f, *place, error);
    *place += f.records;
    return alignment_file_close(&f, status, error);
}
