#include <stdlib.h>
#include <string.h>

#include "model/layout.h"

static cln_status spell_witness(const name_table *names, const witness *w, char **out)
{
    size_t used = strlen(witness_name(w->kind)), size = used + 1;
    for (uint32_t i = 0; i < w->count; i++)
        size += name_length(names, w->vertex[i]) + 1;
    char *text = *out = malloc(size);
    if (!text)
        return CLN_NO_MEMORY;
    memcpy(text, witness_name(w->kind), used);
    for (uint32_t i = 0; i < w->count; i++) {
        text[used++] = '\t';
        memcpy(text + used, name_of(names, w->vertex[i]), name_length(names, w->vertex[i]));
        used += name_length(names, w->vertex[i]);
    }
    text[used] = '\0';
    return CLN_OK;
}

static cln_status check(const cln_overlaps *o, cln_result **result, char **text)
{
    SCRATCH(scratch);
    RECOGNIZER(r);
    graph g;
    interval_model model;
    witness found;
    TRY(overlap_graph(&scratch, o, &g, NULL));
    cln_status status = recognize(&r, &g, &scratch, result ? &model : NULL, text ? &found : NULL);
    if (status == CLN_NO && text)
        TRY(spell_witness(&o->names, &found, text));
    if (status != CLN_OK || !result)
        return status;
    recognizer_free(&r);
    layout l;
    cln_options options = options_or_defaults(NULL);
    TRY(layout_init(&scratch, g.n, 1, &l));
    layout_place_model(&l, &model, NULL, g.n);
    return finish_layout(o, &options, "check", &l, result);
}

cln_status cln_check(const cln_overlaps *o, cln_result **model, char **text, cln_error *error)
{
    if (model)
        *model = NULL;
    if (text)
        *text = NULL;
    return explain_status(check(o, model, text), error);
}
