#include "evidence/evidence.h"

#include "base/sort.h"

enum {
    SAMPLE = 20000,    /* hits or clones: enough for a quantile to within a percent */
    LEAST_SLACK = 150, /* bases: a few seeds' distance, by which even a perfect hit ends early */
    /* Bases. A shorter foreign tail is clipped off, which saves the rest of the clone. */
    SHORTEST_PART = 500,
    /* Of the usual clone. A layout needs shorter overlaps only where the depth falls to 1 or 2. */
    OVERLAP_SHARE = 10,
    /* Nine hit ends in ten must lie within the slack, but repeats and chimeras add a long tail. So
     * it is set from the 70th percentile, where an exponential law would have a third of it. */
    OVERHANG_PERCENTILE = 70,
    OVERHANG_FACTOR = 3
};

WIDE static cln_status clip_clones(void *context, unsigned worker, size_t begin, size_t end)
{
    const evidence *e = context;
    (void)worker;
    const hit_index strong = e->strong;
    hit h;
    for (uint32_t c = (uint32_t)begin; c < end; c++) {
        range keep = {count_chosen(&strong, c) ? INT32_MAX : 0, 0};
        FOR_HITS (h, &strong, c)
            keep = (range){MIN(keep.start, h.a_start), MAX(keep.end, h.a_end)};
        e->keep[c] = keep;
    }
    return CLN_OK;
}

/* For values below 2^31, without sorting them. */
static int32_t nth_least(key_vec values, size_t nth)
{
    uint32_t found = 0;
    for (int shift = 24; shift >= 0; shift -= 8) {
        size_t counts[256] = {0};
        uint32_t digit = 0;
        for (size_t i = 0; i < values.count; i++)
            counts[values.at[i] >> shift & 255] += (values.at[i] ^ found) >> shift >> 8 == 0;
        for (; counts[digit] <= nth; digit++)
            nth -= counts[digit];
        found |= digit << shift;
    }
    return (int32_t)found;
}

/* The usual overhang of a strong hit, or of one that is also nearly proper. */
static cln_status measure_overhang(const evidence *e, bool only_overlaps, int32_t *usual)
{
    SCRATCH(scratch);
    key_vec overhangs = {0};
    for (uint64_t i = 0; i < e->strong.count; i += e->strong.count / SAMPLE + 1) {
        hit h = chosen_hit(&e->strong, (uint32_t)i);
        int32_t left = overhang(e, &h, 0), right = overhang(e, &h, 1);
        if (only_overlaps && MAX(left, right) > hit_span(&h) / OVERHANG_SHARE)
            continue;
        PUSH(&scratch, overhangs, (uint32_t)left);
        PUSH(&scratch, overhangs, (uint32_t)right);
    }
    *usual =
        overhangs.count ? nth_least(overhangs, overhangs.count * OVERHANG_PERCENTILE / 100) : 0;
    return CLN_OK;
}

int32_t pile_depth(const evidence *e, uint32_t clone)
{
    int64_t bases = 0;
    hit h;
    FOR_HITS (h, &e->strong, clone)
        bases += h.a_end - h.a_start;
    return (int32_t)(bases / MAX(e->keep[clone].end - e->keep[clone].start, 1));
}

/* The middle of the fullest run of sorted depths whose last is under half as deep again. */
static int32_t commonest(key_vec depths)
{
    size_t best = 0, most = 0;
    for (size_t first = 0, end = 0; first < depths.count; first++) {
        while (end < depths.count && 2 * depths.at[end] <= 3 * depths.at[first])
            end++;
        best = end - first > most ? (first + end) / 2 : best;
        most = MAX(most, end - first);
    }
    return most ? (int32_t)depths.at[best] : 0;
}

static cln_status measure_depth_and_length(evidence *e)
{
    SCRATCH(scratch);
    key_vec depths = {0};
    int64_t covered = 0;
    for (uint64_t c = 0; c < e->overlaps->clones; c += e->overlaps->clones / (SAMPLE / 10) + 1) {
        int64_t length = e->keep[c].end - e->keep[c].start;
        if (length)
            PUSH(&scratch, depths, (uint32_t)pile_depth(e, (uint32_t)c));
        covered += length;
    }
    e->scale.length = (int32_t)MIN(covered / (int64_t)MAX(depths.count, 1), INT32_MAX / 16);
    sort_keys(depths.at, depths.count);
    e->scale.depth = depths.count ? (int32_t)depths.at[depths.count / 2] : 0;
    e->scale.copy_depth = commonest(depths);
    return CLN_OK;
}

