/* Buffered output that appears whole or not at all. A file is written under a temporary name
 * beside its target, and renamed on commit. Standard output, devices and FIFOs are written
 * directly. The put_* functions return nothing: the first failure is kept, and commit reports it.
 */
#ifndef IO_TEXT_OUTPUT_H
#define IO_TEXT_OUTPUT_H

#include <string.h>

#include "base/arena.h"
#include "base/words.h"

enum { MOST_OUTPUTS = 8 };

/* The temporary files that exist now, for a program that wants to remove them on a signal. */
typedef struct {
    const char *volatile path[MOST_OUTPUTS];
} temporaries;

/* Safe in a signal handler. */
void remove_temporaries(const temporaries *);

typedef struct {
    arena memory;
    const char *label; /* for messages */
    char *target;      /* NULL if written directly */
    char *temporary;   /* NULL unless that file exists */
    char *earlier;     /* where the target's old content waits during a commit */
    temporaries *registry;
    int descriptor, failure; /* failure is an errno code, or 0 */
    bool must_close;
    char *buffer;
    size_t used, room;
    /* If set, takes the bytes in place of the descriptor. */
    void (*drain)(void *context, const char *bytes, size_t count);
    void *drain_context;
} output;

/* Whether `path` looks writable, so that a long run can fail before it starts. Creates nothing. */
cln_status output_check(const char *path, cln_error *);

/* A NULL path or "-" is standard output. `out` must be all zeros; `registry` may be NULL. */
cln_status output_open(output *out, const char *path, temporaries *registry, cln_error *);

/* Finishes the outputs and moves them into place: all of them, or none, and then the files that
 * were there stay. Signals wait until the renames are done. */
cln_status output_commit(output *outputs, size_t count, cln_error *);

/* Releases an output, and removes its file unless it was committed. All zeros is allowed. */
void output_discard(output *);

/* Declares an output that is discarded when it goes out of scope. */
#define OUTPUT(name) __attribute__((cleanup(output_discard))) output name = {0}

void put_overflow(output *, const char *bytes, size_t count);

static inline void put_bytes(output *out, const char *bytes, size_t count)
{
    if (count > out->room - out->used) {
        put_overflow(out, bytes, count);
        return;
    }
    memcpy(out->buffer + out->used, bytes, count);
    out->used += count;
}

static inline void put_char(output *out, char c)
{
    put_bytes(out, &c, 1);
}

static inline void put_text(output *out, const char *text)
{
    put_bytes(out, text, strlen(text));
}

void put_number(output *, uint64_t);

/* For a writer that fills the buffer itself, and then sets `used`: where so many bytes fit, which
 * must be under 64 KiB. */
char *output_room(output *, size_t count);

enum { MOST_DIGITS = 20 };

/* One in each byte. They are found by halves, since a loop would mispredict their number. */
static inline uint64_t eight_digits(uint64_t number)
{
    uint64_t fours = number / 10000 | number % 10000 << 32;
    uint64_t hundreds = fours * 10486 >> 20 & 0x0000007f0000007f;
    uint64_t twos = hundreds | (fours - hundreds * 100) << 16;
    uint64_t tens = twos * 103 >> 10 & 0x000f000f000f000f;
    return tens | (twos - tens * 10) << 8;
}

/* Returns the end of the digits. May overwrite all of MOST_DIGITS bytes. */
static inline char *write_digits(char *to, uint64_t number)
{
    const uint64_t eight = 100000000, as_text = 0x3030303030303030;
    uint64_t lower[2];
    size_t words = 0;
    for (; number >= eight; number /= eight)
        lower[words++] = eight_digits(number % eight);
    uint64_t digits = eight_digits(number);
    unsigned zeros = (unsigned)__builtin_ctzll(digits | UINT64_C(1) << 56) / 8;
    store_word(to, (digits | as_text) >> 8 * zeros);
    for (to += WORD_BYTES - zeros; words; to += WORD_BYTES)
        store_word(to, lower[--words] | as_text);
    return to;
}

/* Each of these writes a tab first. */
static inline void put_field(output *out, const char *text)
{
    put_char(out, '\t');
    put_text(out, text);
}

static inline void put_number_field(output *out, uint64_t number)
{
    put_char(out, '\t');
    put_number(out, number);
}

#endif
