/* A pile-up as text. */
#include "base/sort.h"
#include "report/pileup.h"

/* Overlappers stop a few hundred bases short of the end of a noisy read, so only a longer rest
 * shows that it goes on. */
enum { WIDTH = 64, DRAWN_PLACES = 6, DRAWN_HITS = 6, GOES_ON = 1000 };

/* Sequencers start all names with that of the run. A shorter start is not worth leaving out. */
enum { LEAST_STEM = 16 };

typedef struct {
    story *story;
    uint32_t clone, other;
    int32_t length;
    size_t stem; /* the bytes that all names in the drawing start with, and that it leaves out */
    char blank[WIDTH + 1]; /* an empty row, with the breakpoints running through it */
} canvas;

DEFINE_SORT(sort_along_clone, pile,
            a->covered.start != b->covered.start ? a->covered.start < b->covered.start
                                                 : a->layers < b->layers)

static size_t column_of(const canvas *c, int32_t base)
{
    return (size_t)MIN((int64_t)MAX(base, 0) * WIDTH / c->length, WIDTH - 1);
}

static void paint(const canvas *c, char *row, int32_t start, int32_t end, char ink)
{
    for (size_t i = column_of(c, start); i <= column_of(c, end - 1); i++)
        row[i] = ink;
}

static size_t common_stem(const story *s, uint32_t clone, const pile_vec *piles)
{
    const char *name = called(s, clone);
    size_t size = strlen(name);
    for (const pile *p = piles->at; p < END_OF(*piles); p++)
        for (size_t i = 0; i < p->count; i++) {
            const char *partner = called(s, p->layers[i].partner);
            size_t same = 0;
            while (same < size && name[same] == partner[same])
                same++;
            size = same;
        }
    do
        size -= size > 0;
    while (size && !strchr("/_.:-", name[size]));
    return size < LEAST_STEM ? 0 : size;
}

static void draw_row(const canvas *c, char mark, const char *row, const char *quality,
                     uint32_t clone)
{
    tell(c->story, "%c %s  %4s  %s%s\n", mark, row, quality, c->stem ? "..." : "",
         called(c->story, clone) + c->stem);
}

static void draw_clone(canvas *c)
{
    story *s = c->story;
    const placement *p = s->place_of[c->clone];
    const outlier *o = s->outlier_of[c->clone];
    char row[WIDTH + 1] = "";
    memset(c->blank, ' ', WIDTH);
    memset(row, p ? '.' : '#', WIDTH);
    if (p)
        paint(c, row, p->keep_start, p->keep_end, '#');
    for (unsigned i = 0; o && i < o->break_count; i++) {
        paint(c, row, o->breaks[i].start, o->breaks[i].end, 'X');
        c->blank[column_of(c, o->breaks[i].start)] = '|';
        c->blank[column_of(c, o->breaks[i].end - 1)] = '|';
    }
    tell(s, "\n  0%*s\n", WIDTH - 1, measured(s, c->length).text);
    draw_row(c, ' ', row, "", c->clone);
}

static void draw_hit(const canvas *c, const layer *l)
{
    const hit *h = &l->match;
    int32_t before = h->b_start, after = c->story->overlaps->length[h->b] - h->b_end;
    if (h->reverse)
        SWAP(int32_t, before, after);
    char row[WIDTH + 1];
    memcpy(row, c->blank, sizeof row);
    paint(c, row, h->a_start, h->a_end, l->weak ? '~' : '-');
    if (MIN(before, h->a_start) > GOES_ON)
        row[column_of(c, h->a_start)] = '[';
    if (MIN(after, c->length - h->a_end) > GOES_ON)
        row[column_of(c, h->a_end - 1)] = ']';
    draw_row(c, l->partner == c->other ? '*' : ' ', row,
             quality_phrase(hit_quality(&c->story->evidence.quality, h)).text, l->partner);
}

/* Whether the layout has the clone where this pile puts it. */
static bool is_laid_out_at(const canvas *c, const pile *p)
{
    const placement *own = c->story->place_of[c->clone];
    const layer *l = p->layers;
    if (!own || own->contig != l->contig || (own->strand == '-') != l->reverse)
        return false;
    const contig *on = &c->story->result->contigs.at[own->contig];
    placement here = {.contig = l->contig};
    here.start = own->start + short_way(p->start - own->start, circle_of(on));
    here.end = here.start + (p->end - p->start);
    return 2 * shared_by(c->story, own, &here) > here.end - here.start;
}

static void draw_pile(const canvas *c, const pile *p)
{
    story *s = c->story;
    const layer *l = p->layers;
    tell(s, "\nBases %s to %s ", grouped(p->covered.start).text, grouped(p->covered.end).text);
    if (l->contig == NONE)
        tell(s, "match outliers, which have no place");
    else
        tell(s, "%s %s, %s strand", is_laid_out_at(c, p) ? "are laid out on" : "match",
             located(s, l->contig, p->start, p->end).text, l->reverse ? "reverse" : "forward");
    tell(s, " (%s", counted(p->count, "hit").text);
    if (p->weak_count)
        tell(s, ", %s weak", grouped((int64_t)p->weak_count).text);
    tell(s, "%s):\n", p->count > DRAWN_HITS ? ", a sample drawn" : "");
    /* An even sample from the first to the last. */
    for (size_t i = 0, drawn = 0; i < p->count; i++) {
        bool sampled = p->count <= DRAWN_HITS || i == drawn * (p->count - 1) / (DRAWN_HITS - 1);
        drawn += sampled;
        if (sampled || l[i].partner == c->other)
            draw_hit(c, &l[i]);
    }
}

