/* What one alignment of SAM, BAM or CRAM means. */
#include <inttypes.h>

#include "io/formats/alignment.h"
#include "io/formats/sam.h"

/* A concatemer goes round a small plasmid many times, and each turn becomes a place. */
enum { MOST_TURNS = 10000 };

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

/* The length of the clone, or 0 if the record does not tell it. An end read is not the clone. */
static int64_t clone_length(const bam1_core_t *core, const cigar_sums *sum)
{
    if (core->flag & BAM_FPAIRED)
        return 0;
    if (sum->query && sum->target)
        return sum->clip[0] + sum->query + sum->clip[1];
    return core->n_cigar || core->flag & (BAM_FSECONDARY | BAM_FSUPPLEMENTARY) ? 0 : core->l_qseq;
}

static bool is_mapped(const bam1_core_t *core)
{
    return !(core->flag & BAM_FUNMAP) && core->tid >= 0;
}

/* Asks the header only where the answer matters: for an alignment past the end of its target, and
 * for a pair, whose insert may cross the origin. */
static cln_status find_circle(sam_hdr_t *header, const bam1_core_t *core, int64_t span, bool *out)
{
    *out = false;
    if (core->pos <= sam_hdr_tid2len(header, core->tid) - span &&
        !(marks_of_alignment(core) & MARK_PROPER))
        return CLN_OK;
    kstring_t value = KS_INITIALIZE;
    errno = 0;
    *out = !sam_hdr_find_tag_pos(header, "SQ", core->tid, "TP", &value) && value.s &&
           !strcmp(value.s, "circular");
    ks_free(&value);
    return UNLESS_NO_MEMORY(CLN_OK);
}

/* An alignment starts within its target, and ends there too unless that is a circle. */
static cln_status check_range(const mention *target, int64_t start, int64_t span, bool circular,
                              cln_error *cause)
{
    int64_t length = target->length;
    int64_t limit = circular ? MIN(length * MOST_TURNS, MAX_CLONE_LENGTH) : length;
    if (start >= 0 && start < length && span <= limit - start)
        return CLN_OK;
    return FAIL(cause, CLN_BAD_INPUT,
                "the %" PRId64 " bases from %" PRId64 " lie outside '%s', of length %d%s", span,
                start, target->name, target->length,
                circular ? "" : "; a circle needs TP:circular in its @SQ line");
}

cln_status record_of_alignment(sam_hdr_t *header, const bam1_t *b, record *r, cln_error *cause)
{
    const bam1_core_t *core = &b->core;
    *r = (record){.weighted = true};
    TRY(mention_checked(bam_get_qname(b), strnlen(bam_get_qname(b), core->l_qname), &r->a, cause));
    if (r->a.size == 1 && *r->a.name == '*')
        return FAIL(cause, CLN_BAD_INPUT, "the read has no name");
    cigar_sums sum = {0};
    if (is_mapped(core)) {
        if (!core->n_cigar && !(core->flag & BAM_FSECONDARY))
            return FAIL(cause, CLN_BAD_INPUT, "the read is mapped, but has no CIGAR");
        TRY(sum_cigar(b, &sum, cause));
    }
    if (!sum.query || !sum.target) {
        r->a.length = (int32_t)clone_length(core, &sum);
        return CLN_OK;
    }
    bool circular;
    TRY(find_circle(header, core, sum.target, &circular));
    const char *target = sam_hdr_tid2name(header, core->tid);
    if (!target)
        return FAIL(cause, CLN_BAD_INPUT, "the target is not in the header");
    TRY(mention_checked(target, strlen(target), &r->b, cause));
    int64_t length = sum.clip[0] + sum.query + sum.clip[1];
    int64_t target_length = sam_hdr_tid2len(header, core->tid);
    if (MAX(length, target_length) > MAX_CLONE_LENGTH)
        return FAIL(cause, CLN_BAD_INPUT, "the length of '%s' overflows the limit of 2147483647",
                    length > target_length ? r->a.name : r->b.name);
    r->a.length = (int32_t)clone_length(core, &sum);
    r->b.length = (int32_t)target_length;
    TRY(check_range(&r->b, core->pos, sum.target, circular, cause));
    bool reverse = bam_is_rev(b);
    r->match = (hit){.a_start = (int32_t)sum.clip[reverse],
                     .a_end = (int32_t)(sum.clip[reverse] + sum.query),
                     .b_start = (int32_t)core->pos,
                     .b_end = (core->pos + sum.target),
                     .reverse = reverse};
    set_marks(r, marks_of_alignment(core) | (circular ? MARK_CIRCLE : 0));
    set_identity(b, &sum, r);
    return CLN_OK;
}

void names_of_alignment(const sam_hdr_t *header, const bam1_t *b, record *r)
{
    const bam1_core_t *core = &b->core;
    cigar_sums sum = {0};
    if (is_mapped(core) && sum_cigar(b, &sum, NULL) != CLN_OK)
        sum = (cigar_sums){0};
    const char *name = bam_get_qname(b);
    *r = (record){.a = {name, (uint32_t)strnlen(name, core->l_qname),
                        (int32_t)MIN(clone_length(core, &sum), MAX_CLONE_LENGTH)}};
    const char *target = is_mapped(core) ? sam_hdr_tid2name(header, core->tid) : NULL;
    if (target)
        r->b = (mention){target, (uint32_t)strlen(target),
                         (int32_t)MIN(sam_hdr_tid2len(header, core->tid), MAX_CLONE_LENGTH)};
    set_marks(r, marks_of_alignment(core));
}
