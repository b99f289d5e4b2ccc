/* Finding a contig, or a clone by a name that may be mistyped. */
#include <ctype.h>

#include "report/explain.h"

enum { MOST_SLIPS = 3, TOO_FAR = MOST_SLIPS + 1, COMPARED_BYTES = 64, SUGGESTIONS = 3 };

static bool same_letter(char a, char b)
{
    return tolower((unsigned char)a) == tolower((unsigned char)b);
}

/* The edit distance, whatever the case, or TOO_FAR. Only the part that differs is compared. */
static size_t count_slips(const char *a, size_t m, const char *b, size_t n)
{
    for (; m && n && same_letter(*a, *b); m--, n--)
        a++, b++;
    for (; m && n && same_letter(a[m - 1], b[n - 1]); m--, n--)
        ;
    if (MAX(m, n) > COMPARED_BYTES || MAX(m, n) - MIN(m, n) > MOST_SLIPS)
        return TOO_FAR;
    size_t cost[COMPARED_BYTES + 1];
    for (size_t j = 0; j <= n; j++)
        cost[j] = j;
    for (size_t i = 1; i <= m; i++) {
        size_t diagonal = cost[0]++, least = cost[0];
        for (size_t j = 1; j <= n; j++) {
            size_t replaced = diagonal + !same_letter(a[i - 1], b[j - 1]);
            diagonal = cost[j];
            cost[j] = MIN(replaced, MIN(cost[j], cost[j - 1]) + 1);
            least = MIN(least, cost[j]);
        }
        if (least > MOST_SLIPS)
            return TOO_FAR;
    }
    return MIN(cost[n], TOO_FAR);
}

/* A part of a long name, or a name with its comment or a piece's range, counts as two slips. */
static size_t distance_to(const char *typed, size_t size, const char *name, size_t length)
{
    size_t slips = count_slips(typed, size, name, length);
    if (2 * slips > MAX(size, length))
        slips = TOO_FAR;
    bool is_part = (size && strstr(name, typed)) ||
                   (!strncmp(typed, name, length) && !isalnum((unsigned char)typed[length]));
    return is_part ? MIN(slips, 2) : slips;
}

uint32_t find_contig(const cln_result *result, const char *name)
{
    for (uint32_t id = 0; id < result->contigs.count; id++)
        if (!strcmp(result->contigs.at[id].name, name))
            return id;
    return NONE;
}

cln_status find_clone(const cln_result *result, const char *name, uint32_t *clone, cln_error *error)
{
    const name_table *names = &result->names;
    *clone = find_name(names, name);
    if (*clone != NONE)
        return CLN_OK;
    uint32_t near[TOO_FAR][SUGGESTIONS] = {0};
    size_t count[TOO_FAR] = {0}, size = strlen(name), offered = 0;
    for (uint32_t i = 0; i < names->count; i++) {
        uint32_t c = names->sorted[i];
        size_t distance = distance_to(name, size, name_of(names, c), name_length(names, c));
        if (distance < TOO_FAR && count[distance] < SUGGESTIONS)
            near[distance][count[distance]++] = c;
    }
    cln_error list = {0};
    for (size_t distance = 0; distance < TOO_FAR && !offered; distance++)
        for (; offered < count[distance]; offered++)
            describe(&list, "%s%s'%s'", list.message, offered ? " or " : "",
                     name_of(names, near[distance][offered]));
    if (offered)
        return FAIL(error, CLN_BAD_OPTION, "the result has no clone '%.200s'; did you mean %s?",
                    name, list.message);
    return FAIL(error, CLN_BAD_OPTION, "the result has no clone '%.200s'; its names are like '%s'",
                name, names->count ? name_of(names, names->sorted[0]) : "");
}