cln_status measure_slack(evidence *e, bool only_overlaps)
{
    scales *s = &e->scale;
    int32_t usual;
    TRY(measure_overhang(e, only_overlaps, &usual));
    s->slack = (int32_t)MIN(OVERHANG_FACTOR * (int64_t)usual + LEAST_SLACK, s->length / 6);
    s->drift = s->slack + s->length / 20; /* indels stretch a noisy clone by about this share */
    /* Hits cover a little less than a part. It is never 0, so that each part advances. */
    s->part = MAX(MIN(SHORTEST_PART - MIN(s->slack / 8, SHORTEST_PART / 2), s->length / 4), 1);
    s->overlap = s->length / OVERLAP_SHARE;
    return CLN_OK;
}

/* How far in from one end of its kept range a clone has `wanted` hits. */
static int32_t thin_end(const evidence *e, uint32_t clone, unsigned side, uint32_t wanted,
                        uint32_t *insets)
{
    uint32_t count = 0;
    hit h;
    FOR_HITS (h, &e->strong, clone)
        insets[count++] = (uint32_t)own_overhang(e, &h, side);
    sort_ids(insets, count);
    return (int32_t)insets[wanted - 1];
}

WIDE static cln_status find_cores(void *context, unsigned worker, size_t begin, size_t end)
{
    (void)worker;
    SCRATCH(scratch);
    const evidence *e = context;
    const hit_index strong = e->strong;
    const int32_t slack = e->scale.slack;
    uint32_t *insets;
    hit h;
    ALLOC(&scratch, insets, strong.most);
    for (uint32_t c = (uint32_t)begin; c < end; c++) {
        uint32_t wanted = MIN(count_chosen(&strong, c) / 4, (uint32_t)e->scale.depth / 2);
        uint32_t left = 0, right = 0; /* hits that reach that end */
        range core = e->keep[c];
        FOR_HITS (h, &strong, c) {
            left += h.a_start - core.start <= slack;
            right += core.end - h.a_end <= slack;
        }
        core.start += left < wanted ? thin_end(e, c, 0, wanted, insets) : 0;
        core.end -= right < wanted ? thin_end(e, c, 1, wanted, insets) : 0;
        e->core[c] = core;
    }
    return CLN_OK;
}

cln_status weigh_evidence(arena *owner, const cln_overlaps *o, unsigned threads, evidence *e)
{
    *e = (evidence){.overlaps = o, .threads = threads};
    TRY(measure_quality(owner, o, threads, &e->quality, &e->upper_quality));
    TRY(index_strong_hits(owner, o, &e->quality, threads, &e->strong));
    ALLOC_UNSET(owner, e->keep, o->clones);
    ALLOC(owner, e->scratch, threads * hit_scratch_stride(e));
    TRY(parallel_runs(threads, o->clones, clip_clones, e));
    TRY(measure_depth_and_length(e));
    TRY(measure_slack(e, false));
    ALLOC_UNSET(owner, e->core, o->clones);
    return parallel_runs(threads, o->clones, find_cores, e);
}

cln_status keep_trusted_hits(cln_overlaps *o, unsigned threads)
{
    SCRATCH(scratch);
    evidence e;
    TRY(weigh_evidence(&scratch, o, threads, &e));
    uint64_t kept = 0;
    for (uint32_t i = 0; i < e.strong.count; i++) {
        hit h = chosen_hit(&e.strong, i);
        if (is_trusted(&e, &h))
            memmove(bytes_of_hit(&o->hits, kept++), bytes_of_hit(&o->hits, e.strong.at[0][i]),
                    o->hits.packing.size);
    }
    o->counts.untrusted = o->hits.count - kept;
    o->hits.count = kept;
    return count_hits(o, threads);
}
