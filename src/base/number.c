#include "base/number.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define DIGITS "0123456789"

/* Only the decimal point depends on the locale, so strtod() is given the number without one. */
bool real_number(const char *text, double *out)
{
    enum { MOST_DIGITS = 400, MOST_EXPONENT = 100000 };
    int front = *text == '-' || *text == '+';
    size_t whole = strspn(text + front, DIGITS);
    const char *fraction = text + front + whole + (text[front + whole] == '.');
    size_t places = strspn(fraction, DIGITS);
    const char *rest = fraction + places;
    if (!(whole + places) || whole + places > MOST_DIGITS)
        return false;
    uint64_t exponent = 0;
    bool negative = *rest && rest[1] == '-';
    if (*rest && (!strchr("eE", *rest) ||
                  !whole_number(rest + 1 + (negative || rest[1] == '+'), MOST_EXPONENT, &exponent)))
        return false;
    char plain[MOST_DIGITS + REAL_BYTES];
    (void)snprintf(plain, sizeof plain, "%.*s%.*se%d", front + (int)whole, text, (int)places,
                   fraction, (negative ? -(int)exponent : (int)exponent) - (int)places);
    *out = strtod(plain, NULL) + 0.0; /* the sum turns -0 into 0 */
    return isfinite(*out);
}

void format_real(double value, char text[REAL_BYTES])
{
    for (int digits = DBL_DIG; digits <= DBL_DECIMAL_DIG; digits++) {
        (void)snprintf(text, REAL_BYTES, "%.*g", digits, value);
        if (strtod(text, NULL) == value)
            break;
    }
    char *point = text + strspn(text, "+-e" DIGITS);
    if (!*point)
        return;
    const char *fraction = point + strcspn(point, DIGITS);
    *point = '.';
    memmove(point + 1, fraction, strlen(fraction) + 1);
}
