#include "io/text/json.h"

#include <inttypes.h>

enum { TOKEN_END = 0, TOKEN_STRING = '"', TOKEN_WORD = 'w' }; /* others are their punctuation */

typedef struct {
    line_reader lines;
    text_line line;
    const char *at; /* what is left of the line */
    char token, text[JSON_TEXT];
    json_visitor *visit;
    void *context;
    cln_error *error;
} parser;

static cln_status refuse(const parser *p, const char *cause)
{
    return FAIL(p->error, CLN_BAD_INPUT, "%s: line %" PRIu64 ": %s", p->lines.in.name,
                MAX(p->line.number, 1), cause);
}

static cln_status expected(const parser *p, const char *cause)
{
    return refuse(p,
                  p->token == TOKEN_END ? "the JSON ends early; the file may be cut short" : cause);
}

/* The scanners return the end of what they accept, or NULL. */
static const char *scan_string(const char *at)
{
    for (; *at != '"'; at++) {
        if ((unsigned char)*at < ' ')
            return NULL;
        if (*at != '\\')
            continue;
        at++;
        if (*at == 'u' ? strspn(at + 1, "0123456789abcdefABCDEF") < 4
                       : !*at || !strchr("\"\\/bfnrt", *at))
            return NULL;
    }
    return at;
}

static const char *scan_some_digits(const char *at)
{
    return is_digit(*at) ? at + strspn(at, "0123456789") : NULL;
}

static const char *scan_word(const char *at)
{
    static const char *const literals[] = {"true", "false", "null"};
    for (size_t i = 0; i < COUNT_OF(literals); i++)
        if (!strncmp(at, literals[i], strlen(literals[i])))
            return at + strlen(literals[i]);
    at += *at == '-';
    at = *at == '0' ? at + 1 : scan_some_digits(at);
    if (at && *at == '.')
        at = scan_some_digits(at + 1);
    if (at && (*at == 'e' || *at == 'E'))
        at = scan_some_digits(at + 1 + (at[1] == '+' || at[1] == '-'));
    return at;
}

/* CLN_NO at the end of the file. No token spans two lines. */
static cln_status skip_space(parser *p)
{
    while (!*(p->at += strspn(p->at, " \t\r"))) {
        TRY(lines_next(&p->lines, &p->line, p->error));
        p->at = p->line.text;
        if (strlen(p->at) != p->line.size)
            return refuse(p, "this is binary data, not JSON");
    }
    return CLN_OK;
}

static cln_status advance(parser *p)
{
    p->token = TOKEN_END;
    cln_status status = skip_space(p);
    if (status != CLN_OK)
        return status == CLN_NO ? CLN_OK : status;
    if (strchr("{}[]:,", *p->at)) {
        p->token = *p->at++;
        return CLN_OK;
    }
    bool quoted = *p->at == '"';
    const char *start = p->at + quoted, *end = quoted ? scan_string(start) : scan_word(start);
    if (!end)
        return refuse(p, quoted ? "a JSON string is not closed or has a bad escape"
                                : "this is not a JSON value");
    size_t size = MIN((size_t)(end - start), sizeof p->text - 1);
    memcpy(p->text, start, size);
    p->text[size] = '\0';
    p->token = quoted ? TOKEN_STRING : TOKEN_WORD;
    p->at = end + quoted;
    return CLN_OK;
}

static cln_status read_key(parser *p, char *key)
{
    if (p->token != TOKEN_STRING)
        return expected(p, "expected a key in quotes");
    memcpy(key, p->text, JSON_TEXT);
    TRY(advance(p));
    return p->token == ':' ? advance(p) : expected(p, "expected ':' after a key");
}

static cln_status read_plain(parser *p, const char *group, const char *key)
{
    if (p->token != TOKEN_STRING && p->token != TOKEN_WORD)
        return expected(p, "expected a JSON value");
    cln_error cause;
    json_member member = {group, key, p->text, p->token == TOKEN_STRING};
    cln_status status = group ? p->visit(p->context, &member, &cause) : CLN_OK;
    if (status != CLN_OK)
        return status == CLN_BAD_INPUT ? refuse(p, cause.message) : status;
    return advance(p);
}

/* Reads the object or array that opens here. `group` is NULL where values are not reported. */
static cln_status read_container(parser *p, const char *group, unsigned depth)
{
    if (depth == JSON_DEPTH)
        return refuse(p, "the JSON is nested too deeply");
    bool object = p->token == '{';
    char key[JSON_TEXT] = "", closer = object ? '}' : ']';
    TRY(advance(p));
    for (bool more = p->token != closer; more;) {
        if (object)
            TRY(read_key(p, key));
        if (p->token == '{' || p->token == '[')
            TRY(read_container(p, !depth && *key ? key : NULL, depth + 1));
        else
            TRY(read_plain(p, object ? group : NULL, key));
        more = p->token == ',';
        if (more)
            TRY(advance(p));
    }
    return p->token == closer ? advance(p) : expected(p, "expected ',' or a closing bracket");
}

static cln_status read_document(parser *p)
{
    TRY(advance(p));
    if (p->token != '{')
        return expected(p, "expected a JSON object");
    TRY(read_container(p, "", 0));
    return p->token == TOKEN_END ? CLN_OK : refuse(p, "text follows the JSON object");
}

cln_status json_read(const char *path, json_visitor *visit, void *context, cln_error *error)
{
    parser p = {.at = "", .visit = visit, .context = context, .error = error};
    TRY(lines_open(&p.lines, path, error));
    return lines_close(&p.lines, read_document(&p), error);
}
