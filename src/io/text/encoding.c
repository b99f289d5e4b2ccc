#include "io/text/encoding.h"

#include "io/text/scan.h"

/* A block stays in the second-level cache from being read to being parsed. Even, for UTF-16. */
enum { READ_BYTES = 256 << 10 };

/* Without a mark, UTF-16 shows by the zero halves of its first two characters. */
static text_encoding detect_encoding(const unsigned char *head, size_t size)
{
    if (size >= 2 && head[0] == 0xff && head[1] == 0xfe)
        return TEXT_UTF16_LITTLE;
    if (size >= 2 && head[0] == 0xfe && head[1] == 0xff)
        return TEXT_UTF16_BIG;
    if (size >= 4 && head[0] && !head[1] && head[2] && !head[3])
        return TEXT_UTF16_LITTLE;
    if (size >= 4 && !head[0] && head[1] && !head[2] && head[3])
        return TEXT_UTF16_BIG;
    return TEXT_BYTES;
}

static void append_utf8(char_vec *out, uint32_t code)
{
    static const uint8_t lead[] = {0, 0xc0, 0xe0, 0xf0};
    unsigned more = (unsigned)(code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    out->at[out->count++] = (char)(lead[more] | code >> 6 * more);
    while (more--)
        out->at[out->count++] = (char)(0x80 | (code >> 6 * more & 0x3f));
}

/* Converts the `size` bytes that lie just past the end of `out`. CLN_NO if they are not UTF-16. */
static cln_status convert_utf16(text_decoder *d, arena *owner, char_vec *out, size_t size)
{
    /* Two bytes give at most three, or four after a pending surrogate. So the input, once it is
     * moved up by this much, stays ahead of the output. */
    size_t lead = size / 2 + 2;
    RESERVE(owner, *out, out->count + lead + size + SCAN_PADDING + 1);
    const unsigned char *in = memmove(out->at + out->count + lead, END_OF(*out), size);
    size_t high = d->encoding == TEXT_UTF16_LITTLE;
    for (size_t i = 0; i + 1 < size; i += 2) {
        uint32_t unit = (uint32_t)in[i + high] << 8 | in[i + 1 - high];
        bool opens = (unit & 0xfc00) == 0xd800, closes = (unit & 0xfc00) == 0xdc00;
        if (closes != (d->high_surrogate != 0))
            return CLN_NO;
        if (closes)
            append_utf8(out, 0x10000 + ((d->high_surrogate & 0x3ff) << 10 | (unit & 0x3ff)));
        else if (!opens)
            append_utf8(out, unit);
        d->high_surrogate = opens ? unit : 0;
    }
    return size % 2 || (d->ended && d->high_surrogate) ? CLN_NO : CLN_OK;
}

cln_status decode_more(text_decoder *d, source *in, arena *owner, char_vec *out, cln_error *error)
{
    size_t start = out->count, got;
    RESERVE(owner, *out, start + READ_BYTES + SCAN_PADDING + 1);
    cln_status status = source_read(in, out->at + start, READ_BYTES, &got, error);
    d->ended = got < READ_BYTES;
    bool first = d->encoding == TEXT_UNREAD;
    if (first)
        d->encoding = detect_encoding((unsigned char *)out->at + start, got);
    if (d->encoding == TEXT_BYTES) {
        out->count += got;
    } else {
        cln_status converted = convert_utf16(d, owner, out, got);
        if (status == CLN_OK && converted == CLN_NO)
            status =
                FAIL(error, CLN_BAD_INPUT, "%s: the UTF-16 text is truncated or damaged", in->name);
        else if (status == CLN_OK)
            status = converted;
    }
    char *text = out->at + start;
    size_t size = out->count - start;
    if (first && size) /* a return in the last byte may be half of CRLF */
        d->bare_returns = !memchr(text, '\n', size) && memchr(text, '\r', size - 1);
    for (size_t i = 0; d->bare_returns && i < size; i++)
        if (text[i] == '\r')
            text[i] = '\n';
    return status;
}
