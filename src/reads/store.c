#include "reads/store.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "io/formats/sequences.h"
#include "io/text/name_sample.h"

#define NOT_STORED UINT64_MAX

enum { WRITE_BYTES = 1 << 20 };

typedef struct {
    arena *scratch;
    const cln_overlaps *overlaps;
    read_store *store;
    sequence_reader file;
    char_vec unwritten;
    uint64_t written;
    name_sample extra;
} loader;

static cln_status open_store(arena *owner, read_store *s, cln_error *error)
{
    static const char pattern[] = "/cloneline.XXXXXX";
    const char *dir = getenv("TMPDIR"); // NOLINT(concurrency-mt-unsafe): nothing here sets it
    char *path;
    s->dir = dir && *dir ? dir : "/tmp";
    ALLOC(owner, path, strlen(s->dir) + sizeof pattern);
    memcpy(stpcpy(path, s->dir), pattern, sizeof pattern);
    s->file = mkstemp(path);
    if (s->file < 0 || unlink(path))
        return FAIL_IO(error, s->dir, "cannot make a temporary file for the reads (see TMPDIR)",
                       errno);
    return CLN_OK;
}

static cln_status write_out(loader *l, cln_error *error)
{
    for (size_t done = 0; done < l->unwritten.count;) {
        ssize_t size = write(l->store->file, l->unwritten.at + done, l->unwritten.count - done);
        if (size < 0 && errno != EINTR)
            return FAIL_IO(error, l->store->dir,
                           "cannot write the temporary file of the reads (see TMPDIR)", errno);
        done += (size_t)MAX(size, 0);
    }
    l->written += l->unwritten.count;
    l->unwritten.count = 0;
    return CLN_OK;
}

static inline bool is_letter(char c)
{
    return (uint8_t)((c | ('a' - 'A')) - 'a') <= 'z' - 'a';
}

static cln_status check_read(const loader *l, uint32_t clone, const sequence *s, cln_error *cause)
{
    if (l->store->offset[clone] != NOT_STORED)
        return FAIL(cause, CLN_BAD_INPUT, "a second sequence is named '%s'", s->name);
    if (s->length != l->overlaps->length[clone])
        return FAIL(cause, CLN_BAD_INPUT,
                    "'%s' has %d bases, but %d in the overlaps; give the reads that these were "
                    "made from",
                    s->name, s->length, l->overlaps->length[clone]);
    uint8_t faults = 0;
    for (int32_t i = 0; i < s->length; i++)
        faults |= !is_letter(s->bases[i]);
    for (int32_t i = 0; faults && i < s->length; i++)
        if (!is_letter(s->bases[i]))
            return FAIL(cause, CLN_BAD_INPUT, "base %d of '%s' is not a letter", i + 1, s->name);
    return CLN_OK;
}

static cln_status pack_read(loader *l, uint32_t clone, const sequence *s)
{
    const size_t whole = (size_t)s->length / BASES_TO_A_BYTE;
    RESERVE(l->scratch, l->unwritten, l->unwritten.count + whole + 1);
    uint8_t *restrict to = (uint8_t *)l->unwritten.at + l->unwritten.count;
    const char *restrict from = s->bases;
    for (size_t i = 0; i < whole; i++, from += BASES_TO_A_BYTE)
        to[i] = (uint8_t)(code_of_base(from[0]) | code_of_base(from[1]) << 2 |
                          code_of_base(from[2]) << 4 | code_of_base(from[3]) << 6);
    to[whole] = 0;
    for (int32_t i = 0; i < s->length % BASES_TO_A_BYTE; i++)
        to[whole] |= (uint8_t)(code_of_base(from[i]) << 2 * i);
    l->store->offset[clone] = l->written + l->unwritten.count;
    l->unwritten.count += whole + 1;
    return CLN_OK;
}

