/* A streaming reader of JSON, enough for the summary: it checks the whole document, and reports
 * the plain values of the top object and of the objects directly within it. */
#ifndef IO_TEXT_JSON_H
#define IO_TEXT_JSON_H

#include "io/text/lines.h"

enum { JSON_TEXT = 128, JSON_DEPTH = 32 };

/* Texts are as written, escapes included, and cut to JSON_TEXT - 1 bytes. */
typedef struct {
    const char *group; /* the key of the enclosing object; "" at the top */
    const char *key;
    const char *text; /* a string without its quotes, a number, true, false or null */
    bool is_string;
} json_member;

/* On bad input it sets a message without file or line. */
typedef cln_status json_visitor(void *context, const json_member *, cln_error *);

cln_status json_read(const char *path, json_visitor *, void *context, cln_error *);

#endif
