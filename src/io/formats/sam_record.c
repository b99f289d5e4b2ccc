/* What one alignment of SAM, BAM or CRAM means. */
#include <inttypes.h>

#include "io/formats/alignment.h"
#include "io/formats/sam.h"

/* In bases. The clips are in the order of the target. */
typedef struct {
    int64_t clip[2], query, target, columns, equal;
} cigar_sums;

static cln_status sum_cigar(const bam1_t *b, cigar_sums *sum, cln_error *cause)
{
    *sum = (cigar_sums){0};
    const uint32_t *cigar = bam_get_cigar(b);
    for (uint32_t i = 0; i < b->core.n_cigar; i++) {
        int64_t size = bam_cigar_oplen(cigar[i]);
        unsigned op = bam_cigar_op(cigar[i]);
        if (op == BAM_CSOFT_CLIP || op == BAM_CHARD_CLIP) {
            sum->clip[sum->query || sum->target] += size;
            continue;
        }
        if (op > BAM_CDIFF || sum->clip[1])
            return FAIL(cause, CLN_BAD_INPUT, "the CIGAR has %s",
                        sum->clip[1] ? "a clip in its middle" : "an unknown operation");
        sum->query += bam_cigar_type(op) & 1 ? size : 0;
        sum->target += bam_cigar_type(op) & 2 ? size : 0;
        sum->columns += op != BAM_CREF_SKIP && op != BAM_CPAD ? size : 0;
        sum->equal += op == BAM_CEQUAL ? size : 0;
    }
    return CLN_OK;
}

/* From the edit distance, or else from a CIGAR that tells matches from mismatches. */
static void set_identity(const bam1_t *b, const cigar_sums *sum, record *r)
{
    const uint8_t *tag = bam_aux_get(b, "NM");
    int64_t matches = tag ? sum->columns - MAX(bam_aux2i(tag), 0) : sum->equal;
    if (matches > 0) {
        r->matches = (uint32_t)matches;
        r->columns = (uint32_t)sum->columns;
    }
}

static unsigned marks_of_alignment(const bam1_core_t *core)
{
    unsigned marks = marks_of_mapq(core->qual) | (core->flag & BAM_FSECONDARY ? MARK_SECONDARY : 0);
    if (!(core->flag & BAM_FPAIRED))
        return marks;
    /* Only its primary alignment places an end read. */
    return marks | MARK_END | (core->flag & BAM_FSUPPLEMENTARY ? MARK_SECONDARY : 0) |
           (core->flag & BAM_FREAD2 ? MARK_LAST_END : 0) |
           (core->flag & BAM_FPROPER_PAIR ? MARK_PROPER : 0);
}

cln_status record_of_alignment(const sam_hdr_t *header, const bam1_t *b, record *r,
                               cln_error *cause)
{
    const bam1_core_t *core = &b->core;
    bool is_end = core->flag & BAM_FPAIRED; /* then its length is not that of the clone */
    *r = (record){.weighted = true};
    TRY(mention_checked(bam_get_qname(b), strnlen(bam_get_qname(b), core->l_qname), &r->a, cause));
    if (r->a.size == 1 && *r->a.name == '*')
        return FAIL(cause, CLN_BAD_INPUT, "the read has no name");
    cigar_sums sum = {0};
    if (!(core->flag & BAM_FUNMAP) && core->tid >= 0) {
        if (!core->n_cigar)
            return FAIL(cause, CLN_BAD_INPUT, "the read is mapped, but has no CIGAR");
        TRY(sum_cigar(b, &sum, cause));
    }
    int64_t length = sum.clip[0] + sum.query + sum.clip[1];
    if (!sum.query || !sum.target) {
        bool whole = !core->n_cigar && !(core->flag & (BAM_FSECONDARY | BAM_FSUPPLEMENTARY));
        r->a.length = whole && !is_end ? core->l_qseq : 0;
        return CLN_OK;
    }
    const char *target = sam_hdr_tid2name(header, core->tid);
    if (!target)
        return FAIL(cause, CLN_BAD_INPUT, "the target is not in the header");
    TRY(mention_checked(target, strlen(target), &r->b, cause));
    int64_t target_length = sam_hdr_tid2len(header, core->tid);
    if (MAX(length, target_length) > MAX_CLONE_LENGTH)
        return FAIL(cause, CLN_BAD_INPUT, "the length of '%s' overflows the limit of 2147483647",
                    length > target_length ? r->a.name : r->b.name);
    if (core->pos < 0 || core->pos > target_length - sum.target)
        return FAIL(cause, CLN_BAD_INPUT,
                    "the %" PRId64 " bases from %" PRId64 " lie outside '%s', of length %" PRId64,
                    sum.target, core->pos, r->b.name, target_length);
    r->a.length = is_end ? 0 : (int32_t)length;
    r->b.length = (int32_t)target_length;
    bool reverse = bam_is_rev(b);
    r->match = (hit){.a_start = (int32_t)sum.clip[reverse],
                     .a_end = (int32_t)(sum.clip[reverse] + sum.query),
                     .b_start = (int32_t)core->pos,
                     .b_end = (unsigned)(core->pos + sum.target),
                     .reverse = reverse};
    set_marks(r, marks_of_alignment(core));
    set_identity(b, &sum, r);
    return CLN_OK;
}
