/* A short cut for well-formed PAF, on processors with AVX2. It leaves every other line to paf.c,
 * which alone says what is wrong with one. */
#include "base/avx2.h"
#include "io/formats/format.h"
#include "io/formats/paf_tags.h"

#ifdef AVX2

enum { VECTOR = sizeof(__m256i), MOST_MAPQ_DIGITS = 3 };

AVX2 static inline __m256i load_bytes(const char *at)
{
    return _mm256_loadu_si256((const __m256i *)at);
}

/* A bit for each byte that passed a test. */
AVX2 static inline uint64_t bits_of(__m256i passed)
{
    return (uint32_t)_mm256_movemask_epi8(passed);
}

/* Each fills a vector. They are passed in, since GCC would build them anew at each use. */
typedef struct {
    __m256i one, after_space, tab, line_feed, to_least, last_digit, low_half;
} patterns;

AVX2 static inline __m256i no_digits(const patterns *p, __m256i bytes)
{
    return _mm256_cmpgt_epi8(_mm256_add_epi8(bytes, p->to_least), p->last_digit);
}

AVX2 static inline uint64_t bits_of_equal(const char *at, __m256i pattern)
{
    return bits_of(_mm256_cmpeq_epi8(load_bytes(at), pattern));
}

/* Returns what follows the tab, or NULL. The first byte rules out comments, blanks, a byte-order
 * mark and the "*" of an unmapped read. Bytes past ASCII count as below the space. */
AVX2 static inline const char *read_name(const patterns *p, const char *name, mention *out)
{
    const char *end = name;
    uint64_t stops;
    for (;; end += VECTOR) {
        __m256i moved = _mm256_add_epi8(load_bytes(end), p->one);
        if ((stops = bits_of(_mm256_cmpgt_epi8(p->after_space, moved))))
            break;
    }
    end += _tzcnt_u64(stops);
    out->name = name;
    out->size = (uint32_t)(end - name);
    return *end == '\t' && *name > '*' && end - name <= MAX_NAME_BYTES ? end + 1 : NULL;
}

/* Finds the tabs after `count` numbers, and gives the word before each. Returns what follows the
 * last, or NULL. */
AVX2 static inline const char *find_numbers(const patterns *p, const char *at, unsigned count,
                                            const char **words)
{
    uint64_t ends = 0, tabs = 0, end = 0;
#pragma GCC unroll 2
    for (unsigned i = 0; i < count * WORD_BYTES; i += VECTOR) {
        ends |= bits_of(no_digits(p, load_bytes(at + i))) << i;
        tabs |= bits_of_equal(at + i, p->tab) << i;
    }
    uint64_t faults = ends & (~tabs | ends << 1 | 1); /* another byte, or an empty column */
#pragma GCC unroll 5
    for (unsigned i = 0; i < count; i++, ends &= ends - 1) {
        end = _tzcnt_u64(ends);
        words[i] = at + end - WORD_BYTES;
    }
    return end < _tzcnt_u64(faults) ? at + end + 1 : NULL;
}

/* Four words that each end in a number, as its two halves of four digits. A word that is all digits
 * sets `too_long`. */
AVX2 static inline __m256i add_up_digits(const patterns *p, const char *a, const char *b,
                                         const char *c, const char *d, __m256i *too_long)
{
    __m256i bytes = _mm256_set_epi64x((long long)load_word(d), (long long)load_word(c),
                                      (long long)load_word(b), (long long)load_word(a));
    __m256i before = no_digits(p, bytes);
    *too_long = _mm256_or_si256(*too_long, _mm256_cmpeq_epi64(before, _mm256_setzero_si256()));
    before = _mm256_or_si256(before, _mm256_srli_epi64(before, 8));
    before = _mm256_or_si256(before, _mm256_srli_epi64(before, 16));
    before = _mm256_or_si256(before, _mm256_srli_epi64(before, 32));
    __m256i digits = _mm256_andnot_si256(before, _mm256_and_si256(bytes, p->low_half));
    __m256i twos = _mm256_maddubs_epi16(digits, _mm256_set1_epi16(10 + (1 << 8)));
    return _mm256_madd_epi16(twos, _mm256_set1_epi32(100 + (1 << 16)));
}

