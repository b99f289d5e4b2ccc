#include "io/store/marker_lines.h"

enum { START_FIELD = MARKER_CONTIG_FIELD + 1, END_FIELD, CLONES_FIELD };

void put_marker_place(output *out, const cln_result *result, const marker_place *p)
{
    put_text(out, name_of(&result->marker_names, p->marker));
    if (p->contig == NONE) {
        put_text(out, "\t.\t.\t.");
    } else {
        put_field(out, result->contigs.at[p->contig].name);
        put_number_field(out, (uint64_t)p->start);
        put_number_field(out, (uint64_t)p->end);
    }
    put_number_field(out, p->clones);
}

void put_marker_lines(output *out, const cln_result *result)
{
    for (size_t i = 0; i < result->markers.count; i++) {
        put_text(out, "#marker\t");
        put_marker_place(out, result, &result->markers.at[i]);
        put_char(out, '\n');
    }
}

cln_status read_marker_figures(const table_row *row, marker_place *p, cln_error *cause)
{
    if (row->count <= CLONES_FIELD || !*row->field[MARKER_NAME_FIELD])
        return FAIL(cause, CLN_BAD_INPUT,
                    "#marker needs a name, a contig, a start, an end and a number of clones");
    uint64_t clones, start, end;
    TRY(table_number("a marker's clones", row->field[CLONES_FIELD], UINT32_MAX, &clones, cause));
    *p = (marker_place){.contig = NONE, .clones = (uint32_t)clones};
    if (!clones) {
        for (size_t i = MARKER_CONTIG_FIELD; i < CLONES_FIELD; i++)
            if (strcmp(row->field[i], ".") != 0)
                return FAIL(cause, CLN_BAD_INPUT,
                            "a marker on no clone must have '.' as its place");
        return CLN_OK;
    }
    TRY(table_number("a marker's start", row->field[START_FIELD], MAX_POSITION, &start, cause));
    TRY(table_number("a marker's end", row->field[END_FIELD], MAX_POSITION, &end, cause));
    p->start = (int64_t)start;
    p->end = (int64_t)end;
    return CLN_OK;
}
