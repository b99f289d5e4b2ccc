/* The earliest fault in the input, among those that threads find in any order. */
#ifndef IO_INGEST_TABLE_FAULT_H
#define IO_INGEST_TABLE_FAULT_H

#include <pthread.h>

#include "base/status.h"

typedef struct {
    pthread_mutex_t lock;
    cln_status status; /* CLN_OK while there is none */
    uint64_t place;    /* as in a record */
    cln_error cause;   /* without file or line */
} first_fault;

static inline void fault_note(first_fault *f, uint64_t place, cln_status status,
                              const cln_error *cause)
{
    pthread_mutex_lock(&f->lock);
    if (f->status == CLN_OK || place < f->place) {
        f->status = status;
        f->place = place;
        f->cause = *cause;
    }
    pthread_mutex_unlock(&f->lock);
}

static inline bool fault_found(first_fault *f)
{
    pthread_mutex_lock(&f->lock);
    bool found = f->status != CLN_OK;
    pthread_mutex_unlock(&f->lock);
    return found;
}

#endif
