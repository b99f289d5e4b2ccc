/* The evidence for a result in ranks: the forbidden subgraph that one edit prevents. */
#include "base/sort.h"
#include "graph/recognize.h"
#include "report/explain_story.h"

enum { LISTED_CLONES = 16 };

/* The input with every edit of a pair applied. The outliers keep their edges. */
static cln_status repaired_graph(story *s, graph *out)
{
    const cln_overlaps *o = s->overlaps;
    const pair_edit_list *lists[] = {&s->result->false_overlaps, &s->result->missing_overlaps};
    SCRATCH(scratch);
    key_vec pairs = {0}, edits = {0};
    RESERVE(&scratch, pairs, o->hits.count);
    for (uint64_t i = 0; i < o->hits.count; i++) {
        hit h = hit_at(&o->hits, i);
        pairs.at[pairs.count++] = pair_key(s->from_input[h.a], s->from_input[h.b]);
    }
    for (size_t i = 0; i < COUNT_OF(lists); i++)
        for (size_t j = 0; j < lists[i]->count; j++) {
            pair_edit e = pair_edit_at(lists[i], j);
            if (e.a != e.b)
                PUSH(&scratch, edits, pair_key(e.a, e.b));
        }
    graph input;
    TRY(graph_from_pairs(&scratch, s->result->names.count, pairs.at, pairs.count, &input));
    return graph_toggle(s->memory, &input, edits.at, sort_unique_keys(edits.at, edits.count), out);
}

/* The clone, the other if any, and then the laid-out clones that they reach, nearest first. */
static cln_status list_outwards(story *s, const graph *g, uint32_t clone, uint32_t other,
                                id_vec *order)
{
    bool *seen;
    ALLOC(s->memory, seen, g->n);
    PUSH(s->memory, *order, clone);
    if (other != NONE)
        PUSH(s->memory, *order, other);
    for (size_t i = 0; i < order->count; i++)
        seen[order->at[i]] = true;
    for (size_t i = 0; i < order->count; i++) {
        uint32_t v = order->at[i];
        FOR_NEIGHBOURS (u, g, v) {
            if (!seen[u] && s->place_of[u])
                PUSH(s->memory, *order, u);
            seen[u] = true;
        }
    }
    return CLN_OK;
}

/* The shortest start of the order that is no interval graph, or 0. O((n + m) log n). */
static cln_status shortest_broken_start(recognizer *r, const graph *g, const id_vec *order,
                                        uint32_t *out)
{
    uint32_t all = (uint32_t)order->count, fits = 0;
    for (*out = 0; fits < (*out ? *out - 1 : all);) {
        uint32_t size = *out ? fits + (*out - fits) / 2 : fits + MIN(fits + 1, all - fits);
        cln_status answer = recognize_subgraph(r, g, order->at, size, NULL, NULL, NULL);
        if (answer < 0)
            return answer;
        *(answer == CLN_OK ? &fits : out) = size;
    }
    return CLN_OK;
}

/* CLN_NO with a witness in `undone`. A circular contig is a hole too, so a witness only counts if
 * the same clones fit on a line once the edit is made. */
static cln_status find_witness(story *s, const graph *repaired, const graph *undone, uint32_t clone,
                               uint32_t other, witness *out)
{
    RECOGNIZER(r);
    id_vec order = {0};
    uint32_t size, gone = other == NONE;
    TRY(list_outwards(s, undone, clone, other, &order));
    TRY(shortest_broken_start(&r, undone, &order, &size));
    if (!size)
        return CLN_OK;
    cln_status made =
        recognize_subgraph(&r, repaired, order.at + gone, size - gone, NULL, NULL, NULL);
    if (made != CLN_OK)
        return made == CLN_NO ? CLN_OK : made;
    return recognize_subgraph(&r, undone, order.at, size, s->memory, NULL, out);
}

static void tell_hole(story *s, const witness *w)
{
    tell(s,
         "Each of these overlaps only the one before and the one after, and the last overlaps the "
         "first.\nClones on a line cannot close such a ring:\n");
    for (uint32_t i = 0; i < MIN(w->count, LISTED_CLONES); i++)
        tell(s, "  %s\n", called(s, w->vertex[i]));
}

