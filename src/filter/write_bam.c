/* BAM as the SAM specification lays it out (section 4.2). htslib writes it only to a stream of its
 * own; sink.h says why that is not used. */
#include "filter/sink.h"

#include <htslib/hts_endian.h>

/* A CIGAR of more operations moves to a CG tag, and two that span as much take its place. */
enum { MOST_OPERATIONS = UINT16_MAX, STAND_INS = 2 };
static const char CIGAR_TAG[] = {'C', 'G', 'B', 'I'};

static void write_words(sink *s, const uint32_t *words, size_t count)
{
    uint8_t bytes[256 * sizeof *words];
    for (size_t done = 0, step; done < count; done += step) {
        step = MIN(count - done, sizeof bytes / sizeof *words);
        for (size_t i = 0; i < step; i++)
            u32_to_le(words[done + i], bytes + i * sizeof *words);
        sink_write(s, bytes, step * sizeof *words);
    }
}

static void write_word(sink *s, uint32_t word)
{
    write_words(s, &word, 1);
}

static void write_sized(sink *s, const char *text, size_t size)
{
    write_word(s, (uint32_t)size);
    sink_write(s, text, size);
}

cln_status write_bam_header(sink *s, sam_hdr_t *header)
{
    const char *text = sam_hdr_str(header);
    if (!text)
        return CLN_NO_MEMORY;
    sink_write(s, "BAM\1", strlen("BAM\1"));
    write_sized(s, text, sam_hdr_length(header));
    write_word(s, (uint32_t)header->n_targets);
    for (int32_t i = 0; i < header->n_targets; i++) {
        write_sized(s, header->target_name[i], strlen(header->target_name[i]) + 1);
        write_word(s, header->target_len[i]);
    }
    return CLN_OK;
}

void write_bam_record(sink *s, const bam1_t *b)
{
    const bam1_core_t *c = &b->core;
    const uint32_t *cigar = bam_get_cigar(b);
    bool moved = c->n_cigar > MOST_OPERATIONS;
    uint32_t name_size = (uint32_t)c->l_qname - c->l_extranul;
    uint32_t fixed[] = {(uint32_t)c->tid,
                        (uint32_t)c->pos,
                        (uint32_t)c->bin << 16 | (uint32_t)c->qual << 8 | name_size,
                        (uint32_t)c->flag << 16 | (moved ? STAND_INS : c->n_cigar),
                        (uint32_t)c->l_qseq,
                        (uint32_t)c->mtid,
                        (uint32_t)c->mpos,
                        (uint32_t)c->isize};
    size_t added = moved ? sizeof CIGAR_TAG + (STAND_INS + 1) * sizeof *cigar : 0;
    write_word(s, (uint32_t)(sizeof fixed + (size_t)b->l_data - c->l_extranul + added));
    write_words(s, fixed, COUNT_OF(fixed));
    sink_write(s, bam_get_qname(b), name_size);
    if (moved) {
        write_word(s, bam_cigar_gen((uint32_t)c->l_qseq, BAM_CSOFT_CLIP));
        write_word(s,
                   bam_cigar_gen((uint32_t)bam_cigar2rlen((int)c->n_cigar, cigar), BAM_CREF_SKIP));
    } else {
        write_words(s, cigar, c->n_cigar);
    }
    sink_write(s, bam_get_seq(b), (size_t)(b->data + b->l_data - bam_get_seq(b)));
    if (moved) {
        sink_write(s, CIGAR_TAG, sizeof CIGAR_TAG);
        write_word(s, c->n_cigar);
        write_words(s, cigar, c->n_cigar);
    }
}
