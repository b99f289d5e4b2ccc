#include "io/store/contig_lines.h"

#include "base/number.h"

enum { FIRST_SETTING = 2, LINK_FIELDS = 7 };

void put_hundredths(output *out, uint64_t hundredths)
{
    put_number(out, hundredths / 100);
    put_char(out, '.');
    put_number(out, hundredths / 10 % 10);
    put_number(out, hundredths % 10);
}

static void put_setting(output *out, const char *key, uint64_t value)
{
    put_field(out, key);
    put_number(out, value);
}

void put_audit_line(output *out, const contig *c)
{
    if (!c->depth.hundredths)
        return;
    put_text(out, "#audit");
    put_field(out, c->name);
    put_field(out, "depth=");
    put_hundredths(out, c->depth.hundredths);
    put_setting(out, "weakest=", c->depth.weakest.clones);
    put_setting(out, "weakest_at=", (uint64_t)c->depth.weakest.at);
    for (unsigned side = 0; side < 2; side++)
        if (c->ends[side] != END_UNKNOWN) {
            put_field(out, side_name(side));
            put_char(out, '=');
            put_text(out, end_cause_name(c->ends[side]));
        }
    if (c->neighbours.pairs) {
        put_setting(out, "pairs=", c->neighbours.pairs);
        put_setting(out, "discordant=", c->neighbours.discordant);
    }
    put_char(out, '\n');
}

void put_link_line(output *out, const cln_result *result, const contig_link *l)
{
    put_text(out, "#link");
    put_field(out, result->contigs.at[l->from.contig].name);
    put_field(out, side_name(l->from.side));
    put_field(out, result->contigs.at[l->to.contig].name);
    put_field(out, side_name(l->to.side));
    put_number_field(out, l->overlap);
    put_number_field(out, l->hits);
    put_char(out, '\n');
}

static cln_status read_depth(char *text, uint64_t *hundredths, cln_error *cause)
{
    uint64_t whole, rest;
    const char *front = cut_at(&text, '.');
    if (!text || strlen(text) != 2 || !whole_number(text, 99, &rest) ||
        !whole_number(front, UINT32_MAX, &whole))
        return FAIL(cause, CLN_BAD_INPUT, "depth must be a number with two decimals");
    *hundredths = 100 * whole + rest;
    return CLN_OK;
}

static cln_status read_count(const char *what, const char *text, uint32_t *out, cln_error *cause)
{
    uint64_t value;
    TRY(table_number(what, text, UINT32_MAX, &value, cause));
    *out = (uint32_t)value;
    return CLN_OK;
}

static cln_status read_cause(const char *text, uint8_t *out, cln_error *cause)
{
    for (*out = 0; *out < END_CAUSES; ++*out)
        if (!strcmp(text, end_cause_name(*out)))
            return CLN_OK;
    return FAIL(cause, CLN_BAD_INPUT, "'%.100s' is not a cause for a contig to end", text);
}

static cln_status read_setting(char *setting, contig *c, cln_error *cause)
{
    char *value;
    if ((value = value_after(setting, "depth")))
        return read_depth(value, &c->depth.hundredths, cause);
    if ((value = value_after(setting, "weakest")))
        return read_count("weakest", value, &c->depth.weakest.clones, cause);
    if ((value = value_after(setting, "pairs")))
        return table_number("pairs", value, MAX_POSITION, &c->neighbours.pairs, cause);
    if ((value = value_after(setting, "discordant")))
        return table_number("discordant", value, MAX_POSITION, &c->neighbours.discordant, cause);
    for (unsigned side = 0; side < 2; side++)
        if ((value = value_after(setting, side_name(side))))
            return read_cause(value, &c->ends[side], cause);
    if ((value = value_after(setting, "weakest_at"))) {
        uint64_t at;
        TRY(table_number("weakest_at", value, MAX_POSITION, &at, cause));
        c->depth.weakest.at = (int64_t)at;
    }
    return CLN_OK;
}

cln_status read_audit_settings(const table_row *row, contig *c, cln_error *cause)
{
    for (size_t i = FIRST_SETTING; i < row->count; i++)
        TRY(read_setting(row->field[i], c, cause));
    if (c->neighbours.discordant > c->neighbours.pairs)
        return FAIL(cause, CLN_BAD_INPUT, "discordant must be at most pairs");
    return CLN_OK;
}

static cln_status read_side(const char *text, uint8_t *side, cln_error *cause)
{
    bool is_left;
    TRY(table_choice("the end of a link", text, side_name(0), side_name(1), &is_left, cause));
    *side = !is_left;
    return CLN_OK;
}

cln_status read_link_figures(const table_row *row, contig_link *l, cln_error *cause)
{
    if (row->count < LINK_FIELDS)
        return FAIL(cause, CLN_BAD_INPUT,
                    "#link needs two contigs with their ends, an overlap and a number of hits");
    TRY(read_side(row->field[2], &l->from.side, cause));
    TRY(read_side(row->field[4], &l->to.side, cause));
    TRY(read_count("a link's overlap", row->field[5], &l->overlap, cause));
    return read_count("a link's number of hits", row->field[6], &l->hits, cause);
}
