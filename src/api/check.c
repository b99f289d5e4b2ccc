/* Recognition: an interval model, or a witness that there is none. */
#include <stdlib.h>
#include <string.h>

#include "finish/layout.h"

/* One block holds the witness, its list of names and their text. */
static cln_status name_witness(const name_table *names, const witness *w, cln_witness **out)
{
    struct {
        cln_witness head;
        const char *clones[];
    } * block;
    size_t size = sizeof *block + w->count * sizeof *block->clones;
    for (uint32_t i = 0; i < w->count; i++)
        size += name_length(names, w->vertex[i]) + 1;
    block = malloc(size);
    if (!block)
        return CLN_NO_MEMORY;
    block->head = (cln_witness){witness_name(w->kind), w->count, block->clones};
    char *text = (char *)(block->clones + w->count);
    for (uint32_t i = 0; i < w->count; i++) {
        block->clones[i] = text;
        text = stpcpy(text, name_of(names, w->vertex[i])) + 1;
    }
    *out = &block->head;
    return CLN_OK;
}

void cln_witness_free(cln_witness *w)
{
    free(w);
}

static cln_status check(const cln_overlaps *o, const cln_options *options, cln_result **result,
                        cln_witness **named)
{
    SCRATCH(scratch);
    RECOGNIZER(r);
    graph g;
    interval_model model = {0};
    witness found;
    TRY(overlap_graph(&scratch, o, &g, NULL));
    r.allows_rings = options->circular;
    cln_status status = recognize(&r, &g, &scratch, result ? &model : NULL, named ? &found : NULL);
    if (status == CLN_NO && named)
        TRY(name_witness(&o->names, &found, named));
    if (status != CLN_OK || !result)
        return status;
    recognizer_free(&r);
    layout l;
    TRY(layout_init(&scratch, g.n, options->circular ? g.n : 1, &l));
    if (options->circular)
        TRY(layout_place_rings(&l, &g, NULL));
    else
        layout_place_model(&l, &model, NULL, g.n);
    return finish_layout(NULL, o, options, "check", &l, result);
}

cln_status cln_recognize(const cln_overlaps *o, const cln_options *given, cln_result **model,
                         cln_witness **named, cln_error *error)
{
    if (model)
        *model = NULL;
    if (named)
        *named = NULL;
    cln_options options = options_or_defaults(given);
    /* These are for cln_order(), and the summary must not say that they were applied. */
    options.linear = options.ignore_coordinates = options.evidence_only = false;
    return explain_status(check(o, &options, model, named), error);
}

static cln_status spell_witness(const cln_witness *w, char **out)
{
    size_t size = strlen(w->kind) + 1;
    for (size_t i = 0; i < w->count; i++)
        size += strlen(w->clones[i]) + 1;
    *out = malloc(size);
    if (!*out)
        return CLN_NO_MEMORY;
    char *end = stpcpy(*out, w->kind);
    for (size_t i = 0; i < w->count; i++) {
        *end++ = '\t';
        end = stpcpy(end, w->clones[i]);
    }
    return CLN_OK;
}

cln_status cln_check(const cln_overlaps *o, cln_result **model, char **text, cln_error *error)
{
    cln_witness *found = NULL;
    if (text)
        *text = NULL;
    cln_status status = cln_recognize(o, NULL, model, text ? &found : NULL, error);
    if (found && spell_witness(found, text) != CLN_OK)
        status = explain_status(CLN_NO_MEMORY, error);
    cln_witness_free(found);
    return status;
}
