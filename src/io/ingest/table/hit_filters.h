/* The options that remove hits. What is filtered out must still declare its clones. */
#ifndef IO_INGEST_TABLE_HIT_FILTERS_H
#define IO_INGEST_TABLE_HIT_FILTERS_H

#include <float.h>

#include "io/formats/record.h"
#include "options/options.h"

/* Whether a record passes --min-span and --min-identity; if not, it is counted. For each record
 * that pairs two different clones, or puts a clone on a reference, once its names are interned. */
static inline bool passes_filters(const cln_options *o, const record *r, input_counts *counts)
{
    const hit *h = &r->match;
    if (h->a_end && (unsigned)MIN(h->a_end - h->a_start, h->b_end - h->b_start) < o->min_span) {
        counts->below_span++;
        return false;
    }
    /* hifiasm writes 0 or 1 in place of a count of matches. */
    if (r->matches > 1 &&
        (uint64_t)r->matches * MILLIONTHS < (uint64_t)r->columns * o->min_identity) {
        counts->below_identity++;
        return false;
    }
    return true;
}

/* The same for --min-mapq, which is only for alignments to a reference. 255, "unknown", passes. */
static inline bool passes_mapq(const cln_options *o, unsigned mapq, input_counts *counts)
{
    counts->below_mapq += mapq < o->min_mapq;
    return mapq >= o->min_mapq;
}

/* The same for --min-weight, which is only for pairs without coordinates. The bound is rounded as
 * the weights were, so a weight that is written like it passes. */
static inline bool passes_weight(const cln_options *o, const hit *pair, input_counts *counts)
{
    double least = o->min_weight.value;
    bool below = o->min_weight.given && least >= -FLT_MAX &&
                 (least > FLT_MAX || pair->weight < (float)least);
    counts->below_weight += below;
    return !below;
}

/* For input of which no hit is left: CLN_BAD_INPUT with the options that removed records, or
 * CLN_OK if none did. `inputs` names the files. */
static inline cln_status blame_filters(const input_counts *c, const char *inputs, cln_error *error)
{
    if (!c->below_span && !c->below_identity && !c->below_mapq && !c->below_weight)
        return CLN_OK;
    return FAIL(error, CLN_BAD_INPUT, "%s: no overlaps are left after%s%s%s%s", inputs,
                c->below_span ? " --min-span" : "", c->below_identity ? " --min-identity" : "",
                c->below_mapq ? " --min-mapq" : "", c->below_weight ? " --min-weight" : "");
}

#endif
