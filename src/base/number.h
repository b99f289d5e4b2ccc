/* Numbers in text, read strictly and whatever the locale. */
#ifndef BASE_NUMBER_H
#define BASE_NUMBER_H

#include "base/status.h"

/* True if the whole string is decimal digits whose value is at most `most`. */
static inline bool whole_number(const char *text, uint64_t most, uint64_t *out)
{
    *out = 0;
    for (const char *at = text; *at; at++)
        if (*at < '0' || *at > '9' || __builtin_mul_overflow(*out, 10, out) ||
            __builtin_add_overflow(*out, *at - '0', out))
            return false;
    return *text && *out <= most;
}

/* True if the whole string is a finite decimal number, with an optional sign and exponent. */
bool real_number(const char *text, double *out);

enum { REAL_BYTES = 40 };

/* Writes a finite value as a number of JSON that real_number() reads back exactly. */
void format_real(double value, char text[REAL_BYTES]);

#endif
