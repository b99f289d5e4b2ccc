#include "io/ingest/reference/shared_positions.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/sort.h"
#include "io/text/input_limits.h"

/* Two clones cross a gap together if its lengths on them differ by at most the bases that an
 * aligner leaves undecided at a break, plus the share by which indels stretch a noisy clone. */
enum { GAP_SLACK = 200, GAP_SHARE = 4 };

typedef VEC(hit) hit_vec;

static uint64_t start_of(const alignment *place)
{
    return key_of(place->match.b, (uint32_t)place->match.b_start);
}

static uint64_t end_of(const alignment *place)
{
    return key_of(place->match.b, place->match.b_end);
}

DEFINE_SORT(sort_by_start, alignment, start_of(a) < start_of(b))

/* The depth at a start is the number of places begun, less those ended. */
cln_status sort_and_check_places(alignment_vec *places, const name_table *targets,
                                 const size_limits *limits, cln_error *cause)
{
    uint64_t most_deep = limit_or(limits->depth, MAX_REFERENCE_DEPTH);
    uint64_t most_hits = limit_or(limits->hits, MAX_HITS);
    sort_by_start(places->at, places->count);
    SCRATCH(scratch);
    uint64_t *ends, hits = 0;
    ALLOC(&scratch, ends, places->count);
    for (size_t i = 0; i < places->count; i++)
        ends[i] = end_of(&places->at[i]);
    sort_keys(ends, places->count);
    for (size_t i = 0, ended = 0; i < places->count; i++) {
        const alignment *place = &places->at[i];
        while (ends[ended] <= start_of(place))
            ended++;
        if (i - ended >= most_deep)
            return FAIL(cause, CLN_BAD_INPUT,
                        "the clones at position %d of '%s' are past the depth limit of %" PRIu64
                        "; take a "
                        "sample of them, or leave out that region",
                        place->match.b_start, name_of(targets, place->match.b), most_deep);
        hits += i - ended;
    }
    if (hits > most_hits)
        return FAIL(cause, CLN_BAD_INPUT,
                    "shared positions make %" PRIu64 " hits, past the limit of %" PRIu64, hits,
                    most_hits);
    return CLN_OK;
}

hit part_of_place(const hit *place, int64_t from, int64_t to)
{
    int64_t on_clone = place->a_end - place->a_start;
    int64_t on_target = (int64_t)place->b_end - place->b_start;
    int32_t before = (int32_t)((from - place->b_start) * on_clone / on_target);
    int32_t after = (int32_t)((place->b_end - to) * on_clone / on_target);
    hit part = *place;
    part.a_start += place->reverse ? after : before;
    part.a_end -= place->reverse ? before : after;
    part.b_start = (int32_t)from;
    part.b_end = to;
    return part;
}

static hit shared_part(const hit *x, const hit *y)
{
    int64_t from = MAX(x->b_start, y->b_start), to = MIN((int64_t)x->b_end, (int64_t)y->b_end);
    hit on_x = part_of_place(x, from, to), on_y = part_of_place(y, from, to);
    return (hit){x->a,
                 y->a,
                 {on_x.a_start},
                 on_x.a_end,
                 on_y.a_start,
                 (unsigned)on_y.a_end,
                 x->reverse != y->reverse,
                 0};
}

static bool piece_precedes(const hit *x, const hit *y)
{
    if (key_of(x->a, x->b) != key_of(y->a, y->b))
        return key_of(x->a, x->b) < key_of(y->a, y->b);
    if (x->reverse != y->reverse)
        return y->reverse;
    return ranges_precede(x, y);
}

DEFINE_SORT(sort_pieces, hit, piece_precedes(a, b))

/* Extends the chain by a piece that goes on from it along both clones, if this one does. */
static bool extend(hit *chain, const hit *next)
{
    if (chain->a != next->a || chain->b != next->b || chain->reverse != next->reverse)
        return false;
    const hit *low = chain->reverse ? next : chain, *high = chain->reverse ? chain : next;
    if (next->a_end <= chain->a_end || high->b_start < low->b_start || high->b_end <= low->b_end)
        return false;
    int64_t on_a = next->a_start - chain->a_end, on_b = (int64_t)high->b_start - low->b_end;
    if (llabs(on_a - on_b) > GAP_SLACK + MAX(llabs(on_a), llabs(on_b)) / GAP_SHARE)
        return false;
    *chain = (hit){chain->a,     chain->b,    {chain->a_start}, next->a_end,
                   low->b_start, high->b_end, chain->reverse,   0};
    return true;
}

/* Where the reference breaks and the clones do not (the origin of a circle, a gap in a draft, a
 * variant), the clones that cross are all split alike. Left in pieces, their hits would show a
 * junction in each of them. */
static cln_status chain_pieces(hit_vec *pieces, hit_sink *sink, void *context)
{
    sort_pieces(pieces->at, pieces->count);
    for (size_t i = 0; i < pieces->count;) {
        hit chain = pieces->at[i++];
        while (i < pieces->count && extend(&chain, &pieces->at[i]))
            i++;
        TRY(sink(context, &chain));
    }
    return CLN_OK;
}

cln_status find_shared_positions(const alignment_vec *places, const name_table *clones,
                                 hit_sink *sink, void *context)
{
    SCRATCH(scratch);
    bool *seen, *split;
    ALLOC(&scratch, seen, clones->count);
    ALLOC(&scratch, split, clones->count);
    for (size_t i = 0; i < places->count; i++) {
        uint32_t clone = places->at[i].match.a;
        split[clone] = seen[clone];
        seen[clone] = true;
    }
    hit_vec pieces = {0};
    for (size_t i = 0; i < places->count; i++) {
        const alignment *x = &places->at[i], *end = END_OF(*places);
        for (const alignment *y = x + 1; y < end && start_of(y) < end_of(x); y++) {
            hit h = shared_part(&x->match, &y->match);
            if (h.a == h.b ? h.reverse : !split[h.a] && !split[h.b])
                TRY(sink(context, &h));
            else if (h.a != h.b) /* turned by name, since ids follow the order of lines */
                PUSH(&scratch, pieces,
                     strcmp(name_of(clones, h.a), name_of(clones, h.b)) < 0 ? h : mirrored(&h));
        }
    }
    return chain_pieces(&pieces, sink, context);
}
