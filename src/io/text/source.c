#include "io/text/source.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include <htslib/bgzf.h>
#include <htslib/hfile.h>
#include <htslib/hts.h>

#include "io/text/silence.h"

enum { GZIP_FRAME = 18 }; /* the header and trailer of a member */

static const struct {
    const char *magic, *what;
} unsupported[] = {
    {"BZh91AY&SY", "compressed with bzip2; pipe it through `bzip2 -dc`"},
    {"\xfd\x37zXZ", "compressed with xz; pipe it through `xz -dc`"},
    {"\x28\xb5\x2f\xfd", "compressed with zstd; pipe it through `zstd -dc`"},
    {"PK\3\4", "a zip archive or a workbook; unpack it, or save the sheet as text"},
};

static cln_status damaged(const source *s, cln_error *error)
{
    return FAIL(error, CLN_BAD_INPUT, "%s: the gzip stream is truncated or damaged", s->name);
}

static cln_status detect_compression(source *s, cln_error *error)
{
    char head[GZIP_FRAME + 1] = {0};
    ssize_t size = hpeek(s->plain, head, GZIP_FRAME);
    if (size < 0)
        return FAIL_IO(error, s->name, "cannot read", errno);
    for (size_t i = 0; i < COUNT_OF(unsupported); i++)
        if (!strncmp(head, unsupported[i].magic, strlen(unsupported[i].magic)))
            return FAIL(error, CLN_BAD_INPUT, "%s: this is %s", s->name, unsupported[i].what);
    htsFormat kind;
    errno = 0;
    s->alignments =
        !hts_detect_format(s->plain, &kind) &&
        (kind.format == bam || (kind.format == cram && !strncmp(head, "CRAM", strlen("CRAM"))));
    if (herrno(s->plain))
        return FAIL_IO(error, s->name, "cannot read", herrno(s->plain));
    if (!s->alignments)
        TRY(UNLESS_NO_MEMORY(CLN_OK));
    if (s->alignments || strncmp(head, "\x1f\x8b", 2) != 0)
        return CLN_OK;
    if (size < GZIP_FRAME)
        return damaged(s, error);
    s->compressed = bgzf_hopen(s->plain, "r");
    if (!s->compressed)
        return UNLESS_NO_MEMORY(damaged(s, error));
    s->plain = NULL;
    return CLN_OK;
}

const char *source_name(const char *path)
{
    return strcmp(path, "-") ? path : "standard input";
}

void name_sources(path_list paths, cln_error *label)
{
    describe(label, "%s%s", source_name(*paths.at), paths.count > 1 ? " and the other inputs" : "");
}

cln_status source_open(source *s, const char *path, cln_error *error)
{
    bool piped = !strcmp(path, "-");
    *s = (source){.name = source_name(path)};
    int fd = piped ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0) : open(path, O_RDONLY | O_CLOEXEC);
    if (fd < 0)
        return FAIL_IO(error, s->name, "cannot open", errno);
#ifdef POSIX_FADV_SEQUENTIAL
    (void)posix_fadvise(fd, 0, 0, POSIX_FADV_SEQUENTIAL); /* only a hint, and a pipe refuses it */
#endif
    s->plain = hdopen(fd, "r");
    if (!s->plain) {
        (void)close(fd);
        return CLN_NO_MEMORY;
    }
    silence_begin();
    s->silencing = true;
    cln_status status = detect_compression(s, error);
    return status == CLN_OK ? CLN_OK : source_close(s, status, error);
}

static cln_status read_compressed(source *s, void *buffer, size_t size, size_t *got,
                                  cln_error *error)
{
    BGZF *z = s->compressed;
    errno = 0;
    ssize_t count = bgzf_read(z, buffer, size);
    if (count < 0)
        return herrno(z->fp) ? FAIL_IO(error, s->name, "cannot read", herrno(z->fp))
                             : UNLESS_NO_MEMORY(damaged(s, error));
    *got = (size_t)count;
    if (*got < size && !z->is_gzip && !z->last_block_eof)
        return FAIL(error, CLN_BAD_INPUT, "%s: the BGZF stream is truncated: it has no end block",
                    s->name);
    return CLN_OK;
}

cln_status source_read(source *s, void *buffer, size_t size, size_t *got, cln_error *error)
{
    *got = 0;
    if (s->alignments)
        return FAIL(error, CLN_BAD_INPUT, "%s: this is BAM or CRAM, where text is needed", s->name);
    if (s->compressed)
        return read_compressed(s, buffer, size, got, error);
    ssize_t count = hread(s->plain, buffer, size);
    if (count < 0)
        return FAIL_IO(error, s->name, "cannot read", errno);
    *got = (size_t)count;
    return CLN_OK;
}

cln_status source_close(source *s, cln_status status, cln_error *error)
{
    int failed = 0;
    if (s->compressed) {
        /* bgzf_close() frees nothing if the file under it has an error pending. */
        hclearerr(s->compressed->fp);
        failed = bgzf_close(s->compressed);
    } else if (s->plain) {
        failed = hclose(s->plain);
    }
    if (s->silencing)
        silence_end();
    *s = (source){.name = s->name};
    return failed && status == CLN_OK ? FAIL_IO(error, s->name, "cannot close", errno) : status;
}
