/* Gives names provisional ids, in order of arrival. Threads share one table: finding a known name
 * takes no lock. */
#ifndef IO_INGEST_TABLE_INTERN_H
#define IO_INGEST_TABLE_INTERN_H

#include <stdatomic.h>

#include "base/parallel.h"
#include "io/formats/record.h"
#include "io/ingest/table/fault.h"

enum { INTERN_BATCH = 128, NAME_PAGES = 512 };

typedef struct {
    _Atomic(struct name_slots *) slots; /* outgrown ones stay, as threads may still be in them */
    char *page[NAME_PAGES];             /* entries, which never move */
    char padding[CACHE_LINE];

    pthread_mutex_t lock; /* for all changes */
    arena memory;
    size_t used[NAME_PAGES]; /* bytes, by page */
    uint32_t pages, count;
    uint64_t text_size;
    first_fault *fault;
    uint64_t most_clones; /* 0 for MAX_CLONES; set from the options after interner_init() */
} interner;

typedef struct {
    const mention *clone;
    uint64_t place;
    uint32_t id; /* the answer */
} name_query;

/* The interner must be freed even if this fails. */
cln_status interner_init(interner *, first_fault *);
void interner_free(interner *);

/* Answers up to INTERN_BATCH queries. A name with two lengths is noted as a fault, at the first
 * place that disagrees with an earlier one, and is no failure of this call. */
cln_status intern_names(interner *, name_query *, size_t count);

/* The names and lengths by provisional id. `sorted` and `rank` are not set. */
cln_status interner_export(const interner *, arena *, name_table *names, int32_t **length);

#endif