/* `query` and `target` are the words of the columns after each name. */
AVX2 static inline bool read_numbers(const patterns *p, const char *const *query,
                                     const char *const *target, record *r)
{
    enum { LENGTH, START, END, MATCHING, BLOCK };
    __m256i too_long = _mm256_setzero_si256();
    __m256i first =
        add_up_digits(p, query[START], query[END], query[LENGTH], target[LENGTH], &too_long);
    __m256i second =
        add_up_digits(p, target[START], target[END], target[MATCHING], target[BLOCK], &too_long);
    struct {
        int32_t a_start, a_end, b_start, b_end, a_length, b_length, matches, columns;
    } n;
    _mm256_storeu_si256((__m256i *)&n, _mm256_madd_epi16(_mm256_packus_epi32(first, second),
                                                         _mm256_set1_epi32(10000 + (1 << 16))));
    memcpy((char *)&r->match + offsetof(hit, a_start), &n, 4 * sizeof n.a_start);
    r->a.length = n.a_length;
    r->b.length = n.b_length;
    r->matches = (uint32_t)n.matches;
    r->columns = (uint32_t)n.columns;
    const hit *h = &r->match;
    return !bits_of(too_long) && h->a_start < h->a_end && h->a_end <= n.a_length &&
           h->b_start < h->b_end && h->b_end <= n.b_length;
}

AVX2 static inline const char *find_line_feed(const patterns *p, const char *at)
{
    uint64_t feeds;
    while (!(feeds = bits_of_equal(at, p->line_feed) | bits_of_equal(at + VECTOR, p->line_feed)
                                                           << VECTOR))
        at += 2 * VECTOR;
    return at + _tzcnt_u64(feeds);
}

/* Returns the next line, or NULL. */
AVX2 static inline const char *read_line(const patterns *p, const char *at, record *r)
{
    const char *query[3], *target[5];
    if (!(at = read_name(p, at, &r->a)) || !(at = find_numbers(p, at, COUNT_OF(query), query)) ||
        ((at[0] - '+') & ~('-' - '+')) || at[1] != '\t')
        return NULL;
    r->match.reverse = at[0] == '-';
    if (!(at = read_name(p, at + 2, &r->b)) ||
        !(at = find_numbers(p, at, COUNT_OF(target), target)) ||
        !read_numbers(p, query, target, r) || !is_digit(*at))
        return NULL;
    unsigned mapq = (unsigned)(*at++ - '0');
    for (int i = 1; i < MOST_MAPQ_DIGITS && is_digit(*at); i++)
        mapq = mapq * 10 + (unsigned)(*at++ - '0');
    const char *end = *at == '\n' ? at : find_line_feed(p, at);
    if (end != at && (*at != '\t' || end[-1] == '\r'))
        return NULL;
    r->match.b = r->match.density = 0;
    finish_paf_record(mapq, at + 1, end, r);
    return end + 1;
}

/* A word may start before its line, so the first line of a block is left out. */
AVX2 static size_t read_lines(line_block *block, uint64_t base, record *out, size_t room)
{
    const char *at = block->text.at + block->next, *end = END_OF(block->text), *next;
    record *r = out;
    patterns filled = {_mm256_set1_epi8(1),         _mm256_set1_epi8(' ' + 1),
                       _mm256_set1_epi8('\t'),      _mm256_set1_epi8('\n'),
                       _mm256_set1_epi8(128 - '0'), _mm256_set1_epi8(9 - 128),
                       _mm256_set1_epi8(0x0f)};
    const patterns *volatile hidden = &filled, *p = hidden;
    if (block->next < WORD_BYTES || block->unterminated)
        return 0;
    for (uint64_t place = base + block->number;
         r < out + room && at < end && (next = read_line(p, at, r)); at = next)
        r++->place = ++place;
    block->next = (size_t)(at - block->text.at);
    block->number += (size_t)(r - out);
    return (size_t)(r - out);
}

quick_parser *quick_paf_parser(void)
{
    return has_avx2() ? read_lines : NULL;
}

#else

quick_parser *quick_paf_parser(void)
{
    return NULL;
}

#endif
