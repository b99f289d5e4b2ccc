#include "filter/piece_tags.h"

#include <ctype.h>
#include <stdio.h>

#include "io/text/scan.h"

enum { TAG_HEAD = sizeof "XX:T:" - 1 };

/* A word of the comment. It ends at a blank or at the NUL. */
typedef struct {
    const char *text;
    size_t size;
} word;

/* The two lists of base modifications, as they are read and as they are written. */
typedef struct {
    const char *skips, *likelihoods; /* what is left of MM and of ML; NULL without ML */
    char_vec mm, ml;                 /* with room for all of the old ones */
} modifications;

static bool ends_word(char c)
{
    return !c || c == ' ' || c == '\t';
}

/* The word after the blanks at `at`; empty at the end. */
static word next_word(const char *at)
{
    at += strspn(at, " \t");
    return (word){at, strcspn(at, " \t")};
}

static bool is_tag(word w)
{
    return w.size >= TAG_HEAD && isalpha((unsigned char)w.text[0]) &&
           isalnum((unsigned char)w.text[1]) && w.text[2] == ':' && strchr("AifZHB", w.text[3]) &&
           w.text[4] == ':';
}

/* `heads` has the names and types of tags, as in "MM:Z Mm:Z". */
static bool is_one_of(word w, const char *heads)
{
    for (size_t at = 0; is_tag(w) && at < strlen(heads); at += TAG_HEAD)
        if (!memcmp(w.text, heads + at, TAG_HEAD - 1))
            return true;
    return false;
}

/* Mm and Ml are the names from the draft of the specification. */
#define MM_TAG "MM:Z Mm:Z"
#define ML_TAG "ML:B Ml:B"
#define MN_TAG "MN:i"

/* The value of the first such tag, or NULL. */
static const char *find_tag(const char *comment, const char *heads)
{
    for (word w = next_word(comment); w.size; w = next_word(w.text + w.size))
        if (is_one_of(w, heads))
            return w.text + TAG_HEAD;
    return NULL;
}

static void put(char_vec *to, const char *text, size_t size)
{
    memcpy(END_OF(*to), text, size);
    to->count += size;
}

static void put_count(char_vec *to, uint64_t count)
{
    size_t digits = 1;
    for (uint64_t rest = count; rest >= 10; rest /= 10)
        digits++;
    for (size_t i = digits; i--; count /= 10)
        to->at[to->count + i] = (char)('0' + count % 10);
    to->count += digits;
}

/* Moves past a run of digits. False if there is none, or it is longer than any read. */
static bool read_count(const char **at, uint64_t *out)
{
    const char *start = *at;
    for (*out = 0; is_digit(**at) && *out <= INT32_MAX; ++*at)
        *out = *out * 10 + (uint64_t)(**at - '0');
    return *at > start && *out <= INT32_MAX;
}

/* N stands for any base, and T and U for each other. */
static uint64_t count_bases(const char *bases, int32_t count, char kind)
{
    uint64_t found = 0;
    for (int32_t i = 0; i < count; i++) {
        int base = toupper((unsigned char)bases[i]);
        found += kind == 'N' || base == kind || (kind == 'T' && base == 'U') ||
                 (kind == 'U' && base == 'T');
    }
    return found;
}

/* Moves past the likelihoods of one call, one for each code, and copies them if it is kept. */
static bool take_likelihoods(modifications *m, size_t codes, bool keep)
{
    const char *start = m->likelihoods;
    for (size_t i = 0; start && i < codes; i++)
        if (*m->likelihoods++ != ',' || !read_count(&m->likelihoods, &(uint64_t){0}))
            return false;
    if (start && keep)
        put(&m->ml, start, (size_t)(m->likelihoods - start));
    return true;
}

/* Takes one list such as "C+mh?,5,12;". Each number skips so many bases of that kind, and then
 * calls the next. The codes are letters, or else one number. */