static void tell_triple(story *s, const graph *g, const witness *w)
{
    /* Where witness.h puts the three ends. */
    uint32_t last = w->count - 1, first = 0, second = w->kind == NET || w->kind == DAGGER ? 2 : 3;
    if (w->kind == LONG_CLAW || w->kind == WHIPPING_TOP) {
        first = w->kind == LONG_CLAW ? last - 2 : 1;
        second = last - 1;
    }
    tell(s,
         "It has three ends: %s, %s and %s.\nAny two are linked by a chain of clones that do not "
         "overlap the third, so on a line none of them can lie in the middle.\nAmong these "
         "clones:\n",
         called(s, w->vertex[first]), called(s, w->vertex[second]), called(s, w->vertex[last]));
    for (uint32_t i = 0; i < MIN(w->count, LISTED_CLONES); i++) {
        uint32_t partners = 0;
        tell(s, "  %s overlaps", called(s, w->vertex[i]));
        for (uint32_t j = 0; j < w->count; j++)
            if (j != i && has_edge(g, w->vertex[i], w->vertex[j]) && partners++ < LISTED_CLONES)
                tell(s, "%s %s", partners > 1 ? "," : "", called(s, w->vertex[j]));
        tell(s, partners > LISTED_CLONES ? ", ...\n" : "\n");
    }
}

/* The stretches of the layout that the partners of an outlier cover. */
static void tell_sites(story *s, const graph *g, uint32_t clone)
{
    const placement *p = s->result->layout.at, *stop = p + s->result->layout.count;
    size_t sites = 0;
    while (p < stop) {
        placement site = *p;
        uint64_t partners = has_edge(g, clone, p++->clone);
        for (; partners && p < stop && p->contig == site.contig && p->start <= site.end; p++)
            if (has_edge(g, clone, p->clone)) {
                site.end = MAX(site.end, p->end);
                partners++;
            }
        if (partners && !sites)
            tell(s, "\nThe laid-out clones that %s overlaps lie here:\n", called(s, clone));
        if (partners && sites++ < LISTED)
            tell(s, "  %s on %s\n", counted(partners, "clone").text, place_phrase(s, &site).text);
    }
    tell_rest(s, sites);
    if (!sites)
        tell(s, "\n%s overlaps no laid-out clone.\n", called(s, clone));
}

/* The partner in the first edit of a laid-out clone, or NONE. */
static uint32_t first_edited_partner(const cln_result *r, uint32_t clone)
{
    const pair_edit_list *lists[] = {&r->false_overlaps, &r->missing_overlaps};
    for (size_t i = 0; i < COUNT_OF(lists); i++)
        for (size_t j = 0; j < lists[i]->count; j++) {
            pair_edit e = pair_edit_at(lists[i], j);
            if (e.a != e.b && (e.a == clone || e.b == clone))
                return e.a == clone ? e.b : e.a;
        }
    return NONE;
}

cln_status tell_witness(story *s, uint32_t clone, uint32_t other)
{
    if (other == NONE && s->place_of[clone]) {
        other = first_edited_partner(s->result, clone);
        if (other == NONE) {
            tell(s, "\nIts overlaps with the laid-out clones all agree with the layout.\n");
            return CLN_OK;
        }
    }
    graph repaired;
    TRY(repaired_graph(s, &repaired));
    graph undone = repaired;
    if (other == NONE) {
        tell_sites(s, &repaired, clone);
        tell(s, "\nSuppose that %s stayed", called(s, clone));
    } else {
        TRY(graph_toggle(s->memory, &repaired, &(uint64_t){pair_key(clone, other)}, 1, &undone));
        tell(s, "\nSuppose that %s and %s %s", called(s, clone), called(s, other),
             has_edge(&undone, clone, other) ? "overlapped" : "did not overlap");
    }
    tell(s, ", and all other edits were made.\n");
    witness w = {0};
    cln_status answer = find_witness(s, &repaired, &undone, clone, other, &w);
    if (answer == CLN_OK)
        tell(s, "The clones around would still fit on a line, so no forbidden subgraph near it "
                "forces this edit by itself.\n");
    if (answer != CLN_NO)
        return answer;
    tell(s, "Then %s would form a forbidden subgraph (%s).\n", counted(w.count, "clone").text,
         witness_name(w.kind));
    if (w.kind == HOLE)
        tell_hole(s, &w);
    else
        tell_triple(s, &undone, &w);
    if (w.count > LISTED_CLONES)
        tell(s, "  and %s more\n", grouped(w.count - LISTED_CLONES).text);
    return CLN_OK;
}
