/* Reads as strings of cells of 100 bases, and the hits that an aligner would find: every maximal
 * run that two reads share, on either strand. So variants, repeats and artefacts are all just
 * strings. */
#ifndef TEST_MOLECULES_H
#define TEST_MOLECULES_H

#include "planted.h"

enum { CELL = 100 };

/* Cells of one family match, and sparsely unless they are of one copy. */
typedef struct {
    int32_t family; /* negative on the other strand */
    int32_t copy;
} cell;

typedef struct {
    cell *at;
    int32_t count;
} dna;

typedef struct {
    arena memory;
    uint64_t seed;
    int32_t families;
    VEC(dna) reads;
    int32_t divergent_percent; /* matches between copies; those within one are 90% */
} sample;

void sample_free(sample *);
#define SAMPLE(name, ...) __attribute__((cleanup(sample_free))) sample name = {__VA_ARGS__}

/* All lengths are in cells. */
dna unique(sample *, int32_t length);
dna diverged(sample *, dna);
dna flipped(sample *, dna);
/* It may go round, as on a circle. */
dna piece(sample *, dna, int32_t start, int32_t length);
dna joined_array(sample *, const dna *parts, size_t count);
#define JOINED(s, ...) joined_array(s, (dna[]){__VA_ARGS__}, COUNT_OF(((dna[]){__VA_ARGS__})))

/* Adds a read, on either strand, and returns its number. */
uint32_t emit(sample *, dna);
/* Reads of three to five quarters of `length`. Those at the ends of a line are cut short. */
void shotgun(sample *, dna, int32_t depth, int32_t length, bool circular);

/* Read i is named "c" and renamed(sample, i, naming). */
uint32_t renamed(const sample *, uint32_t read, uint32_t naming);
char *sample_paf(sample *, uint32_t naming);
/* The reads, by naming 0. Copies differ at one base in a thousand, and each read has so many errors
 * in a thousand. */
char *sample_fasta(sample *, uint32_t errors);

typedef struct {
    int32_t cells;
    bool circular;
} shape;

/* The contigs of five clones or more, longest first, have these shapes to within 3%. */
void assert_shapes(const cln_result *, const shape *, size_t count);
#define ASSERT_SHAPES(r, ...)                                                                      \
    assert_shapes(r, (shape[]){__VA_ARGS__}, COUNT_OF(((shape[]){__VA_ARGS__})))

#endif