static bool cut_list(modifications *m, const sequence *read, range piece)
{
    const char *head = m->skips, *at = head + strlen("C+");
    if (!strchr("ACGTUN", *head) || (head[1] != '+' && head[1] != '-'))
        return false;
    size_t codes = 0;
    while (isalpha((unsigned char)at[codes]))
        codes++;
    at += codes;
    if (!codes && !read_count(&at, &(uint64_t){0}))
        return false;
    at += *at == '.' || *at == '?';
    put(&m->mm, head, (size_t)(at - head));
    uint64_t first = count_bases(read->bases, piece.start, *head);
    uint64_t end = count_bases(read->bases, piece.end, *head);
    uint64_t all = count_bases(read->bases, read->length, *head);
    for (uint64_t call = 0, written = first, skip; *at == ','; call++) {
        at++;
        if (!read_count(&at, &skip))
            return false;
        call += skip;
        bool keep = call >= first && call < end;
        if (call >= all || !take_likelihoods(m, MAX(codes, 1), keep))
            return false;
        if (keep) {
            put(&m->mm, ",", 1);
            put_count(&m->mm, call - written);
            written = call + 1;
        }
    }
    put(&m->mm, at, *at == ';');
    m->skips = at + (*at == ';');
    return *at == ';' || ends_word(*at);
}

/* False if the tags are malformed, or were written for other bases, as when a read was trimmed. No
 * skip grows, so neither does a list. */
static bool cut_modifications(modifications *m, const sequence *read, range piece)
{
    const char *length = find_tag(read->comment, MN_TAG);
    uint64_t stated;
    if (length && (!read_count(&length, &stated) || stated != (uint64_t)read->length))
        return false;
    m->skips = find_tag(read->comment, MM_TAG);
    m->likelihoods = find_tag(read->comment, ML_TAG);
    if (!m->skips || (m->likelihoods && ends_word(*m->likelihoods)))
        return false;
    if (m->likelihoods)
        put(&m->ml, m->likelihoods++, 1); /* the type of the array */
    while (!ends_word(*m->skips))
        if (!cut_list(m, read, piece))
            return false;
    return !m->likelihoods || ends_word(*m->likelihoods);
}

/* An array is taken to run along the read (kinetics, moves, positions), but for PacBio's barcodes,
 * adapter counts and signal-to-noise ratios. So is text with a letter for each base. qs is PacBio's
 * start of the read if its end is given too, and else Dorado's mean quality. */
static bool counts_bases(word w, const sequence *read)
{
    if (!is_tag(w) || is_one_of(w, "bc:B ac:B sn:B"))
        return false;
    return w.text[3] == 'B' || (w.text[3] == 'Z' && w.size - TAG_HEAD == (size_t)read->length) ||
           is_one_of(w, MM_TAG " " MN_TAG " NM:i MD:Z SA:Z OA:Z OC:Z PT:Z cg:Z cs:Z qe:i") ||
           (is_one_of(w, "qs:i") && find_tag(read->comment, "qe:i"));
}

static void list_tag(tag_list *list, const char *tag)
{
    char name[] = {tag[0], tag[1], '\0'};
    size_t used = strlen(list->text);
    if (!strstr(list->text, name) && used + sizeof ", XX" <= sizeof list->text)
        (void)snprintf(list->text + used, sizeof ", XX", "%s%s", used ? ", " : "", name);
}

cln_status comment_of_piece(arena *owner, const sequence *read, range piece, const char **out,
                            tag_list *dropped)
{
    size_t size = strlen(read->comment);
    modifications m = {0};
    char_vec text = {0};
    RESERVE(owner, m.mm, size + 1);
    RESERVE(owner, m.ml, size + 1);
    RESERVE(owner, text, size + 1);
    bool fits = cut_modifications(&m, read, piece);
    const char *mm = find_tag(read->comment, MM_TAG), *ml = find_tag(read->comment, ML_TAG);
    const char *mn = find_tag(read->comment, MN_TAG);
    for (const char *at = read->comment; *at;) {
        word w = next_word(at);
        const char *end = w.text + w.size, *value = fits && is_tag(w) ? w.text + TAG_HEAD : NULL;
        if (value && (value == mm || value == ml || value == mn)) {
            put(&text, at, (size_t)(value - at));
            if (value == mn)
                put_count(&text, (uint64_t)(piece.end - piece.start));
            else
                put(&text, value == mm ? m.mm.at : m.ml.at, value == mm ? m.mm.count : m.ml.count);
        } else if (counts_bases(w, read)) {
            list_tag(dropped, w.text);
        } else {
            put(&text, at, (size_t)(end - at));
        }
        at = end;
    }
    put(&text, "", 1);
    *out = text.at;
    return CLN_OK;
}
