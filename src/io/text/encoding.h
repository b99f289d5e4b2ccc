/* Text as UTF-8 with line feeds, from UTF-8 or UTF-16 with any kind of line end. */
#ifndef IO_TEXT_ENCODING_H
#define IO_TEXT_ENCODING_H

#include "base/arena.h"
#include "io/text/source.h"

typedef enum { TEXT_UNREAD, TEXT_BYTES, TEXT_UTF16_LITTLE, TEXT_UTF16_BIG } text_encoding;

/* Starts as all zeros. */
typedef struct {
    text_encoding encoding;
    bool ended;
    bool bare_returns;       /* lines end in a carriage return alone */
    uint32_t high_surrogate; /* still waiting for its other half, or 0 */
} text_decoder;

/* Appends the next few hundred KB of text to `out`, and leaves SCAN_PADDING + 1 bytes of room after
 * them. A byte-order mark comes out as that of UTF-8. After a failure, `out` has what was good. */
cln_status decode_more(text_decoder *, source *, arena *, char_vec *out, cln_error *);

#endif