static cln_status read_all(loader *l, cln_error *error)
{
    sequence s;
    cln_status status;
    cln_error cause;
    while ((status = sequences_next(&l->file, &s, error)) == CLN_OK) {
        uint32_t clone = find_name(&l->overlaps->names, s.name);
        if (clone == NONE)
            sample_name(&l->extra, s.name, strlen(s.name));
        if (clone == NONE || !l->overlaps->hits_of[clone])
            continue;
        if (check_read(l, clone, &s, &cause) != CLN_OK)
            return sequences_refuse(&l->file, s.line, cause.message, error);
        TRY(pack_read(l, clone, &s));
        if (l->unwritten.count >= WRITE_BYTES)
            TRY(write_out(l, error));
    }
    return status == CLN_NO ? write_out(l, error) : status;
}

cln_status store_reads(arena *owner, const cln_overlaps *o, path_list reads, read_store *out,
                       cln_error *error)
{
    SCRATCH(scratch);
    loader l = {&scratch, o, .store = out};
    *out = (read_store){.file = -1};
    ALLOC(owner, out->offset, o->clones);
    for (uint32_t c = 0; c < o->clones; c++)
        out->offset[c] = NOT_STORED;
    TRY(open_store(&scratch, out, error));
    for (size_t i = 0; i < reads.count; i++) {
        TRY(sequences_open(&l.file, reads.at[i], error));
        TRY(sequences_close(&l.file, read_all(&l, error), error));
    }
    name_sample lacking = {0};
    for (uint32_t c = 0; c < o->clones; c++)
        if (o->hits_of[c] && out->offset[c] == NOT_STORED)
            sample_name(&lacking, name_of(&o->names, c), name_length(&o->names, c));
    cln_error label;
    name_sources(reads, &label);
    return lacking.count ? refuse_names(label.message, "the overlaps", &lacking, &l.extra, error)
                         : CLN_OK;
}

cln_status close_store(read_store *s, cln_status status, cln_error *error)
{
    bool failed = s->file >= 0 && close(s->file);
    s->file = -1;
    if (failed && status == CLN_OK)
        return FAIL_IO(error, s->dir, "cannot close the temporary file of the reads", errno);
    return status;
}

static inline uint64_t reverse_complement(uint64_t word)
{
    const uint64_t pairs = 0x0f0f0f0f0f0f0f0f, singles = 0x3333333333333333;
    word = __builtin_bswap64(word);
    word = (word >> 4 & pairs) | (word & pairs) << 4;
    return ((word >> 2 & singles) | (word & singles) << 2) ^ 0xaaaaaaaaaaaaaaaa;
}

cln_status fetch_bases(const read_store *s, uint32_t clone, range r, bool reverse, arena *owner,
                       char_vec *room, packed_bases *out)
{
    const size_t word = sizeof(uint64_t), first = (size_t)r.start / BASES_TO_A_BYTE;
    const size_t size = (size_t)r.end / BASES_TO_A_BYTE + 1 - first;
    const size_t words = (size + word - 1) / word;
    RESERVE(owner, *room, (words + 2) * word);
    uint8_t *bytes = (uint8_t *)room->at;
    memset(bytes + size, 0, (words + 2) * word - size);
    for (size_t done = 0; done < size;) {
        errno = EIO; /* if the file has lost its end */
        ssize_t got =
            pread(s->file, bytes + done, size - done, (off_t)(s->offset[clone] + first + done));
        if (got <= 0 && errno != EINTR)
            return CLN_IO_ERROR;
        done += (size_t)MAX(got, 0);
    }
    int64_t start = r.start % BASES_TO_A_BYTE, length = r.end - r.start;
    if (reverse) {
        for (size_t low = 0, high = words; low < high--; low++) {
            uint64_t other = load_word(bytes + high * word);
            store_word(bytes + high * word, reverse_complement(load_word(bytes + low * word)));
            store_word(bytes + low * word, reverse_complement(other));
        }
        start = (int64_t)(words * word * BASES_TO_A_BYTE) - start - length;
    }
    *out = (packed_bases){bytes, start, start + length};
    return CLN_OK;
}
