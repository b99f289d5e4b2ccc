/* The tiling clones cover all that the layout covers. */
#include "verify/audit.h"

static bool is_tiling(const cln_result *result, const placement *p)
{
    (void)result;
    return p->tiling;
}

static bool is_redundant(const cln_result *result, const placement *p)
{
    return !is_tiling(result, p);
}

/* Joins the stretches that overlap or touch. */
static void merge(laid_span_vec *runs)
{
    size_t count = 0;
    for (size_t i = 0; i < runs->count; i++) {
        laid_span next = runs->at[i], *last = &runs->at[count ? count - 1 : 0];
        if (count && last->contig == next.contig && next.start <= last->end)
            last->end = MAX(last->end, next.end);
        else
            runs->at[count++] = next;
    }
    runs->count = count;
}

static bool ends_before(const laid_span *run, const laid_span *s)
{
    return run->contig != s->contig ? run->contig < s->contig : run->end <= s->start;
}

cln_status audit_tiling(const audit *a)
{
    SCRATCH(scratch);
    laid_span_vec runs = {0}, others = {0};
    TRY(list_stretches(a, &scratch, is_tiling, (const int[]){-1, 1}, 2, &runs));
    TRY(list_stretches(a, &scratch, is_redundant, NULL, 0, &others));
    merge(&runs);
    for (size_t i = 0, k = 0; i < others.count; i++) {
        const laid_span *s = &others.at[i];
        const contig *ctg = &a->result->contigs.at[s->contig];
        while (k < runs.count && ends_before(&runs.at[k], s))
            k++;
        bool starts_covered =
            k < runs.count && runs.at[k].contig == s->contig && runs.at[k].start <= s->start;
        int64_t reach = starts_covered ? runs.at[k].end : s->start;
        if (reach < MIN(s->end, s->start + ctg->length))
            DISCREPANCY(a, "no tiling clone covers position %" PRId64 " of %s, which %s covers",
                        reach % ctg->length, ctg->name, name_of(&a->input->names, s->clone));
    }
    return CLN_OK;
}
