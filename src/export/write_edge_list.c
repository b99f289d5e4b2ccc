/* The overlap graph as an edge list that reads back as the same graph. */
#include "export/graph_files.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/sort.h"
#include "io/formats/format.h"

typedef struct {
    output *out;
    const name_table *names;
    graph g;
    float *weights; /* NULL if the input has none */
    /* The reader may take the first pair for a header, as in "source target". */
    uint32_t opening[4], opening_count; /* the clones of the first two pairs */
} edge_writer;

/* Whether the reader would take part of the bare name for a quote, padding, a comment, a separator,
 * or the mark of another format. */
static bool needs_quotes(const char *name, size_t size, bool alone)
{
    return strchr("\" >@\xef", *name) || name[size - 1] == ' ' || strstr(name, " #") ||
           (alone && strpbrk(name, " ,;="));
}

static void put_clone(const edge_writer *w, uint32_t clone, bool alone)
{
    const char *name = name_of(w->names, clone);
    size_t size = name_length(w->names, clone);
    if (!needs_quotes(name, size, alone)) {
        put_bytes(w->out, name, size);
        return;
    }
    put_char(w->out, '"');
    for (; *name; name++)
        put_bytes(w->out, *name == '"' ? "\"\"" : name, *name == '"' ? 2 : 1);
    put_char(w->out, '"');
}

static void declare(const edge_writer *w, uint32_t clone)
{
    put_clone(w, clone, true);
    put_char(w->out, '\n');
}

/* With as few digits as give the same float back. */
static void put_weight(output *out, float weight)
{
    put_char(out, '\t');
    /* The mean of two lengths, as nearly every weight is. */
    if (weight >= 0 && weight < 1e9F && 2 * weight == floorf(2 * weight)) {
        put_number(out, (uint64_t)weight);
        put_text(out, weight == floorf(weight) ? "" : ".5");
        return;
    }
    char text[32];
    for (int digits = FLT_DIG; digits <= FLT_DECIMAL_DIG; digits++) {
        (void)snprintf(text, sizeof text, "%.*g", digits, (double)weight);
        double back = strtod(text, NULL);
        if (fabs(back) <= FLT_MAX && (float)back == weight)
            break;
    }
    char *comma = strchr(text, ','); /* from the caller's locale */
    if (comma)
        *comma = '.';
    put_text(out, text);
}

/* Asks the reader whether it would skip the first pair. Later lines only make that less likely. */
static cln_status opening_looks_like_header(const edge_writer *w, bool *answer)
{
    SCRATCH(scratch);
    line_block sample = {0};
    ALLOC(&scratch, sample.text.at, COUNT_OF(w->opening) * (MAX_NAME_BYTES + 1) + SCAN_PADDING);
    for (uint32_t i = 0; i < w->opening_count; i++) {
        size_t size = name_length(w->names, w->opening[i]);
        memcpy(END_OF(sample.text), name_of(w->names, w->opening[i]), size);
        sample.text.count += size;
        sample.text.at[sample.text.count++] = i % 2 ? '\n' : '\t';
    }
    dialect d = {0};
    *answer = detect_edge_list(&sample, &d) && d.last_title;
    return CLN_OK;
}

/* A row whose first name comes again is no header, so that name is declared if need be. */
static cln_status protect_opening(const edge_writer *w)
{
    bool at_risk = false;
    if (!w->weights)
        TRY(opening_looks_like_header(w, &at_risk));
    if (at_risk)
        declare(w, w->opening[0]);
    return CLN_OK;
}

static cln_status put_pair(edge_writer *w, uint32_t u, uint64_t arc)
{
    put_clone(w, u, false);
    put_char(w->out, '\t');
    put_clone(w, w->g.adjacent[arc], false);
    if (w->weights)
        put_weight(w->out, w->weights[arc]);
    put_char(w->out, '\n');
    if (w->opening_count == COUNT_OF(w->opening))
        return CLN_OK;
    w->opening[w->opening_count++] = u;
    w->opening[w->opening_count++] = w->g.adjacent[arc];
    return w->opening_count / 2 == MIN(edge_count(&w->g), 2) ? protect_opening(w) : CLN_OK;
}

cln_status write_edge_list(output *out, const cln_overlaps *input)
{
    SCRATCH(scratch);
    edge_writer w = {.out = out, .names = &input->names};
    TRY(overlap_graph(&scratch, input, &w.g, input->has_weights ? &w.weights : NULL));
    key_vec later = {0}; /* partners that sort after the clone: their rank, and place in its row */
    for (uint32_t rank = 0; rank < w.g.n; rank++) {
        uint32_t u = w.names->sorted[rank];
        if (!degree(&w.g, u))
            declare(&w, u);
        later.count = 0;
        for (uint32_t i = 0; i < degree(&w.g, u); i++) {
            uint32_t other = w.names->rank[w.g.adjacent[w.g.first[u] + i]];
            if (other > rank)
                PUSH(&scratch, later, key_of(other, i));
        }
        sort_keys(later.at, later.count);
        for (size_t i = 0; i < later.count; i++)
            TRY(put_pair(&w, u, w.g.first[u] + key_low(later.at[i])));
    }
    return CLN_OK;
}