static bool holds_partner(const pile *p, uint32_t partner)
{
    for (size_t i = 0; i < p->count; i++)
        if (p->layers[i].partner == partner)
            return true;
    return false;
}

/* The strongest places in their order along the clone, and any that holds the other clone. */
static void draw_piles(const canvas *c, pile_vec piles)
{
    size_t places = piles.count - (piles.at[piles.count - 1].layers->contig == NONE);
    size_t strongest = MIN(places, DRAWN_PLACES), left = 0, hits = 0;
    sort_along_clone(piles.at, strongest);
    for (size_t i = 0; i < piles.count; i++) {
        if (i < strongest || !places || holds_partner(&piles.at[i], c->other)) {
            draw_pile(c, &piles.at[i]);
        } else {
            left += i < places;
            hits += piles.at[i].count;
        }
    }
    if (left)
        tell(c->story, "\nNot drawn: %s, with outliers or at %s.\n", counted(hits, "hit").text,
             counted(left, "lesser place").text);
    else if (hits)
        tell(c->story, "\nNot drawn: %s with outliers.\n", counted(hits, "hit").text);
}

/* The longer stretches of the clone that no place accounts for. */
static cln_status tell_bare_stretches(const canvas *c, const pile_vec *piles)
{
    story *s = c->story;
    key_vec hits = {0};
    for (const pile *p = piles->at; p < END_OF(*piles); p++)
        for (const layer *l = p->layers; l < p->layers + p->count && l->contig != NONE; l++)
            PUSH(s->memory, hits, key_of((uint32_t)l->match.a_start, (uint32_t)l->match.a_end));
    PUSH(s->memory, hits, key_of((uint32_t)c->length, 0));
    sort_keys(hits.at, hits.count);
    const char *lead = "\n";
    uint32_t reached = 0;
    for (size_t i = 0; i < hits.count; i++) {
        if (key_high(hits.at[i]) > reached + GOES_ON) {
            tell(s, "%sBases %s to %s match no laid-out clone.\n", lead, grouped(reached).text,
                 grouped(key_high(hits.at[i])).text);
            lead = "";
        }
        reached = MAX(reached, key_low(hits.at[i]));
    }
    return CLN_OK;
}

static void tell_folds(story *s, uint32_t clone)
{
    const cln_overlaps *o = s->overlaps;
    const hit *longest = NULL;
    for (uint64_t i = 0; i < o->fold_count; i++)
        if (s->from_input[o->folds[i].a] == clone &&
            (!longest || hit_weight(&o->folds[i]) > hit_weight(longest)))
            longest = &o->folds[i];
    if (longest)
        tell(s, "\nIts bases %s to %s match its own bases %s to %s, on the opposite strand.\n",
             grouped(longest->a_start).text, grouped(longest->a_end).text,
             grouped(longest->b_start).text, grouped(longest->b_end).text);
}

static void tell_key(const canvas *c, bool marks_other)
{
    story *s = c->story;
    const outlier *o = s->outlier_of[c->clone];
    tell(s, "\nKey: # the clone%s, - a hit, [ ] the hit stops although both clones go on%s.\n",
         !o               ? ", . clipped"
         : o->break_count ? ", X | a breakpoint"
                          : "",
         marks_other ? ", * this pair" : "");
    tell(s,
         "Before each name is the quality of the hit, which is about 1 for a true overlap.\n"
         "A hit below %s is weak, and is drawn as ~.\n",
         quality_phrase(s->evidence.quality.cutoff).text);
    if (c->stem)
        tell(s, "In the names, ... stands for %.*s\n", (int)c->stem, called(s, c->clone));
}

cln_status tell_pileup(story *s, uint32_t clone, uint32_t other)
{
    pile_vec piles;
    TRY(gather_piles(s, clone, &piles));
    tell_folds(s, clone);
    if (!piles.count) {
        tell(s, "\n%s has no hit with another clone.\n", called(s, clone));
        return CLN_OK;
    }
    canvas c = {
        s, clone, other, s->overlaps->length[s->to_input[clone]], common_stem(s, clone, &piles),
        ""};
    bool marks_other = false;
    for (size_t i = 0; i < piles.count; i++)
        marks_other |= holds_partner(&piles.at[i], other);
    tell(s, "\nThe hits of %s, grouped by where its partners lie:\n", called(s, clone));
    draw_clone(&c);
    draw_piles(&c, piles);
    TRY(tell_bare_stretches(&c, &piles));
    tell_key(&c, marks_other);
    return CLN_OK;
}
